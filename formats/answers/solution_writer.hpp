#pragma once

#include "formats/xcsp3/symbol_codes.hpp"

namespace nogood {

enum class SolutionStyle { csp, xcsp3, dimacs, json };

/// Spells the shown part of one solution after another. The problem must outlive it.
class SolutionWriter {
public:
    /// The `dimacs` style lists every variable by its number, shown or not; it throws `Error` if
    /// one of them can be anything but 0 or 1. Only the `xcsp3` style uses the notes.
    SolutionWriter(const Problem& problem, SolutionStyle style,
                   const xcsp3::InstanceNotes& instance = {});

    /// Appends one line with its line end: a `v` line, or `{"solution":{...}}`.
    void append(std::string& text, const Assignment& solution) const;

private:
    /// One thing to print, with all that can be spelled ahead of time.
    struct Item {
        Expression value;
        const Relation* rows = nullptr;
        bool is_truth = false;
        std::string prefix; // stands before the value; of a truth, it is all the text for true
        std::string if_false;
    };

    void add_shown(const Shown& shown);
    void add_numbered(VariableId variable);
    void append_scalar(std::string& text, Value value) const;
    void append_row(std::string& text, const Relation& rows, Value index) const;

    const Problem& problem_;
    SolutionStyle style_;
    std::string opening_;
    std::string closing_;
    std::vector<Item> items_;
    std::vector<std::string> symbols_;
};

} // namespace nogood
