#include "linear/linearise.hpp"

#include "linear/columns.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace nogood::linear {
namespace {

flat::Sum times(Value factor, flat::Sum sum) {
    for (flat::Term& term : sum.terms)
        term.coefficient *= factor;
    sum.constant *= factor;
    return sum;
}

flat::Sum difference(VariableId a, VariableId b) {
    return flat::Sum::of(a) - flat::Sum::of(b);
}

class Lineariser {
public:
    Lineariser(const Store& store, LinearModel& model)
        : store_(store), model_(model), columns_(store, model) {}

    std::optional<int> add_objective(VariableId objective) {
        return is_modest(flat::Sum::of(objective)) ? std::optional(columns_.own_column(objective))
                                                   : std::nullopt;
    }

    /// Flags of literals and prices of values need no columns, if they are known to be that first.
    void add_definitions(std::span<const flat::Primitive> constraints) {
        for (std::size_t at = 0; at < constraints.size() && !model_.is_full(); ++at) {
            if (const auto* table = std::get_if<flat::Table>(&constraints[at]))
                add_function(*table);
            const auto same =
                at > 0 ? flat::equivalence_of(constraints[at - 1], constraints[at]) : std::nullopt;
            if (same && store_.size(same->second.variable) == 2)
                define_flag(same->second, same->first);
        }
    }

    void operator()(const flat::Linear& linear) {
        const flat::Sum sum{linear.terms, -WideValue{linear.constant}};
        if (linear.relation != Operator::not_equal)
            require(sum, linear.relation, linear.condition);
    }

    void operator()(const flat::Clause& clause) {
        flat::Sum holding;
        std::optional<flat::Sum> excess; // over a bound, of the one variable that has no cases
        for (const flat::Literal& literal : clause.literals) {
            const auto [x, relation, value] = literal;
            const bool is_bound = relation == Operator::less_equal || relation == Operator::greater;
            if (is_bound && !excess && store_.size(x) > 2)
                excess = relation == Operator::less_equal
                             ? flat::Sum{{{1, x}}, -WideValue{value}}
                             : flat::Sum{{{-1, x}}, WideValue{value} + 1};
            else if (const auto truth = columns_.truth(literal))
                holding += *truth;
            else
                return;
        }
        require_unless(excess.value_or(flat::Sum{{}, 1}), holding);
    }

    void operator()(const flat::Table& table) {
        constexpr std::size_t few_rows = 8;
        const Relation& rows = *table.relation;
        for (std::size_t row = 0; !table.allowed && rows.size() <= few_rows && row < rows.size();
             ++row)
            (*this)(flat::Clause{flat::differences_from(table, row)});
    }

    void operator()(const flat::AllDifferent& different) {
        std::map<WideValue, flat::Sum> takers;
        for (std::size_t at = 0; at < different.scope.size(); ++at) {
            const VariableId x = different.scope[at];
            if (columns_.split_into_cases(x))
                for (const Value value : store_.domain(x))
                    takers[WideValue{value} + different.offsets[at]] +=
                        *columns_.truth({x, Operator::equal, value});
        }
        for (const auto& [value, sum] : takers)
            columns_.require(sum - flat::Sum{{}, 1}, Operator::less_equal);
    }

    void operator()(const flat::Element& element) {
        if (columns_.split_into_cases(element.index))
            for (const Value position : store_.domain(element.index))
                require(difference(element.items[position], element.result), Operator::equal,
                        flat::Literal{element.index, Operator::equal, position});
    }

    void operator()(const flat::Function& function) {
        const Operator kind = function.kind;
        for (const VariableId operand : function.operands) {
            if (kind == Operator::maximum || kind == Operator::absolute)
                require(difference(operand, function.result), Operator::less_equal);
            if (kind == Operator::minimum)
                require(difference(function.result, operand), Operator::less_equal);
            if (kind == Operator::absolute)
                require({{{-1, operand}, {-1, function.result}}}, Operator::less_equal);
        }
    }

