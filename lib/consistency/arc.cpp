#include "consistency/arc.hpp"

#include "flatten/connectives.hpp"
#include "flatten/shape.hpp"
#include "model/check.hpp"

#include <algorithm>
#include <set>

namespace nogood::consistency {
namespace {

using CellNumbers = std::unordered_map<std::vector<Value>, int, SequenceHash>;

int number_of_cells(CellNumbers& numbers, const std::vector<Value>& cells) {
    return numbers.try_emplace(cells, numbers.size()).first->second;
}

/// One variable of a relation, as the relation sees it.
struct ArcSide {
    VariableId variable = 0;
    std::set<int> seen_columns;
    std::vector<int> key_columns;
    std::vector<Value> representatives;    // by class
    std::vector<int> keys;                 // by class
    std::vector<std::vector<int>> classes; // by key

    void classify(const Problem& problem, CellNumbers& key_numbers, Arc& arc) {
        const Variable& declared = problem.variable(variable);
        const auto cells_of = [&](Value value, const auto& columns) {
            std::vector<Value> cells;
            cells.reserve(columns.size());
            for (const int column : columns)
                cells.push_back(declared.rows ? declared.rows->at(value, column) : value);
            return cells;
        };
        CellNumbers class_numbers;
        for (const Value value : declared.domain) {
            const std::size_t rank = arc.class_of.size();
            const int number = number_of_cells(class_numbers, cells_of(value, seen_columns));
            if (number == std::ssize(representatives)) {
                representatives.push_back(value);
                keys.push_back(number_of_cells(key_numbers, cells_of(value, key_columns)));
                classes.resize(key_numbers.size());
                classes[keys.back()].push_back(number);
                arc.members.emplace_back();
            }
            arc.class_of.push_back(number);
            SparseBits& members = arc.members[number];
            if (members.empty() || members.back().index != rank / word_bits)
                members.push_back({rank / word_bits});
            members.back().bits |= bit(rank);
        }
        arc.supports.resize(representatives.size());
    }
};

/// Keeps the words in order. They mostly arrive so.
void add_sparse_bits(SparseBits& set, const SparseBits& more) {
    for (const SparseWord word : more) {
        const auto place = set.empty() || set.back().index < word.index
                               ? set.end()
                               : std::ranges::lower_bound(set, word.index, {}, &SparseWord::index);
        if (place != set.end() && place->index == word.index)
            place->bits |= word.bits;
        else
            set.insert(place, word);
    }
}

bool are_disjoint(const std::vector<SparseBits>& sets, std::size_t value_count) {
    ValueBits seen(words_for(value_count));
    for (const SparseBits& set : sets) {
        if (have_common_value(set, seen))
            return false;
        for (const auto& [index, bits] : set)
            seen[index] |= bits;
    }
    return true;
}

void summarise(Arc& arc, const Arc& back) {
    arc.is_exclusive = are_disjoint(arc.supports, back.class_of.size());
    for (const SparseBits& supports : back.supports) {
        int conflicts = static_cast<int>(arc.class_of.size());
        for (const SparseWord& word : supports)
            conflicts -= count_bits(word.bits);
        arc.most_conflicts = std::max(arc.most_conflicts, conflicts);
    }
}

} // namespace

bool have_common_value(const SparseBits& some, const ValueBits& others) {
    return std::ranges::any_of(some,
                               [&](auto word) { return (word.bits & others[word.index]) != 0; });
}

bool Arc::clear_supported(const ValueBits& live, int count, ValueBits& doubtful) const {
    auto left = std::ranges::count_if(doubtful, [](std::uint64_t word) { return word != 0; });
    const auto clears_all = [&](const SparseBits& supported) {
        for (const auto& [index, bits] : supported) {
            const std::uint64_t before = doubtful[index];
            doubtful[index] &= ~bits;
            left -= before != 0 && doubtful[index] == 0 ? 1 : 0;
        }
        return left == 0;
    };
    // Finding that a class is lost takes a look at all its members, so the shorter test goes first.
    const auto may_help = [&](std::size_t number) {
        return supports[number].size() >= members[number].size() ||
               have_common_value(supports[number], doubtful);
    };
    if (count > std::ssize(members)) {
        for (std::size_t number = 0; number < members.size(); ++number)
            if (may_help(number) && have_common_value(members[number], live) &&
                clears_all(supports[number]))
                return false;
        return left > 0;
    }
    for (const int value : SetBits(live.data(), 0, static_cast<int>(live.size())))
        if (clears_all(supports_of(value)))
            return false;
    return left > 0;
}

ArcPair ArcMaker::arcs_of(const Expression& formula) {
    ArcPair& known = known_[shape_of(problem_, formula)];
    if (!known)
        known = build(formula);
    return known;
}

/// The equalities sort the classes into groups, and the other conditions are tried within those.
ArcPair ArcMaker::build(const Expression& formula) {
    const std::vector<VariableId> scope = scope_of(formula);
    std::array<ArcSide, 2> sides{ArcSide{scope[0]}, ArcSide{scope[1]}};
    const auto side_of = [&](const Expression& leaf) -> ArcSide& {
        return sides[leaf.variable() == scope[0] ? 0 : 1];
    };
    substitute(formula, [&](const Expression& leaf) {
        side_of(leaf).seen_columns.insert(leaf.column());
        return leaf;
    });
    const auto is_leaf = [](const Expression& part) {
        return part.is(Operator::variable) || part.is(Operator::column);
    };
    std::vector<Expression> others;
    for (const Expression& part : conjuncts_of(formula)) {
        if (part.is(Operator::equal) && is_leaf(part[0]) && is_leaf(part[1]) &&
            part[0].variable() != part[1].variable())
            for (const Expression& leaf : part.operands())
                side_of(leaf).key_columns.push_back(leaf.column());
        else
            others.push_back(part);
    }
    const Expression rest = conjunction_of(std::move(others));

    auto arcs = std::make_shared<std::array<Arc, 2>>();
    CellNumbers keys;
    for (const int side : {0, 1}) {
        const auto size = static_cast<double>(problem_.variable(scope[side]).domain.size());
        limit_.spend(size / SizeLimit::row_width, "rows of supports");
        sides[side].classify(problem_, keys, (*arcs)[side]);
    }
    double pairs = 0;
    for (const int key : sides[0].keys)
        pairs += static_cast<double>(sides[1].classes[key].size());
    if (pairs > limit_.steps())
        limit_.refuse("a test of " + count_text(pairs) + " pairs of values");

    auto& [forward, backward] = *arcs;
    scratch_.resize(problem_.variable_count());
    for (std::size_t first = 0; first < sides[0].keys.size(); ++first) {
        scratch_[scope[0]] = sides[0].representatives[first];
        for (const int second : sides[1].classes[sides[0].keys[first]]) {
            scratch_[scope[1]] = sides[1].representatives[second];
            if (holds(problem_, rest, scratch_)) {
                add_sparse_bits(forward.supports[first], backward.members[second]);
                add_sparse_bits(backward.supports[second], forward.members[first]);
            }
        }
        const auto words = static_cast<double>(forward.supports[first].size());
        limit_.spend(words / SizeLimit::row_width, "rows of supports");
    }
    summarise(forward, backward);
    summarise(backward, forward);
    return arcs;
}

} // namespace nogood::consistency
