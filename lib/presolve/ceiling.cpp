#include "presolve/ceiling.hpp"

#include "presolve/differences.hpp"
#include "support/cliques.hpp"

namespace nogood::presolve {
namespace {

/// Keeps sums of a few values and constants far from overflow.
bool is_modest(Value value) {
    return value > -(Value{1} << 40) && value < Value{1} << 40;
}

/// `variable` stands in `relation` to `other + constant`.
struct Offset {
    VariableId variable = 0;
    Value constant = 0;
};

std::optional<Offset> offset_from(const flat::Primitive& constraint, Operator relation,
                                  VariableId other) {
    const auto* linear = std::get_if<flat::Linear>(&constraint);
    if (linear == nullptr || linear->relation != relation || linear->condition ||
        linear->terms.size() != 2 || !is_modest(linear->constant))
        return std::nullopt;
    const int side = linear->terms[0].variable == other ? 1 : 0;
    const auto [sign, variable] = linear->terms[side];
    if (linear->terms[1 - side].coefficient != -sign ||
        (sign != 1 && (sign != -1 || relation != Operator::equal)))
        return std::nullopt;
    return Offset{variable, sign * linear->constant};
}

std::vector<std::size_t> constraints_on(const flat::Problem& problem, VariableId variable) {
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < problem.constraints.size(); ++index)
        if (std::ranges::count(flat::scope_of(problem.constraints[index]), variable) > 0)
            found.push_back(index);
    return found;
}

bool is_modest_range(const Domain& domain) {
    return domain.intervals().size() == 1 && is_modest(domain.min()) && is_modest(domain.max());
}

/// A lower limit on the maximum would stop values from being lowered.
bool link_maximum(const flat::Problem& problem, const flat::Primitive& link, Ceiling& ceiling) {
    const auto* function = std::get_if<flat::Function>(&link);
    if (function == nullptr || function->kind != Operator::maximum ||
        function->result != ceiling.top)
        return false;
    bool is_unlimited = false;
    for (const VariableId member : function->operands) {
        ceiling.is_member[member] = true;
        is_unlimited |= problem.domains[member].min() >= ceiling.range.low;
    }
    return is_unlimited;
}

bool link_bounds(const flat::Problem& problem, const std::vector<std::size_t>& links,
                 Ceiling& ceiling) {
    for (const std::size_t link : links) {
        const auto bound =
            offset_from(problem.constraints[link], Operator::less_equal, ceiling.top);
        if (!bound || (link != links.front() && bound->constant != ceiling.slack))
            return false;
        ceiling.slack = bound->constant;
        ceiling.is_member[bound->variable] = true;
    }
    return !links.empty();
}

/// The least value with `count` of the domain's values at or below it, or beyond the domain.
WideValue value_by_rank(const Domain& domain, WideValue count) {
    for (const auto [low, high] : domain.intervals()) {
        if (low + count - 1 <= high)
            return low + count - 1;
        count -= WideValue{high} - low + 1;
    }
    return WideValue{max_integer} + 1;
}

} // namespace

std::optional<Ceiling> find_ceiling(const flat::Problem& problem) {
    if (!problem.objective || problem.maximize)
        return std::nullopt;
    const VariableId objective = *problem.objective;
    Ceiling ceiling{.top = objective,
                    .is_member = std::vector<bool>(problem.domains.size()),
                    .is_link = std::vector<bool>(problem.constraints.size())};
    std::vector<std::size_t> links = constraints_on(problem, objective);
    if (links.size() == 1)
        if (const auto top =
                offset_from(problem.constraints[links[0]], Operator::equal, objective)) {
            const std::size_t definition = links[0];
            ceiling.top = top->variable;
            ceiling.shift = -top->constant;
            ceiling.is_link[definition] = true;
            links = constraints_on(problem, ceiling.top);
            std::erase(links, definition);
        }

    const Domain& tops = problem.domains[ceiling.top];
    const Domain& objectives = problem.domains[objective];
    if (!is_modest_range(tops) || !is_modest_range(objectives))
        return std::nullopt;
    ceiling.range = {std::max(tops.min(), objectives.min() - ceiling.shift),
                     std::min(tops.max(), objectives.max() - ceiling.shift)};
    const bool is_maximum = links.size() == 1 && std::holds_alternative<flat::Function>(
                                                     problem.constraints[links.front()]);
    if (is_maximum ? !link_maximum(problem, problem.constraints[links.front()], ceiling)
                   : !link_bounds(problem, links, ceiling))
        return std::nullopt;
    if (ceiling.is_member[ceiling.top] || ceiling.range.low > ceiling.range.high)
        return std::nullopt;
    for (const std::size_t link : links)
        ceiling.is_link[link] = true;
    return ceiling;
}

Vertices bound_by_clique(flat::Problem& problem, Ceiling& ceiling, const Adjacency& graph) {
    Vertices members = remaining_vertices(graph.size(), {});
    std::erase_if(members, [&](int variable) { return !ceiling.is_member[variable]; });
    Vertices clique = large_clique(induced_subgraph(graph, members));
    for (int& vertex : clique)
        vertex = members[vertex];
    const WideValue least =
        value_by_rank(united_domains(problem, clique), std::ssize(clique)) - ceiling.slack;
    // If it does not fit at all, the highest ceiling is as true a bound as any.
    ceiling.range.low =
        static_cast<Value>(std::clamp<WideValue>(least, ceiling.range.low, ceiling.range.high));
    const auto [low, high] = ceiling.range;
    problem.domains[ceiling.top] = Domain::range(low, high);
    problem.domains[*problem.objective] = Domain::range(low + ceiling.shift, high + ceiling.shift);
    return clique;
}

} // namespace nogood::presolve