    void operator()(const flat::Circuit& circuit) {
        Tour tour;
        for (int node = 0; const VariableId successor : circuit.successors) {
            if (!columns_.split_into_cases(successor))
                return;
            tour.is_required.push_back(!store_.contains(successor, node++));
            auto& arcs = tour.arcs_from.emplace_back();
            for (const Value target : store_.domain(successor))
                arcs.push_back({static_cast<int>(target),
                                *columns_.truth({successor, Operator::equal, target})});
        }
        model_.tours.push_back(std::move(tour));
    }

    void operator()(const auto& /*not_linear*/) {}

private:
    bool is_modest(const flat::Sum& sum) const {
        const auto size = [](auto number) { return std::abs(static_cast<double>(number)); };
        double total = size(sum.constant);
        for (const auto [coefficient, x] : sum.terms)
            total += size(coefficient) * std::max({size(store_.min(x)), size(store_.max(x)), 1.0});
        return total <= LinearModel::max_magnitude;
    }

    flat::Sum in_columns(const flat::Sum& sum) {
        flat::Sum result{{}, sum.constant};
        for (const auto [coefficient, x] : sum.terms)
            result += times(coefficient, columns_.number(x));
        return result;
    }

    /// `sum relation 0`, on variables.
    void require(const flat::Sum& sum, Operator relation, std::optional<flat::Literal> when = {}) {
        if (!is_modest(sum))
            return;
        if (!when)
            return columns_.require(in_columns(sum), relation);
        if (const auto is_excused = columns_.truth(!*when)) {
            require_unless(sum, *is_excused);
            if (relation == Operator::equal)
                require_unless(flat::Sum{} - sum, *is_excused);
        }
    }

    /// `sum <= 0`, on variables, where the `excuses`, on columns, are 0 and not more.
    void require_unless(const flat::Sum& sum, const flat::Sum& excuses) {
        if (!is_modest(sum))
            return;
        auto most = static_cast<Value>(sum.constant);
        for (const auto [coefficient, x] : sum.terms)
            most += coefficient * (coefficient > 0 ? store_.max(x) : store_.min(x));
        if (most > 0)
            columns_.require(in_columns(sum) - times(most, excuses), Operator::less_equal);
    }

    void define_flag(const flat::Literal& flag, const flat::Literal& meaning) {
        const Value low = store_.min(flag.variable);
        const Value high = store_.max(flag.variable);
        const bool is_bound =
            meaning.relation == Operator::less_equal || meaning.relation == Operator::greater;
        if (!is_bound && flag.holds_for(low) != flag.holds_for(high) &&
            columns_.split_into_cases(meaning.variable))
            columns_.define(flag.variable, meaning.variable, [&](Value value) {
                return meaning.holds_for(value) == flag.holds_for(high) ? high : low;
            });
    }

    /// A table of pairs in which the first value decides the second.
    void add_function(const flat::Table& table) {
        const Relation& rows = *table.relation;
        if (!table.allowed || rows.arity() != 2 || rows.has_stars())
            return;
        const VariableId x = table.scope[0];
        const VariableId result = table.scope[1];
        std::map<Value, Value> images;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const Value image = rows.at(row, 1);
            if (store_.contains(x, rows.at(row, 0)) && store_.contains(result, image) &&
                images.try_emplace(rows.at(row, 0), image).first->second != image)
                return;
        }
        if (!is_modest(flat::Sum::of(result)) || !columns_.split_into_cases(x))
            return;
        const auto image = [&](Value value) {
            return images.try_emplace(value, store_.min(result)).first->second;
        };
        columns_.define(result, x, image);
        columns_.require(columns_.function_of(x, image) - columns_.number(result), Operator::equal);
    }

    const Store& store_;
    LinearModel& model_;
    Columns columns_;
};

} // namespace

LinearModel linearise(const flat::Problem& problem, const Store& store) {
    LinearModel model;
    Lineariser lineariser(store, model);
    if (problem.objective)
        model.objective = lineariser.add_objective(*problem.objective);
    lineariser.add_definitions(problem.constraints);
    for (const flat::Primitive& primitive : problem.constraints)
        if (!model.is_full())
            std::visit(lineariser, primitive);
    return model;
}

} // namespace nogood::linear
