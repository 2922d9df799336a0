#include "tms/counter.hpp"

#include "count/masses.hpp"
#include "flatten/builder.hpp"
#include "portfolio/compilation.hpp"
#include "support/sort_unique.hpp"
#include "tms/solver/excerpt.hpp"

namespace nogood::tms {
namespace {

template <class Item>
std::vector<Item> as_set(std::vector<Item> items) {
    sort_unique(items);
    return items;
}

} // namespace

Counter::Counter(const Problem& problem, SolveOptions options)
    : problem_(countable_problem(problem)), options_(std::move(options)) {
    for (const Shown& item : problem_.shown())
        shown_.push_back(item.value.variable());
    if (const auto& items = problem.show_list())
        for (std::size_t index = 0; index < items->size(); ++index)
            named_.emplace((*items)[index].name, shown_[index]);
    sort_unique(shown_);
    for (const Hypothesis& hypothesis : problem.hypotheses())
        if (hypothesis.probability)
            chances_[hypothesis.atom] = weight_of_chance(*hypothesis.probability);
}

Problem Counter::problem_for(const Recipe& recipe) const {
    Problem problem = problem_;
    problem.set_show_list(std::vector<Shown>{});
    for (const VariableId x : recipe.shown)
        problem.show(Expression::of_variable(x));
    for (const flat::Literal& premise : recipe.built_in)
        problem.add(formula_of(problem, premise));
    return problem;
}

const Census* Counter::census_for(const Recipe& recipe, double most_work) {
    const auto known =
        std::ranges::find(censuses_, recipe, [](auto& entry) { return entry.first; });
    if (known != censuses_.end() && (known->second || most_work < HUGE_VAL)) {
        censuses_.splice(censuses_.begin(), censuses_, known);
        return known->second.get();
    }
    constexpr std::size_t most_kept = 8;
    std::size_t bytes = 0;
    std::size_t kept = 0;
    std::erase_if(censuses_, [&](const auto& entry) {
        bytes += entry.second ? entry.second->graph().bytes() : 0;
        return entry.second && (++kept > most_kept || bytes > options_.counting_memory);
    });
    std::unique_ptr<Census> census;
    try {
        census = Census::take(problem_for(recipe), options_, recipe.needed, most_work);
    } catch (const TooLarge&) {
        if (most_work == HUGE_VAL)
            throw;
    }
    return censuses_.emplace_front(recipe, std::move(census)).second.get();
}

/// A graph of the bare problem serves every later question, so it is tried first. But premises can
/// make a problem far easier, and one on a variable that a graph lacks must be built into it.
Counter::View Counter::view(const std::vector<VariableId>& shown, Conditions premises,
                            const std::vector<VariableId>& needed) {
    // In a diagnosis the premises only pile up, so a graph with them built in goes on serving.
    const double patience = chances_.empty() ? 4e6 : 2e5;
    premises = as_set(std::move(premises));
    const auto beyond = [&](const Census& census) {
        Conditions result;
        std::ranges::copy_if(premises, std::back_inserter(result),
                             [&](auto& premise) { return !census.records(premise.variable); });
        return result;
    };
    const auto serves = [&](const auto& entry) {
        const auto& [recipe, census] = entry;
        return census && recipe.shown == shown &&
               std::ranges::includes(premises, recipe.built_in) &&
               std::ranges::includes(recipe.built_in, beyond(*census)) &&
               std::ranges::all_of(needed, std::bind_front(&Census::records, census.get()));
    };
    const auto is_served = [&] { return std::ranges::any_of(censuses_, serves); };
    if (!is_served() && !premises.empty())
        if (const Census* const bare = census_for({shown, needed, {}}, patience);
            bare != nullptr && !is_served() && beyond(*bare) != premises)
            census_for({shown, needed, beyond(*bare)}, patience);
    if (!is_served())
        census_for({shown, needed, premises}, HUGE_VAL);

    censuses_.splice(censuses_.begin(), censuses_, std::ranges::find_if(censuses_, serves));
    View result{*censuses_.front().second, {}};
    for (const flat::Literal& premise : premises) {
        Domain& values =
            result.restriction
                .try_emplace(premise.variable, problem_.variable(premise.variable).domain)
                .first->second;
        values = values.intersect(values_where(premise));
    }
    return result;
}

count::Natural Counter::count(const Conditions& premises) try {
    const CountingTerms& terms = problem_.counting_terms();
    terms.require_no_doubt(&CountingTerms::Doubt::bears_on_counts);
    const auto [census, restriction] = view(shown_, premises);
    return count::multiplied(count::Counts(census.graph(), restriction).total(), terms);
} catch (const TooLarge&) {
    // A count alone needs no graph.
    return count::Natural(count_solutions(problem_for({shown_, {}, premises}), options_));
}

bool Counter::sample(const Conditions& premises, std::uint64_t count, Random& random,
                     const AssignmentVisitor& visit) {
    problem_.counting_terms().require_no_doubt(&CountingTerms::Doubt::bears_on_counts);
    const auto [census, restriction] = view(shown_, premises);
    return census.sample(restriction, count, random, visit, options_.statistics);
}

std::vector<VariableId> Counter::shown_if_weighed(std::vector<VariableId> asked) const {
    problem_.counting_terms().require_no_doubt(&CountingTerms::Doubt::bears_on_probabilities);
    asked.insert(asked.end(), shown_.begin(), shown_.end());
    for (const auto& [atom, weight] : chances_)
        asked.push_back(atom);
    return as_set(std::move(asked));
}

Weights Counter::weights_on(const std::vector<VariableId>& shown) const {
    Weights weights = chances_;
    for (const auto& [atom, weight] : problem_.weights())
        if (std::ranges::binary_search(shown, atom))
            weights.emplace(atom, weight);
    return weights;
}

std::optional<double> Counter::log_probability(Conditions premises,
                                               std::optional<flat::Literal> literal) {
    const std::vector<VariableId> shown =
        shown_if_weighed(literal ? std::vector{literal->variable} : std::vector<VariableId>{});
    const Weights weights = weights_on(shown);
    const auto log_mass = [&] {
        const auto [census, restriction] = view(shown, premises);
        return count::Masses(census.graph(), weights, restriction).log_total();
    };
    const double whole = log_mass();
    if (whole == -HUGE_VAL)
        return std::nullopt;
    if (!literal)
        return -HUGE_VAL;
    premises.push_back(*literal);
    return std::min(0.0, log_mass() - whole);
}

std::optional<std::map<std::size_t, double>> Counter::entropies(const Conditions& premises,
                                                                std::span<const Shown> items) {
    std::vector<VariableId> asked;
    asked.reserve(items.size());
    for (const Shown& item : items)
        asked.push_back(item.name.empty() ? item.value.variable() : named_.at(item.name));
    const std::vector<VariableId> shown = shown_if_weighed(asked);
    const auto [census, restriction] = view(shown, premises, as_set(asked));
    const Weights weights = weights_on(shown);
    const count::Masses masses(census.graph(), weights, restriction);
    if (masses.log_total() == -HUGE_VAL)
        return std::nullopt;
    const std::map<VariableId, double> all = masses.entropies();
    std::map<std::size_t, double> result;
    for (std::size_t index = 0; index < asked.size(); ++index)
        if (const auto entropy = all.find(asked[index]); entropy != all.end())
            result.emplace(index, entropy->second);
    return result;
}

} // namespace nogood::tms
