#pragma once

#include "../model/problem.hpp"
#include "../model/statistics.hpp"
#include "../model/task.hpp"

#include <iterator>

namespace nogood {

struct LearnedNogood;
struct SearchAdvice;

/// Part `index` of `count` disjoint parts that together hold every solution. They depend on the
/// problem and `count` alone, so they are the same on every machine.
struct Part {
    int index = 0;
    int count = 1;
};

struct SolveOptions {
    /// One of `algorithm_names()`.
    std::string algorithm = "auto";
    VariableOrder order = VariableOrder::automatic;
    std::uint64_t seed = 0;
    int threads = 1;
    Part part;

    /// For the algorithms that learn generalised nogoods.
    bool match_and_store = false;
    /// Hears each nogood that a forward-checking algorithm learns. Its type is not installed.
    std::function<void(const LearnedNogood&)> on_nogood;
    /// For `tms` and `ddb`: use the negative translation to clauses, not the positive.
    bool negative_translation = false;

    /// Receives the counts, if not null, and may limit the work. It must outlive the search.
    Statistics* statistics = nullptr;
    /// The search annotations of a FlatZinc model, for `auto`. Its type is not installed.
    const SearchAdvice* advice = nullptr;

    /// In an optimisation, hears each new bound: no solution has a better objective.
    std::function<void(Value)> on_bound;
    /// The `technique_names()` that `auto` is to do without.
    std::vector<std::string> without;
    /// About how many bytes a count may take for what it remembers, on all its threads together.
    std::uint64_t counting_memory = std::uint64_t{1} << 30;
};

std::vector<std::string> algorithm_names();
std::vector<std::string> technique_names();

/// An assignment that the checker has accepted. Its problem must outlive it.
class Solution {
public:
    Solution(const Problem& problem, Assignment values)
        : problem_(&problem), values_(std::move(values)) {}

    /// The value of a variable, or of any expression.
    Value operator[](const Expression& expression) const;
    const Assignment& values() const { return values_; }

private:
    const Problem* problem_;
    Assignment values_;
};

/// The solutions of a problem, each found when it is asked for. The problem must outlive it.
class Search {
public:
    class Iterator;

    /// Throws `Error` if the algorithm cannot take the problem.
    Search(const Problem& problem, Task task, const SolveOptions& options = {});
    ~Search();

    /// Empty once there are no more: an enumeration is then complete, and the last solution of an
    /// optimisation is optimal. Throws `Unproved` instead if that would rest on an assumed bound.
    std::optional<Solution> next();

    Iterator begin();
    static std::default_sentinel_t end() { return {}; }

private:
    struct State;
    std::unique_ptr<State> state_;
};

class Search::Iterator {
public:
    using value_type = Solution;
    using difference_type = std::ptrdiff_t;

    explicit Iterator(Search& search) : search_(&search), current_(search.next()) {}

    const Solution& operator*() const { return *current_; }
    Iterator& operator++() {
        current_ = search_->next();
        return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t) const { return !current_; }

private:
    Search* search_;
    std::optional<Solution> current_;
};

inline Search::Iterator Search::begin() {
    return Iterator(*this);
}

/// Every solution, distinct on what is shown and whatever its objective: McAllester's `bag-of`.
inline Search solutions(const Problem& problem, const SolveOptions& options = {}) {
    return {problem, Task::enumerate, options};
}

/// A solution if there is one; an optimal one if the problem has an objective or soft constraints.
std::optional<Solution> solve(const Problem& problem, const SolveOptions& options = {});

/// How many `solutions` there are, in decimal, since the number may not fit any integer type.
/// The problem's multipliers are applied.
std::string count_solutions(const Problem& problem, const SolveOptions& options = {});

} // namespace nogood
