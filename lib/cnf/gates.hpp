#pragma once

// Clauses and small circuits over literals that may be constants.

#include "cnf/clause_encoder.hpp"

#include <climits>

namespace nogood::cnf {

/// The constants. They never reach the sink.
inline constexpr int always = INT_MAX;
inline constexpr int never = -always;

using Literals = std::vector<int>;
/// A natural number, lowest bit first.
using Bits = std::vector<int>;
__extension__ using WideNatural = unsigned __int128;

class Gates {
public:
    explicit Gates(ClauseSink& sink) : sink_(sink) {}

    int fresh() { return sink_.new_variable(); }
    void add(std::span<const int> clause);
    void add(std::initializer_list<int> clause) { add(std::span(clause.begin(), clause.size())); }
    /// The literals written, counting one more for each clause.
    std::uint64_t size() const { return size_; }

    /// Each returns a literal that is equivalent to what it names.
    int all_of(Literals literals);
    int any_of(Literals literals);
    int equals(const Bits& bits, WideNatural value);
    int at_most(const Bits& bits, WideNatural value);

    /// Required only where `guard` is true.
    void require_at_most_one(Literals literals, int guard = always);

private:
    ClauseSink& sink_;
    Literals kept_;
    std::uint64_t size_ = 0;
};

/// About the size of `require_at_most_one`.
double at_most_one_size(double count);

} // namespace nogood::cnf
