#include "formats/expansion/folding.hpp"

#include "formats/text/functions.hpp"
#include "grammars/spelling.hpp"
#include "model/check.hpp"
#include "model/validate.hpp"

#include <algorithm>

namespace nogood::expansion {
namespace {

using syntax::Infix;
using Kind = Term::Kind;

constexpr int most_folded_places = 18;

/// A decimal with room for one product.
struct Number {
    WideValue units = 0;
    int places = 0;

    explicit Number(const Term& term) : units(term.number), places(term.places) {}
    explicit Number(WideValue whole, int decimal_places = 0)
        : units(whole), places(decimal_places) {}

    WideValue units_at(int more_places) const {
        WideValue result = units;
        for (int place = places; place < more_places; ++place)
            result *= 10;
        return result;
    }
};

int order_of(Number a, Number b) {
    const int places = std::max(a.places, b.places);
    const WideValue difference = a.units_at(places) - b.units_at(places);
    return int{difference > 0} - int{difference < 0};
}

class Folder {
public:
    explicit Folder(Term& term) : term_(term), operands_(term.parts) {
        if (term.kind == Kind::call && operands_.size() == 1 && operands_[0].kind == Kind::list)
            operands_ = operands_[0].parts;
    }

    void fold() {
        if (!std::ranges::all_of(operands_,
                                 [](auto& one) { return is_number(one) || is_undefined(one); }))
            return;
        has_undefined_ = std::ranges::any_of(operands_, is_undefined);
        switch (term_.kind) {
        case Kind::negation:
            return finish(Number(-WideValue{operands_[0].number}, operands_[0].places));
        case Kind::sum:
        case Kind::product:
            return chain([](const Term& part) { return operator_of(part.joined_by); });
        case Kind::comparison:
            return become(term_, !has_undefined_ && satisfies_sign(operands_[1].joined_by,
                                                                   order_of(Number(operands_[0]),
                                                                            Number(operands_[1]))));
        case Kind::complement:
            return become(term_, true_count() == 0);
        case Kind::conjunction:
            return apply(Operator::logical_and);
        case Kind::disjunction:
            return apply(Operator::logical_or);
        case Kind::implication: // it groups to the right
            return become(term_,
                          is_true(operands_.back()) || true_count() + 1 < std::ssize(operands_));
        case Kind::equivalence:
            return become(term_, (std::ssize(operands_) - true_count()) % 2 == 0);
        case Kind::call:
            return call();
        default:
            return;
        }
    }

private:
    static bool is_true(const Term& term) { return is_number(term) && term.number != 0; }
    std::ptrdiff_t true_count() const { return std::ranges::count_if(operands_, is_true); }

    static Operator operator_of(Infix sign) {
        return sign == Infix::plus     ? Operator::add
               : sign == Infix::minus  ? Operator::subtract
               : sign == Infix::times  ? Operator::multiply
               : sign == Infix::divide ? Operator::divide
                                       : Operator::remainder;
    }

    [[noreturn]] void fail(const char* message) const {
        throw syntax::SyntaxError(message, term_.text.data());
    }

    Number fitted(Number number) const {
        for (; number.places > 0 && number.units % 10 == 0; --number.places)
            number.units /= 10;
        if (!is_integer(number.units) || number.places > most_folded_places)
            fail("this arithmetic overflows 64 bits");
        return number;
    }

    void finish(Number number) {
        if (has_undefined_) {
            term_.number = undefined_value;
            return;
        }
        number = fitted(number);
        become(term_, static_cast<Value>(number.units));
        term_.places = static_cast<std::uint8_t>(number.places);
        term_.kind = number.places > 0 ? Kind::decimal : Kind::integer;
    }

