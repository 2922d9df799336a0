// Chooses, for each formula, between keeping it as a clause, splitting it, taking it whole
// (constraint_clauses.hpp) and leaving it to the compact encoder (compact_clauses.hpp).

#include "encode/clauses.hpp"

#include "encode/clauses/compact_clauses.hpp"
#include "encode/clauses/constraint_clauses.hpp"
#include "flatten/connectives.hpp"
#include "model/tuples.hpp"

#include <algorithm>

namespace nogood {
namespace {

class ClauseTranslator {
public:
    ClauseTranslator(const Problem& problem, ClauseStyle style, SizeLimit& limit)
        : problem_(problem), style_(style), limit_(limit),
          builder_(problem, limit, style == ClauseStyle::shortest ? 32 : 128),
          whole_(problem, builder_, limit) {}

    Cnf translate() {
        // An empty domain has already given the empty clause.
        if (std::ranges::none_of(problem_.variables(), &Domain::empty, &Variable::domain)) {
            for (std::size_t index = 0; index < problem_.constraints().size(); ++index) {
                builder_.start_constraint(current_ = index);
                require({problem_.constraints()[index].formula});
            }
        }
        if (!left_out_.empty()) {
            builder_.start_constraint(widest_.second);
            add_compact_clauses(problem_, left_out_, builder_, limit_);
        }
        return builder_.finish();
    }

private:
    /// The most combinations of a formula that is taken whole when it could be split or left out.
    double few() const { return style_ == ClauseStyle::positive ? 1 << 16 : 1 << 12; }

    bool is_atom(VariableId variable) const { return problem_.variable(variable).is_atom; }

    /// For an atom, `x = 3` and `x != 3`; otherwise 0.
    int as_literal(const SignedFormula& part) const {
        const auto& [formula, sign] = part;
        if (formula.is(Operator::variable) && is_atom(formula.variable()))
            return builder_.atom(formula.variable()) * (sign ? 1 : -1);
        if ((!formula.is(Operator::equal) && !formula.is(Operator::not_equal)) ||
            !formula[0].is(Operator::variable) || !formula[1].is(Operator::constant) ||
            !problem_.variable(formula[0].variable()).domain.contains(formula[1].constant()))
            return 0;
        return builder_.literal(formula[0].variable(), formula[1].constant()) *
               (formula.is(Operator::equal) == sign ? 1 : -1);
    }

    void require(const SignedFormula& part) {
        const std::vector<SignedFormula> alternatives = alternatives_of(part);
        const Expression formula = part.whole();
        const std::vector<VariableId> scope = scope_of(formula);
        const bool on_atoms = std::ranges::all_of(scope, [&](auto id) { return is_atom(id); });
        NumberedClause clause;
        std::vector<SignedFormula> others;
        for (const SignedFormula& alternative : alternatives) {
            if (const int literal = as_literal(alternative))
                clause.push_back(literal);
            else
                others.push_back(alternative);
        }
        const bool is_wide = scope.size() > 2 && combinations_of(problem_, scope) > few();
        // Unit propagation is weaker than arc consistency if a variable occurs twice.
        if (others.empty() &&
            (clause.size() == scope.size() || is_wide || style_ != ClauseStyle::positive))
            return builder_.add_given(clause);
        if (on_atoms && scope.size() <= ConstraintClauses::most_atoms)
            return whole_.prime_implicates(formula);

        const bool should_split =
            on_atoms || is_wide || (scope.size() > 2 && style_ != ClauseStyle::positive);
        if (should_split && alternatives.size() == 1 && split(alternatives.front()))
            return;
        if (style_ == ClauseStyle::shortest && is_for_another_encoder(formula, scope)) {
            widest_ = std::max(widest_, {combinations_of(problem_, scope), current_});
            return left_out_.push_back(formula);
        }
        if ((on_atoms || is_wide) && (alternatives.size() > 1 || is_parity(others.front().formula)))
            return require_one_of(std::move(clause), others);
        require_whole(formula, scope);
    }

    /// Tables and column equalities grow only with their rows.
    bool is_for_another_encoder(const Expression& formula,
                                const std::vector<VariableId>& scope) const {
        const auto has_rows = [&](VariableId id) { return !!problem_.variable(id).rows; };
        if (scope.size() == 1 || is_plain_table(formula, Operator::not_in_table) ||
            is_plain_table(formula, Operator::in_table))
            return false;
        const bool is_link = scope.size() == 2 && formula.is(Operator::equal) &&
                             has_rows(scope[0]) != has_rows(scope[1]);
        return !is_link && combinations_of(problem_, scope) > few();
    }

