// The model of Santos, "A linear constraint satisfaction approach to cost-based abduction": an atom
// that the goal needs must have a rule that fires. Two additions make it exact for every theory.
// Atoms that can reach a nogood are also forced upward, and atoms on a cycle have levels, which
// must fall along each rule used.

#include "formats/lp/abduction.hpp"

#include "formats/lp/row_writer.hpp"
#include "formats/names.hpp"
#include "support/sort_unique.hpp"

#include <algorithm>
#include <ostream>

namespace nogood {
namespace {

class LpWriter {
public:
    LpWriter(std::ostream& output, const Problem& problem, const HornTheory& theory)
        : output_(output), problem_(problem), theory_(theory), rules_(theory_.rules_by_head()),
          hypothesis_of_(theory_.atom_count, -1), component_sizes_(theory_.atom_count) {
        const IndexLists dependencies = theory_.dependencies();
        needed_ = reachable_from(dependencies, theory_.goal);
        risky_ = reachable_from(dependencies, theory_.contradiction);
        components_ = strong_components(dependencies);
        for (const int component : components_)
            ++component_sizes_[component];
        for (int index = 0; index < std::ssize(theory_.hypotheses); ++index)
            hypothesis_of_[theory_.hypotheses[index].atom] = index;
    }

    void write() {
        write_objective();
        output_ << "Subject To\n goal: " << truth(theory_.goal)
                << " = 1\n consistent: " << truth(theory_.contradiction) << " = 0\n";
        for (int atom = 0; atom < theory_.atom_count; ++atom) {
            if (is_plain_hypothesis(atom) || !(needed_[atom] || risky_[atom]))
                continue;
            binaries_.push_back(truth(atom));
            if (needed_[atom])
                write_support(atom);
            if (risky_[atom])
                write_consequence(atom);
        }
        output_ << "Binary\n";
        for (const std::string& name : binaries_)
            output_ << ' ' << name << '\n';
        output_ << "End\n";
    }

private:
    static std::string numbered(char letter, int index) {
        return letter + std::to_string(index + 1);
    }
    bool is_plain_hypothesis(int atom) const {
        return hypothesis_of_[atom] >= 0 && rules_[atom].empty();
    }
    std::string assumption(int atom) const { return numbered('h', hypothesis_of_[atom]); }
    std::string truth(int atom) const {
        return is_plain_hypothesis(atom) ? assumption(atom) : numbered('a', atom);
    }

    void write_objective() {
        output_ << "\\ h: assumed, a: holds, r: rule used, l: level on a cycle\n";
        for (const auto& hypothesis : theory_.hypotheses)
            output_ << "\\ " << assumption(hypothesis.atom) << ' '
                    << variable_text(problem_, hypothesis.atom) << '\n';
        output_ << "Minimize\n cost:";
        for (const auto& [atom, cost] : theory_.hypotheses) {
            binaries_.push_back(assumption(atom));
            row_.write_term('+', theory_.decimal(cost).to_string() + ' ' + assumption(atom));
        }
        if (theory_.hypotheses.empty())
            row_.write_term('+', "0 " + truth(theory_.goal));
        row_.end_row("");
    }

    void write_support(int atom) {
        std::vector<std::string> supports;
        if (hypothesis_of_[atom] >= 0)
            supports.push_back(assumption(atom));
        for (const int rule : rules_[atom]) {
            const auto body = theory_.bodies[rule];
            if (body.empty())
                return;
            if (!is_circular(rule))
                supports.push_back(write_rule_use(rule));
        }
        sort_unique(supports); // a row may name a variable only once
        for (const std::string& support : supports)
            row_.write_term('+', support);
        row_.write_term('-', truth(atom));
        row_.end_row(" >= 0");
    }

    /// Returns the variable that says that the rule is used.
    std::string write_rule_use(int rule) {
        const int head = theory_.heads[rule];
        const auto body = theory_.bodies[rule];
        if (body.size() == 1 && components_[body[0]] != components_[head])
            return truth(body[0]);
        std::string used = binaries_.emplace_back(numbered('r', rule));
        const int size = component_sizes_[components_[head]];
        for (const int atom : body) {
            output_ << ' ' << truth(atom) << " - " << used << " >= 0\n";
            if (components_[atom] == components_[head])
                output_ << ' ' << numbered('l', head) << " - " << numbered('l', atom) << " - "
                        << size << ' ' << used << " >= " << 1 - size << '\n';
        }
        return used;
    }

    void write_consequence(int atom) {
        if (hypothesis_of_[atom] >= 0)
            output_ << ' ' << assumption(atom) << " - " << truth(atom) << " <= 0\n";
        for (const int rule : rules_[atom]) {
            if (is_circular(rule))
                continue;
            for (const int premise : theory_.bodies[rule])
                row_.write_term('+', truth(premise));
            row_.write_term('-', truth(atom));
            row_.end_row(" <= " + std::to_string(std::ssize(theory_.bodies[rule]) - 1));
        }
    }

    bool is_circular(int rule) const {
        return std::ranges::count(theory_.bodies[rule], theory_.heads[rule]) > 0;
    }

    std::ostream& output_;
    const Problem& problem_;
    const HornTheory& theory_;
    IndexLists rules_;
    std::vector<int> hypothesis_of_;
    std::vector<bool> needed_;
    std::vector<bool> risky_;
    std::vector<int> components_;
    std::vector<int> component_sizes_;
    std::vector<std::string> binaries_;
    LpRowWriter row_{output_};
};

} // namespace

void write_lp(std::ostream& output, const Problem& problem, const HornTheory& theory) {
    for (const Hypothesis& hypothesis : problem.hypotheses())
        if (is_lost_on_solvers(hypothesis.cost))
            throw Error("solvers of integer programs take a cost under 0.00001 for none; scale the "
                        "costs up, or use --format asp",
                        hypothesis.place);
    LpWriter(output, problem, theory).write();
}

} // namespace nogood
