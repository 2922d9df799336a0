#include "formats/text/writer.hpp"

#include "formats/names.hpp"
#include "formats/text/declaration_plan.hpp"
#include "formats/text/expression_writer.hpp"
#include "formats/text/relation_uses.hpp"
#include "grammars/spelling.hpp"
#include "model/intake.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ostream>
#include <unordered_set>

namespace nogood {
namespace {

/// The relations that get a `rel` statement: those with a name, shared ones, and variables' rows.
std::vector<const Relation*> relations_to_define(const Problem& problem) {
    std::unordered_map<const Relation*, int> uses;
    std::vector<const Relation*> relations;
    text::for_each_relation_use(problem, [&](const RelationPointer& relation) {
        if (uses[relation.get()]++ == 0)
            relations.push_back(relation.get());
    });
    for (const Variable& variable : problem.variables())
        ++uses[variable.rows.get()];
    std::erase_if(relations, [&](const Relation* relation) {
        return uses[relation] == 1 && relation->name().empty();
    });
    return relations;
}

text::RelationNames name_relations(const std::vector<const Relation*>& relations) {
    text::RelationNames names;
    std::unordered_set<std::string> taken;
    for (const Relation* relation : relations) {
        const std::string& name = relation->name();
        if (!name.empty() && taken.insert(name).second)
            names[relation] =
                syntax::is_keyword(name, "in") ? syntax::in_quotes(name) : quote_name(name);
    }
    int number = 0;
    for (const Relation* relation : relations)
        while (!names.contains(relation))
            if (const std::string name = "r" + std::to_string(++number); taken.insert(name).second)
                names[relation] = name;
    return names;
}

class ProblemWriter {
public:
    ProblemWriter(std::ostream& out, const Problem& problem)
        : out_(out), problem_(problem), relations_(relations_to_define(problem)),
          names_(name_relations(relations_)), expressions_(problem, names_, text_) {}

    void write(std::string_view comment) {
        write_line("begin " + std::to_string(version()));
        write_comment(comment);
        const int declared = text::count_declared(problem_);
        if (!text::declarations_order_symbols(problem_, declared))
            write_symbols();
        for (VariableId next = 0; next < declared;)
            next = write_declarations(next, declared);
        for (const Relation* relation : relations_)
            define(*relation);
        for (const Hypothesis& hypothesis : problem_.hypotheses())
            write_hypothesis(hypothesis);
        for (std::size_t index = 0; const Constraint& constraint : problem_.constraints())
            if (const Expression& stated = problem_.stated_formula(index++);
                !text::is_mirror_axiom(problem_, constraint))
                write_constraint(constraint, stated);
        write_narrowed_atoms();
        for (const SoftConstraint& soft : problem_.soft_constraints())
            write_soft(soft);
        for (const ClosedName& closed : problem_.closed_names())
            write_line("closed " + quote_indexed_name(closed.name));
        write_counting_terms();
        write_objective_and_show();
        write_line("end");
        out_ << text_;
    }

private:
    static constexpr std::size_t line_width = 100;

    /// The first that has all that the problem needs, so that older tools can read what they know.
    int version() const {
        if (!problem_.weights().empty() || !problem_.counting_terms().multipliers.empty() ||
            (problem_.objective() && problem_.objective()->places > 0))
            return 3;
        return problem_.soft_constraints().empty() && problem_.closed_names().empty() &&
                       !problem_.has_probabilities()
                   ? 1
                   : 2;
    }

    void pass_on_if_long() {
        constexpr std::size_t buffer_size = 1 << 16;
        if (text_.size() >= buffer_size) {
            out_ << text_;
            text_.clear();
        }
    }

    void write_line(std::string_view end = {}) {
        text_.append(end).append("\n");
        pass_on_if_long();
    }

    void write_comment(std::string_view comment) {
        while (!comment.empty()) {
            const std::string_view line = comment.substr(0, comment.find_first_of("\r\n"));
            text_ += line.empty() ? "#" : "# ";
            write_line(line);
            comment.remove_prefix(std::min(line.size() + 1, comment.size()));
        }
    }

    void write_symbols() {
        for (std::size_t next = 0; next < problem_.symbols().size();) {
            std::string line = "symbols";
            while (next < problem_.symbols().size() && line.size() < line_width - 10)
                line += " " + quote_name(problem_.symbols()[next++]);
            write_line(line);
        }
    }

    /// One line, for a run of like variables from `first`. Returns the first that is left.
    VariableId write_declarations(VariableId first, VariableId limit) {
        const Variable& pattern = problem_.variable(first);
        const Domain& domain = problem_.declared_domain(first);
        const auto is_alike = [&](VariableId id) {
            const Variable& other = problem_.variable(id);
            return other.is_atom == pattern.is_atom &&
                   (other.is_atom ||
                    (other.rows == pattern.rows && problem_.declared_domain(id) == domain));
        };
        if (pattern.rows)
            define(*pattern.rows);
        // A long list of values is not repeated to keep a line short.
        const bool may_wrap =
            domain.intervals().size() < 8 && (!domain.has_symbols() || domain.size() < 8);
        const std::size_t start = text_.size();
        text_ += pattern.is_atom ? "atom" : "var";
        VariableId next = first;
        do {
            text_ += " " + variable_text(problem_, next++);
        } while (next < limit && is_alike(next) &&
                 (!may_wrap || text_.size() - start < line_width - 25));
        if (!pattern.is_atom)
            write_values(pattern, domain);
        write_line();
        return next;
    }

