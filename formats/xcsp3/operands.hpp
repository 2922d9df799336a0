#pragma once

// Turns the text of a constraint's parts into expressions, lists, matrices and conditions.

#include "formats/xcsp3/declarations.hpp"
#include "grammars/xcsp3_terms.hpp"

namespace nogood::xcsp3 {

/// A term with its parameters filled in, its slices spread out and its functions applied.
struct Item {
    enum class Kind { expression, word, range, tuple, set };

    Kind kind = Kind::expression;
    std::string_view text;
    Expression value;
    Interval range;
    std::vector<Item> parts;
};

/// `(le,10)`, `(eq,z)`, `(in,2..5)` or `(notin,{1,3})`.
struct Condition {
    /// A comparison with `operand`, or `member` of `set`.
    Operator relation = Operator::equal;
    Expression operand;
    Domain set;
    bool negated = false;

    Expression operator()(Expression tested) const;
    /// Those of `values` that pass, unless that depends on a variable.
    std::optional<Domain> passing(const Domain& values) const;
};

class OperandReader {
public:
    OperandReader(const Document& document, const Declarations& declarations,
                  const Problem& problem)
        : document_(document), declarations_(declarations), problem_(problem) {}

    /// What `%0`, `%1` and so on stand for from now on; `%...` begins at `numbered`.
    void bind(std::vector<Item> arguments, std::size_t numbered);
    void unbind();
    /// For each variable, whether any text read so far refers to it.
    const std::vector<bool>& mentioned();

    std::vector<Item> items(const Node& node);
    Item item(const Node& node);
    Expression single(const Node& node) { return expression(item(node)); }
    /// The value of an attribute.
    Expression single(std::string_view word);
    Expressions list(const Node& node) { return expressions(items(node)); }
    /// A list that must have so many items.
    Expressions list(const Node& node, std::size_t length);
    std::vector<Value> constants(const Node& node);
    /// A two-dimensional slice, or tuples of one length.
    Matrix matrix(const Node& node);
    Condition condition(const Node& node) { return condition(item(node)); }

    Expression expression(const Item& item) const;
    Expressions expressions(const std::vector<Item>& items) const;
    Value constant(const Item& item) const;
    /// The union of constants, ranges and sets.
    Domain values(const std::vector<Item>& items) const;
    Operator comparison(const Item& item) const;
    Condition condition(const Item& item) const;
    /// The parts of a tuple that must have so many.
    const std::vector<Item>& tuple(const Item& item, std::size_t length) const;

private:
    std::vector<Term> parse(std::string_view text) const;
    void append(const Term& term, std::vector<Item>& items);
    void append_word(std::string_view word, std::vector<Item>& items);
    void append_parameter(std::string_view word, std::vector<Item>& items) const;
    bool append_repeats(std::string_view word, std::vector<Item>& items);
    Expression call(std::string_view name, const std::vector<Item>& operands) const;

    const Document& document_;
    const Declarations& declarations_;
    const Problem& problem_;
    std::optional<std::vector<Item>> arguments_;
    std::size_t numbered_ = 0;
    std::vector<bool> mentioned_;
    std::unordered_map<const char*, std::vector<Term>> template_terms_;
};

} // namespace nogood::xcsp3
