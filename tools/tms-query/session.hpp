#pragma once

#include "counting_questions.hpp"
#include "formats/text/reader.hpp"

#include <variant>

namespace nogood {

/// A theory, its premises and an engine, which commands change and question.
class Session {
public:
    struct Setup {
        /// With none, the theory starts empty.
        std::vector<SourcePointer> sources;
        ModelData data;
        tms::EngineKind engine;
        tms::SetLimits limits;
        /// The seed of `sample`, the memory for counting, and the statistics that limit all work.
        SolveOptions counting;
        /// Whether it goes on after a mistake, which must then change nothing.
        bool forgives = false;
    };

    Session(Setup setup, Reply& reply);

    /// Carries out one command or statement; false for `quit`. An `Error` leaves the state usable.
    bool execute(const SourcePointer& source);
    /// Refuses a `begin` that has had no `end`.
    void finish_statements();
    const Problem& problem() const { return problem_; }

private:
    void read_theory(const WarningHandler& warn);
    void make_theory();
    void update_theory();
    void add_statement(const SourcePointer& source);
    void define_item(const Shown& item);
    void undo_statement();
    void change_premises(const Command& command);
    bool retract_other_spelling(tms::Literal literal);

    Setup setup_;
    ScopePointer scope_;
    Problem problem_;
    std::unique_ptr<tms::Theory> theory_;
    std::unique_ptr<tms::TruthMaintenance> system_;
    Reply& reply_;
    CountingQuestions counting_;
    std::optional<TextReader> reader_;
    /// The statements that were added and the shown items that got a variable, in order. Only a
    /// session that forgives keeps them.
    std::vector<std::variant<SourcePointer, Shown>> additions_;
    bool has_new_statements_ = false;
    bool is_theory_behind_ = false;
};

/// Whether the command prints an answer about the theory.
constexpr bool is_question(Verb verb) {
    return verb >= Verb::follows && verb <= Verb::premises;
}

/// The commands, a line or two each.
extern const char* const command_summary;

} // namespace nogood
