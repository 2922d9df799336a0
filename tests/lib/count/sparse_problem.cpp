#include "sparse_problem.hpp"

#include <algorithm>
#include <array>

namespace nogood::testing {
namespace {

class SparseMaker {
public:
    explicit SparseMaker(Random& random) : random_(random) {}

    Problem make(std::uint64_t least_combinations) {
        const bool is_boolean = random_.chance(0.5);
        for (std::uint64_t combinations = 1; combinations < least_combinations;) {
            const Value size = is_boolean || random_.chance(0.4)           ? 2
                               : combinations < 20 && random_.chance(0.15) ? 140
                                                                           : random_.between(3, 5);
            const Value low = size == 2 ? 0 : random_.between(-1, 1);
            variables_.push_back(problem_.add_variable("x" + std::to_string(variables_.size()),
                                                       Domain::range(low, low + size - 1)));
            combinations *= size;
        }
        for (auto left = random_.between(1, std::ssize(variables_)); left > 0; --left) {
            centre_ = random_.below(variables_.size());
            is_boolean || random_.chance(0.3) ? add_logic() : problem_.add(arithmetic());
        }
        if (random_.chance(0.6)) {
            problem_.set_show_list(std::vector<Shown>{});
            for (const Expression& variable : variables_)
                if (random_.chance(0.65))
                    problem_.show(variable);
        }
        return std::move(problem_);
    }

private:
    Expression near() { return variables_[(centre_ + random_.below(4)) % variables_.size()]; }
    Expression next() { return variables_[centre_++ % variables_.size()]; }
    Expression test(const Expression& x) {
        const Value value = random_.between(0, 1);
        return random_.chance(0.6) ? x == value : random_.chance(0.5) ? x != value : x > 0;
    }

    void add_logic() {
        const Expression a = test(next());
        const Expression b = test(next());
        const Expression c = test(near());
        const auto add_clauses = [&](const std::vector<std::vector<Expression>>& clauses) {
            for (const auto& clause : clauses)
                problem_.add(any_of(clause));
        };
        switch (random_.below(9)) {
        case 0:
            return add_clauses({{a, !b}, {!a, b}});
        case 1:
            return add_clauses({{!a, b}, {!a, c}, {a, !b, !c}});
        case 2:
            return add_clauses({{a, b, c}, {a, !b, !c}, {!a, b, !c}, {!a, !b, c}});
        case 3:
            return add_clauses({{!a, !b}, {!a, !c}, {!b, !c}});
        case 4:
            return add_clauses({{!a, b}, {!b, c}, {!a, c}});
        case 5:
            return add_clauses({{a, b, c, test(near()), test(near())}});
        case 6:
            return add_long_clause();
        case 7:
            return add_multiplied_out();
        default:
            return add_clauses({{a, b, c}});
        }
    }

    void add_long_clause() {
        std::vector<Expression> literals;
        for (const Expression& x : variables_)
            if (random_.chance(0.7))
                literals.push_back(test(x));
        problem_.add(any_of(std::move(literals)));
    }

    /// One of four conjunctions holds, as sixteen clauses.
    void add_multiplied_out() {
        std::array<Expression, 8> tests;
        std::ranges::generate(tests, [&] { return test(next()); });
        for (unsigned choice = 0; choice < 16; ++choice)
            problem_.add(any_of({tests[choice & 1], tests[2 + (choice >> 1 & 1)],
                                 tests[4 + (choice >> 2 & 1)], tests[6 + (choice >> 3)]}));
    }

    Expression arithmetic() {
        const Expression x = next();
        const Expression y = next();
        const Expression z = next();
        const Value constant = random_.between(0, 4);
        switch (random_.below(9)) {
        case 0:
            return x + constant == y + z + near();
        case 1:
            return x + 2 * y - z <= constant;
        case 2:
            return x + y != z + constant;
        case 3:
            return x != y;
        case 4:
            return x == y * z;
        case 5:
            return x == Expression(random_.chance(0.5) ? Operator::minimum : Operator::maximum,
                                   {y, z, near()});
        case 6:
            return implies(test(x), y + z >= constant);
        case 7:
            return all_different({x, y, z});
        default:
            return x == Expression(Operator::element, {y, z, near(), near()});
        }
    }

    Random& random_;
    Problem problem_;
    std::vector<Expression> variables_;
    std::size_t centre_ = 0;
};

} // namespace

Problem sparse_problem(Random& random, std::uint64_t least_combinations) {
    return SparseMaker(random).make(least_combinations);
}

} // namespace nogood::testing
