// Variables that are tied by `=`, `!=`, alldiff or tables form a group, which must be renamed as
// one. Two values are interchangeable in it unless a domain, a literal or a table tells them apart.
// Any other constraint on one of its variables is taken to tell all values apart.

#include "presolve/interchangeable.hpp"

#include "presolve/differences.hpp"
#include "support/union_find.hpp"

#include <map>
#include <set>

namespace nogood::presolve {
namespace {

constexpr std::uint64_t max_group_values = 4096;

bool compares_two_variables(const flat::Linear& linear) {
    return linear.relation != Operator::less_equal && linear.constant == 0 &&
           linear.terms.size() == 2 && linear.terms[0].coefficient == -linear.terms[1].coefficient;
}

Vertices tied_variables(const flat::Primitive& constraint) {
    if (const auto* table = std::get_if<flat::Table>(&constraint))
        return table->relation->has_stars() ? Vertices{} : table->scope;
    if (const auto* linear = std::get_if<flat::Linear>(&constraint))
        if (compares_two_variables(*linear))
            return {linear->terms[0].variable, linear->terms[1].variable};
    return different_variables(constraint);
}

/// Some values, in classes of those that nothing has told apart yet.
class ValueClasses {
public:
    explicit ValueClasses(const Domain& values) { keep(values.values()); }

    const std::vector<std::vector<Value>>& classes() const { return classes_; }

    /// Separates values on which `key` differs.
    template <class Key>
    void split(Key key) {
        for (const std::vector<Value>& values : std::exchange(classes_, {})) {
            std::map<std::uint64_t, std::vector<Value>> parts;
            for (const Value value : values)
                parts[key(value)].push_back(value);
            for (auto& [unused, part] : parts)
                keep(std::move(part));
        }
    }

    void split_by(const Relation& rows) {
        if (classes_.empty())
            return;
        // Interchangeable values are equally frequent in each column.
        std::vector<std::uint64_t> frequency(rows.dictionary().size());
        for (std::size_t row = 0; row < rows.size(); ++row)
            for (int column = 0; column < rows.arity(); ++column)
                frequency[rows.code(row, column)] += (column + 1) * 0x9e3779b1ULL + column * column;
        std::unordered_map<Value, std::uint64_t> frequency_of;
        for (std::size_t code = 0; code < frequency.size(); ++code)
            frequency_of[rows.dictionary()[code]] = frequency[code];
        split([&](Value value) { return frequency_of[value]; });
        // One swap and one rotation generate all permutations.
        std::erase_if(classes_, [&](const std::vector<Value>& values) {
            return !survives_rotation(rows, std::span(values).first(2)) ||
                   !survives_rotation(rows, values);
        });
    }

private:
    static bool survives_rotation(const Relation& rows, std::span<const Value> cycle) {
        std::vector<Value> image = rows.dictionary();
        for (Value& value : image)
            if (const auto at = std::ranges::lower_bound(cycle, value);
                at != cycle.end() && *at == value)
                value = at + 1 == cycle.end() ? cycle.front() : at[1];
        std::vector<Value> renamed(rows.arity());
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (int column = 0; column < rows.arity(); ++column)
                renamed[column] = image[rows.code(row, column)];
            if (!rows.matches(renamed))
                return false;
        }
        return true;
    }

    void keep(std::vector<Value> values) {
        if (values.size() > 1)
            classes_.push_back(std::move(values));
    }

    std::vector<std::vector<Value>> classes_;
};

class GroupFinder {
public:
    GroupFinder(const flat::Problem& problem, const std::vector<bool>& ignored)
        : problem_(problem), ties_(problem.domains.size()), is_rigid_(problem.domains.size()) {
        if (problem.objective)
            is_rigid_[*problem.objective] = true;
        for (std::size_t index = 0; index < problem.constraints.size(); ++index)
            if (!ignored[index])
                note(problem.constraints[index]);
    }

