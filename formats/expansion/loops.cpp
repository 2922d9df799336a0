#include "formats/expansion/loops.hpp"

#include "formats/expansion/loop_plan.hpp"
#include "formats/expansion/term_expander.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nogood::expansion {

/// One loop with all its bindings, and what has been learnt in running it.
///
/// Trying a test early, or on an item for the index, is only a short cut. If it fails with an
/// error, the short cut is dropped, so that an error shows exactly if plain nested loops would meet
/// it.
class Loops::Nest {
public:
    Nest(const Term& loop, TermExpander& terms, Scope& scope)
        : plan_(loop, scope), terms_(terms), scope_(scope), budget_(scope),
          states_(plan_.levels.size()) {
        for (const LoopPlan::Test& test : plan_.tests)
            is_early_.push_back(test.level + 1 < plan_.levels.size());
    }

    void run(std::size_t level, std::uint64_t weight, const std::function<void()>& visit) {
        const bool is_last = level + 1 == plan_.levels.size();
        const std::size_t outside = scope_.bindings.size();
        State& state = states_[level];
        const auto try_item = [&](Value item) {
            bind(level, state.items, item, outside);
            const bool passes = is_last ? passes_last_tests() : passes_early_tests(level);
            passes&& is_last ? budget_.charge(weight) : budget_.charge_tries(1);
            if (passes)
                is_last ? visit() : run(level + 1, weight, visit);
            scope_.bindings.resize(outside);
        };
        if (const auto matches = matching_items(level)) {
            for (const Entry& entry : *matches)
                try_item(entry.item);
            return;
        }
        const bool is_repeated = state.items.set || state.items.table;
        state.items = items_of(plan_.levels[level]);
        const bool takes_all = is_last && plan_.tests.empty();
        if (terms_.mode.is_survey && is_repeated && is_last && !takes_all) {
            scope_.has_untested_bindings = true;
            return budget_.charge_tries(state.items.size());
        }
        budget_.require_room(WideValue{state.items.size()} *
                             (takes_all ? weight * Budget::tries_in_one : 1));
        state.items.for_each(try_item);
    }

private:
    /// The values of a set, or the numbers of a table's rows.
    struct Items {
        SetPointer set;
        const Table* table = nullptr;

        std::uint64_t size() const { return table ? table->size() : set->size(); }
        void for_each(const auto& visit) const {
            if (!table)
                return set->for_each(visit);
            for (std::size_t row = 0; row < table->size(); ++row)
                visit(static_cast<Value>(row));
        }
    };

    struct Entry {
        std::size_t hash = 0;
        std::size_t position = 0;
        Value item = 0;

        friend auto operator<=>(const Entry&, const Entry&) = default;
    };

    struct State {
        Items items;
        bool has_tried_index = false;
        /// For each key of the level, the items in the order of their hashes.
        std::vector<std::vector<Entry>> indexes;
        /// For each word that stands where a key has a number, an item with it. These match
        /// nothing, but are tried all the same, since their test may be an error.
        std::map<Value, Entry> words;
    };

    Items items_of(const LoopPlan::Level& level) {
        const Term& pattern = *level.pattern;
        const bool wants_rows = pattern.kind == Term::Kind::tuple && pattern.parts.size() > 1;
        terms_.refuse_repeats(*level.source);
        const Constant source = terms_.items(*level.source, wants_rows);
        if (const auto* set = std::get_if<SetPointer>(&source))
            return {*set};
        const Table& table = *std::get<const Table*>(source);
        if (pattern.kind == Term::Kind::tuple && std::ssize(pattern.parts) != table.width() &&
            (table.size() > 0 || table.sheet()))
            terms_.fail(pattern, fmt::format("this binds {} names, but the table has {} column{}",
                                             pattern.parts.size(), table.width(),
                                             table.width() == 1 ? "" : "s"));
        return {nullptr, &table};
    }

    void bind(std::size_t level, const Items& items, Value item, std::size_t outside) {
        const Term& pattern = *plan_.levels[level].pattern;
        const auto row = static_cast<std::size_t>(item);
        scope_.bindings.resize(outside);
        if (!items.table)
            return scope_.bindings.push_back(
                {.name = names_of_pattern(pattern)[0].text,
                 .value = item,
                 .is_among_symbols = items.set->members().has_symbols()});
        if (pattern.kind != Term::Kind::tuple)
            return scope_.bindings.push_back({pattern.text, TableRow{items.table, row}});
        for (int column = 0; column < std::ssize(pattern.parts); ++column)
            scope_.bindings.push_back(
                {pattern.parts[column].text, TableCell{items.table, row, column}});
    }

