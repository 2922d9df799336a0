#pragma once

#include "model/problem.hpp"

namespace nogood {

/// The candidate fewest typing slips away from `name`, unless none is at all like it. A slip adds,
/// drops or changes a letter or swaps two; a change of case is less than one.
std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string_view>& candidates);

bool is_one_slip_apart(std::string_view a, std::string_view b);

/// Whether `name` is so like `known` that it can hardly be meant as another: they differ in case
/// or brackets, by one slip in a word of some length, or by a letter for the digit that it looks
/// like. Names that are numbered differently never are.
bool is_misspelling(std::string_view name, std::string_view known);

/// "; did you mean 'NEAREST'?" to end a message with, or nothing.
std::string did_you_mean(std::string_view name, const std::vector<std::string_view>& candidates);

/// "unknown name 'NAME'", with the nearest of the problem's variables, atoms and symbols.
std::string unknown_name_message(const Problem& problem, std::string_view name);

std::string empty_range_message(Interval range);

} // namespace nogood
