find_package(Boost 1.74 REQUIRED)
# Static, since every shared library adds to each tool's start-up.
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc REQUIRED)

nogood_module(grammars FOLDER ${CMAKE_CURRENT_SOURCE_DIR} fmt::fmt
              "$<BUILD_INTERFACE:Boost::headers;${UTF8PROC_LIBRARY}>" "$<INSTALL_INTERFACE:utf8proc>")
