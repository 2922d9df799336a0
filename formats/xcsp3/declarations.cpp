#include "formats/xcsp3/declarations.hpp"

#include "formats/suggest.hpp"
#include "grammars/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace nogood::xcsp3 {
namespace {

std::string_view array_name(std::string_view reference) {
    return reference.substr(0, reference.find('['));
}

/// What stands in each pair of brackets of `[2][][3..4]`.
std::vector<std::string_view> bracketed(const Document& document, std::string_view text) {
    std::vector<std::string_view> result;
    while (!text.empty()) {
        const auto close = text.find(']');
        if (text.front() != '[' || close == std::string_view::npos)
            document.fail(text, "expected an index in square brackets");
        result.push_back(text.substr(1, close - 1));
        text.remove_prefix(close + 1);
    }
    return result;
}

std::string cell_name(std::string_view array, const std::vector<Value>& sizes, Value position) {
    std::string indices;
    for (auto size = sizes.rbegin(); size != sizes.rend(); position /= *size++)
        indices.insert(0, fmt::format("[{}]", position % *size));
    return indices.insert(0, array);
}

} // namespace

std::optional<Interval> read_interval(const Document& document, std::string_view word) {
    const auto dots = word.find("..");
    const auto low = document.integer(word.substr(0, dots));
    const auto high =
        dots == std::string_view::npos ? low : document.integer(word.substr(dots + 2));
    return low && high ? std::optional(Interval{*low, *high}) : std::nullopt;
}

bool is_identifier(std::string_view word) {
    const auto is_part = [](char byte) {
        return syntax::is_ascii_word_character(byte) || (byte & 0x80) != 0;
    };
    return !word.empty() && !syntax::is_ascii_digit(word.front()) &&
           std::ranges::all_of(word, is_part);
}

bool is_symbol_name(std::string_view word) {
    return is_identifier(word.substr(0, 1)) &&
           word.find_first_of("()[]{},") == std::string_view::npos;
}

void Declarations::declare(const Node& node) {
    if (node.name() != "var" && node.name() != "array")
        node.refuse();
    node.expect(node.name() == "var" ? "@type @as"
                                     : "@type @as @size domain* domain@for domain@as");
    const std::string_view type = node.attribute("type").value_or("integer");
    if (type != "integer" && type != "symbolic")
        node.refuse(fmt::format("the type '{}'", type));
    const std::string_view name = node.required_attribute("id");
    if (!is_identifier(name))
        document_.fail(name, "an id holds letters, digits and _, and does not start with a digit");
    if (arrays_.contains(name))
        document_.fail(name, fmt::format("'{}' is already declared", name));

    Array array{read_sizes(node), {Selection::undefined_cell}};
    for (const Value size : array.sizes) {
        check_item_count(WideValue{size} * std::ssize(array.cells));
        array.cells.resize(array.cells.size() * size, Selection::undefined_cell);
    }
    const CellDomains domains = node.attribute("as")
                                    ? copied_domains(node, array)
                                    : domains_by_cell(node, array, type == "symbolic");
    for (Value cell = 0; cell < std::ssize(domains); ++cell)
        if (domains[cell])
            array.cells[cell] =
                problem_.add_variable(cell_name(name, array.sizes, cell), *domains[cell])
                    .variable();
    arrays_.emplace(name, std::move(array));
}

std::vector<Value> Declarations::read_sizes(const Node& node) const {
    std::vector<Value> sizes;
    if (node.name() == "array")
        for (const std::string_view text : bracketed(document_, node.required_attribute("size"))) {
            sizes.push_back(document_.integer(text).value_or(0));
            if (sizes.back() <= 0)
                document_.fail(text, "the size of an array is a positive integer");
        }
    return sizes;
}

Domain Declarations::read_domain(const Node& node, bool symbolic) {
    std::vector<Interval> intervals;
    for (const std::string_view word : split_words(node.text())) {
        if (const auto interval = read_interval(document_, word)) {
            if (interval->low > interval->high && warn_)
                warn_(empty_range_message(*interval), document_.place(word.data()));
            intervals.push_back(*interval);
        } else if (symbolic && is_symbol_name(word)) {
            const Value symbol = problem_.symbol(word);
            intervals.push_back({symbol, symbol});
        } else if (word.starts_with("-infinity") || word.ends_with("+infinity")) {
            node.refuse("an infinite domain");
        } else {
            document_.fail(word,
                           fmt::format("expected {}, not '{}'",
                                       symbolic ? "a symbol" : "an integer or a range", word));
        }
    }
    return Domain::of_intervals(std::move(intervals));
}

std::shared_ptr<const Domain> Declarations::named_domain(const Node& node) const {
    return copied_domains(node, Array{{}, {Selection::undefined_cell}}).front();
}

