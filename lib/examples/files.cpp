// Reads the files that are named, and writes them as one problem in the text format.
#include <nogood/files.hpp>

#include <iostream>

int main(int argc, char** argv) try {
    const nogood::Problem problem = nogood::read_files({argv + 1, argv + argc});
    write_problem(std::cout, problem);
} catch (const nogood::Error& error) {
    if (error.place.source)
        std::cerr << error.place.source->name() << ':' << error.place.line() << ": ";
    std::cerr << error.what() << '\n';
    return 2;
}
