#include "family.hpp"
#include "formats/families/orlib_reader.hpp"
#include "formats/input/source.hpp"

namespace nogood {
namespace {

Problem make_cover(Request& request) {
    std::optional<std::string> file;
    request.text("orlib", "FILE", file, "a set-covering problem in OR-Library's format");
    request.read();
    return read_orlib_cover(read_source(request.need(file, "orlib")));
}

const Registration cover({.name = "cover",
                          .summary = "set covering, as a Horn theory for abduction",
                          .usages = {"--orlib FILE"},
                          .example = "--orlib scp41.txt | abduce",
                          .make = make_cover});

} // namespace
} // namespace nogood
