#include "formats/files.hpp"

#include "formats/input/source.hpp"
#include "formats/read_problem.hpp"
#include "formats/text/writer.hpp"

namespace nogood {

Problem read_files(const std::vector<std::string>& paths, const ReadOptions& options) {
    return read_problem(read_models(paths), options.on_warning,
                        make_scope(read_data(paths, options.definitions)));
}

Problem read_string(std::string contents, const ReadOptions& options) {
    return read_problem({decode_source("<string>", std::move(contents))}, options.on_warning,
                        make_scope(read_data({}, options.definitions)));
}

void write_problem(std::ostream& out, const Problem& problem) {
    write_text(out, problem);
}

} // namespace nogood
