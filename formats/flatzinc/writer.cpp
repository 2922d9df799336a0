#include "formats/flatzinc/writer.hpp"

#include "formats/flatzinc/variables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <ostream>

namespace nogood {
namespace {

void append_listed(std::string& list, std::string_view item) {
    list += list.empty() ? "" : ",";
    list += item;
}

class FlatZincWriter {
public:
    FlatZincWriter(const Problem& problem, const flat::Problem& flat)
        : problem_(problem), flat_(flat), variables_(problem, flat) {}

    void write(std::ostream& out) {
        for (const flat::Primitive& primitive : flat_.constraints)
            std::visit([&](const auto& constraint) { add(constraint); }, primitive);
        for (const Expression& global : flat_.globals)
            add_global(global);
        const std::string solve = solve_item();
        out << variables_.legend() << arrays_ << variables_.declarations()
            << variables_.definitions() << constraints_ << solve;
    }

private:
    /// The braces make the arguments run in order, so that helpers are numbered alike everywhere.
    void post(std::string_view name, std::initializer_list<std::string> arguments,
              std::string_view annotation = {}) {
        std::string list;
        for (const std::string& argument : arguments)
            append_listed(list, argument);
        constraints_ += fmt::format("constraint {}({}){};\n", name, list, annotation);
    }

    std::string integer(VariableId variable) { return variables_.integer(variable); }
    std::string integers(const std::vector<VariableId>& list) { return variables_.integers(list); }

    static std::string numbers(const std::vector<Value>& values) {
        std::string list;
        for (const Value value : values)
            append_listed(list, FlatZincVariables::number(value));
        return "[" + list + "]";
    }

    /// The name of a constant array, which is declared once however often it is used.
    std::string shared_array(const std::vector<Value>& values) {
        const auto [entry, is_new] =
            array_names_.try_emplace(values, fmt::format("X_array{}", array_names_.size() + 1));
        if (is_new)
            arrays_ += fmt::format("array [1..{}] of int: {} = {};\n", values.size(), entry->second,
                                   numbers(values));
        return entry->second;
    }

    void add(const flat::Clause& clause) {
        std::string positive;
        std::string negative;
        for (const flat::Literal& literal : clause.literals) {
            const auto [name, sign] = variables_.literal(literal);
            append_listed(sign ? positive : negative, name);
        }
        if (clause.literals.empty())
            post("bool_eq", {"true", "false"});
        else
            post("bool_clause", {"[" + positive + "]", "[" + negative + "]"});
    }

    void add(const flat::Linear& linear) {
        std::vector<Value> coefficients;
        std::vector<VariableId> scope;
        for (const auto& [coefficient, variable] : linear.terms) {
            coefficients.push_back(coefficient);
            scope.push_back(variable);
        }
        const std::string name = linear.relation == Operator::equal       ? "int_lin_eq"
                                 : linear.relation == Operator::not_equal ? "int_lin_ne"
                                                                          : "int_lin_le";
        const std::string constant = FlatZincVariables::number(linear.constant);
        if (!linear.condition)
            return post(name, {numbers(coefficients), integers(scope), constant});
        post(name + "_imp", {numbers(coefficients), integers(scope), constant,
                             variables_.boolean_for(*linear.condition)});
    }

    void add(const flat::Table& table) {
        const Relation& rows = *table.relation;
        std::string& name = table_names_[&rows];
        if (name.empty()) {
            std::vector<Value> cells;
            for (std::size_t row = 0; row < rows.size(); ++row)
                for (int column = 0; column < rows.arity(); ++column)
                    cells.push_back(variables_.code(rows.at(row, column)));
            name = shared_array(cells);
        }
        if (table.allowed)
            post("gecode_table_int", {integers(table.scope), name});
        else
            post("gecode_table_int_reif", {integers(table.scope), name, "false"});
    }

    void add(const flat::NotEqual& pair) {
        post("int_ne", {variables_.integer_name(pair.left), integer(pair.right)});
    }

    void add(const flat::AllDifferent& distinct) {
        if (std::ranges::all_of(distinct.offsets, [](Value offset) { return offset == 0; }))
            post("all_different_int", {integers(distinct.scope)}, " :: domain");
        else
            post("all_different_offset", {numbers(distinct.offsets), integers(distinct.scope)},
                 " :: domain");
    }

