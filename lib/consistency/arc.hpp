#pragma once

// Binary relations as sets of supports.

#include "encode/size_limit.hpp"
#include "support/bits.hpp"
#include "support/random.hpp"

#include <array>
#include <unordered_map>

namespace nogood::consistency {

/// A set of a variable's values, by their rank in its declared domain.
using ValueBits = std::vector<Word>;

/// The same, as only the words that are not 0.
struct SparseWord {
    std::size_t index = 0;
    Word bits = 0;

    SetBits ranks() const { return SetBits(bits, static_cast<int>(index)); }
};
using SparseBits = std::vector<SparseWord>;

bool have_common_value(const SparseBits& some, const ValueBits& others);

/// One direction of a binary relation. Values that the relation cannot tell apart, such as rows
/// with one letter in the column that it tests, form a class and share their supports. A column
/// equality therefore takes room and time linear in the rows.
struct Arc {
    std::vector<int> class_of;
    std::vector<SparseBits> members;  ///< by class
    std::vector<SparseBits> supports; ///< by class: values of the other variable
    /// Whether no two classes share a support, as in an equality. Then a class that is lost takes
    /// its supports with it.
    bool is_exclusive = false;
    /// The most conflicts that any value of the other variable has. While this variable has more
    /// values than that, every value of the other has a support.
    int most_conflicts = 0;

    const SparseBits& supports_of(int value) const { return supports[class_of[value]]; }

    /// Clears from `doubtful` the other variable's values that one of the `count` values in `live`
    /// supports. Says whether any is left.
    bool clear_supported(const ValueBits& live, int count, ValueBits& doubtful) const;
};

/// From the first variable to the second, and back.
using ArcPair = std::shared_ptr<const std::array<Arc, 2>>;

/// Builds relations over the declared domains. Those of one shape are built once.
class ArcMaker {
public:
    ArcMaker(const Problem& problem, SizeLimit& limit) : problem_(problem), limit_(limit) {}

    /// The formula has two variables, which are taken in the order of `scope_of`.
    ArcPair arcs_of(const Expression& formula);

private:
    ArcPair build(const Expression& formula);

    const Problem& problem_;
    SizeLimit& limit_;
    Assignment scratch_;
    std::unordered_map<std::vector<Value>, ArcPair, SequenceHash> known_;
};

} // namespace nogood::consistency
