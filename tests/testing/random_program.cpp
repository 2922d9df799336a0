#include "testing/random_program.hpp"

#include "model/check.hpp"
#include "testing/brute_force.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

class ProgramMaker {
public:
    explicit ProgramMaker(Random& random) : random_(random) {}

    RandomProgram make() {
        add_inputs();
        const int input_count = problem_.variable_count();
        std::vector<Assignment> models = all_solutions(problem_);
        for (const char* name : {"low", "high"})
            add_stratum(name, models);
        for (auto left = random_.below(4); left > 0; --left) {
            const Expression clause = any_of({settled_literal(), settled_literal()});
            problem_.add(random_.chance(0.7) ? clause : settled_literal());
            std::erase_if(models, [&](const Assignment& model) {
                return !holds(problem_, problem_.constraints().back().formula, model);
            });
        }
        for (auto left = random_.between(-1, 3); left > 0; --left) {
            const Expression wish = all_of({settled_literal(), settled_literal()});
            problem_.add_soft({{random_.chance(0.3) ? wish : settled_literal()},
                               {random_.between(0, 12), static_cast<int>(random_.below(2))}});
        }
        return {std::move(problem_), input_count, std::move(models)};
    }

private:
    void add_inputs() {
        if (random_.chance(0.3))
            settled_.push_back(problem_.add_variable("x", Domain::range(0, 2)) > 0);
        for (auto left = random_.between(1, 3); left > 0; --left) {
            settled_.push_back(problem_.atom("in" + std::to_string(left)));
            const Decimal chance{random_.between(0, 10), 1};
            if (random_.chance(0.8))
                problem_.add_hypothesis(
                    {settled_.back().variable(),
                     {random_.between(0, 3), 0},
                     {},
                     random_.chance(0.5) ? std::optional(chance) : std::nullopt});
        }
    }

    void add_stratum(const std::string& name, std::vector<Assignment>& models) {
        open_.clear();
        for (auto left = random_.below(5); left > 0; --left)
            open_.push_back(problem_.atom(name + "[" + std::to_string(left) + "]"));
        problem_.close({name});
        std::vector<std::pair<Expression, Expression>> rules;
        for (auto left = random_.below(3 * open_.size() + 1); left > 0; --left) {
            const bool is_fact = random_.chance(0.05);
            const auto& [head, body] = rules.emplace_back(pick(open_), is_fact ? 1 : drawn_body(2));
            problem_.add(
                {is_fact ? head : implies(body, head), {}, {}, is_fact ? Role::fact : Role::rule});
        }
        for (Assignment& model : models) {
            model.resize(problem_.variable_count());
            for (std::size_t round = 0; round < open_.size(); ++round)
                for (const auto& [head, body] : rules)
                    model[head.variable()] |= holds(problem_, body, model) ? 1 : 0;
        }
        settled_.insert(settled_.end(), open_.begin(), open_.end());
    }

    /// A sum in a cycle gets ranks, and any other cycle is eliminated.
    Expression drawn_body(int depth) {
        const std::uint64_t kind = random_.below(depth == 0 ? 6 : 12);
        if (kind < 6)
            return kind < 4 ? pick(open_) : settled_literal();
        const std::vector parts{drawn_body(depth - 1), drawn_body(depth - 1)};
        if (kind == 11)
            return parts[0] + parts[1] + drawn_body(0) >= 2;
        return kind < 9 ? all_of(parts) : any_of(parts);
    }

    Expression pick(const std::vector<Expression>& items) {
        return items[random_.below(items.size())];
    }
    Expression settled_literal() { return random_.chance(0.5) ? pick(settled_) : !pick(settled_); }

    Random& random_;
    Problem problem_;
    /// What a body may deny, and the atoms of the stratum that is being made.
    std::vector<Expression> settled_;
    std::vector<Expression> open_;
};

} // namespace

RandomProgram random_program(Random& random) {
    return ProgramMaker(random).make();
}

Value broken_tenths(const Problem& problem, const Assignment& model) {
    Value total = 0;
    for (const SoftConstraint& soft : problem.soft_constraints())
        total += holds(problem, soft.constraint.formula, model) ? 0 : soft.cost.units_at(1);
    return total;
}

} // namespace nogood::testing
