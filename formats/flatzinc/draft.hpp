#pragma once

// A FlatZinc model with its names resolved. A variable may be used before the constraint that
// defines it, so all of it is read before any becomes part of a problem.

#include "formats/flatzinc/output.hpp"
#include "formats/flatzinc/predicates.hpp"
#include "grammars/flatzinc_grammar.hpp"

#include <algorithm>

namespace nogood::flatzinc {

/// Each is a bit, so that an array can say which it holds.
enum ScalarKind : std::uint8_t {
    integer_constant = 1,
    boolean_constant = 2,
    integer_variable = 4,
    boolean_variable = 8,
    set_constant = 16,
    float_constant = 32,
};

struct Scalar {
    ScalarKind kind = integer_constant;
    /// For a variable or a set, its position in the draft's list of those.
    Value value = 0;

    bool is_variable() const { return (kind & (integer_variable | boolean_variable)) != 0; }
};

/// A scalar or an array, as a run of the draft's scalars. Uses of one name share their run.
struct Argument {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    std::uint8_t kinds = 0;
    bool is_array = false;

    bool has_variables() const { return (kinds & (integer_variable | boolean_variable)) != 0; }
};

/// How a predicate is tied to the Boolean that follows its own arguments.
enum class Reification : std::uint8_t { none, full, half };

struct Call {
    const Predicate* predicate = nullptr;
    Reification reification = Reification::none;
    std::uint32_t first_argument = 0;
    /// The identifier of the variable that its annotation says it defines.
    std::string_view defined;
    const char* start = nullptr;
    /// The string of its name, or else of its path, with the quotes.
    std::string_view origin;
    bool is_named = false;

    std::size_t arity() const {
        return predicate->parameters.size() + (reification == Reification::none ? 0 : 1);
    }
};

struct DraftVariable {
    std::string_view identifier;
    Domain domain;
    bool is_boolean = false;
    bool is_defined = false;
    /// MiniZinc made it for a part of a formula.
    bool is_introduced = false;
    /// The output, the objective or the search refers to it, so it has to stay a variable.
    bool is_pinned = false;
    /// As which it is first printed, such as `q[2][1]`; empty if it is not.
    std::string shown_name;
};

struct Draft {
    SourcePointer source;
    std::vector<DraftVariable> variables;
    std::vector<Domain> sets;
    std::vector<Scalar> scalars;
    std::vector<Argument> arguments;
    std::vector<Call> calls;

    std::span<const Scalar> operator[](Argument argument) const {
        return std::span(scalars).subspan(argument.first, argument.count);
    }
    Argument argument(const Call& call, std::size_t position) const {
        return arguments[call.first_argument + position];
    }
    /// With repeats.
    std::vector<Scalar> variables_of(const Call& call) const {
        std::vector<Scalar> found;
        for (std::size_t position = 0; position < call.arity(); ++position)
            if (const Argument given = argument(call, position); given.has_variables())
                std::ranges::copy_if((*this)[given], std::back_inserter(found),
                                     &Scalar::is_variable);
        return found;
    }
    bool defines(const Call& call, Scalar scalar) const {
        return scalar.is_variable() && variables[scalar.value].identifier == call.defined;
    }
    Place place(const char* at) const {
        return {source, static_cast<std::size_t>(at - source->text().data())};
    }
    [[noreturn]] void fail(const Node& node, const std::string& message) const {
        throw Error(message, place(node.text.data()));
    }
};

} // namespace nogood::flatzinc
