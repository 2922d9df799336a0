#include <cstdlib>

/// LAPACK, which Clp links, calls this for an illegal argument and lets a program replace it. Its
/// own would make every start of the program load the Fortran run-time library.
extern "C" [[gnu::weak]] void xerbla_(const char* /*routine*/, const int* /*argument*/,
                                      std::size_t /*routine_length*/) {
    std::abort();
}
