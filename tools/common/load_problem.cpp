#include "common/tool.hpp"
#include "formats/input/source.hpp"
#include "formats/read_problem.hpp"

namespace nogood {

Problem load_problem(const std::vector<std::string>& files) {
    std::vector<SourcePointer> sources;
    for (const std::string& file : files.empty() ? std::vector<std::string>{"-"} : files)
        sources.push_back(read_source(file));
    return read_problem(sources, report_warning);
}

} // namespace nogood
