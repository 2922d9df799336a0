#pragma once

// The options `--merge` and `--to-do`, and what a part says of itself for them.

#include "formats/answers/parts.hpp"
#include "solving/run.hpp"

namespace nogood {

/// Reads the request's problem, and says what is asked of it. There is no question for a style of
/// answer that cannot be merged.
std::pair<Problem, std::optional<PartQuestion>> load_question(const SolveRequest& request,
                                                              ProblemNotes& notes);

/// Prints the answer of the whole from the answers in the files. Returns the exit status.
int merge_answers(const std::vector<std::string>& files, AnswerPrinter printer);

/// The files are to hold the answers of the request's parts, in order. Prints the number of each
/// part that is not there yet, or is not finished. Throws `Error` if one is of another question.
int list_parts_to_do(const SolveRequest& request, const std::vector<std::string>& files);

} // namespace nogood
