#include "faults.hpp"

#include "model/check.hpp"

#include <fmt/core.h>

namespace nogood {

std::string constraint_fault(const Problem& problem, std::size_t index, std::string_view verb) {
    constexpr std::size_t longest = 80;
    const std::string& label = problem.constraints()[index].label;
    const Place place = problem.constraints()[index].place.written();
    std::string fault = fmt::format("{} {}", verb, constraint_name(problem, index));
    if (!place.source)
        return fault;
    if (!label.empty())
        fault += fmt::format(" at {}:{}", place.source->name(), place.line());
    std::string_view text =
        std::string_view(place.source->text()).substr(place.offset, longest + 1);
    text = text.substr(0, text.find('\n'));
    if (text.size() > longest)
        return fmt::format("{}: {} ...", fault, text.substr(0, text.find_last_of(" ,")));
    return fmt::format("{}: {}", fault, text);
}

} // namespace nogood
