find_package(pugixml REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)

nogood_module(formats FOLDER ${CMAKE_CURRENT_SOURCE_DIR} nogood_model nogood_grammars
              pugixml::pugixml nlohmann_json::nlohmann_json ZLIB::ZLIB LibLZMA::LibLZMA)
# As one unit, GCC would keep one core busy with it long after the others are done.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_target_properties(nogood_formats PROPERTIES UNITY_BUILD_BATCH_SIZE 20)
endif()
