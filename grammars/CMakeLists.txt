find_package(Boost 1.74 REQUIRED)
# Static, since every shared library adds to each tool's start-up.
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc REQUIRED)

nogood_module(grammars FOLDER ${CMAKE_CURRENT_SOURCE_DIR} Boost::headers fmt::fmt
              ${UTF8PROC_LIBRARY})
