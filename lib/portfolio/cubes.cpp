#include "portfolio/cubes.hpp"

#include "flatten/flatten.hpp"
#include "model/validate.hpp"
#include "propagate/post.hpp"

#include <numeric>

namespace nogood {
namespace {

// Subtrees differ greatly in size, so a share is even only if it is made of many: Régin, Rezgui
// and Malapert, "Embarrassingly parallel search".
constexpr std::size_t cubes_per_share = 24;

/// A shown item is at most `value`, or is above it.
struct Cut {
    std::size_t item;
    Value value;
    bool above;
};

using Cube = std::vector<Cut>;

/// Halves the largest cube again and again, and drops those that propagation refutes. It uses no
/// floating point, so that every machine cuts alike.
class Splitter {
public:
    explicit Splitter(const Problem& problem) : flat_(flatten(problem)) {
        post(network_, flat_, false);
        std::vector<std::uint64_t> degrees(flat_.domains.size(), 1);
        for (const flat::Primitive& primitive : flat_.constraints)
            for (const VariableId x : flat::scope_of(primitive))
                ++degrees[x];
        for (const Shown& item : problem.shown()) {
            const VariableId x = flat_.shown[degrees_.size()];
            const bool is_total = item.value.is(Operator::variable) ||
                                  !range_of(problem, item.value).may_be_undefined;
            degrees_.push_back(is_total ? degrees[x] : 0);
        }
        consistent_ = network_.propagate();
        if (consistent_)
            weigh_by_impact();
    }

    std::vector<Cube> split(const std::vector<Cube>& cubes, std::size_t wanted) {
        for (const Cube& cube : cubes)
            offer(cube);
        // Where nearly every cut is refuted, splitting would be the whole search.
        for (std::size_t tries = 0;
             tries < 8 * wanted && !open_.empty() && open_.size() + whole_.size() < wanted;
             ++tries) {
            auto [cube, cut] = std::move(open_.extract(open_.begin()).mapped());
            cube.push_back(cut);
            offer(cube);
            cube.back().above = true;
            offer(cube);
        }
        std::vector<Cube> result;
        for (auto& [size, entry] : std::exchange(open_, {}))
            result.push_back(std::move(entry.first));
        std::ranges::move(std::exchange(whole_, {}), std::back_inserter(result));
        return result;
    }

    /// The values that a cut leaves its item.
    Domain values_of(const Cut& cut) const {
        return flat_.domains[flat_.shown[cut.item]].intersect(
            cut.above ? Domain::range(cut.value + 1, max_integer)
                      : Domain::range(any_value, cut.value));
    }

private:
    /// Among items of one degree, prefers the one whose middle value rules out the most.
    void weigh_by_impact() {
        constexpr std::size_t most_probes = 256;
        constexpr std::int64_t scale = 1024;
        Store& store = network_.store;
        const std::int64_t before = log_size();
        for (std::size_t item = 0; item < degrees_.size(); ++item) {
            const VariableId x = flat_.shown[item];
            degrees_[item] *= scale;
            if (item >= most_probes || degrees_[item] == 0 || store.is_fixed(x))
                continue;
            store.trail.push_level();
            if (network_.apply({x, Operator::equal, middle_value(x)}))
                degrees_[item] += std::min(before - log_size(), scale - 1);
            store.trail.pop_level();
        }
    }

    Value middle_value(VariableId x) const {
        const Store& store = network_.store;
        return store.has_bits(x) ? store.domain(x).values()[(store.size(x) - 1) / 2]
                                 : std::midpoint(store.min(x), store.max(x));
    }

    void offer(const Cube& cube) {
        Store& store = network_.store;
        store.trail.push_level();
        const bool alive =
            consistent_ && std::ranges::all_of(cube, [&](const Cut& cut) {
                return network_.apply({flat_.shown[cut.item],
                                       cut.above ? Operator::greater : Operator::less_equal,
                                       cut.value});
            });
        if (const auto cut = alive ? best_cut() : std::nullopt)
            open_.emplace(log_size(), std::pair(cube, *cut));
        else if (alive)
            whole_.push_back(cube);
        store.trail.pop_level();
    }

    /// Halves the item with the fewest values for its constraints.
    std::optional<Cut> best_cut() const {
        const Store& store = network_.store;
        std::optional<std::size_t> best;
        for (std::size_t item = 0; item < degrees_.size(); ++item) {
            const VariableId x = flat_.shown[item];
            if (degrees_[item] > 0 && !store.is_fixed(x) &&
                (!best || WideValue{store.size(x)} * degrees_[*best] <
                              WideValue{store.size(flat_.shown[*best])} * degrees_[item]))
                best = item;
        }
        if (!best)
            return std::nullopt;
        return Cut{*best, middle_value(flat_.shown[*best]), false};
    }

    /// Sixteen times the binary logarithm of the number of shown combinations, roughly.
    std::int64_t log_size() const {
        std::int64_t total = 0;
        for (const VariableId x : flat_.shown) {
            const Word size = network_.store.size(x);
            total += 16 * highest_bit(size) + (shifted(size, 4 - highest_bit(size)) & 15);
        }
        return total;
    }

    flat::Problem flat_;
    Network network_;
    bool consistent_ = false;
    std::vector<std::uint64_t> degrees_; // by item; 0 for one that cannot be cut
    std::multimap<std::int64_t, std::pair<Cube, Cut>, std::greater<>> open_;
    std::vector<Cube> whole_;
};

} // namespace

Cubes::Cubes(const Job& job, int takers) : job_(job) {
    // The objective is left out, so that the parts are the same whatever is asked.
    const Job plain(job.problem(), Task::enumerate, {});
    Splitter splitter(plain.problem());
    const auto [index, count] = job.options.part;
    std::vector<Cube> own{Cube{}};
    if (count > 1) {
        // They come largest first, and are dealt to and fro.
        const std::vector<Cube> all = splitter.split(own, cubes_per_share * count);
        own.clear();
        for (int position = 0; position < std::ssize(all); ++position)
            if ((position / count % 2 == 0 ? position % count : count - 1 - position % count) ==
                index)
                own.push_back(all[position]);
    }
    if (takers > 1)
        own = splitter.split(own, cubes_per_share * takers);

    const std::vector<Shown> shown = job.problem().shown();
    for (const Cube& cube : own) {
        auto& constraints = cubes_.emplace_back();
        for (const Cut& cut : cube)
            constraints.push_back(
                Expression::of_member(shown[cut.item].value, splitter.values_of(cut)));
    }
}

std::unique_ptr<Job> Cubes::take() {
    const std::size_t index = next_++;
    if (index >= cubes_.size())
        return nullptr;
    Problem piece = job_.problem();
    for (const Expression& constraint : cubes_[index]) {
        if (constraint[0].is(Operator::variable))
            piece.restrict(constraint[0].variable(), constraint.set());
        else
            piece.add(constraint);
    }
    return std::make_unique<Job>(job_, std::move(piece));
}

} // namespace nogood
