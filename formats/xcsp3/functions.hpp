#pragma once

// The functions of XCSP3's expressions, for reading and for writing.

#include "model/error.hpp"
#include "model/validate.hpp"

namespace nogood::xcsp3 {

struct Function {
    std::string_view name;
    Operator kind;
    /// 0 stands for one or more.
    std::size_t arity;
};

/// Only functions that are one operator of the model are found.
const Function* find_function(std::string_view name);
const Function* find_function(Operator kind);

Expression apply_function(std::string_view name, std::vector<Expression> operands,
                          const Place& place);

/// Each operand stands in this relation to the next.
Expression chained(Operator relation, const std::vector<Expression>& operands);

} // namespace nogood::xcsp3
