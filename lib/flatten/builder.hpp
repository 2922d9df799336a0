#pragma once

#include "flat/problem.hpp"
#include "support/random.hpp"

#include <unordered_map>

namespace nogood::flat {

/// A weighted sum of variables and a constant, on its way to becoming a constraint or a variable.
struct Sum {
    std::vector<Term> terms;
    WideValue constant = 0;

    static Sum of(VariableId variable) { return {{{1, variable}}, 0}; }
    Sum& operator+=(const Sum& other);
    Sum& operator-=(const Sum& other);
    friend Sum operator-(Sum left, const Sum& right) { return left -= right; }
};

/// All that the literal allows, symbols too.
Domain values_where(const Literal& literal);

/// Adds primitives to a flat problem. It simplifies them by the domains, and makes one helper
/// variable for all requests for the same thing.
class Builder {
public:
    explicit Builder(std::vector<Domain> domains);

    Problem& result() { return result_; }
    const std::vector<Domain>& domains() const { return result_.domains; }
    /// The reference lasts until the next variable is made.
    const Domain& domain(VariableId variable) const { return result_.domains[variable]; }
    Interval bounds(VariableId variable) const;
    bool is_fixed(VariableId variable) const;

    VariableId new_variable(Domain values);
    VariableId constant(Value value);
    void restrict(VariableId variable, const Domain& allowed);
    void add(Primitive primitive) { result_.constraints.push_back(std::move(primitive)); }

    /// The helper that `make` gave for this key the first time.
    template <class Make>
    VariableId shared(std::vector<Value> key, Make make) {
        if (const auto known = helpers_.find(key); known != helpers_.end())
            return known->second;
        const VariableId made = make();
        helpers_.emplace(std::move(key), made);
        return made;
    }
    /// The start of a key for `shared`.
    static std::vector<Value> key_of(Operator kind, const std::vector<VariableId>& operands = {});

    // Literals and clauses.
    static Literal truth(bool value);
    static Literal is_one(VariableId flag) { return {flag, Operator::equal, 1}; }
    std::optional<bool> decided(const Literal& literal) const;
    void require(const Literal& literal);
    void require_any(std::vector<Literal> literals);
    Literal any_of(std::vector<Literal> literals);
    Literal all_of(std::vector<Literal> literals);
    Literal same_truth(const Literal& a, const Literal& b);
    Literal member(VariableId variable, const Domain& set);
    /// A variable that is 1 if the literal holds and 0 if not.
    VariableId flag_of(const Literal& literal);

    // Sums; `comparison` compares the sum with 0.
    Sum scaled(Sum sum, Value factor);
    void simplify(Sum& sum) const;
    VariableId variable_of(Sum sum);
    void require(Sum sum, Operator comparison);
    Literal literal_of(Sum sum, Operator comparison);
    void require_if(const Literal& condition, Sum sum, Operator comparison);
    /// One of the two is at most 0.
    void require_either(const Sum& one, const Sum& other);

    // Tables; a variable may occur twice in the scope.
    void require(Table table);
    Literal literal_of(const Table& table);
    /// Cuts a large domain down to the values in a column, unless that has a star.
    void restrict_to_column(VariableId variable, const Relation& relation, int column);

private:
    /// A comparison in its normal form, or the literal that it comes down to.
    std::variant<Linear, Literal> normalise(Sum sum, Operator comparison);
    Literal unary_literal(Term term, Operator relation, WideValue constant) const;
    std::pair<WideValue, WideValue> bounds_of(const std::vector<Term>& terms) const;
    /// Drops false and repeated literals; false if one is true.
    bool prune(std::vector<Literal>& literals) const;

    Problem result_;
    std::unordered_map<std::vector<Value>, VariableId, SequenceHash> helpers_;
};

} // namespace nogood::flat
