#pragma once

// How a problem's names, values and expressions are spelled in XCSP3, and its declarations.

#include "formats/xcsp3/symbol_codes.hpp"

#include <ostream>
#include <unordered_set>

namespace nogood::xcsp3 {

class Spelling {
public:
    /// The problem is in core form, and must outlive this.
    explicit Spelling(const Problem& problem);

    std::string value(Value value) const;
    std::string domain(const Domain& domain) const;
    std::string expression(const Expression& expression) const;
    std::string list(std::span<const Expression> items) const;

    /// The whole `<variables>` element.
    void write_declarations(std::ostream& out) const;
    /// Whether a reader would show the right variables, in the right order, without being told.
    bool declares_what_is_shown() const;

private:
    /// A single variable has no sizes.
    struct Declaration {
        std::string id;
        std::vector<Value> sizes;
        /// In row-major order.
        std::vector<VariableId> members;
    };

    void declare_legal_names();
    std::string fresh_id(std::string_view name);
    std::string respelled_symbols() const;
    void append(std::string& text, const Expression& expression) const;
    void write_array_domains(std::ostream& out, const Declaration& array) const;

    const Problem& problem_;
    std::vector<Declaration> declarations_;
    std::vector<std::string> variable_ids_;
    SymbolCodes codes_;
    std::vector<std::string> symbol_ids_;
    /// Holds the symbols that no domain has, since a symbol is declared only by a domain.
    std::vector<std::pair<std::string, Value>> symbol_holders_;
    std::unordered_set<std::string> taken_;
};

/// ` note="text"`, or nothing for no text.
std::string note_attribute(std::string_view text);

} // namespace nogood::xcsp3
