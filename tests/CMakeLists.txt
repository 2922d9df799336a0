find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# Tests are many and small: compiling them costs more than running them unoptimised.
add_compile_options(-O0)

nogood_module(testing nogood_flat GTest::gtest rapidcheck)
target_precompile_headers(nogood_testing PRIVATE <gtest/gtest.h> <rapidcheck.h>)

# For each property. The sanitizers make a case several times slower.
set(cases 300)
if(NOGOOD_SANITIZE)
  set(cases 30)
endif()

# nogood_tests(FOLDER MODULE...) builds the unit and property tests of one folder as test_NAME.
function(nogood_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  cmake_path(GET folder FILENAME name)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE nogood_testing GTest::gtest_main ${ARGN})
  target_precompile_headers(test_${name} REUSE_FROM nogood_testing)
  add_test(NAME ${folder} COMMAND test_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${folder} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=${cases}")
endfunction()

nogood_tests(lib/support)
nogood_tests(lib/model)
nogood_tests(lib/generate nogood_generate)
nogood_tests(lib/encode nogood_portfolio nogood_consistency nogood_generate)
nogood_tests(lib/propagate nogood_propagate nogood_flatten)
nogood_tests(lib/consistency nogood_consistency nogood_portfolio)
nogood_tests(lib/forward_checking nogood_forward_checking nogood_generate)
nogood_tests(lib/sat nogood_sat nogood_flatten)
nogood_tests(lib/explain nogood_explain)
nogood_tests(lib/tms nogood_tms)
nogood_tests(lib/count nogood_tms)
nogood_tests(lib/abduce nogood_abduce nogood_tms nogood_generate)
nogood_tests(lib/search nogood_portfolio nogood_generate)
nogood_tests(lib/presolve nogood_portfolio nogood_generate)
nogood_tests(lib/linear nogood_portfolio)
nogood_tests(lib/portfolio nogood_portfolio nogood_generate)
nogood_tests(formats nogood_formats nogood_encode)
nogood_tests(translating nogood_translating nogood_consistency nogood_tms nogood_abduce)

# `make campaign` runs this for long.
add_executable(campaign campaign/campaign.cpp)
target_link_libraries(campaign PRIVATE nogood_testing nogood_portfolio nogood_formats)
target_precompile_headers(campaign REUSE_FROM nogood_testing)
add_test(NAME campaign COMMAND campaign 300)
add_test(NAME campaign/engines COMMAND campaign 300 0 engines)
add_test(NAME campaign/creeping-bounds COMMAND campaign 1 89272)

# Pipeline tests are shell scripts that run the built tools.
file(GLOB pipelines CONFIGURE_DEPENDS tools/*_test.sh)
foreach(script ${pipelines})
  cmake_path(GET script STEM name)
  add_test(NAME tools/${name} COMMAND bash ${script})
  set_tests_properties(tools/${name} PROPERTIES ENVIRONMENT "NOGOOD_BIN=${PROJECT_BINARY_DIR}/bin")
endforeach()
# A test that hangs is a failure. The slowest takes a few minutes under the sanitizers.
get_property(all_tests DIRECTORY PROPERTY TESTS)
set_tests_properties(${all_tests} PROPERTIES TIMEOUT 900)
# The longest goes first, so that no core waits for it at the end.
set_tests_properties(tools/minizinc_test PROPERTIES COST 100)
