// An item that a variable chooses, as in `price[cpu]`.

#include "formats/possible_values.hpp"
#include "formats/text/expression_reader.hpp"
#include "model/validate.hpp"

#include <algorithm>

namespace nogood::text {
namespace {

/// The item for each of some ascending keys, for an index that is one of them. It halves the keys,
/// so that its depth is small however many they are.
Expression choice_among(const Expression& index, std::span<const Value> keys,
                        std::span<const Expression> items) {
    if (std::ranges::all_of(items, [&](auto& item) { return identical(item, items.front()); }))
        return items.front();
    const std::size_t half = keys.size() / 2;
    return if_then_else(half == 1
                            ? index == keys[0]
                            : Expression::of_member(index, Domain::of_values(keys.first(half))),
                        choice_among(index, keys.first(half), items.first(half)),
                        choice_among(index, keys.subspan(half), items.subspan(half)));
}

} // namespace

Expression ExpressionReader::lookup(const syntax::Term& term) {
    const Expression index = value(term.parts[0]);
    std::vector<Value> keys;
    std::vector<Expression> items;
    for (std::size_t at = 1; at < term.parts.size(); at += 2) {
        keys.push_back(words_.value(term.parts[at], NewSymbols::refused));
        // A cell's symbol is that symbol, even if a variable has its name.
        const syntax::Term& item = term.parts[at + 1];
        items.push_back(item.origin == syntax::Term::Origin::constant
                            ? words_.value(item, NewSymbols::made)
                            : read(item, Use::number));
    }
    if (keys.empty())
        words_.fail(term.text, "none of the values of this index has an item to choose");
    if (!is_symbol(keys.front()) && WideValue{keys.back()} - keys.front() + 1 == std::ssize(keys) &&
        !possible_values(problem_, index).has_symbols())
        return element(keys.front() == 0 ? index : index - keys.front(), std::move(items));

    const Domain known = Domain::of_values(keys);
    const bool is_total = !range_of(problem_, index).may_be_undefined &&
                          possible_values(problem_, index).subtract(known).empty();
    const auto is_constant = [](const Expression& item) { return item.is(Operator::constant); };
    if (is_total && std::ranges::all_of(items, is_constant))
        return choice_among(index, keys, items);
    std::vector<Expression> positions(keys.size());
    for (Value position = 0; position < std::ssize(positions); ++position)
        positions[position] = position;
    const Expression position = choice_among(index, keys, positions);
    return element(is_total ? position
                            : if_then_else(Expression::of_member(index, known), position, -1),
                   std::move(items));
}

} // namespace nogood::text
