#pragma once

#include "forward_checking/dead_end.hpp"
#include "forward_checking/forward_checking.hpp"
#include "forward_checking/matching.hpp"

namespace nogood::forward_checking {

/// What a variant adds to the forward-checking loop. This base adds nothing. A step that returns
/// false has found a dead end.
class Policy {
public:
    explicit Policy(SearchState& state) : state_(state) {}
    virtual ~Policy() = default;

    virtual bool before_search() { return true; }
    /// Around the ordinary preclusion for a variable that has just been assigned.
    virtual bool before_preclusion(VariableId /*current*/) { return true; }
    virtual bool after_preclusion() { return true; }
    /// Ordinary preclusion has emptied this domain.
    virtual void on_wipeout(VariableId /*hub*/) {}
    virtual void on_solution() {}
    /// The level whose next value is to be tried, or `none`, now that the variable at level
    /// `state.depth()` has run out of values.
    virtual int back_up(VariableId /*exhausted*/) { return state_.depth() - 1; }

protected:
    SearchState& state_;
};

/// Learning stops when the nogoods of a search have this many elements in all.
inline constexpr std::size_t max_stored_elements = 20'000'000;

enum class Reach { one_step, fixpoint };

std::unique_ptr<Policy> make_look_ahead(SearchState& state, Reach reach);
std::unique_ptr<Policy> make_backjumping(SearchState& state);
/// The options must outlive these two.
std::unique_ptr<Policy> make_ordinary_learning(SearchState& state, Blame blame,
                                               const ForwardCheckingOptions& options);
std::unique_ptr<Policy> make_generalised_learning(SearchState& state, Blame blame,
                                                  Matching matching,
                                                  const ForwardCheckingOptions& options);

} // namespace nogood::forward_checking
