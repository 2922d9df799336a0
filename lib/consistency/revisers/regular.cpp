// The layered graph of Pesant, "A regular language membership constraint for finite sequences of
// variables".

#include "consistency/revisers/reviser.hpp"

#include <algorithm>

namespace nogood::consistency {
namespace {

class RegularReviser : public Reviser {
public:
    explicit RegularReviser(Expression formula) : formula_(std::move(formula)) {}

    bool revise(std::vector<Domain>& domains) override {
        const Relation& moves = *formula_.relation();
        const std::vector<Expression>& word = formula_[0].operands();
        std::vector<std::vector<std::uint32_t>> layers(word.size()); // the moves within reach
        Domain states{formula_[1].constant()};
        auto domain = domains.begin();
        for (std::size_t step = 0; step < word.size(); ++step) {
            const Domain letters =
                word[step].is(Operator::constant) ? Domain{word[step].constant()} : *domain++;
            for (std::uint32_t move = 0; move < moves.size(); ++move)
                if (states.contains(moves.at(move, 0)) && letters.contains(moves.at(move, 1)))
                    layers[step].push_back(move);
            states = cells(layers[step], 2);
        }
        std::vector<Value> finals;
        for (const Expression& accepting : formula_[2].operands())
            finals.push_back(accepting.constant());
        states = states.intersect(Domain::of_values(finals));
        for (std::size_t step = word.size(); step-- > 0;) {
            std::erase_if(layers[step],
                          [&](auto move) { return !states.contains(moves.at(move, 2)); });
            if (!word[step].is(Operator::constant))
                *--domain = cells(layers[step], 1);
            states = cells(layers[step], 0);
        }
        return !states.empty();
    }

private:
    Domain cells(const std::vector<std::uint32_t>& moves, int column) const {
        std::vector<Value> values(moves.size());
        std::ranges::transform(moves, values.begin(),
                               [&](auto move) { return formula_.relation()->at(move, column); });
        return Domain::of_values(values);
    }

    Expression formula_;
};

} // namespace

ReviserPointer make_regular_reviser(const Revised& revised) {
    if (!revised.formula.is(Operator::regular))
        return nullptr;
    const std::vector<Expression>& word = revised.formula[0].operands();
    const auto variables = std::ranges::count(word, Operator::variable, &Expression::kind);
    const auto constants = std::ranges::count(word, Operator::constant, &Expression::kind);
    if (variables != std::ssize(revised.scope) || variables + constants != std::ssize(word))
        return nullptr;
    return std::make_unique<RegularReviser>(revised.formula);
}

} // namespace nogood::consistency