    bool passes_early_tests(std::size_t level) {
        for (std::size_t index = 0; index < plan_.tests.size(); ++index) {
            if (!is_early_[index] || plan_.tests[index].level != level)
                continue;
            bool passes = true;
            is_early_[index] =
                terms_.attempt([&] { passes = terms_.test(*plan_.tests[index].term); });
            if (!passes)
                return false;
        }
        return true;
    }

    bool passes_last_tests() {
        for (std::size_t index = 0; index < plan_.tests.size(); ++index)
            if (!is_early_[index] && !terms_.test(*plan_.tests[index].term))
                return false;
        return true;
    }

    /// Values that are spelled nearly alike get one hash, so that the test meets them and objects.
    std::size_t hash_of(const std::vector<const Term*>& terms) {
        std::size_t hash = 0;
        for (const Term* term : terms)
            hash = (hash ^ static_cast<std::size_t>(scope_.symbols.family(terms_.value(*term)))) *
                       0x9E3779B97F4A7C15 +
                   1;
        return hash;
    }

    void build_indexes(std::size_t level) {
        const LoopPlan::Level& plan = plan_.levels[level];
        State& state = states_[level];
        std::vector<std::vector<Entry>> indexes(plan.keys.size());
        const std::size_t outside = scope_.bindings.size();
        std::vector<const Term*> numbers;
        for (const Key& key : plan.keys)
            for (std::size_t part = 0; part < key.own.size(); ++part)
                if (terms_.is_surely_number(*key.known[part]) &&
                    !is_symbol(terms_.value(*key.known[part])))
                    numbers.push_back(key.own[part]);
        std::size_t position = 0;
        state.items.for_each([&](Value item) {
            budget_.charge(1);
            bind(level, state.items, item, outside);
            if (std::ranges::all_of(plan.own_tests,
                                    [&](auto* test) { return terms_.test(*test); })) {
                for (std::size_t key = 0; key < indexes.size(); ++key)
                    indexes[key].push_back({hash_of(plan.keys[key].own), position, item});
                for (const Term* number : numbers)
                    if (const Value value = terms_.value(*number); is_symbol(value))
                        state.words.try_emplace(value, Entry{0, position, item});
            }
            ++position;
        });
        scope_.bindings.resize(outside);
        for (std::vector<Entry>& index : indexes)
            std::ranges::sort(index);
        state.indexes = std::move(indexes);
    }

    /// Looks up in an index the items that may pass this level's tests, and keeps their order.
    /// Returns nothing if all must be tried. An index pays only if the level is run more than once.
    std::optional<std::vector<Entry>> matching_items(std::size_t level) {
        const std::vector<Key>& keys = plan_.levels[level].keys;
        State& state = states_[level];
        if (keys.empty())
            return std::nullopt;
        if ((state.items.set || state.items.table) && !std::exchange(state.has_tried_index, true))
            terms_.attempt([&] { build_indexes(level); });
        std::vector<Entry> matches;
        const auto probe = [&] {
            for (std::size_t key = 0; key < keys.size(); ++key)
                std::ranges::copy(std::ranges::equal_range(state.indexes[key],
                                                           hash_of(keys[key].known), {},
                                                           &Entry::hash),
                                  std::back_inserter(matches));
        };
        if (state.indexes.empty() || !terms_.attempt(probe))
            return std::nullopt;
        for (const auto& word : state.words)
            matches.push_back(word.second);
        std::ranges::sort(matches, {}, &Entry::position);
        matches.erase(std::ranges::unique(matches, {}, &Entry::position).begin(), matches.end());
        return matches;
    }

    LoopPlan plan_;
    TermExpander& terms_;
    Scope& scope_;
    Budget budget_;
    std::vector<State> states_;
    std::vector<bool> is_early_;
};

Loops::Loops(TermExpander& terms, Scope& scope) : terms_(terms), scope_(scope) {}

Loops::~Loops() = default;

void Loops::run(const Term& loop, std::uint64_t weight, const std::function<void()>& visit) {
    std::unique_ptr<Nest>& nest = nests_[&loop];
    if (!nest)
        nest = std::make_unique<Nest>(loop, terms_, scope_);
    nest->run(0, std::max<std::uint64_t>(weight, 1), visit);
}

void Loops::forget() {
    if (!nests_.empty())
        nests_.clear();
}

std::uint64_t weight_of(const Term& term) {
    if (term.kind == Term::Kind::comprehension)
        return 0;
    if (term.kind == Term::Kind::braces)
        return term.text.size() / 2;
    if (term.parts.empty() || term.kind == Term::Kind::indexed || term.kind == Term::Kind::field)
        return 1;
    std::uint64_t weight = 0;
    for (const Term& part : term.parts)
        weight += weight_of(part);
    return weight;
}

} // namespace nogood::expansion
