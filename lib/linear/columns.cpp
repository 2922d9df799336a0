#include "linear/columns.hpp"

#include <algorithm>

namespace nogood::linear {

Columns::Columns(const Store& store, LinearModel& model)
    : store_(store), model_(model), cases_(store.variable_count()), own_column_(cases_.size()) {}

int Columns::add_column(Column column) {
    model_.columns.push_back(column);
    return static_cast<int>(model_.columns.size()) - 1;
}

bool Columns::split_into_cases(VariableId x) {
    constexpr std::int64_t max_cases = 256;
    if (!cases_[x].empty())
        return true;
    if (!store_.has_bits(x) || store_.size(x) > max_cases || model_.is_full())
        return false;
    flat::Sum total{{}, -1};
    for (const Value value : store_.domain(x)) {
        Case& added = cases_[x].emplace_back(Case{value});
        if (store_.size(x) > 2 || value > store_.min(x))
            total.terms.push_back({1, added.column.emplace(add_column({x, value}))});
    }
    if (store_.size(x) > 2)
        require(total, Operator::equal);
    if (own_column_[x])
        require(function_of(x, std::identity{}) - number(x), Operator::equal);
    return true;
}

void Columns::define(VariableId result, VariableId x, const std::function<Value(Value)>& image) {
    if (own_column_[result] || !cases_[result].empty())
        return;
    std::vector<Case> cases = cases_[x];
    for (Case& each : cases)
        each.value = image(each.value);
    // The flag of `x = 3` is just that value's column. There may be a flag for every value, so a
    // copy of all the cases in each would take quadratic room.
    if (cases.size() > 2) {
        const Value usual = cases[cases[0].value == cases[1].value ? 0 : 2].value;
        const auto differs = [&](const Case& each) { return each.value != usual; };
        if (std::ranges::count_if(cases, differs) == 1)
            cases = std::vector{Case{usual}, *std::ranges::find_if(cases, differs)};
    }
    cases_[result] = std::move(cases);
}

int Columns::own_column(VariableId x) {
    if (!own_column_[x])
        own_column_[x] = add_column({x});
    return *own_column_[x];
}

flat::Sum Columns::number(VariableId x) {
    const bool has_cases = !cases_[x].empty() || (store_.size(x) <= 2 && split_into_cases(x));
    return has_cases && !own_column_[x] ? function_of(x, std::identity{})
                                        : flat::Sum::of(own_column(x));
}

flat::Sum Columns::function_of(VariableId x, const std::function<Value(Value)>& image) const {
    const std::vector<Case>& cases = cases_[x];
    std::vector<Value> images;
    images.reserve(cases.size());
    for (const Case& each : cases)
        images.push_back(image(each.value));
    // Exactly one case holds, so any constant can be taken out of all the images. Taking out the
    // least leaves prices positive, which suits the dual simplex method. For `x != 3`, taking out
    // the greatest leaves a single term.
    std::vector<Value> sorted = images;
    std::ranges::sort(sorted);
    const bool is_mostly_greatest = sorted[(sorted.size() - 1) / 2] == sorted.back();
    flat::Sum sum{{},
                  !cases[0].column     ? images[0]
                  : is_mostly_greatest ? sorted.back()
                                       : sorted.front()};
    for (std::size_t at = 0; at < cases.size(); ++at)
        if (images[at] != sum.constant)
            sum.terms.push_back({static_cast<Value>(images[at] - sum.constant), *cases[at].column});
    return sum;
}

std::optional<flat::Sum> Columns::truth(const flat::Literal& literal) {
    if (!split_into_cases(literal.variable))
        return std::nullopt;
    return function_of(literal.variable, [&](Value value) { return literal.holds_for(value); });
}

void Columns::require(const flat::Sum& sum, Operator relation) {
    flat::Linear row = row_of(sum, relation);
    WideValue most = 0;
    for (const auto [coefficient, column] : row.terms) {
        const auto [low, high] = model_.columns[column].bounds(store_);
        most += WideValue{coefficient} * (coefficient > 0 ? high : low);
    }
    if (!row.terms.empty() && !model_.is_full() &&
        (relation == Operator::equal || most > row.constant))
        model_.add(std::move(row));
}

} // namespace nogood::linear
