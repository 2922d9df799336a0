#include "forward_checking/constraint_graph.hpp"

#include "flatten/grid.hpp"
#include "model/check.hpp"
#include "support/random.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace nogood::forward_checking {
namespace {

constexpr std::uint64_t max_listed_values = 100'000'000;
constexpr std::uint64_t max_domain_size = 1'000'000;
constexpr std::uint64_t max_tabulated_pairs = 2'000'000'000;
constexpr std::size_t most_pairs_at_once = 4096;

constexpr std::array link_comparisons{Operator::not_equal, Operator::equal,
                                      Operator::less,      Operator::less_equal,
                                      Operator::greater,   Operator::greater_equal};

bool is_comparison_matrix(const Link& link, Operator comparison) {
    for (int row = 0; row < std::ssize(*link.from); ++row)
        for (std::size_t column = 0; column < link.to->size(); ++column)
            if (has_bit(link.allowed(row).data(), column) !=
                compare(comparison, (*link.from)[row], (*link.to)[column]))
                return false;
    return true;
}

Link empty_link(const std::vector<Value>& from, const std::vector<Value>& to) {
    Link link{.from = &from, .to = &to, .row_words = words_for(to.size())};
    link.rows.resize(from.size() * link.row_words);
    return link;
}

void allow(Link& link, std::size_t from, std::size_t to) {
    set_bit(&link.rows[from * link.row_words], to);
}

class NetworkBuilder {
public:
    NetworkBuilder(const Problem& problem, ConstraintGraph& network)
        : problem_(problem), network_(network) {}

    void build(std::vector<BinaryPart> parts) {
        std::ranges::stable_sort(parts, [](const BinaryPart& a, const BinaryPart& b) {
            return a.scope.size() != b.scope.size() ? a.scope.size() < b.scope.size()
                                                    : a.scope < b.scope;
        });
        Parts rest = parts;
        Grid point(problem_, scratch_);
        network_.is_contradictory = all_hold(take(rest, {}), point)[0] == 0;
        for (VariableId variable = 0; variable < problem_.variable_count(); ++variable)
            add_domain(variable, take(rest, {variable}));
        if (network_.is_contradictory)
            return;
        network_.arcs.resize(problem_.variable_count());
        while (!rest.empty())
            add_arcs(take(rest, rest.front().scope));
    }

private:
    using Parts = std::span<const BinaryPart>;

    /// Removes the leading parts that have this scope, and returns them.
    static Parts take(Parts& parts, const std::vector<VariableId>& scope) {
        std::size_t count = 0;
        while (count < parts.size() && parts[count].scope == scope)
            ++count;
        return std::exchange(parts, parts.subspan(count)).first(count);
    }

    static Grid::Column all_hold(Parts parts, Grid& grid) {
        std::vector<Expression> formulas;
        for (const BinaryPart& part : parts)
            formulas.push_back(part.formula);
        return grid.truths(all_of(std::move(formulas)));
    }

    void add_domain(VariableId variable, Parts unary) {
        const Variable& declared = problem_.variable(variable);
        if (declared.domain.size() > max_domain_size)
            throw TooLarge(fmt::format("'{}' has more than {} values, the most that forward "
                                       "checking lists; use the default algorithm",
                                       declared.name, max_domain_size));
        charge(listed_values_, declared.domain.size(), max_listed_values, "values");
        std::vector<Value> values = declared.domain.values();
        if (!unary.empty()) {
            Grid grid(problem_, scratch_);
            grid.add(variable, std::exchange(values, {}));
            const Grid::Column holds = all_hold(unary, grid);
            for (std::size_t index = 0; const Value value : declared.domain)
                if (holds[index++] != 0)
                    values.push_back(value);
        }
        network_.is_contradictory |= values.empty();
        const auto [entry, is_new] = domain_ids_.try_emplace(values, network_.domains.size());
        if (is_new)
            network_.domains.push_back(std::move(values));
        network_.domain_of.push_back(entry->second);
    }

