#pragma once

// FlatZinc, one item at a time, as in "Specification of FlatZinc" in the MiniZinc handbook.

#include "syntax.hpp"

namespace nogood::flatzinc {

/// A node of a syntax tree. The nodes of its parts follow it, so a tree is a run of nodes.
struct Node {
    enum class Kind : std::uint8_t {
        integer,
        real, ///< a float, or a range of floats
        name,
        string,
        range,  ///< of two integers
        set,    ///< `{...}`
        list,   ///< `[...]`
        call,   ///< `name(...)`
        access, ///< `name[...]`
    };
    class Parts;

    Kind kind = Kind::integer;
    /// The nodes of its tree, itself included.
    std::uint32_t size = 1;
    /// The token, the name or the opening bracket, within the parsed text. A string has its quotes.
    std::string_view text;
    /// `infinity` and `-infinity` are the greatest and the least.
    std::int64_t number = 0;

    Parts parts() const;
    const Node& first_part() const { return this[1]; }
    bool is_name(std::string_view word) const { return kind == Kind::name && text == word; }
};

/// Trees that lie one after another, for a range-based `for`.
class Node::Parts {
public:
    Parts(const Node* first, const Node* end) : next_(first), end_(end) {}

    Parts begin() const { return *this; }
    static std::nullptr_t end() { return nullptr; }
    bool operator!=(std::nullptr_t) const { return next_ != end_; }
    const Node& operator*() const { return *next_; }
    void operator++() { next_ += next_->size; }

    std::vector<const Node*> listed() const {
        std::vector<const Node*> all;
        for (const Node& part : *this)
            all.push_back(&part);
        return all;
    }

private:
    const Node* next_;
    const Node* end_;
};

inline Node::Parts Node::parts() const {
    return {this + 1, this + size};
}

struct Item {
    enum class Kind : std::uint8_t {
        predicate,
        declaration,
        constraint,
        satisfy,
        minimize,
        maximize
    };
    /// Where a tree starts in `nodes`.
    using Part = std::optional<std::size_t>;

    Kind kind = Kind::declaration;
    const char* start = nullptr;
    std::vector<Node> nodes;

    // Of a declaration.
    bool is_variable = false;
    bool is_set = false;
    Part index_set;
    /// The name `bool`, `int` or `float`, or else the values.
    Part type;
    Part name;

    /// A list.
    Part annotations;
    /// What is assigned, the constraint's call, or the objective.
    Part value;

    const Node& operator[](Part part) const { return nodes[*part]; }
};

/// Takes the next item from the front of `text`; false at its end. Throws `syntax::SyntaxError`.
bool parse_item(std::string_view& text, Item& item);

/// Whether the text starts as FlatZinc does and the text format cannot.
bool looks_like_flatzinc(std::string_view text);

} // namespace nogood::flatzinc
