#pragma once

// The answers of `csp-solve --part`, and the answer of the whole. A part's answer ends in two lines
// that say what it is, so one that was cut off lacks them:
//
//     d part 2/8
//     d question greatest:5f0c9a1e77d2b3c48e01f6a9d3b7c215

#include "model/error.hpp"

#include <optional>

namespace nogood {

inline constexpr int most_parts = 100'000;

/// What was asked, so far as the merging depends on it.
struct PartQuestion {
    enum class Kind { first, list, count, least, greatest };

    Kind kind = Kind::first;
    /// How many solutions a list is to have at most, if not all.
    std::optional<std::uint64_t> most;
    /// Tells it from other problems and other styles of answer.
    std::string fingerprint;

    /// The word after `d question`.
    std::string text() const;
    friend bool operator==(const PartQuestion&, const PartQuestion&) = default;
};

struct PartAnswer {
    PartQuestion question;
    Place place;
    int index = 0;
    int count = 1;
    bool is_json = false;
    /// False if a limit or a signal cut the search short, or if it proved too little.
    bool is_finished = false;
    bool has_solution = false;
    /// The solutions as they are spelled, and the numbers of the last `o` and of `d solutions`.
    std::string_view solutions;
    std::string_view objective;
    std::string_view solution_count;
    /// The `d broken` lines.
    std::string broken;
};

/// Nothing if the text does not end as the answer of a part does. The views point into it.
std::optional<PartAnswer> read_part_answer(const SourcePointer& source);

/// Throws `Error` unless it is one of `count` parts of that question.
void require_part_of(const PartAnswer& part, const PartQuestion& question, int count);

struct MergedAnswer {
    bool is_json = false;
    bool has_solution = false;
    std::vector<std::string_view> solutions;
    /// Each of these three is empty unless the question asks for it.
    std::string objective;
    std::string solution_count;
    std::string broken;
};

/// The sources may come in any order, and must outlive the result. Throws `Error` if a part is
/// missing, unfinished, given twice or of another question.
MergedAnswer merge_parts(const std::vector<SourcePointer>& sources);

} // namespace nogood
