#include "formats/xcsp3/writer.hpp"

#include "formats/xcsp3/core_form.hpp"
#include "formats/xcsp3/functions.hpp"
#include "formats/xcsp3/spelling.hpp"

#include <fmt/core.h>

#include <map>
#include <tuple>

namespace nogood::xcsp3 {
namespace {

class InstanceWriter {
public:
    InstanceWriter(std::ostream& out, const Problem& core) : out_(out), core_(core), spell_(core) {}

    void write() {
        out_ << fmt::format("<instance format=\"XCSP3\" type=\"{}\">\n",
                            core_.objective() ? "COP" : "CSP");
        spell_.write_declarations(out_);
        out_ << "  <constraints>\n";
        write_constraints();
        mention_unconstrained_variables();
        out_ << "  </constraints>\n";
        if (core_.objective())
            write_objective(*core_.objective());
        if (!spell_.declares_what_is_shown()) {
            std::vector<Expression> shown;
            for (const Shown& item : core_.shown())
                shown.push_back(item.value);
            out_ << "  <annotations>\n    " << tagged("output", spell_.list(shown))
                 << "\n  </annotations>\n";
        }
        out_ << "</instance>\n";
    }

private:
    using Parts = std::vector<std::pair<const char*, std::string>>;

    static std::string tagged(std::string_view name, std::string_view text,
                              std::string_view attributes = {}) {
        return fmt::format("<{0}{2}> {1} </{0}>", name, text, attributes);
    }

    void write_element(std::string_view name, const std::string& attributes, const Parts& parts,
                       std::string_view indent = "    ") {
        out_ << indent << '<' << name << attributes << ">\n";
        for (const auto& [part, text] : parts)
            out_ << indent << "  <" << part << "> " << text << " </" << part << ">\n";
        out_ << indent << "</" << name << ">\n";
    }

    /// Constraints on one table form a group, at the place of the first.
    void write_constraints() {
        const auto key_of = [](const Expression& formula) {
            return std::tuple(formula.relation().get(), formula.kind(), formula.operands().size());
        };
        std::map<decltype(key_of({})), std::vector<const Constraint*>> groups;
        for (const Constraint& constraint : core_.constraints())
            if (constraint.formula.relation() && !constraint.formula.is(Operator::regular))
                groups[key_of(constraint.formula)].push_back(&constraint);
        for (const Constraint& constraint : core_.constraints()) {
            const auto group = groups.find(key_of(constraint.formula));
            if (group == groups.end())
                write_constraint(constraint.formula, note_attribute(constraint.label));
            else if (group->second.front() == &constraint)
                write_tables(group->second);
        }
    }

    /// Other solvers leave out a variable that is in no constraint, and would count too few.
    void mention_unconstrained_variables() {
        std::vector<bool> is_used(core_.variable_count());
        for (const Constraint& constraint : core_.constraints())
            for (const VariableId id : scope_of(constraint.formula))
                is_used[id] = true;
        for (VariableId id = 0; id < core_.variable_count(); ++id)
            if (!is_used[id])
                write_values(Expression::of_variable(id), core_.variable(id).domain, "");
    }

    void write_values(const Expression& variable, const Domain& values, const std::string& note) {
        write_element("extension", note,
                      {{"list", spell_.expression(variable)}, {"supports", spell_.domain(values)}});
    }

    void write_tables(const std::vector<const Constraint*>& group) {
        const Expression& first = group.front()->formula;
        const Relation& relation = *first.relation();
        Parts parts{{"list", group.size() == 1 ? spell_.list(first.operands()) : "%..."},
                    {first.is(Operator::in_table) ? "supports" : "conflicts", ""}};
        std::string& rows = parts.back().second;
        for (std::size_t row = 0; row < relation.size(); ++row) {
            for (int column = 0; column < relation.arity(); ++column)
                (rows += column == 0 ? '(' : ',') += spell_.value(relation.at(row, column));
            rows += ')';
        }
        if (group.size() == 1)
            return write_element("extension", note_attribute(group.front()->label), parts);
        out_ << "    <group>\n";
        write_element("extension", "", parts, "      ");
        for (const Constraint* member : group)
            out_ << "      "
                 << tagged("args", spell_.list(member->formula.operands()),
                           note_attribute(member->label))
                 << '\n';
        out_ << "    </group>\n";
    }

