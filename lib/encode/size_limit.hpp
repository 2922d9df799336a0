#pragma once

// The budget that keeps an encoding or a level of consistency from exhausting time or memory.

#include "model/problem.hpp"

#include <cstdint>
#include <string>

namespace nogood {

/// The refusal that a higher `SizeLimit` would lift.
class OverSizeLimit : public TooLarge {
public:
    using TooLarge::TooLarge;
};

/// Bounds the rows, clauses and constraints that one encoding may add, in all. A long one counts
/// once for every `row_width` values.
class SizeLimit {
public:
    static constexpr std::uint64_t standard = 5'000'000;
    static constexpr std::size_t row_width = 16;

    /// `option` is what a refusal tells the user to raise, such as "--max-size".
    explicit SizeLimit(std::uint64_t most = standard, std::string option = {})
        : most_(static_cast<double>(most)), option_(std::move(option)) {}

    /// Says what a refusal is to name.
    void blame_constraint(const Problem& problem, std::size_t index);
    void blame_variable(const Variable& variable);
    void blame(std::string subject);

    /// How many more rows of this length fit.
    double room(std::size_t length = 1) const;
    /// Takes room for `count` of `things`, such as "rows", or refuses.
    void spend(double count, const char* things, std::size_t length = 1);
    /// The most elementary steps that one search for rows may take.
    double steps() const { return 100 * most_; }

    /// Throws `OverSizeLimit`, saying that the subject needs `need`.
    [[noreturn]] void refuse(const std::string& need) const;

private:
    double most_;
    std::string option_;
    double spent_ = 0;
    double spent_on_others_ = 0; // before the subject was named
    std::string subject_ = "the problem";
    const Problem* problem_ = nullptr; // set if the subject is one of its constraints
    std::size_t constraint_ = 0;
};

/// Exact while that is readable, then rounded: "362880", "4.8e+15".
std::string count_text(double count);

} // namespace nogood
