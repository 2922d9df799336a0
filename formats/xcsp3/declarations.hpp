#pragma once

// Variables and arrays: their declarations, and references such as `x[2..5][]`.

#include "formats/globals/decompositions.hpp"
#include "formats/read_problem.hpp"
#include "formats/xcsp3/document.hpp"

namespace nogood::xcsp3 {

/// The value of `3..7`, or of `3`.
std::optional<Interval> read_interval(const Document& document, std::string_view word);

/// Whether a word may name a variable or an array.
bool is_identifier(std::string_view word);
/// Symbols in real files, such as `red-yellow`, go beyond identifiers.
bool is_symbol_name(std::string_view word);

/// What a reference stands for, in row-major order.
struct Selection {
    static constexpr VariableId undefined_cell = -1;

    std::vector<VariableId> cells;
    /// The length of each dimension that is given as `[]` or as a range.
    std::vector<Value> shape;
};

class Declarations {
public:
    Declarations(const Document& document, Problem& problem, WarningHandler warn)
        : document_(document), problem_(problem), warn_(std::move(warn)) {}

    /// A `<var>` or an `<array>`.
    void declare(const Node& node);
    /// Nothing if no variable or array has the name.
    std::optional<Selection> select(std::string_view reference) const;
    /// For each variable, whether it is an unused cell of an array that is in use.
    std::vector<bool> padding(const std::vector<bool>& used) const;
    std::map<std::string, std::vector<Value>> array_sizes() const;

private:
    /// A single variable is an array of no dimensions.
    struct Array {
        std::vector<Value> sizes;
        std::vector<VariableId> cells;
    };
    using CellDomains = std::vector<std::shared_ptr<const Domain>>;

    std::vector<Value> read_sizes(const Node& node) const;
    Domain read_domain(const Node& node, bool symbolic);
    std::shared_ptr<const Domain> named_domain(const Node& node) const;
    CellDomains copied_domains(const Node& node, const Array& array) const;
    CellDomains domains_by_cell(const Node& node, const Array& array, bool symbolic);
    /// Like `select`, but gives positions within the array.
    Selection positions(const Array& array, std::string_view reference) const;

    const Document& document_;
    Problem& problem_;
    WarningHandler warn_;
    std::unordered_map<std::string_view, Array> arrays_;
    std::unordered_map<std::string_view, std::shared_ptr<const Domain>> named_domains_;
};

} // namespace nogood::xcsp3