    void write_constraint(const Expression& formula, const std::string& note) {
        const auto list = [&](std::size_t at) { return spell_.list(formula[at].operands()); };
        switch (formula.kind()) {
        case Operator::all_different:
        case Operator::circuit:
            out_ << "    "
                 << tagged(formula.is(Operator::circuit) ? "circuit" : "allDifferent",
                           spell_.list(formula.operands()), note)
                 << '\n';
            return;
        case Operator::lex_less:
        case Operator::lex_less_equal:
            return write_element("lex", note,
                                 {{"list", list(0)},
                                  {"list", list(1)},
                                  {"operator", formula.is(Operator::lex_less) ? "lt" : "le"}});
        case Operator::cumulative:
            return write_element("cumulative", note,
                                 {{"origins", list(0)},
                                  {"lengths", list(1)},
                                  {"heights", list(2)},
                                  {"condition", condition(Operator::less_equal, formula[3])}});
        case Operator::member:
            if (formula[0].is(Operator::variable))
                return write_values(formula[0], formula.set(), note);
            return write_formula(formula, note);
        case Operator::regular:
            return write_element("regular", note, automaton_parts(formula));
        default:
            return write_formula(formula, note);
        }
    }

    void write_formula(const Expression& formula, const std::string& note) {
        if (formula.is(Operator::equal) && formula[0].is(Operator::element))
            return write_element(
                "element", note,
                {{"list", spell_.list(std::span(formula[0].operands()).subspan(1))},
                 {"index", spell_.expression(formula[0][0])},
                 {"value", spell_.expression(formula[1])}});
        if (is_comparison(formula.kind()) && formula[0].is(Operator::add) &&
            formula[0].operands().size() > 2 && formula[1].operands().empty()) {
            Parts parts = sum_parts(formula[0]);
            parts.emplace_back("condition", condition(formula.kind(), formula[1]));
            return write_element("sum", note, parts);
        }
        out_ << "    " << tagged("intension", spell_.expression(formula), note) << '\n';
    }

    std::string condition(Operator relation, const Expression& operand) const {
        return fmt::format("({},{})", find_function(relation)->name, spell_.expression(operand));
    }

    Parts sum_parts(const Expression& total) const {
        std::vector<Expression> items;
        std::vector<Expression> coefficients;
        bool any_scaled = false;
        for (const Expression& term : total.operands()) {
            const bool scaled = term.is(Operator::multiply) && term.operands().size() == 2 &&
                                term[0].is(Operator::constant);
            items.push_back(scaled ? term[1] : term);
            coefficients.push_back(scaled ? term[0] : 1);
            any_scaled |= scaled;
        }
        Parts parts{{"list", spell_.list(items)}};
        if (any_scaled)
            parts.emplace_back("coeffs", spell_.list(coefficients));
        return parts;
    }

    Parts automaton_parts(const Expression& formula) const {
        std::map<Value, std::size_t> numbers;
        const auto state = [&](Value value) {
            return fmt::format("q{}", numbers.emplace(value, numbers.size()).first->second);
        };
        const std::string start = state(formula[1].constant());
        const Relation& relation = *formula.relation();
        std::string transitions;
        for (std::size_t row = 0; row < relation.size(); ++row) {
            transitions += fmt::format("({},", state(relation.at(row, 0)));
            transitions += fmt::format("{},{})", spell_.value(relation.at(row, 1)),
                                       state(relation.at(row, 2)));
        }
        std::string finals;
        for (const Expression& last : formula[2].operands())
            finals += (finals.empty() ? "" : " ") + state(last.constant());
        return {{"list", spell_.list(formula[0].operands())},
                {"transitions", transitions},
                {"start", start},
                {"final", finals}};
    }

    void write_objective(const Objective& objective) {
        const char* const name = objective.maximize ? "maximize" : "minimize";
        const std::string unit = std::string(unit_heading) + objective.decimal(1).to_string();
        out_ << "  <objectives" << (objective.places > 0 ? note_attribute(unit) : "") << ">\n";
        if (objective.value.is(Operator::add))
            write_element(name, " type=\"sum\"", sum_parts(objective.value));
        else
            out_ << "    " << tagged(name, spell_.expression(objective.value)) << '\n';
        out_ << "  </objectives>\n";
    }

    std::ostream& out_;
    const Problem& core_;
    Spelling spell_;
};

} // namespace
} // namespace nogood::xcsp3

namespace nogood {

void write_xcsp3(std::ostream& out, const Problem& problem) {
    const Problem core = xcsp3::core_form(problem);
    xcsp3::InstanceWriter(out, core).write();
}

} // namespace nogood
