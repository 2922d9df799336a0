#include "colouring/colouring_engine.hpp"

#include "colouring/colouring_attempt.hpp"
#include "support/cliques.hpp"

namespace nogood::colouring {
namespace {

/// Closes the gap between the fewest colours not yet refuted and the most that are still wanted,
/// from both ends.
class ColouringEngine : public Engine {
public:
    ColouringEngine(presolve::ColouringProblem problem, std::uint64_t seed, Statistics& statistics)
        : problem_(std::move(problem)), random_(seed), statistics_(statistics),
          most_(static_cast<int>(problem_.colours.size())),
          fewest_(static_cast<int>(large_clique(problem_.graph).size())) {
        if (problem_.ceiling)
            lower_top_to(problem_.ceiling->range.high);
    }

    Step advance(std::uint64_t work) override {
        constexpr std::int64_t slice = 200;
        // Minimising meets many soluble problems on its way down, and those are what tabu is for.
        const std::int64_t tabu_work = problem_.ceiling ? 67 : 25;
        for (std::uint64_t done = 0; fewest_ <= most_; done += slice) {
            if (done >= std::max<std::uint64_t>(work, 1))
                return Step::paused;
            ColouringAttempt& attempt = next_attempt();
            const Step step = attempt.advance(tabu_work, slice - tabu_work);
            if (step == Step::exhausted)
                fewest_ = attempt.colours() + 1;
            if (step == Step::solution) {
                accept(attempt.colouring());
                return step;
            }
        }
        return Step::exhausted;
    }

    const Assignment& solution() const override { return problem_.background; }

    void require_better_than(Value objective) override {
        if (problem_.ceiling)
            lower_top_to(objective - problem_.ceiling->shift - 1);
    }

private:
    ColouringAttempt& next_attempt() {
        const bool from_below = problem_.ceiling && fewest_ < most_ && ++turn_ % 4 == 0;
        if (below_ && below_->colours() == most_)
            above_ = std::move(below_);
        std::unique_ptr<ColouringAttempt>& attempt = from_below ? below_ : above_;
        const int colours = from_below ? fewest_ : most_;
        if (!attempt || attempt->colours() != colours)
            attempt = std::make_unique<ColouringAttempt>(problem_.graph, colours,
                                                         from_below ? Colouring{} : best_,
                                                         random_.next(), statistics_);
        return *attempt;
    }

    void accept(Colouring colouring) {
        best_ = std::move(colouring);
        for (std::size_t vertex = 0; vertex < best_.size(); ++vertex)
            problem_.background[problem_.variables[vertex]] = problem_.colours[best_[vertex]];
        most_ = -1;
        if (!problem_.ceiling)
            return;
        const presolve::Ceiling& ceiling = *problem_.ceiling;
        most_ = std::ranges::max(best_);
        const Value top = std::max(ceiling.range.low, problem_.colours[most_] - ceiling.slack);
        set_if_original(ceiling.top, top);
        set_if_original(problem_.objective, top + ceiling.shift);
        lower_top_to(top - 1);
    }

    void set_if_original(VariableId variable, Value value) {
        if (variable < std::ssize(problem_.background))
            problem_.background[variable] = value;
    }

    void lower_top_to(Value top) {
        const auto end = std::ranges::upper_bound(problem_.colours, top + problem_.ceiling->slack);
        const int usable = static_cast<int>(end - problem_.colours.begin());
        most_ = top < problem_.ceiling->range.low ? -1 : std::min(most_, usable);
    }

    presolve::ColouringProblem problem_;
    Random random_;
    Statistics& statistics_;
    int most_;
    int fewest_;
    Colouring best_;
    std::unique_ptr<ColouringAttempt> above_;
    std::unique_ptr<ColouringAttempt> below_;
    std::uint64_t turn_ = 0;
};

} // namespace

std::unique_ptr<Engine> make_colouring_engine(presolve::ColouringProblem problem,
                                              std::uint64_t seed, Statistics& statistics) {
    return std::make_unique<ColouringEngine>(std::move(problem), seed, statistics);
}

} // namespace nogood::colouring
