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
    for (Hypothesis hypothesis : source_.hypotheses()) {
        const auto probability = source_.probability(hypothesis.atom);
        hypothesis.atom = images_[hypothesis.atom].variable();
        result_.add_hypothesis(std::move(hypothesis), probability);
    }
    if (const auto& objective = source_.objective())
        result_.set_objective(Objective{(*this)(objective->value), objective->maximize});
    result_.set_show_list(std::move(shown));
    return std::move(result_);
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
