set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)

nogood_module(common nogood_formats Boost::program_options)
target_compile_definitions(nogood_common PRIVATE NOGOOD_VERSION="${PROJECT_VERSION}")

nogood_module(solving nogood_common nogood_portfolio)
nogood_module(translating nogood_common nogood_encode)

# nogood_tool(NAME MODULE...) builds the folder NAME. A filter starts thousands of times in an
# experiment, so it loads only the shared libraries that it calls.
function(nogood_tool name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${name} ${sources})
  target_precompile_headers(${name} REUSE_FROM standard_headers)
  target_link_libraries(${name} PRIVATE nogood_common ${ARGN})
  target_link_options(${name} PRIVATE LINKER:--as-needed)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  install(TARGETS ${name})
  install(FILES completion/nogood.bash RENAME ${name}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endfunction()

nogood_tool(csp-gen nogood_generate)
nogood_tool(csp-encode nogood_translating)
nogood_tool(csp-prune nogood_consistency)
nogood_tool(csp-solve nogood_solving)
nogood_tool(fzn-nogood nogood_solving)
nogood_tool(csp-check nogood_portfolio)
# Only a person at a terminal needs libedit, so no run waits for it to be loaded.
nogood_tool(tms-query nogood_tms -l:libedit.a -l:libtinfo.a -l:libbsd.a -l:libmd.a)
nogood_tool(abduce nogood_abduce)

# MiniZinc finds a solver by its .msc file. The paths in it are relative, so a prefix can be moved.
set(library ${PROJECT_SOURCE_DIR}/formats/flatzinc/library)
set(executable ../../../bin/fzn-nogood)
configure_file(fzn-nogood/nogood.msc.in ${PROJECT_BINARY_DIR}/share/minizinc/solvers/nogood.msc)
file(CREATE_LINK ${library} ${PROJECT_BINARY_DIR}/share/minizinc/nogood SYMBOLIC)

set(minizinc ${CMAKE_INSTALL_DATADIR}/minizinc)
file(RELATIVE_PATH executable ${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers
     ${CMAKE_INSTALL_FULL_BINDIR}/fzn-nogood)
configure_file(fzn-nogood/nogood.msc.in nogood.msc)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/nogood.msc DESTINATION ${minizinc}/solvers)
install(DIRECTORY ${library}/ DESTINATION ${minizinc}/nogood)
