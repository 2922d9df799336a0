// Backtracking with propagation as the filter: chronological, or directed by dependencies.

#include "clause_search/algorithms.hpp"
#include "clause_search/translation.hpp"
#include "explain/unit_propagation.hpp"

namespace nogood::sat {
namespace {

class Backtracking : public Engine {
public:
    Backtracking(const Problem& problem, const TmsSearchOptions& options, Statistics& statistics)
        : translation_(problem, options.translation), network_(translation_.clauses),
          order_(options.order), variables_(translation_.static_order(options.order)),
          weights_(variables_.size(), 1), fails_(statistics["dead-ends"]),
          decisions_(statistics["decisions"]),
          nogoods_(options.algorithm == TmsSearchOptions::Algorithm::ddb ? &statistics["nogoods"]
                                                                         : nullptr),
          solution_(variables_.size()) {}

    Step advance(std::uint64_t work) override {
        const std::uint64_t start = network_.work() + scanned_;
        while (!is_exhausted_) {
            if (!network_.propagate()) {
                ++fails_;
                weigh_failure();
                nogoods_ ? install(network_.blamed_premises()) : refute_last_choice();
            } else if (!choose()) {
                read_solution();
                nogoods_ ? install(choices_) : refute_last_choice();
                if (translation_.is_solution(solution_))
                    return Step::solution;
            }
            if ((network_.work() + scanned_ - start) / visits_a_unit >= work && !is_exhausted_)
                return Step::paused;
        }
        return Step::exhausted;
    }

    const Assignment& solution() const override { return solution_; }
    double work_done() const override {
        return static_cast<double>(network_.work() + scanned_) / visits_a_unit;
    }

private:
    static constexpr std::uint64_t visits_a_unit = 100;

    bool is_possible(Literal literal) const { return !network_.holds(!literal); }

    std::size_t values_left(VariableId variable) {
        const Literals& literals = translation_.literals[variable];
        scanned_ += literals.size();
        return std::ranges::count_if(literals, [&](Literal one) { return is_possible(one); });
    }

    std::size_t least_rank(VariableId variable) const {
        const Literals& literals = translation_.literals[variable];
        return std::ranges::find_if(literals, [&](Literal one) { return is_possible(one); }) -
               literals.begin();
    }

    /// Assumes the next variable's least value. False if every variable has only one left.
    bool choose() {
        std::size_t first = first_open_.empty() ? 0 : first_open_.back();
        while (first < variables_.size() && values_left(variables_[first]) == 1)
            ++first;
        if (first == variables_.size())
            return false;
        const bool is_static = order_ == VariableOrder::lex || order_ == VariableOrder::degree;
        const VariableId variable = is_static ? variables_[first] : most_constrained(first);
        choices_.push_back(translation_.literals[variable][least_rank(variable)]);
        first_open_.push_back(first);
        ++decisions_;
        network_.push(choices_.back());
        return true;
    }

    VariableId most_constrained(std::size_t first) {
        VariableId best = variables_[first];
        std::size_t best_size = values_left(best);
        for (const VariableId variable : std::span(variables_).subspan(first + 1)) {
            if (best_size == 2 && weights_[best] == greatest_weight_)
                break;
            const std::size_t size = values_left(variable);
            if (size > 1 && size * weights_[best] < best_size * weights_[variable]) {
                best = variable;
                best_size = size;
            }
        }
        return best;
    }

    /// For dom/wdeg: the variables of the constraint that failed gain weight.
    void weigh_failure() {
        if ((order_ != VariableOrder::automatic && order_ != VariableOrder::dom_wdeg) ||
            network_.empty_clause())
            return;
        const ClauseId clause = network_.reason(network_.clash());
        if (clause >= translation_.origins.size())
            return;
        const auto [kind, index] = translation_.origins[clause];
        for (const VariableId variable :
             kind == ClauseOrigin::Kind::domain
                 ? std::vector{static_cast<VariableId>(index)}
                 : scope_of(translation_.problem.constraints()[index].formula))
            greatest_weight_ = std::max(greatest_weight_, ++weights_[variable]);
    }

    void keep_choices(std::size_t count) {
        choices_.resize(count);
        first_open_.resize(count);
        network_.close_levels(count);
    }

    void refute_last_choice() {
        is_exhausted_ = choices_.empty();
        if (is_exhausted_)
            return;
        const Literal last = choices_.back();
        keep_choices(choices_.size() - 1);
        network_.assume(!last);
    }

    /// Dependency-directed backtracking (Stallman and Sussman, "Forward reasoning and
    /// dependency-directed backtracking in a system for computer-aided circuit analysis").
    void install(Literals blamed) {
        is_exhausted_ = blamed.empty();
        if (is_exhausted_)
            return;
        std::ranges::sort(blamed);
        // Back to the last but one of the blamed choices, where the nogood refutes the last.
        std::size_t kept = choices_.size();
        for (int passed = 0; kept > 0; --kept)
            if (std::ranges::binary_search(blamed, choices_[kept - 1]) && ++passed == 2)
                break;
        keep_choices(kept);
        for (Literal& literal : blamed)
            literal = !literal;
        translation_.clauses.add(blamed);
        ++*nogoods_;
    }

    void read_solution() {
        scanned_ += solution_.size();
        for (const VariableId variable : variables_)
            solution_[variable] = translation_.values[variable][least_rank(variable)];
    }

    Translation translation_;
    UnitPropagation network_;
    VariableOrder order_;
    std::vector<VariableId> variables_;
    std::vector<std::uint64_t> weights_;
    std::uint64_t greatest_weight_ = 1;
    Statistics::Counter& fails_;
    Statistics::Counter& decisions_;
    Statistics::Counter* nogoods_; // null unless dead ends leave nogoods
    Literals choices_;
    std::vector<std::size_t> first_open_; // at each choice, in `variables_`
    Assignment solution_;
    std::uint64_t scanned_ = 0;
    bool is_exhausted_ = false;
};

} // namespace

std::unique_ptr<Engine> make_backtracking(const Problem& problem, const TmsSearchOptions& options,
                                          Statistics& statistics) {
    return std::make_unique<Backtracking>(problem, options, statistics);
}

} // namespace nogood::sat
