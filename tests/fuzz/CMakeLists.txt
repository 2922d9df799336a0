# A project of its own, because everything in it is built by Clang with libFuzzer's instrumentation.
cmake_minimum_required(VERSION 3.25)
project(nogood_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -O1 -g1)
add_link_options(-fsanitize=fuzzer,address,undefined)

set(NOGOOD_TESTS OFF)
add_subdirectory(../.. nogood EXCLUDE_FROM_ALL)

add_library(fuzz_readers OBJECT readers.cpp)
target_link_libraries(fuzz_readers PUBLIC nogood_formats)

add_library(fuzz_engines OBJECT engines.cpp)
target_link_libraries(fuzz_engines PUBLIC nogood_formats nogood_portfolio)

# Each folder of seeds has a function of its name in one of those, and gets the program fuzz_NAME.
file(GLOB readers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds CONFIGURE_DEPENDS seeds/*)
foreach(reader ${readers})
  add_executable(fuzz_${reader} entry.cpp)
  target_compile_definitions(fuzz_${reader} PRIVATE NOGOOD_FUZZED=fuzz_${reader})
  if(reader STREQUAL solve)
    target_link_libraries(fuzz_${reader} PRIVATE fuzz_engines)
  else()
    target_link_libraries(fuzz_${reader} PRIVATE fuzz_readers)
  endif()
endforeach()
