find_library(CADICAL_LIBRARY cadical REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED clp)

# Loading Clp and LAPACK as shared libraries would take a third of a tool's start-up. A program that
# uses the installed library gets the shared ones, so that it keeps its own choice of LAPACK.
set(static_clp -l:libClp.a -l:libCoinUtils.a -l:liblapack.a -l:libblas.a -l:libgfortran.so.5 bz2 z)
add_library(nogood_clp INTERFACE)
target_include_directories(nogood_clp SYSTEM INTERFACE "$<BUILD_INTERFACE:${CLP_INCLUDE_DIRS}>")
target_link_libraries(nogood_clp INTERFACE "$<BUILD_INTERFACE:${static_clp}>"
                                           "$<INSTALL_INTERFACE:Clp;CoinUtils>")

nogood_module(support Threads::Threads)
nogood_module(model nogood_support fmt::fmt)
nogood_module(flat nogood_model)

# The solver's parts.
nogood_module(flatten nogood_flat)
nogood_module(propagate nogood_flat)
nogood_module(presolve nogood_propagate)
nogood_module(search nogood_presolve)
nogood_module(improve nogood_search)
nogood_module(colouring nogood_presolve)
nogood_module(linear nogood_search nogood_flatten nogood_clp)
# Apart from the rest, so that abduce links no search with it.
set_source_files_properties(linear/simplex.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
nogood_module(count nogood_search)
nogood_module(cnf nogood_flat)
nogood_module(sat nogood_cnf ${CADICAL_LIBRARY})
nogood_module(explain nogood_sat)

# The papers.
nogood_module(generate nogood_model)
nogood_module(encode nogood_flatten nogood_cnf)
nogood_module(consistency nogood_encode)
nogood_module(forward_checking nogood_flatten)
nogood_module(clause_search nogood_explain nogood_encode)
nogood_module(abduce nogood_explain nogood_linear)

# Every algorithm for constraint problems, behind search/solve.hpp.
nogood_module(portfolio nogood_count nogood_improve nogood_colouring nogood_linear
              nogood_forward_checking nogood_clause_search)
# Truth maintenance, whose complete engine stands on those.
nogood_module(tms nogood_portfolio)

# What a program links. Only the headers listed here are installed, and they are kept compatible.
add_library(nogood INTERFACE)
add_library(nogood::nogood ALIAS nogood)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/include/nogood SYMBOLIC)
target_include_directories(nogood INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(nogood INTERFACE cxx_std_20)
target_link_libraries(nogood INTERFACE nogood_tms nogood_abduce)

foreach(header nogood search/solve tms/reasoner tms/solution_space abduce/explanations
               model/check model/decimal model/domain model/error
               model/expression model/place model/problem model/relation model/statistics
               model/task model/value)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header}.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/nogood/${folder})
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/nogood)
install(TARGETS nogood nogood_support nogood_model nogood_flat nogood_flatten nogood_propagate
                nogood_presolve nogood_search nogood_improve nogood_colouring nogood_linear
                nogood_cnf nogood_sat nogood_explain nogood_encode nogood_forward_checking
                nogood_clause_search nogood_count nogood_tms nogood_portfolio nogood_abduce
                nogood_clp
        EXPORT nogood-targets ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/nogood)
install(EXPORT nogood-targets NAMESPACE nogood:: DESTINATION ${package_folder})
include(CMakePackageConfigHelpers)
write_basic_package_version_file(nogood-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES nogood-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/nogood-config-version.cmake
        DESTINATION ${package_folder})

if(NOGOOD_TESTS AND NOT NOGOOD_SANITIZE)
  add_subdirectory(examples)
endif()
