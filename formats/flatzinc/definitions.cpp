#include "formats/flatzinc/definitions.hpp"

#include <algorithm>

namespace nogood::flatzinc {
namespace {

class DefinitionFinder {
public:
    explicit DefinitionFinder(const Draft& draft) : draft_(draft), found_(draft.variables.size()) {}

    std::vector<Definition> find() && {
        for (const Call& call : draft_.calls)
            for (const Scalar scalar : draft_.variables_of(call))
                ++found_[scalar.value].uses;
        for (std::uint32_t index = 0; index < draft_.calls.size(); ++index) {
            const Call& call = draft_.calls[index];
            if (call.reification == Reification::full && call.predicate->formula != nullptr)
                offer_formula(call, index);
            else if (call.reification == Reification::none && call.predicate->name == "bool2int")
                offer_shift(scalar(call, 1), scalar(call, 0), 0, index);
            else if (call.reification == Reification::none && call.predicate->name == "int_lin_eq")
                offer_equation(call, index);
        }
        return std::move(found_);
    }

private:
    Scalar scalar(const Call& call, std::size_t position) const {
        return draft_[draft_.argument(call, position)].front();
    }

    bool is_free(Scalar scalar) const {
        return scalar.is_variable() && !draft_.variables[scalar.value].is_pinned &&
               found_[scalar.value].kind == Definition::Kind::none;
    }

    /// A test of one variable against a constant, or a negation.
    bool is_literal(const Call& call) const {
        const std::string_view parameters = call.predicate->parameters;
        return parameters == "b" || parameters == "is" ||
               ((parameters == "ii" || parameters == "bb") && call.predicate->name != "int_abs" &&
                !(scalar(call, 0).is_variable() && scalar(call, 1).is_variable()));
    }

    void offer_formula(const Call& call, std::uint32_t index) {
        const Scalar result = scalar(call, call.arity() - 1);
        if (!is_free(result) || draft_.variables[result.value].domain.size() != 2)
            return;
        const std::uint32_t uses = found_[result.value].uses - 1;
        if (uses <= 1 || is_literal(call))
            found_[result.value] = {Definition::Kind::formula, is_literal(call), uses, index};
    }

    void offer_equation(const Call& call, std::uint32_t index) {
        const auto coefficients = draft_[draft_.argument(call, 0)];
        const auto terms = draft_[draft_.argument(call, 1)];
        if (coefficients.size() != 2 || terms.size() != 2 || std::abs(coefficients[0].value) != 1 ||
            coefficients[0].value != -coefficients[1].value || scalar(call, 2).is_variable())
            return;
        for (const int side : {0, 1})
            if (draft_.defines(call, terms[side]))
                return offer_shift(terms[side], terms[1 - side],
                                   coefficients[side].value * scalar(call, 2).value, index);
    }

    void offer_shift(Scalar target, Scalar source, Value offset, std::uint32_t index) {
        constexpr Value modest = Value{1} << 40;
        if (!is_free(target) || !source.is_variable() || std::abs(offset) > modest)
            return;
        std::vector<Interval> image = draft_.variables[source.value].domain.intervals();
        if (image.empty() || image.front().low < -modest || image.back().high > modest)
            return;
        for (Interval& interval : image)
            interval = {interval.low + offset, interval.high + offset};
        if (Domain::of_intervals(std::move(image))
                .subtract(draft_.variables[target.value].domain)
                .empty())
            found_[target.value] = {Definition::Kind::shifted,
                                    true,
                                    found_[target.value].uses - 1,
                                    index,
                                    source,
                                    offset};
    }

    const Draft& draft_;
    std::vector<Definition> found_;
};

} // namespace

std::vector<Definition> find_definitions(const Draft& draft) {
    return DefinitionFinder(draft).find();
}

} // namespace nogood::flatzinc
