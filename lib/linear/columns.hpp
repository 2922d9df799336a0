#pragma once

#include "linear/linear_model.hpp"

#include <functional>

namespace nogood::linear {

/// Says variables and literals as sums of columns, and makes the columns as they are needed.
class Columns {
public:
    Columns(const Store& store, LinearModel& model);

    /// Gives x one column for each of its values, unless they are too many.
    bool split_into_cases(VariableId x);
    /// Has `result` stand for `image(x)`, with no columns of its own, if it has none yet.
    void define(VariableId result, VariableId x, const std::function<Value(Value)>& image);

    /// The column that is x itself. Ask before anything has split or defined x.
    int own_column(VariableId x);
    flat::Sum number(VariableId x);
    /// For a variable that has been split into cases.
    flat::Sum function_of(VariableId x, const std::function<Value(Value)>& image) const;
    /// 1 if the literal holds and 0 if not; nothing if its variable cannot be split.
    std::optional<flat::Sum> truth(const flat::Literal& literal);

    /// Adds the row `sum relation 0`, unless it says nothing or the model is full.
    void require(const flat::Sum& sum, Operator relation);

private:
    /// The value that a variable has if a column is 1. Of two cases, the first needs no column.
    struct Case {
        Value value;
        std::optional<int> column;
    };

    int add_column(Column column);

    const Store& store_;
    LinearModel& model_;
    std::vector<std::vector<Case>> cases_;
    std::vector<std::optional<int>> own_column_;
};

} // namespace nogood::linear
