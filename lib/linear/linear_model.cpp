#include "linear/linear_model.hpp"

#include <map>

namespace nogood::linear {

bool Column::narrow(Store& store, Interval to) const {
    if (!value)
        return store.narrow(variable, to.low, to.high);
    return (to.low == 0 || store.assign(variable, *value)) &&
           (to.high == 1 || store.remove(variable, *value));
}

flat::Literal Column::above(Value limit) const {
    return {variable, value ? Operator::equal : Operator::greater, value.value_or(limit)};
}

flat::Linear row_of(const flat::Sum& sum, Operator relation) {
    std::map<int, Value> coefficients;
    for (const auto [coefficient, column] : sum.terms)
        coefficients[column] += coefficient;
    flat::Linear row{{}, relation, static_cast<Value>(-sum.constant)};
    for (const auto& [column, coefficient] : coefficients)
        if (coefficient != 0)
            row.terms.push_back({coefficient, column});
    return row;
}

} // namespace nogood::linear
