#pragma once

#include "flat/problem.hpp"

namespace nogood {

/// How far a constraint is from holding, for a local search: 0 exactly if it holds. Its `work`
/// grows by the ticks that it takes.
struct ViolationMeasure {
    const Assignment& values;
    std::uint64_t& work;

    /// Whether there is such a measure.
    static bool is_defined_for(const flat::Primitive& primitive);

    /// Given the sum of its terms.
    double operator()(const flat::Linear& linear, WideValue sum) const;
    /// For any other constraint.
    double operator()(const flat::Primitive& primitive) const;

private:
    double of(const flat::Clause& clause) const;
    double of(const flat::Table& table) const;
    double of(const flat::NotEqual& pair) const;
    double of(const flat::AllDifferent& different) const;
    double of(const flat::Element& element) const;
    double of(const flat::Function& function) const;
    /// A disjunctive's pairs say as much.
    static double of(const auto& /*other*/) { return 0; }
};

} // namespace nogood