    void require_whole(const Expression& formula, const std::vector<VariableId>& scope) {
        const bool is_positive = style_ == ClauseStyle::positive;
        const bool lists_forbidden = is_plain_table(formula, Operator::not_in_table);
        const bool lists_allowed = is_plain_table(formula, Operator::in_table);
        const bool wants_rows = is_positive
                                    ? !lists_forbidden || combinations_of(problem_, scope) <= few()
                                    : style_ == ClauseStyle::shortest && lists_allowed;
        // `pair` lists the allowed rows, which may be far more than the clauses against the others.
        const bool is_too_many_pairs = style_ == ClauseStyle::negative && scope.size() == 2 &&
                                       !lists_allowed &&
                                       combinations_of(problem_, scope) > limit_.room();
        if (scope.size() == 2 && (is_positive || !lists_forbidden) && !is_too_many_pairs)
            whole_.pair(formula, style_);
        else if (scope.size() > 2 && wants_rows)
            whole_.supporting_rows(formula);
        else
            whole_.exclude(formula);
    }

    /// Requires each part of a conjunction or each pair of an `all_different`, if it is one.
    bool split(const SignedFormula& part) {
        if (part.sign && part.formula.is(Operator::all_different)) {
            const std::vector<Expression>& items = part.formula.operands();
            double size = 0;
            for (const VariableId variable : scope_of(part.formula))
                size += static_cast<double>(builder_.values(variable).size() * items.size()) / 2;
            if (items.size() < 2 || (style_ == ClauseStyle::shortest && size > 16 * few()))
                return false;
            if (size > 2 * limit_.room())
                limit_.refuse("about " + count_text(size) + " clauses");
            for (std::size_t first = 0; first < items.size(); ++first)
                for (std::size_t second = first + 1; second < items.size(); ++second)
                    require({items[first] != items[second]});
            return true;
        }
        const std::vector<SignedFormula> failures = alternatives_of(!part);
        if (failures.size() < 2)
            return false;
        for (const SignedFormula& failure : failures)
            require(!failure);
        return true;
    }

    static bool is_parity(const Expression& formula) {
        return formula.is(Operator::logical_xor) || formula.is(Operator::equivalent);
    }

    void require_one_of(NumberedClause clause, const std::vector<SignedFormula>& others) {
        for (const SignedFormula& other : others)
            clause.push_back(define(other));
        builder_.add(clause);
    }

    /// A literal that is equivalent to the formula (Tseitin, "On the complexity of derivation in
    /// propositional calculus").
    int define(const SignedFormula& part) {
        if (const int literal = as_literal(part))
            return literal;
        const Expression& formula = part.formula;
        if (formula.is(Operator::logical_not))
            return define({formula[0], !part.sign});
        if (!part.sign)
            return -define(!part);
        if (formula.is(Operator::logical_or) || formula.is(Operator::implies))
            return define_any(alternatives_of(part));
        if (formula.is(Operator::logical_and))
            return -define_any(alternatives_of(!part));
        if (is_parity(formula) && !formula.operands().empty()) {
            int odd = define({formula[0]});
            for (const Expression& operand : std::span(formula.operands()).subspan(1))
                odd = define_difference(odd, define({operand}));
            return formula.is(Operator::equivalent) ? -odd : odd;
        }
        const int result = builder_.new_helper();
        whole_.exclude(formula, {-result});
        whole_.exclude_opposite(formula, {result});
        return result;
    }

    int define_any(const std::vector<SignedFormula>& alternatives) {
        const int result = builder_.new_helper();
        NumberedClause clause{-result};
        for (const SignedFormula& alternative : alternatives) {
            clause.push_back(define(alternative));
            builder_.add({-clause.back(), result});
        }
        builder_.add(clause);
        return result;
    }

    int define_difference(int a, int b) {
        const int result = builder_.new_helper();
        for (const int first : {1, -1})
            for (const int second : {1, -1})
                builder_.add({a * first, b * second, -result * first * second});
        return result;
    }

    const Problem& problem_;
    ClauseStyle style_;
    SizeLimit& limit_;
    CnfBuilder builder_;
    ConstraintClauses whole_;
    std::size_t current_ = 0;
    std::vector<Expression> left_out_;
    std::pair<double, std::size_t> widest_; // of those: its combinations and its constraint
};

} // namespace

Cnf to_cnf(const Problem& problem, ClauseStyle style, SizeLimit limit) {
    return ClauseTranslator(problem, style, limit).translate();
}

} // namespace nogood