    void add_arcs(Parts parts) {
        const VariableId low = parts[0].scope[0];
        const VariableId high = parts[0].scope[1];
        const Expression& formula = parts[0].formula;
        const bool is_plain = parts.size() == 1 && is_comparison(formula.kind()) &&
                              formula[0].is(Operator::variable) &&
                              formula[1].is(Operator::variable);
        const Link* unshared = nullptr;
        const Link*& link =
            is_plain ? plain_links_[{static_cast<int>(formula.kind()), formula[0].variable() == low,
                                     network_.domain_of[low], network_.domain_of[high]}]
                     : unshared;
        if (link == nullptr)
            link = tabulate(parts, low, high);
        network_.arcs[low].push_back({high, link});
        network_.arcs[high].push_back({low, link->reverse});
    }

    const Link* tabulate(Parts parts, VariableId low, VariableId high) {
        const std::vector<Value>& from = network_.values(low);
        const std::vector<Value>& to = network_.values(high);
        charge(tabulated_pairs_, from.size() * to.size(), max_tabulated_pairs, "pairs of values");
        Link forward = empty_link(from, to);
        const std::size_t batch = 1 + most_pairs_at_once / to.size();
        for (std::size_t first = 0; first < from.size(); first += batch) {
            const std::size_t end = std::min(from.size(), first + batch);
            Grid grid(problem_, scratch_);
            grid.add(low, {from.data() + first, from.data() + end});
            grid.add(high, to);
            const Grid::Column holds = all_hold(parts, grid);
            for (std::size_t row = first, index = 0; row < end; ++row)
                for (std::size_t column = 0; column < to.size(); ++column)
                    if (holds[index++] != 0)
                        allow(forward, row, column);
        }
        Link& link = intern(std::move(forward));
        if (link.reverse == nullptr) {
            Link backward = empty_link(to, from);
            for (int row = 0; row < std::ssize(from); ++row)
                for (const int column : SetBits(link.allowed(row).data(), 0, link.row_words))
                    allow(backward, column, row);
            Link& reverse = intern(std::move(backward));
            link.reverse = &reverse;
            reverse.reverse = &link;
        }
        return &link;
    }

    Link& intern(Link link) {
        auto& candidates = links_by_content_[{link.from, link.to, SequenceHash{}(link.rows)}];
        for (Link* known : candidates)
            if (known->rows == link.rows)
                return *known;
        const auto* found = std::ranges::find_if(link_comparisons, [&](Operator comparison) {
            return is_comparison_matrix(link, comparison);
        });
        if (found != link_comparisons.end())
            link.comparison = *found;
        link.kind = link.comparison ? -static_cast<int>(*link.comparison)
                                    : static_cast<int>(network_.links.size());
        return *candidates.emplace_back(&network_.links.emplace_back(std::move(link)));
    }

    static void charge(std::uint64_t& total, std::uint64_t more, std::uint64_t limit,
                       std::string_view what) {
        total += more;
        if (total > limit)
            throw TooLarge(fmt::format("forward checking would list more than {} {}; use the "
                                       "default algorithm",
                                       limit, what));
    }

    const Problem& problem_;
    ConstraintGraph& network_;
    Assignment scratch_;
    std::uint64_t listed_values_ = 0;
    std::uint64_t tabulated_pairs_ = 0;
    std::unordered_map<std::vector<Value>, int, SequenceHash> domain_ids_;
    std::map<std::array<int, 4>, const Link*> plain_links_;
    std::map<std::tuple<const void*, const void*, std::size_t>, std::vector<Link*>>
        links_by_content_;
};

} // namespace

std::unique_ptr<ConstraintGraph> make_network(const Problem& problem,
                                              std::vector<BinaryPart> parts) {
    auto network = std::make_unique<ConstraintGraph>();
    NetworkBuilder(problem, *network).build(std::move(parts));
    return network;
}

} // namespace nogood::forward_checking