    Number step(Operator kind, Number a, Number b) {
        const int places = std::max(a.places, b.places);
        if (kind == Operator::add || kind == Operator::subtract)
            return Number(
                a.units_at(places) + (kind == Operator::add ? 1 : -1) * b.units_at(places), places);
        if (kind == Operator::multiply)
            return Number(a.units * b.units, a.places + b.places);
        if (kind == Operator::minimum || kind == Operator::maximum)
            return (order_of(a, b) < 0) == (kind == Operator::minimum) ? a : b;
        if (places > 0)
            fail("a decimal can be added, subtracted, multiplied and compared, and no more");
        const auto left = static_cast<Value>(a.units);
        const auto right = static_cast<Value>(b.units);
        if (kind == Operator::power)
            arithmetic_bounds(kind, std::array{Interval{left, left}, Interval{right, right}});
        const Value result = calculate(kind, left, right);
        has_undefined_ = result == undefined_value && right <= 0;
        return Number(result);
    }

    void chain(const auto& kind_of) {
        Number result(operands_[0]);
        for (const Term& part : operands_.subspan(1))
            if (!has_undefined_)
                result = step(kind_of(part), fitted(result), Number(part));
        finish(result);
    }

    void call() {
        for (const text::Function& function : text::plain_functions) {
            const auto surplus = std::ssize(operands_) - function.least_arguments;
            if (syntax::is_keyword(term_.text, function.name) &&
                (function.takes_more ? surplus >= 0 : surplus == 0))
                return apply(function.kind);
        }
    }

    void apply(Operator kind) {
        switch (kind) {
        case Operator::logical_and:
            return become(term_, true_count() == std::ssize(operands_));
        case Operator::logical_or:
            return become(term_, true_count() > 0);
        case Operator::logical_xor:
            return become(term_, true_count() % 2);
        case Operator::absolute:
            return finish(Number(operands_[0].number < 0 ? -WideValue{operands_[0].number}
                                                         : operands_[0].number,
                                 operands_[0].places));
        case Operator::if_then_else:
        case Operator::all_different:
        case Operator::circuit:
            return;
        default:
            if (operands_.empty())
                return become(term_, kind == Operator::multiply ? 1 : 0);
            return chain([kind](const Term&) { return kind; });
        }
    }

    Term& term_;
    std::span<const Term> operands_;
    bool has_undefined_ = false;
};

/// Of a number, or of the items of a look-up.
bool has_decimal(const Term& term) {
    return term.kind == Kind::decimal ||
           (term.kind == Kind::lookup && std::ranges::any_of(term.parts, has_decimal));
}

void scale_items(Term& lookup, Term factor) {
    factor.joined_by = Infix::times;
    for (std::size_t at = 2; at < lookup.parts.size(); at += 2) {
        Term& item = lookup.parts[at];
        if (item.kind == Kind::lookup) {
            scale_items(item, factor);
            continue;
        }
        item = {.kind = Kind::product, .text = item.text, .parts = {item, factor}};
        fold(item);
        if (item.kind != Kind::integer)
            throw syntax::SyntaxError("even multiplied, not all of these cells are whole numbers",
                                      item.text.data());
    }
}

} // namespace

void become(Term& term, Value number) {
    term.kind = Kind::integer;
    term.origin = Term::Origin::constant;
    term.number = number;
    term.parts.clear();
}

bool satisfies_sign(Infix sign, int order) {
    const int offset = static_cast<int>(sign) - static_cast<int>(Infix::equal);
    return compare(static_cast<Operator>(static_cast<int>(Operator::equal) + offset), order, 0);
}

void fold(Term& term) {
    Folder(term).fold();
}

bool only_multiplies(const Term& product) {
    return std::ranges::all_of(product.parts,
                               [](const Term& part) { return part.joined_by <= Infix::times; });
}

void fold_decimal_factors(Term& product) {
    if (std::ranges::none_of(product.parts, has_decimal))
        return;
    Term factor{.kind = Kind::product, .text = product.text};
    std::vector<Term> others;
    for (Term part : product.parts) {
        part.joined_by = Infix::times;
        (is_number(part) ? factor.parts : others).push_back(std::move(part));
    }
    fold(factor);
    for (Term& other : others)
        if (has_decimal(other))
            scale_items(other, std::exchange(factor, Term{.text = product.text, .number = 1}));
    if (factor.kind != Kind::integer)
        return;
    if (factor.number != 1)
        others.insert(others.begin(), std::move(factor));
    others.front().joined_by = Infix::none;
    product.parts = std::move(others);
}

} // namespace nogood::expansion
