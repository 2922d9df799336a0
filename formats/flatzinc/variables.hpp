#pragma once

#include "flat/problem.hpp"

#include <map>

namespace nogood {

/// Spells the variables and values of a flat problem in FlatZinc, and declares each when it is
/// first used. A 0/1 variable may be needed as an integer, as a Boolean or as both.
class FlatZincVariables {
public:
    /// Both must outlive it. Refuses a domain beyond Gecode's integers.
    FlatZincVariables(const Problem& problem, const flat::Problem& flat);

    /// An integer as itself, or a symbol as its code.
    Value code(Value value) const;
    /// Refuses a number beyond Gecode's integers.
    static std::string number(Value value);

    /// The variable's name, or its value if it has only one.
    std::string integer(VariableId variable);
    std::string integers(const std::vector<VariableId>& variables);
    /// The name, even of a variable with one value.
    const std::string& integer_name(VariableId variable);
    const std::string& boolean_name(VariableId variable);
    /// A variable that is 1 more, since FlatZinc's arrays start at 1.
    const std::string& successor(VariableId variable);
    /// A Boolean, and whether the literal is that Boolean rather than its negation.
    std::pair<std::string, bool> literal(const flat::Literal& literal);
    /// A Boolean that is true exactly if the literal is.
    std::string boolean_for(const flat::Literal& condition);

    /// Comments that say what the codes and the changed names stand for.
    const std::string& legend() const { return legend_; }
    const std::string& declarations() const { return declarations_; }
    /// The constraints that tie each derived variable to its source.
    const std::string& definitions() const { return definitions_; }

private:
    struct Names {
        std::string own;
        std::string integer;
        std::string boolean;
        std::string successor;
    };

    void choose_codes();
    void choose_names();
    std::string helper_name();
    /// An objective that is not shown is both, so that it is printed but tells no solutions apart.
    enum class Use : std::uint8_t { introduced, output, both };

    void declare_integer(const std::string& name, const Domain& domain, Use use);
    void declare(std::string_view type, const std::string& name, Use use);
    void link(const Names& names);
    Domain coded(const Domain& domain) const;

    const Problem& problem_;
    const flat::Problem& flat_;
    std::vector<Value> codes_;
    std::vector<Names> names_;
    std::vector<Use> uses_;
    std::map<flat::Literal, std::string> literals_;
    std::map<std::string, std::string> negations_;
    std::string legend_;
    std::string declarations_;
    std::string definitions_;
    int helpers_ = 0;
};

} // namespace nogood