Declarations::CellDomains Declarations::copied_domains(const Node& node, const Array& array) const {
    if (!split_words(node.text()).empty())
        node.fail("a declaration has a domain or 'as', not both");
    const std::string_view name = node.required_attribute("as");
    if (const auto named = named_domains_.find(name); named != named_domains_.end())
        return {array.cells.size(), named->second};
    const auto whole = arrays_.find(name);
    const auto model = whole != arrays_.end() ? Selection{whole->second.cells, {}} : select(name);
    if (!model)
        document_.fail(name, fmt::format("'{}' is not declared", name));
    CellDomains domains;
    for (const VariableId cell : model->cells)
        domains.push_back(cell == Selection::undefined_cell
                              ? nullptr
                              : std::make_shared<Domain>(problem_.variable(cell).domain));
    if (domains.size() == array.cells.size())
        return domains;
    if (domains.empty() || !std::ranges::all_of(domains, [&](const auto& domain) {
            return domain && *domain == *domains.front();
        }))
        document_.fail(name, fmt::format("'{}' has another size and several domains", name));
    domains.resize(array.cells.size(), domains.front());
    return domains;
}

Declarations::CellDomains Declarations::domains_by_cell(const Node& node, const Array& array,
                                                        bool symbolic) {
    CellDomains domains(array.cells.size());
    CellDomains::value_type others;
    if (!node.has_children())
        others = std::make_shared<Domain>(read_domain(node, symbolic));
    for (const Node& part : others ? std::vector<Node>{} : node.children()) {
        const auto domain = part.attribute("as")
                                ? named_domain(part)
                                : std::make_shared<const Domain>(read_domain(part, symbolic));
        if (const auto id = part.attribute("id"))
            named_domains_.emplace(*id, domain);
        for (const std::string_view word : split_words(part.required_attribute("for"))) {
            if (word == "others" && !others) {
                others = domain;
                continue;
            }
            if (array_name(word) != node.attribute("id"))
                document_.fail(word, "expected cells of this array, or 'others' once");
            for (const int position : positions(array, word).cells)
                if (std::exchange(domains[position], domain))
                    document_.fail(word, "a cell is given two domains");
        }
    }
    std::ranges::replace(domains, nullptr, others);
    return domains;
}

Selection Declarations::positions(const Array& array, std::string_view reference) const {
    const std::string_view name = array_name(reference);
    const auto indices = bracketed(document_, reference.substr(name.size()));
    if (indices.size() != array.sizes.size())
        document_.fail(reference, fmt::format("'{}' has {} dimension{}", name, array.sizes.size(),
                                              array.sizes.size() == 1 ? "" : "s"));
    Selection result{{0}, {}};
    for (std::size_t dimension = 0; dimension < indices.size(); ++dimension) {
        const std::string_view index = indices[dimension];
        const Value size = array.sizes[dimension];
        const auto range = index.empty() ? Interval{0, size - 1} : read_interval(document_, index);
        if (!range || range->low < 0 || range->low > range->high || range->high >= size)
            document_.fail(index,
                           fmt::format("this index of '{}' goes from 0 to {}", name, size - 1));
        if (!document_.integer(index))
            result.shape.push_back(range->high - range->low + 1);
        std::vector<int> longer;
        for (const int prefix : result.cells)
            for (Value next = range->low; next <= range->high; ++next)
                longer.push_back(static_cast<int>(prefix * size + next));
        result.cells = std::move(longer);
    }
    return result;
}

std::optional<Selection> Declarations::select(std::string_view reference) const {
    const auto found = arrays_.find(array_name(reference));
    // An array's bare name may also be that of a state or an operator.
    if (found == arrays_.end() || (found->first == reference && !found->second.sizes.empty()))
        return std::nullopt;
    Selection result = positions(found->second, reference);
    for (VariableId& cell : result.cells)
        cell = found->second.cells[cell];
    return result;
}

std::map<std::string, std::vector<Value>> Declarations::array_sizes() const {
    std::map<std::string, std::vector<Value>> sizes;
    for (const auto& [name, array] : arrays_)
        if (!array.sizes.empty())
            sizes.emplace(name, array.sizes);
    return sizes;
}

std::vector<bool> Declarations::padding(const std::vector<bool>& used) const {
    std::vector<bool> result(used.size());
    const auto is_used = [&](VariableId cell) {
        return cell != Selection::undefined_cell && used[cell];
    };
    for (const auto& [name, array] : arrays_)
        if (std::ranges::any_of(array.cells, is_used))
            for (const VariableId cell : array.cells)
                if (cell != Selection::undefined_cell)
                    result[cell] = !used[cell];
    return result;
}

} // namespace nogood::xcsp3
