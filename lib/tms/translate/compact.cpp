#include "tms/translate/compact.hpp"

#include "cnf/clause_encoder.hpp"
#include "encode/tabulate.hpp"
#include "flatten/flatten.hpp"
#include "tms/translate/diagram.hpp"

#include <algorithm>
#include <utility>

namespace nogood::tms {
namespace {

/// The encoder's clauses, kept in its own numbers until it is known what those stand for.
class CompactDraft : public cnf::ClauseSink {
public:
    int new_variable() override { return ++variable_count_; }
    void add_clause(std::span<const int> literals) override {
        numbers_.insert(numbers_.end(), literals.begin(), literals.end());
        numbers_.push_back(0);
    }

    void equate(int number, Literal literal) { links_.emplace_back(number, literal); }

    /// A variable that equals just one literal becomes it; the others become helpers.
    void copy_to(ClauseSet& clauses) const {
        std::vector<int> link_counts(variable_count_ + 1);
        Literals atoms(variable_count_ + 1);
        for (const auto& [number, literal] : links_) {
            ++link_counts[std::abs(number)];
            atoms[std::abs(number)] = number > 0 ? literal : !literal;
        }
        for (int variable = 1; variable <= variable_count_; ++variable)
            if (link_counts[variable] != 1)
                atoms[variable] = clauses.new_atom();
        const auto renamed = [&](int number) {
            return number > 0 ? atoms[number] : !atoms[-number];
        };
        for (const auto& [number, literal] : links_) {
            clauses.add({renamed(number), !literal});
            clauses.add({!renamed(number), literal});
        }
        Literals clause;
        for (const int number : numbers_)
            if (number != 0)
                clause.push_back(renamed(number));
            else
                clauses.add(std::exchange(clause, {}));
    }

private:
    int variable_count_ = 0;
    std::vector<int> numbers_;
    std::vector<std::pair<int, Literal>> links_;
};

/// An equation such as `price = 900*a + 70*b` has few solutions however wide one variable is, and
/// as a table it rules out all other values by propagation. Anything else is returned as it is.
Expression tabulate_equation(const Problem& own, const Expression& formula) {
    double combinations = 1;
    double widest = 1;
    for (const Variable& variable : own.variables()) {
        const auto size = static_cast<double>(variable.domain.size());
        combinations *= size;
        widest = std::max(widest, size);
    }
    if (!formula.is(Operator::equal) || combinations > widest * Diagram::most_combinations)
        return formula;
    try {
        SizeLimit limit(2 * Diagram::most_combinations);
        auto [heads, rows] = Tabulator(own, limit).by_column(formula);
        return heads.empty() ? formula : in_table(std::move(heads), std::move(rows));
    } catch (const OverSizeLimit&) {
        return formula;
    }
}

/// The one constraint on only its variables, so that encoding it costs nothing for the rest of a
/// large theory. Variable `i` of the result is `scope[i]`.
Problem own_problem(const Problem& whole, const Expression& formula,
                    const std::vector<VariableId>& scope) {
    Problem own = whole.with_symbols_only();
    std::unordered_map<VariableId, VariableId> renamed;
    for (const VariableId id : scope)
        renamed[id] = own.add_variable(whole.variable(id)).variable();
    const Expression restated = substitute(formula, [&](const Expression& leaf) {
        const VariableId id = renamed[leaf.variable()];
        return leaf.is(Operator::column) ? Expression::of_column(id, leaf.column())
                                         : Expression::of_variable(id);
    });
    own.add(tabulate_equation(own, restated));
    return own;
}

} // namespace

void add_compact(const Vocabulary& vocabulary, const Expression& formula, ClauseSet& clauses) {
    const std::vector<VariableId> scope = scope_of(formula);
    if (std::ranges::any_of(scope, [&](VariableId id) { return vocabulary.value_count(id) == 0; }))
        return; // the theory is contradictory without it
    const Problem own = own_problem(vocabulary.problem(), formula, scope);
    const flat::Problem flat =
        flatten(own, {.tabulation_limit = Diagram::most_pairs, .with_shown = false});
    cnf::EncoderOptions options{.support_clauses = true};
    options.support_clauses =
        cnf::estimate_size(flat, options) <= static_cast<double>(options.size_limit);

    CompactDraft draft;
    cnf::ClauseEncoder encoder(flat, draft, options);
    for (VariableId index = 0; index < std::ssize(scope); ++index) {
        const VariableId variable = scope[index];
        const bool is_atom = own.variable(index).is_atom;
        for (std::size_t rank = is_atom ? 1 : 0; rank < vocabulary.value_count(variable); ++rank)
            draft.equate(
                encoder.literal({index, Operator::equal, vocabulary.value_at(variable, rank)}),
                vocabulary.literal_at(variable, rank));
    }
    encoder.write();
    draft.copy_to(clauses);
}

} // namespace nogood::tms
