#include "explain/labels.hpp"

#include <array>
#include <utility>

namespace nogood::sat {
namespace {

std::size_t bytes_of_set(std::span<const Literal> set) {
    return 2 * sizeof(Literals) + set.size_bytes();
}

} // namespace

void Labels::focus_on(Literal literal) {
    is_focused_ = true;
    labels_.resize(clauses_.code_count(), {.is_wanted = false});
    // Each clause under the literals that it can derive.
    LiteralLists<ClauseId> producers;
    producers.resize(labels_.size());
    for (ClauseId clause = 0; clause < clauses_.size(); ++clause) {
        for (const Literal member : clauses_[clause])
            producers.add(member, clause);
        if (std::ranges::none_of(clauses_[clause], &Literal::is_positive))
            producers.add(contradiction, clause);
    }
    Literals pending;
    const auto want = [&](Literal wanted) {
        if (!std::exchange(labels_[wanted.code].is_wanted, true))
            pending.push_back(wanted);
    };
    want(contradiction);
    want(literal);
    std::vector<std::uint8_t> visits(clauses_.size()); // two visits want all of a clause
    while (!pending.empty()) {
        const Literal target = pending.back();
        pending.pop_back();
        for (const ClauseId clause : producers[target])
            if (visits[clause] < 2) {
                ++visits[clause];
                for (const Literal other : clauses_[clause])
                    if (other != target)
                        want(!other);
            }
    }
}

void Labels::catch_up() {
    labels_.resize(clauses_.code_count());
    consumers_.resize(labels_.size());
    while (unsupported_.size() < clauses_.size())
        attach(unsupported_.size());
}

void Labels::attach(ClauseId clause) {
    unsupported_.push_back(0);
    for (const Literal literal : clauses_[clause]) {
        consumers_.add(!literal, clause);
        unsupported_[clause] += labels_[(!literal).code].sets.empty() ? 1 : 0;
    }
    fire(clause, std::nullopt);
}

void Labels::allow(Literal premise) {
    labels_.resize(clauses_.code_count());
    if (std::exchange(labels_[premise.code].is_allowed, true))
        return;
    if (const std::array alone{premise}; labels_[premise.code].is_wanted && passes(alone, premise))
        send(premise, alone);
    const std::array both{Literal::of(premise.atom()), Literal::of(premise.atom(), false)};
    if (labels_[(!premise).code].is_allowed && passes(both, contradiction))
        send(contradiction, both);
}

/// The subsumption filter, the consistency filter and the bound on size.
bool Labels::passes(std::span<const Literal> set, Literal target) {
    for (const Literal filter : {target, contradiction})
        if (tries_.find_subset(labels_[filter.code].family, set) != SetTries::no_set)
            return false;
    is_cut_ |= set.size() > limits_.size;
    return set.size() <= limits_.size;
}

/// A nogood filters from the moment it is known; other sets wait for their turn.
void Labels::send(Literal target, std::span<const Literal> set) {
    const Update update{target, static_cast<SetId>(starts_.size() - 1)};
    members_.insert(members_.end(), set.begin(), set.end());
    starts_.push_back(members_.size());
    steps_ += sizeof(Update) + sizeof(std::size_t) + set.size_bytes();
    if (target == contradiction)
        accept(update);
    else
        waiting_[set.size()].push_back(update);
}

void Labels::accept(Update update) {
    if (!passes(members(update.set), update.literal))
        return;
    Label& label = labels_[update.literal.code];
    label.sets.push_back(update.set);
    tries_.insert(label.family, members(update.set), update.set);
    if (update.literal == contradiction)
        return;
    for (const ClauseId clause : consumers_[update.literal]) {
        unsupported_[clause] -= label.sets.size() == 1 ? 1 : 0;
        fire(clause, update);
    }
}

/// Derives what the clause gives from the cause's new set, or with no cause from all sets.
void Labels::fire(ClauseId clause, std::optional<Update> cause) {
    ++steps_;
    if (unsupported_[clause] > 1)
        return;
    const auto literals = clauses_[clause];
    // Among Horn clauses, forward chaining meets every contradiction at one without a head.
    if (unsupported_[clause] == 0 &&
        !(is_focused_ && std::ranges::any_of(literals, &Literal::is_positive)))
        weave(clause, contradiction, cause);
    for (const Literal target : literals)
        if (labels_[target.code].is_wanted && !(cause && cause->literal == !target) &&
            (unsupported_[clause] == 0 || labels_[(!target).code].sets.empty()))
            weave(clause, target, cause);
}

/// Unites one support of each antecedent, in every way that passes the filters.
void Labels::weave(ClauseId clause, Literal target, std::optional<Update> cause) {
    if (is_exhausted())
        return;
    Literals common;
    Literals choices;
    for (const Literal literal : clauses_[clause]) {
        if (literal == target)
            continue;
        const std::vector<SetId>& sets = labels_[(!literal).code].sets;
        const bool is_cause = cause && cause->literal == !literal;
        if (is_cause || sets.size() == 1)
            std::ranges::copy(members(is_cause ? cause->set : sets[0]), std::back_inserter(common));
        else
            choices.push_back(!literal);
    }
    steps_ += clauses_[clause].size() + common.size();
    std::ranges::sort(common);
    common.erase(std::ranges::unique(common).begin(), common.end());
    if (!passes(common, target))
        return;
    std::vector<Literals> partial;
    partial.push_back(std::move(common));
    for (std::size_t next = 0; next < choices.size() && !partial.empty(); ++next)
        partial = extend(partial, choices[next], target);
    for (const Literals& set : partial)
        send(target, set);
}

/// The minimal unions of a partial set and a support of the antecedent.
std::vector<Literals> Labels::extend(const std::vector<Literals>& partial, Literal antecedent,
                                     Literal target) {
    const Label& label = labels_[antecedent.code];
    std::vector<Literals> unions;
    Literals united;
    for (const Literals& set : partial) {
        if (tries_.find_subset(label.family, set) != SetTries::no_set) {
            steps_ += bytes_of_set(unions.emplace_back(set));
            continue;
        }
        for (const SetId support : label.sets) {
            if (is_exhausted())
                return {};
            united.clear();
            std::ranges::set_union(set, members(support), std::back_inserter(united));
            steps_ += united.size();
            if (passes(united, target))
                steps_ += bytes_of_set(unions.emplace_back(united));
        }
    }
    std::ranges::stable_sort(unions, {}, &Literals::size);
    SetTries tries;
    SetTries::Family kept;
    std::erase_if(unions, [&](const Literals& set) {
        if (steps() + tries.steps() > limits_.steps ||
            tries.find_subset(kept, set) != SetTries::no_set)
            return true;
        tries.insert(kept, set, 0);
        return false;
    });
    steps_ += tries.steps();
    return unions;
}

bool Labels::propagate(std::uint64_t slice) {
    const std::uint64_t start = steps();
    catch_up();
    while (!waiting_.empty() && !is_exhausted()) {
        if (steps() - start > slice)
            return false;
        auto& [size, updates] = *waiting_.begin();
        certain_below_ = size;
        const Update update = updates.front();
        updates.pop_front();
        if (updates.empty())
            waiting_.erase(waiting_.begin());
        accept(update);
    }
    return true;
}

Labels::SetId Labels::look_up(Literal literal, std::span<const Literal> set, SetId except) {
    const std::uint64_t before = tries_.steps();
    const SetId found = tries_.find_subset(labels_[literal.code].family, set, except);
    reading_steps_ += tries_.steps() - before;
    return found;
}

void Labels::read(Literal literal, const SetVisitor& visit) {
    // A smaller set or a nogood that is still to come is no smaller than `certain_below_`.
    const std::size_t certain = certain_below_ + (literal == contradiction ? 1 : 0);
    for (const SetId id : labels_[literal.code].sets) {
        const auto set = members(id);
        if ((!is_exhausted() || set.size() < certain) &&
            look_up(literal, set, id) == SetTries::no_set &&
            look_up(contradiction, set, id) == SetTries::no_set)
            visit({set.begin(), set.end()});
    }
}

std::optional<std::span<const Literal>> Labels::support(Literal literal, const Literals& premises) {
    const SetId found = look_up(literal, premises);
    return found == SetTries::no_set ? std::nullopt : std::optional(members(found));
}

bool for_each_support(const ClauseSet& clauses, const Literals& premises, Literal literal,
                      const SetLimits& limits, const SetVisitor& visit) {
    Labels labels(clauses, limits);
    if (clauses.is_horn())
        labels.focus_on(literal);
    for (const Literal premise : premises)
        labels.allow(premise);
    labels.propagate();
    labels.read(literal, visit);
    return labels.is_complete();
}

} // namespace nogood::sat
