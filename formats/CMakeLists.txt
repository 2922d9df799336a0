find_package(pugixml REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)
# Static, since every shared library adds to each tool's start-up.
find_library(UCHARDET_LIBRARY NAMES libuchardet.a uchardet REQUIRED)

nogood_module(formats FOLDER ${CMAKE_CURRENT_SOURCE_DIR} nogood_flat nogood_grammars
              "$<BUILD_INTERFACE:pugixml::pugixml;nlohmann_json::nlohmann_json;ZLIB::ZLIB;LibLZMA::LibLZMA>"
              "$<BUILD_INTERFACE:${UCHARDET_LIBRARY}>" "$<INSTALL_INTERFACE:pugixml;z;lzma;uchardet>")
# As one unit, GCC would keep one core busy with it long after the others are done.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_target_properties(nogood_formats PROPERTIES UNITY_BUILD_BATCH_SIZE 20)
endif()

# The library's one header for reading and writing.
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/include/nogood)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/files.hpp
     ${CMAKE_CURRENT_BINARY_DIR}/include/nogood/files.hpp SYMBOLIC)
target_include_directories(nogood INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>)
target_link_libraries(nogood INTERFACE nogood_formats)
install(FILES files.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/nogood)
install(TARGETS nogood_formats nogood_grammars EXPORT nogood-targets
        ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/nogood)
