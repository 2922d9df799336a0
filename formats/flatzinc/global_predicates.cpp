#include "formats/flatzinc/predicates.hpp"

#include "formats/globals/decompositions.hpp"

#include <algorithm>
#include <numeric>

namespace nogood::flatzinc {
namespace {

Expression distinct(const Arguments& call) {
    return all_different(call.values(0));
}

Expression distinct_with_offsets(const Arguments& call) {
    call.require_same_length({0, 1});
    Expressions items = call.values(1);
    for (std::size_t at = 0; const Value offset : call.constants(0)) {
        items[at] = plus_offset(items[at], offset);
        ++at;
    }
    return all_different(std::move(items));
}

void post_distinct_except(const Poster& poster, const Arguments& call) {
    post_different(poster, call.values(0), call.set(1));
}

/// The rows come one after another in one array.
Expression table(const Arguments& call) {
    const std::size_t arity = call.length(0);
    if (arity == 0 || call.length(1) % arity != 0)
        throw Error("the table's rows and its scope differ in length");
    RelationPointer& relation = call.relation(1, {static_cast<Value>(arity), 0});
    if (!relation) {
        auto rows = std::make_shared<Relation>(arity);
        const std::vector<Value> cells = call.constants(1);
        for (std::size_t first = 0; first < cells.size(); first += arity)
            rows->add_row(std::span(cells).subspan(first, arity));
        relation = std::move(rows);
    }
    return in_table(call.values(0), relation);
}

/// The word, the numbers of states and letters, the next states, the start and the final states.
/// States count from 1, and state 0 fails.
void post_automaton(const Poster& poster, const Arguments& call, Value first_letter) {
    const Value states = call.constant(1);
    const Value letters = call.constant(2);
    if (states < 1 || letters < 1 || WideValue{states} * letters != call.length(3) ||
        !is_integer(WideValue{first_letter} + letters))
        throw Error("regular needs a next state for each state and letter");
    RelationPointer& moves = call.relation(3, {states, letters, first_letter});
    if (!moves) {
        auto rows = std::make_shared<Relation>(3);
        const std::vector<Value> next = call.constants(3);
        for (Value at = 0; at < std::ssize(next); ++at)
            if (next[at] != 0)
                rows->add_row(std::vector{at / letters + 1, at % letters + first_letter, next[at]});
        moves = std::move(rows);
    }
    const std::vector<Value> finals = call.set(5).intersect(Domain::range(1, states)).values();
    poster.post({Operator::regular,
                 {list_of(call.values(0)), call.value(4), list_of({finals.begin(), finals.end()})},
                 moves});
}

/// Requires what the model takes for granted of lengths and heights.
Expressions naturals(const Poster& poster, const Arguments& call, std::size_t position) {
    Expressions amounts = call.values(position);
    for (Expression& amount : amounts) {
        if (call.bounds(amount).low < 0) {
            poster.post(amount >= 0);
            amount = {Operator::maximum, {amount, 0}};
        }
    }
    return amounts;
}

void post_cumulative(const Poster& poster, const Arguments& call) {
    call.require_same_length({0, 1, 2});
    if (call.length(0) > 0)
        poster.post({Operator::cumulative,
                     {list_of(call.values(0)), list_of(naturals(poster, call, 1)),
                      list_of(naturals(poster, call, 2)), call.value(3)}});
}

/// If `is_strict`, even a task of no length cannot lie within another. Each pair of tasks gets a
/// choice of order. Flattening adds those where the lengths are fixed, and this adds them
/// otherwise.
template <bool is_strict>
void post_disjunctive(const Poster& poster, const Arguments& call) {
    constexpr std::size_t most_in_pairs = 100;
    call.require_same_length({0, 1});
    const Expressions starts = call.values(0);
    const Expressions lengths = naturals(poster, call, 1);
    bool are_fixed = true;
    bool may_be_empty = false;
    for (const Expression& length : call.values(1)) {
        const auto [low, high] = call.bounds(length);
        are_fixed &= low == high;
        may_be_empty |= low <= 0;
    }
    if ((is_strict && may_be_empty) || (!are_fixed && starts.size() <= most_in_pairs))
        post_no_overlap(poster, transposed({starts}), transposed({lengths}), !is_strict);
    poster.post({Operator::cumulative,
                 {list_of(starts), list_of(lengths), list_of(Expressions(starts.size(), 1)), 1}});
}

template <bool is_strict>
void post_diffn(const Poster& poster, const Arguments& call) {
    call.require_same_length({0, 1, 2, 3});
    post_no_overlap(poster, transposed({call.values(0), call.values(1)}),
                    transposed({call.values(2), call.values(3)}), !is_strict);
}

/// `first` is the number of the first node.
void post_tour(const Poster& poster, Expressions successors, Value first, bool may_skip) {
    const Value count = std::ssize(successors);
    if (count == 0)
        return;
    if (!is_integer(WideValue{first} + count) || !is_integer(-WideValue{first}))
        throw Error("the nodes' numbers do not fit in 64 bits");
    Expressions stays;
    for (Value node = 0; node < count; ++node) {
        poster.post(is_position(successors[node], first, count));
        stays.push_back(successors[node] == node + first);
        if (!may_skip)
            poster.post(successors[node] != node + first);
        successors[node] = plus_offset(successors[node], -first);
    }
    // The model's circuit has a cycle, so two more nodes make one if all the others stay put.
    if (may_skip) {
        const Expression is_empty = all_of(std::move(stays));
        successors.insert(successors.end(), {is_empty + count, count + 1 - is_empty});
    }
    poster.post({Operator::circuit, std::move(successors)});
}

IndexedList indexed(const Arguments& call, std::size_t items, std::size_t start) {
    if (!is_integer(WideValue{call.constant(start)} + call.length(items)))
        throw Error("the indices do not fit in 64 bits");
    return {call.values(items), call.constant(start)};
}

void post_inverses(const Poster& poster, const Arguments& call) {
    if (call.length(0) != call.length(2))
        return poster.post(0);
    post_inverse(poster, indexed(call, 0, 1), indexed(call, 2, 3), false);
}

void post_counts(const Poster& poster, const Arguments& call) {
    call.require_same_length({1, 2});
    const Expressions counts = call.values(2);
    post_cardinality(poster, call.values(0), call.values(1), {counts.begin(), counts.end()},
                     call.constant(3) != 0);
}

void post_count_bounds(const Poster& poster, const Arguments& call) {
    call.require_same_length({1, 2, 3});
    const std::vector<Value> most = call.constants(3);
    std::vector<Occurrences> counts;
    for (const Value least : call.constants(2)) {
        const Interval range{least, most[counts.size()]};
        counts.push_back(range.low == range.high ? Occurrences(Expression(least)) : range);
    }
    post_cardinality(poster, call.values(0), call.values(1), counts, call.constant(4) != 0);
}

/// Where one list starts as the other does, the shorter comes first.
template <bool is_strict>
void post_lex(const Poster& poster, const Arguments& call) {
    Expressions left = call.values(0);
    Expressions right = call.values(1);
    const bool allows_tie = left.size() == right.size() ? !is_strict : left.size() < right.size();
    left.resize(std::min(left.size(), right.size()));
    right.resize(left.size());
    poster.post({allows_tie ? Operator::lex_less_equal : Operator::lex_less,
                 {list_of(std::move(left)), list_of(std::move(right))}});
}

template <Operator relation>
void post_bins(const Poster& poster, const Arguments& call) {
    call.require_same_length({2, 3});
    post_loads(poster, {call.values(2), call.values(3)}, relation, indexed(call, 0, 1));
}

constexpr Predicate whole(std::string_view name, std::string_view parameters,
                          void (*post)(const Poster&, const Arguments&)) {
    return {.name = name, .parameters = parameters, .post = post};
}

} // namespace

std::span<const Predicate> global_predicates() {
    using To = const Poster&;
    using Given = const Arguments&;
    static constexpr Predicate all[]{
        {"fzn_all_different_int", "I", distinct},
        whole("fzn_alldifferent_except", "Is", post_distinct_except),
        {"nogood_table", "IC", table},
        {"nogood_table_bool", "BC", table},
        whole("nogood_regular", "IccCcsc",
              [](To to, Given call) { post_automaton(to, call, call.constant(6)); }),
        whole("fzn_cumulative", "IIIi", post_cumulative),
        whole("fzn_disjunctive", "II", post_disjunctive<false>),
        whole("fzn_disjunctive_strict", "II", post_disjunctive<true>),
        whole("fzn_diffn", "IIII", post_diffn<true>),
        whole("fzn_diffn_nonstrict", "IIII", post_diffn<false>),
        whole("nogood_circuit", "Ic",
              [](To to, Given call) { post_tour(to, call.values(0), call.constant(1), false); }),
        whole("nogood_subcircuit", "Ic",
              [](To to, Given call) { post_tour(to, call.values(0), call.constant(1), true); }),
        whole("nogood_inverse", "IcIc", post_inverses),
        whole("nogood_cardinality", "ICIc", post_counts),
        whole("nogood_cardinality_bounds", "ICCCc", post_count_bounds),
        whole("fzn_lex_less_int", "II", post_lex<true>),
        whole("fzn_lex_less_bool", "BB", post_lex<true>),
        whole("fzn_lex_lesseq_int", "II", post_lex<false>),
        whole("fzn_lex_lesseq_bool", "BB", post_lex<false>),
        whole("nogood_bin_capacities", "CcIC", post_bins<Operator::less_equal>),
        whole("nogood_bin_loads", "IcIC", post_bins<Operator::equal>),

        {"all_different_int", "I", distinct},
        {"all_different_offset", "CI", distinct_with_offsets},
        {"gecode_table_int", "IC", table},
        whole("gecode_regular", "IccCcs", [](To to, Given call) { post_automaton(to, call, 1); }),
        whole("cumulatives", "IIIi", post_cumulative),
        whole("gecode_circuit", "cI",
              [](To to, Given call) { post_tour(to, call.values(1), call.constant(0), false); }),
        whole("array_int_lt", "II", post_lex<true>),
        whole("array_int_lq", "II", post_lex<false>),
    };
    return all;
}

} // namespace nogood::flatzinc
