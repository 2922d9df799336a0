#include "encode/elementary.hpp"

#include "encode/tabulate.hpp"
#include "flatten/flatten.hpp"
#include "model/tuples.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace nogood {
namespace {

/// Numbers things from `first` in the order in which they are met.
template <class Item>
struct Numbering {
    Value first = 0;
    std::map<Item, Value> numbers;

    Value operator()(const Item& item) { return numbers.emplace(item, end()).first->second; }
    Value end() const { return first + std::ssize(numbers); }
};

class ElementaryLowering {
public:
    ElementaryLowering(const Problem& problem, SizeLimit& limit)
        : limit_(limit), flat_(flatten(problem, {.tabulation_limit = 0, .keep_globals = true})),
          variables_(problem.with_symbols_only()), tabulator_(variables_, limit) {
        for (const Domain& domain : std::exchange(flat_.domains, {}))
            add_variable(domain);
    }

    flat::Problem lower_all() {
        for (const flat::Primitive& primitive : std::exchange(flat_.constraints, {}))
            std::visit([&](const auto& constraint) { lower(constraint); }, primitive);
        for (const Expression& global : std::exchange(flat_.globals, {})) {
            if (global.is(Operator::regular))
                lower_regular(global);
            else
                flat_.globals.push_back(global);
        }
        return std::move(flat_);
    }

private:
    /// A table up to this size is written out, whatever its stars or forbidden rows would save.
    static constexpr double most_expanded = 1 << 16;

    VariableId add_variable(const Domain& domain) {
        flat_.domains.push_back(domain);
        return variables_.add_variable(std::to_string(flat_.domains.size()), domain).variable();
    }

    VariableId constant(Value value) {
        const auto known = constants_.find(value);
        return known != constants_.end() ? known->second
                                         : constants_[value] = add_variable({value});
    }

    void add(flat::Primitive primitive) { flat_.constraints.push_back(std::move(primitive)); }

    void add_table(const Expression& formula, bool allowed = true) {
        const RelationPointer rows = tabulator_.by_variable(formula).rows;
        if (rows->size() > 0 && rows->arity() > 0)
            add(flat::Table{scope_of(formula), rows, allowed});
        else if ((rows->size() == 0) == allowed)
            add(flat::Clause{});
    }

    template <class Primitive>
    void lower(const Primitive& primitive) {
        add(primitive);
    }

    void lower(const flat::Test& /*test*/) {
        throw Unsupported("a predicate on so many combinations cannot be written out");
    }

    void lower(const flat::Function& function) {
        if (function.kind != Operator::power)
            return add(function);
        limit_.blame("a power");
        add_table(Expression(Operator::power, as_expressions(function.operands)) ==
                  Expression::of_variable(function.result));
    }

    void lower(const flat::Table& table) {
        limit_.blame("a table");
        const Expression listed = in_table(as_expressions(table.scope), table.relation);
        const auto size = static_cast<double>(table.relation->size());
        if (!table.allowed &&
            combinations_of(variables_, table.scope) <= std::min(most_expanded, 256 + 16 * size))
            return add_table(not_in_table(listed.operands(), table.relation));
        if (!table.relation->has_stars() || expanded_size(listed, table.scope) <= most_expanded)
            return add_table(listed, table.allowed);
        flat::Clause some_row;
        for_each_usable_row(variables_, listed, table.scope, [&](std::span<const Value> cells) {
            flat::Clause differs;
            for (std::size_t column = 0; column < cells.size(); ++column)
                if (cells[column] != any_value)
                    differs.literals.push_back(
                        {table.scope[column], Operator::not_equal, cells[column]});
            if (!table.allowed)
                return add(differs);
            some_row.literals.push_back({add_variable({0, 1}), Operator::equal, 1});
            for (const flat::Literal& literal : differs.literals)
                add(flat::Clause{{!some_row.literals.back(), !literal}});
        });
        if (table.allowed)
            add(some_row);
    }

    double expanded_size(const Expression& table, const std::vector<VariableId>& scope) const {
        double total = 0;
        for_each_usable_row(variables_, table, scope, [&](std::span<const Value> cells) {
            double count = 1;
            for (std::size_t column = 0; column < cells.size(); ++column)
                if (cells[column] == any_value)
                    count *= static_cast<double>(flat_.domains[scope[column]].size());
            total += count;
        });
        return total;
    }

    /// Each side looks its key up by its row: the cell itself, or a number for several cells.
    void lower(const flat::KeyEquality& equality) {
        Numbering<std::vector<Value>> number_of;
        std::vector<flat::Element> lookups;
        std::vector<Value> keys;
        std::optional<VariableId> shared;
        for (const flat::Key* key : {&equality.left, &equality.right}) {
            if (!key->rows) {
                if (shared)
                    return add(flat::Linear{{{1, *shared}, {-1, key->variable}}, Operator::equal});
                shared = key->variable;
                continue;
            }
            lookups.push_back({key->variable});
            for (std::size_t row = 0; row < key->rows->size(); ++row) {
                std::vector<Value> cells;
                cells.reserve(key->columns.size());
                for (const int column : key->columns)
                    cells.push_back(key->rows->at(row, column));
                keys.push_back(cells.size() == 1 ? cells.front() : number_of(cells));
                lookups.back().items.push_back(constant(keys.back()));
            }
        }
        if (keys.empty())
            return add(flat::Clause{});
        const VariableId result = shared ? *shared : add_variable(Domain::of_values(keys));
        for (flat::Element& lookup : lookups) {
            lookup.result = result;
            add(lookup.items.empty() ? flat::Primitive(flat::Clause{}) : std::move(lookup));
        }
    }

