#pragma once

#include "formats/read_problem.hpp"

namespace nogood {

/// Adds statements of the text format to a problem, which must outlive it. It knows the names that
/// the problem already has, those of its relations too. After an `Error` it can go on: the faulty
/// statement has added at most some atoms and symbols, and the copies of a loop before the fault.
class TextReader {
public:
    explicit TextReader(Problem& problem, WarningHandler warn = {},
                        ScopePointer scope = make_scope());
    /// The intake must outlive it, and be settled after `finish`.
    TextReader(Intake& intake, WarningHandler warn, ScopePointer scope);
    ~TextReader();

    /// Call for each of a model's files before any is read. Takes its `column` statements, which
    /// may then follow the use of their tables, and checks its encoding against the other files.
    void read_columns(const SourcePointer& source);
    /// Returns the number of statements.
    std::size_t read(const SourcePointer& source);
    /// Call when the problem is to be used; more may be read afterwards. Refuses a `begin` without
    /// its `end` and faults of `closed`, and adds the `show` and objective lines, which may name
    /// atoms that come later.
    void finish();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// The words that start a statement, in lower case.
std::vector<std::string_view> statement_keywords();

/// How many more brackets the text opens than it closes, outside quotes and comments. While the
/// total over a statement's lines is above 0, the statement runs on.
std::ptrdiff_t open_brackets(std::string_view text);
/// Whether the lines are a `for` that ends at its colon, and so runs on as well.
bool awaits_loop_body(std::string_view lines);

} // namespace nogood
