#include "encode/rewriter.hpp"

namespace nogood {

void Rewriter::keep(VariableId id, Variable variable) {
    images_[id] = result_.add_variable(std::move(variable));
}

Expression Rewriter::operator()(const Expression& expression) const {
    return substitute(expression, [&](const Expression& leaf) {
        const Expression& image = images_[leaf.variable()];
        return leaf.is(Operator::column) ? Expression::of_column(image.variable(), leaf.column())
                                         : image;
    });
}

void Rewriter::carry(Constraint constraint) {
    constraint.formula = (*this)(constraint.formula);
    result_.add(std::move(constraint));
}

Problem Rewriter::finish(std::vector<Shown> shown) {
    carry_questions(source_, result_, std::cref(*this));
    result_.set_show_list(std::move(shown));
    return std::move(result_);
}

void carry_questions(const Problem& source, Problem& result, const Restatement& restate) {
    const auto image_of = [&](VariableId atom) { return restate(Expression::of_variable(atom)); };
    for (Hypothesis hypothesis : source.hypotheses()) {
        hypothesis.atom = image_of(hypothesis.atom).variable();
        result.add_hypothesis(std::move(hypothesis));
    }
    for (const auto& [atom, weight] : source.weights())
        result.set_weight(image_of(atom).variable(), weight);
    for (SoftConstraint soft : source.soft_constraints()) {
        soft.constraint.formula = restate(soft.constraint.formula);
        result.add_soft(std::move(soft));
    }
    if (std::optional<Objective> objective = source.objective()) {
        objective->value = restate(objective->value);
        result.set_objective(std::move(objective));
    }
}

Problem without_hard_constraints(const Problem& problem) {
    Problem result = problem.without_constraints();
    for (const SoftConstraint& soft : problem.soft_constraints())
        result.add_soft(soft);
    return result;
}

std::vector<Shown> printed_items(const Problem& problem) {
    std::vector<Shown> items = problem.shown();
    if (!problem.show_list())
        std::erase_if(items, [&](const Shown& item) {
            const Variable& atom = problem.variable(item.value.variable());
            const auto mirrored = atom.atom_value ? problem.find(atom.name) : std::nullopt;
            return mirrored && !problem.variable(*mirrored).is_atom;
        });
    return items;
}

} // namespace nogood