    void add(const flat::Element& element) {
        std::vector<Value> values;
        for (const VariableId item : element.items)
            if (flat_.domains[item].size() == 1)
                values.push_back(variables_.code(flat_.domains[item].min()));
        const bool is_constant = values.size() == element.items.size();
        post(is_constant ? "array_int_element" : "array_var_int_element",
             {variables_.successor(element.index),
              is_constant ? shared_array(values) : integers(element.items),
              integer(element.result)},
             " :: domain");
    }

    void add(const flat::Function& function) {
        const std::vector<VariableId>& operands = function.operands;
        if (function.kind == Operator::absolute)
            return post("int_abs", {integer(operands[0]), integer(function.result)});
        if (function.kind == Operator::minimum || function.kind == Operator::maximum)
            return post(function.kind == Operator::minimum ? "array_int_minimum"
                                                           : "array_int_maximum",
                        {integer(function.result), integers(operands)});
        if (function.kind == Operator::power)
            throw std::logic_error("a power is not elementary");
        post(function.kind == Operator::multiply ? "int_times"
             : function.kind == Operator::divide ? "int_div"
                                                 : "int_mod",
             {integer(operands[0]), integer(operands[1]), integer(function.result)});
    }

    void add(const flat::Cumulative& tasks) {
        post("cumulatives", {integers(tasks.starts), integers(tasks.lengths),
                             integers(tasks.heights), integer(tasks.capacity)});
    }

    void add(const flat::Circuit& circuit) {
        post("gecode_circuit", {"0", integers(circuit.successors)});
    }

    template <class Primitive>
    void add(const Primitive& /*primitive*/) {
        throw std::logic_error("the problem is not elementary");
    }

    std::string leaves(const Expression& list) {
        std::string text;
        for (const Expression& item : list.operands())
            append_listed(text, item.is(Operator::constant)
                                    ? FlatZincVariables::number(item.constant())
                                    : integer(item.variable()));
        return "[" + text + "]";
    }

    void add_global(const Expression& global) {
        if (!global.is(Operator::regular))
            return post(global.is(Operator::lex_less) ? "array_int_lt" : "array_int_lq",
                        {leaves(global[0]), leaves(global[1])});
        const Relation& moves = *global.relation();
        Value states = std::max(moves.column_bounds(0).high, moves.column_bounds(2).high);
        std::string finals;
        for (const Expression& accepting : global[2].operands()) {
            states = std::max(states, accepting.constant());
            append_listed(finals, std::to_string(accepting.constant()));
        }
        const Value letters = moves.column_bounds(1).high;
        std::vector<Value> next(states * letters); // 0 is the failing state
        for (std::size_t row = 0; row < moves.size(); ++row)
            next[(moves.at(row, 0) - 1) * letters + moves.at(row, 1) - 1] = moves.at(row, 2);
        post("gecode_regular",
             {leaves(global[0]), std::to_string(states), std::to_string(letters),
              shared_array(next), std::to_string(global[1].constant()), "{" + finals + "}"});
    }

    /// Gecode completes the variables that are not output in just one way, so a search on the shown
    /// ones lists each shown solution once.
    std::string solve_item() {
        std::vector<VariableId> searched = flat_.shown;
        if (flat_.objective) {
            searched.resize(flat_.original_count);
            std::iota(searched.begin(), searched.end(), 0);
        }
        const bool on_atoms = std::ranges::all_of(searched, [&](VariableId id) {
            return id < flat_.original_count && problem_.variable(id).is_atom;
        });
        std::string list;
        for (const VariableId id : searched)
            append_listed(list,
                          on_atoms ? variables_.boolean_name(id) : variables_.integer_name(id));
        std::string text = "solve ";
        if (!searched.empty())
            text += fmt::format(":: {}_search([{}],dom_w_deg,indomain_min,complete) ",
                                on_atoms ? "bool" : "int", list);
        if (!flat_.objective)
            return text + "satisfy;\n";
        return fmt::format("{}{} {};\n", text, flat_.maximize ? "maximize" : "minimize",
                           variables_.integer_name(*flat_.objective));
    }

    const Problem& problem_;
    const flat::Problem& flat_;
    FlatZincVariables variables_;
    std::map<std::vector<Value>, std::string> array_names_;
    std::map<const Relation*, std::string> table_names_;
    std::string arrays_;
    std::string constraints_;
};

} // namespace

void write_flatzinc(std::ostream& out, const Problem& problem, const flat::Problem& flat) {
    FlatZincWriter(problem, flat).write(out);
}

} // namespace nogood