    std::vector<Interchangeable> find() {
        std::vector<Interchangeable> found;
        for (const auto& [leader, group] : groups()) {
            const ValueClasses values = classes_of(group);
            for (const std::vector<Value>& interchangeable : values.classes()) {
                budget_ -= std::ssize(group.variables);
                if (budget_ < 0)
                    return found;
                found.push_back({group.variables, interchangeable});
                std::erase_if(found.back().variables, [&](VariableId variable) {
                    return !problem_.domains[variable].contains(interchangeable.front());
                });
            }
        }
        return found;
    }

private:
    struct Group {
        Vertices variables;
        std::set<flat::Literal> literals;
        std::vector<const Relation*> tables;
    };

    void note(const flat::Primitive& constraint) {
        if (const auto* clause = std::get_if<flat::Clause>(&constraint)) {
            literals_.insert(literals_.end(), clause->literals.begin(), clause->literals.end());
            return;
        }
        const Vertices tied = tied_variables(constraint);
        if (tied.empty()) {
            for (const VariableId variable : flat::scope_of(constraint))
                is_rigid_[variable] = is_rigid_[variable] || problem_.domains[variable].size() > 1;
            return;
        }
        for (const VariableId variable : tied)
            ties_.put_under(ties_.leader_of(tied.front()), variable);
        if (const auto* table = std::get_if<flat::Table>(&constraint))
            tables_.push_back(table);
        if (const auto* linear = std::get_if<flat::Linear>(&constraint);
            linear && linear->condition)
            literals_.push_back(*linear->condition);
    }

    /// Those of two variables or more with none that is rigid, by leader.
    std::map<VariableId, Group> groups() {
        const auto count = static_cast<VariableId>(problem_.domains.size());
        std::vector<int> size(count);
        for (VariableId variable = 0; variable < count; ++variable) {
            ++size[ties_.leader_of(variable)];
            if (is_rigid_[variable])
                is_rigid_[ties_.leader_of(variable)] = true;
        }
        std::map<VariableId, Group> groups;
        for (VariableId variable = 0; variable < count; ++variable)
            if (size[ties_.leader_of(variable)] > 1 && !is_rigid_[ties_.leader_of(variable)])
                groups[ties_.leader_of(variable)].variables.push_back(variable);
        for (const flat::Literal& literal : literals_)
            if (const auto group = groups.find(ties_.leader_of(literal.variable));
                group != groups.end())
                group->second.literals.insert({0, literal.relation, literal.value});
        for (const flat::Table* table : tables_)
            if (const auto group = groups.find(ties_.leader_of(table->scope[0]));
                group != groups.end())
                group->second.tables.push_back(table->relation.get());
        return groups;
    }

    /// No classes once the budget has run out.
    ValueClasses classes_of(const Group& group) {
        std::set<Domain> domains;
        for (const VariableId variable : group.variables)
            domains.insert(problem_.domains[variable]);
        const Domain all = united_domains(problem_, group.variables);
        const auto affords = [&](std::size_t cost) {
            budget_ -= static_cast<std::int64_t>(cost);
            return budget_ >= 0;
        };
        if (all.size() > max_group_values ||
            !affords(all.size() * (domains.size() + group.literals.size())))
            return ValueClasses({});
        ValueClasses values(all);
        for (const Domain& domain : domains)
            values.split([&](Value value) { return domain.contains(value); });
        for (const flat::Literal& literal : group.literals)
            values.split([&](Value value) { return literal.holds_for(value); });
        std::set<const Relation*> seen;
        for (const Relation* rows : group.tables)
            if (!values.classes().empty() && seen.insert(rows).second) {
                if (!affords(all.size() + rows->size() * rows->arity() * values.classes().size()))
                    return ValueClasses({});
                values.split_by(*rows);
            }
        return values;
    }

    const flat::Problem& problem_;
    UnionFind ties_;
    std::vector<bool> is_rigid_;
    std::vector<flat::Literal> literals_;
    std::vector<const flat::Table*> tables_;
    std::int64_t budget_ = 10'000'000;
};

} // namespace

bool may_be_blind_to_values(const flat::Primitive& constraint) {
    return !tied_variables(constraint).empty();
}

std::vector<Interchangeable> find_interchangeable(const flat::Problem& problem,
                                                  const std::vector<bool>& ignored) {
    return GroupFinder(problem, ignored).find();
}

} // namespace nogood::presolve