    void write_values(const Variable& variable, const Domain& domain) {
        text_ += " in ";
        if (!variable.rows)
            return expressions_.write_set(domain);
        text_ += names_.at(variable.rows.get());
        const auto [distinct, is_new] = distinct_counts_.try_emplace(variable.rows.get());
        if (is_new)
            distinct->second = variable.rows->distinct_rows().size();
        if (domain.size() == distinct->second)
            return;
        std::vector<Interval> numbers;
        for (const auto [low, high] : domain.intervals())
            numbers.push_back({low + 1, high + 1});
        text_ += " rows ";
        expressions_.write_braced_set(Domain::of_intervals(std::move(numbers)));
    }

    void define(const Relation& relation) {
        if (!defined_.insert(&relation).second)
            return;
        text_ += "rel " + names_.at(&relation) + " = ";
        expressions_.write_table(relation, [&] { pass_on_if_long(); });
        write_line();
    }

    void write_hypothesis(const Hypothesis& hypothesis) {
        text_ += "hyp " + variable_text(problem_, hypothesis.atom);
        if (hypothesis.probability)
            write_line(" prob " + hypothesis.probability->to_string());
        else
            write_cost(hypothesis.cost);
    }

    void write_cost(Decimal cost) {
        const std::string number = cost.to_string();
        write_line(number == "1" ? "" : " cost " + number);
    }

    void write_label(const Constraint& constraint) {
        if (!constraint.label.empty())
            text_ += label_text(constraint) + ": ";
    }

    void write_soft(const SoftConstraint& soft) {
        text_ += "soft ";
        write_label(soft.constraint);
        expressions_.write(soft.constraint.formula);
        write_cost(soft.cost);
    }

    void write_atom(const Expression& atom) {
        if (atom.is(Operator::variable))
            text_ += variable_text(problem_, atom.variable());
        else
            text_ += variable_text(problem_, atom[0].variable()) + "=" +
                     value_text(problem_, atom[1].constant());
    }

    /// An atom has no domain to write, so a value that it has lost becomes an axiom.
    void write_narrowed_atoms() {
        for (VariableId id = 0; id < problem_.variable_count(); ++id) {
            const Variable& variable = problem_.variable(id);
            if (variable.is_atom && !variable.domain.contains(0))
                write_line("axiom " + variable_text(problem_, id));
            if (variable.is_atom && !variable.domain.contains(1))
                write_line("axiom !" + variable_text(problem_, id));
        }
    }

    void write_counting_terms() {
        for (const auto& [atom, weight] : problem_.weights())
            write_line(fmt::format("weight {} {} else {}", variable_text(problem_, atom),
                                   weight.if_true, weight.if_false));
        for (const std::string& multiplier : problem_.counting_terms().multipliers)
            write_line("multiply " + multiplier);
    }

    void write_constraint(const Constraint& constraint, const Expression& formula) {
        constexpr std::array keywords{"con ",    "axiom ", "fact ", "rule ",
                                      "nogood ", "goal ",  "con "};
        const Role role = text::written_role(problem_, constraint);
        text_ += keywords[static_cast<int>(role)];
        write_label(constraint);
        if (role == Role::fact) {
            write_atom(formula);
        } else if (role == Role::rule) {
            write_atom(formula[1]);
            text_ += " <- ";
            expressions_.write(formula[0]);
        } else {
            expressions_.write(role == Role::nogood ? formula[0] : formula);
        }
        write_line();
    }

    void write_objective_and_show() {
        if (const auto& objective = problem_.objective()) {
            text_ += objective->maximize ? "maximize " : "minimize ";
            if (objective->places > 0)
                text_ += objective->decimal(1).to_string() + " * (";
            expressions_.write(objective->value);
            write_line(objective->places > 0 ? ")" : "");
        }
        if (!problem_.show_list())
            return;
        auto next = problem_.show_list()->begin();
        const auto end = problem_.show_list()->end();
        do {
            const std::size_t start = text_.size();
            text_ += "show";
            for (const char* joint = " "; next != end && text_.size() - start < line_width - 20;
                 joint = ", ") {
                text_ += joint;
                write_shown(*next++);
            }
            write_line();
        } while (next != end);
    }

    void write_shown(const Shown& shown) {
        if (shown.name.empty())
            return write_atom(shown.value);
        text_ += quote_indexed_name(shown.name) + " = ";
        expressions_.write_definition(shown.value);
    }

    std::ostream& out_;
    const Problem& problem_;
    std::string text_;
    std::vector<const Relation*> relations_;
    text::RelationNames names_;
    text::ExpressionWriter expressions_;
    std::unordered_set<const Relation*> defined_;
    std::unordered_map<const Relation*, std::size_t> distinct_counts_;
};

} // namespace

void require_writable(const Problem& problem) {
    refuse_assumed_bounds(problem, "what is written");
    if (const auto& doubts = problem.counting_terms().doubts; !doubts.empty())
        throw Error(doubts.front().error);
}

void write_text(std::ostream& out, const Problem& problem, std::string_view comment) {
    require_writable(problem);
    ProblemWriter(out, problem).write(comment);
}

std::string expression_text(const Problem& problem, const Expression& expression) {
    constexpr std::size_t few_rows = 4;
    text::RelationNames names;
    text::for_each_relation_use(expression, [&](const RelationPointer& relation) {
        if (relation->size() > few_rows)
            names[relation.get()] =
                relation->name().empty() ? "{...}" : quote_name(relation->name());
    });
    std::string result;
    text::ExpressionWriter(problem, names, result).write(expression);
    return result;
}

} // namespace nogood
