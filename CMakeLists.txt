cmake_minimum_required(VERSION 3.25)
project(nogood VERSION 2.0.0 LANGUAGES CXX
        DESCRIPTION "Unix filters for constraint problems and Horn theories")

option(NOGOOD_TESTS "Build the tests" ON)
option(NOGOOD_WERROR "Treat warnings as errors" OFF)
set(NOGOOD_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# GCC 12 reports overlaps and overflows that cannot happen inside std::string and std::vector.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-stringop-overflow>"
                    $<$<BOOL:${NOGOOD_WERROR}>:-Werror>)
if(NOGOOD_SANITIZE)
  # This build also checks the library's assertions. -Og compiles sooner than -O1.
  add_compile_options(-fsanitize=${NOGOOD_SANITIZE} -fno-sanitize-recover=all -Og -g1 -UNDEBUG)
  add_link_options(-fsanitize=${NOGOOD_SANITIZE})
  # UBSan's checks on pointers nearly double the time to compile, and AddressSanitizer finds most of
  # what they do. The fuzzers keep them.
  if(NOGOOD_SANITIZE MATCHES address)
    add_compile_options(-fno-sanitize=null,alignment,vptr,object-size,pointer-overflow)
  endif()
endif()

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# Nearly every file needs these headers. The lint build does without this, so it still finds an
# include that is missing.
file(CONFIGURE OUTPUT standard_headers.cpp CONTENT "")
add_library(standard_headers OBJECT ${PROJECT_BINARY_DIR}/standard_headers.cpp)
target_precompile_headers(standard_headers PRIVATE <algorithm> <cmath> <deque> <functional> <map>
                          <memory> <mutex> <numeric> <optional> <set> <span> <string>
                          <unordered_map> <unordered_set> <variant> <vector>)

# nogood_module(NAME [DEPENDENCY...]) makes the library nogood_NAME from the folder NAME.
# A module's headers are on the include path only of the targets that link it, so an import
# against the direction declared here does not compile.
function(nogood_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "FOLDER" "")
  if(NOT module_FOLDER)
    set(module_FOLDER ${CMAKE_CURRENT_SOURCE_DIR}/${name})
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${module_FOLDER}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "^${module_FOLDER}/examples/")
  set(view ${PROJECT_BINARY_DIR}/modules/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${module_FOLDER} ${view}/${name} SYMBOLIC)
  if(sources)
    add_library(nogood_${name} STATIC ${sources})
    if(NOT name STREQUAL testing) # the tests have their own
      target_precompile_headers(nogood_${name} REUSE_FROM standard_headers)
    endif()
    set(scope PUBLIC)
  else()
    add_library(nogood_${name} INTERFACE)
    set(scope INTERFACE)
  endif()
  target_include_directories(nogood_${name} ${scope} $<BUILD_INTERFACE:${view}>)
  target_link_libraries(nogood_${name} ${scope} ${module_UNPARSED_ARGUMENTS})
endfunction()

add_subdirectory(lib)
add_subdirectory(grammars)
add_subdirectory(formats)
add_subdirectory(tools)
if(NOGOOD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

install(DIRECTORY man/ TYPE MAN)
install(FILES README.md CHANGELOG.md TYPE DOC)
install(DIRECTORY formats/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/nogood
        USE_SOURCE_PERMISSIONS)
install(DIRECTORY lib/examples/ DESTINATION ${CMAKE_INSTALL_DATADIR}/nogood/examples/library)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The nogood developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Tools and a C++ library that solve, encode, check and explain constraint problems.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are for programs that use the library.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "coinor-libclp-dev, libcadical-dev, libfmt-dev, liblzma-dev, libpugixml-dev, libuchardet-dev, libutf8proc-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, minizinc, parallel, wamerican")
include(CPack)