    /// Solvers differ on whether a task of no length needs room, so it is given no height.
    void lower(const flat::Cumulative& given) {
        flat::Cumulative tasks{.capacity = given.capacity};
        add(flat::Clause{{{given.capacity, Operator::greater, -1}}});
        for (std::size_t task = 0; task < given.starts.size(); ++task) {
            const VariableId length = given.lengths[task];
            VariableId height = given.heights[task];
            if (flat_.domains[length].max() == 0 || flat_.domains[height].max() == 0)
                continue;
            if (flat_.domains[length].min() == 0) {
                const VariableId runs = add_variable({0, 1});
                const VariableId load = add_variable(flat_.domains[height].unite({0}));
                add(flat::Function{Operator::minimum, {length, constant(1)}, runs});
                add(flat::Function{Operator::multiply, {height, runs}, load});
                height = load;
            }
            tasks.starts.push_back(given.starts[task]);
            tasks.lengths.push_back(length);
            tasks.heights.push_back(height);
        }
        if (!tasks.starts.empty())
            add(std::move(tasks));
    }

    /// Where nodes may stay put, a rank rises along every arc but the one that leaves the root, so
    /// the only cycle is the root's.
    void lower(const flat::Circuit& circuit) {
        const std::vector<VariableId>& next = circuit.successors;
        const Value count = std::ssize(next);
        bool may_stay = false;
        for (Value node = 0; node < count; ++node)
            may_stay |= flat_.domains[next[node]].contains(node);
        if (count < 2)
            return add(flat::Clause{});
        if (!may_stay)
            return add(circuit);
        const Domain nodes = Domain::range(0, count - 1);
        const VariableId root = add_variable(nodes);
        std::vector<VariableId> ranks(count);
        std::ranges::generate(ranks, [&] { return add_variable(nodes); });
        for (Value node = 0; node < count; ++node) {
            const flat::Literal is_root{root, Operator::equal, node};
            const flat::Literal stays{next[node], Operator::equal, node};
            const flat::Literal rises{add_variable({0, 1}), Operator::equal, 1};
            const VariableId next_rank = add_variable(nodes);
            add(flat::Clause{{!is_root, !stays}});
            add(flat::Clause{{is_root, stays, rises}});
            add(flat::Element{next[node], ranks, next_rank});
            add(flat::Linear{{{1, next_rank}, {-1, ranks[node]}}, Operator::equal, 1, rises});
        }
    }

    void lower_regular(const Expression& regular) {
        limit_.blame("an automaton");
        Numbering<Value> state{1};
        Numbering<Value> letter{1};
        const Value start = state(regular[1].constant());
        const Relation& given = *regular.relation();
        auto moves = std::make_shared<Relation>(3);
        std::set<std::pair<Value, Value>> departures;
        for (const std::uint32_t row : given.distinct_rows()) {
            const std::vector<Value> move{state(given.at(row, 0)), letter(given.at(row, 1)),
                                          state(given.at(row, 2))};
            moves->add_row(move);
            departures.emplace(move[0], move[1]);
        }
        std::vector<Value> finals;
        for (const Expression& accepting : regular[2].operands())
            finals.push_back(state(accepting.constant()));
        if (regular[0].operands().empty() && std::ranges::count(finals, start) > 0)
            return;
        if (regular[0].operands().empty() || finals.empty() || moves->size() == 0)
            return add(flat::Clause{});

        auto spelling = std::make_shared<Relation>(2);
        for (const auto& [value, number] : letter.numbers)
            spelling->add_row(std::vector{value, number});
        std::vector<Expression> word;
        for (const Expression& item : regular[0].operands()) {
            word.push_back(
                Expression::of_variable(add_variable(Domain::range(1, letter.end() - 1))));
            add_table(in_table({item, word.back()}, spelling));
        }
        if (departures.size() == moves->size()) {
            const Expression accepting(Operator::list, {finals.begin(), finals.end()});
            flat_.globals.emplace_back(
                Operator::regular,
                std::vector<Expression>{{Operator::list, word}, start, accepting}, moves);
            return;
        }
        Expression before = start;
        for (const Expression& item : word) {
            const Expression after = Expression::of_variable(add_variable(
                &item == &word.back() ? Domain::of_values(finals) : Domain::range(1, state.end())));
            add_table(in_table({before, item, after}, moves));
            before = after;
        }
    }

    SizeLimit& limit_;
    flat::Problem flat_;
    Problem variables_; // the same variables, for the tabulator
    Tabulator tabulator_;
    std::map<Value, VariableId> constants_;
};

} // namespace

flat::Problem flatten_to_elementary(const Problem& problem, SizeLimit limit) {
    return ElementaryLowering(problem, limit).lower_all();
}

} // namespace nogood
