#include "propagate/clauses.hpp"

namespace nogood {

inline bool Clauses::Test::is_false(const Store& store) const {
    return relation == Operator::member ? (store.word(variable) & operand) == 0
                                        : store.is_false(literal());
}

inline bool Clauses::Test::is_true(const Store& store) const {
    return relation == Operator::member ? (store.word(variable) & ~operand) == 0
                                        : store.is_true(literal());
}

inline bool Clauses::Test::make_true(Store& store) const {
    return relation == Operator::member ? store.keep(variable, operand)
                                        : store.make_true(literal());
}

bool Clauses::add(Store& store, std::vector<flat::Literal> literals) {
    assert(store.trail.depth() == 0);
    std::ranges::sort(literals);
    const std::size_t start = tests_.size();
    for (const flat::Literal& literal : literals) {
        const VariableId x = literal.variable;
        if (store.is_false(literal))
            continue;
        if (!store.is_small(x))
            tests_.push_back({static_cast<Word>(literal.value), x, literal.relation});
        else if (tests_.size() > start && tests_.back().variable == x)
            tests_.back().operand |= store.mask_of(literal);
        else
            tests_.push_back({store.mask_of(literal), x, Operator::member});
    }
    if (tests_.size() == start)
        return false;
    if (tests_.size() == start + 1) {
        // Bounds cannot lose an inner value, so such a clause stays, watched twice.
        const Test only = tests_.back();
        if (!only.make_true(store))
            return false;
        if (only.is_true(store)) {
            tests_.pop_back();
            return true;
        }
        tests_.push_back(only);
    }
    for (Test& test : std::span(tests_).subspan(start))
        test.excludes_one_value = test.relation == Operator::member
                                      ? count_bits(store.word(test.variable) & ~test.operand) <= 1
                                      : test.relation == Operator::not_equal;
    watches_.resize(store.variable_count());
    const auto index = static_cast<std::uint32_t>(clauses_.size());
    clauses_.push_back({start, static_cast<std::uint32_t>(tests_.size() - start)});
    for (const int side : {0, 1})
        add_watch({tests_[start + side], tests_[start + 1 - side], index});
    return true;
}

/// Goes on from where it last stopped (Gent, "Optimal implementation of watched literals and more
/// general techniques"), so that a long clause costs linear time along a branch.
inline Clauses::Test* Clauses::find_replacement(Store& store, Clause& clause) {
    Test* const tests = &tests_[clause.start];
    for (std::uint32_t tried = 2; tried < clause.size; ++tried) {
        store.ticks += 2;
        if (!tests[clause.search_from].is_false(store))
            return &tests[clause.search_from];
        clause.search_from = clause.search_from + 1 == clause.size ? 2 : clause.search_from + 1;
    }
    return nullptr;
}

bool Clauses::visit(Store& store, VariableId x, std::vector<Watch>& list,
                    std::vector<VariableId>& conflict) {
    store.ticks += 3 * list.size();
    for (std::size_t position = list.size(); position-- > 0;) {
        Watch& watch = list[position];
        if (!watch.watched.is_false(store) || watch.blocker.is_true(store))
            continue;
        store.ticks += 15;
        Clause& clause = clauses_[watch.clause];
        Test* const tests = &tests_[clause.start];
        if (tests[1].variable != x || tests[1].operand != watch.watched.operand ||
            tests[1].relation != watch.watched.relation)
            std::swap(tests[0], tests[1]);
        // A watch is always on one of its clause's first two literals.
        assert(tests[1].variable == x && tests[1].operand == watch.watched.operand);
        watch.blocker = tests[0];
        if (tests[0].is_true(store))
            continue;
        if (Test* const other = find_replacement(store, clause)) {
            std::swap(tests[1], *other);
            const Watch moved{tests[1], tests[0], watch.clause};
            watch = list.back();
            list.pop_back();
            add_watch(moved);
        } else if (!tests[0].make_true(store)) {
            conflict.clear();
            for (const Test& test : std::span(tests, clause.size))
                conflict.push_back(test.variable);
            return false;
        }
    }
    return true;
}

} // namespace nogood
