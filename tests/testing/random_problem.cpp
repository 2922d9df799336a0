#include "testing/random_problem.hpp"

#include "model/validate.hpp"

namespace nogood::testing {
namespace {

class ProblemMaker {
public:
    ProblemMaker(Random& random, const ProblemShape& shape) : random_(random), shape_(shape) {}

    Problem make() {
        for (int count = pick(1, shape_.max_variables); count > 0; --count)
            declare();
        for (int count = pick(0, shape_.max_constraints); count > 0; --count) {
            choose_scope(shape_.binary ? 2 : widest_scope());
            retry([&] { problem_.add(constraint()); });
        }
        choose_scope(widest_scope());
        if (shape_.objective)
            retry([&] { problem_.set_objective(Objective{number(2), random_.chance(0.5)}); });
        if (shape_.projection && random_.chance(0.2)) {
            problem_.show(Expression::of_variable(scope_.front()));
            if (random_.chance(0.6))
                retry([&] { problem_.show(operand(1), "extra"); });
        }
        return std::move(problem_);
    }

private:
    int pick(int low, int high) { return static_cast<int>(random_.between(low, high)); }

    int widest_scope() const { return shape_.large ? 30 : 4; }
    int list_length(int least) { return pick(least, shape_.large ? 7 : 3); }

    template <class Item>
    Item one_of(std::initializer_list<Item> items) {
        return items.begin()[random_.below(items.size())];
    }

    /// A draw may be ill-typed or overflow; the next will do.
    void retry(const std::function<void()>& attempt) {
        while (true) {
            try {
                return attempt();
            } catch (const Error&) {
                continue;
            }
        }
    }

    Value symbol() { return problem_.symbol(one_of({"red", "green", "sky blue"})); }
    Value cell() { return shape_.symbols && random_.chance(0.05) ? symbol() : pick(-1, 3); }

    Domain wide_domain() {
        const auto width = one_of<Value>({9, 9, 70, 200, 3'000, 40'000, 5'000'000'000});
        const auto low = one_of<Value>({0, 0, -3, -width / 2});
        const Value gap = random_.between(low, low + width);
        return Domain::range(low, low + width)
            .subtract(Domain::range(gap, gap + one_of<Value>({-1, -1, 0, width / 4})));
    }

    Expression long_sum() {
        std::vector<Expression> terms = numbers(pick(4, 24), 0);
        for (Expression& term : terms)
            term = one_of({1, 1, 1, -1, 2, -7, 100}) * term;
        return sum(terms);
    }

    Domain domain() {
        if (shape_.large && random_.chance(0.5))
            return wide_domain();
        if (random_.chance(0.5)) {
            const int low = one_of({0, 0, 0, 1, -2});
            return Domain::range(low, low + (random_.chance(0.02) ? -1 : pick(0, 3)));
        }
        const bool symbolic = shape_.symbols && random_.chance(0.2);
        std::vector<Value> values(pick(1, 5));
        for (Value& value : values)
            value = symbolic ? symbol() : random_.chance(0.04) ? 7'000'000'000 : cell();
        return Domain::of_values(values);
    }

    RelationPointer relation(int arity, int max_rows, double stars) {
        std::vector<std::vector<Value>> rows(pick(0, max_rows), std::vector<Value>(arity));
        for (auto& row : rows)
            for (Value& value : row)
                value = random_.chance(stars) ? any_value : cell();
        return make_relation(arity, rows);
    }

    void declare() {
        const bool hidden = shape_.projection && random_.chance(0.1);
        const std::string name = (hidden ? "_x" : "x") + std::to_string(problem_.variable_count());
        if (shape_.atoms && random_.chance(0.15))
            problem_.atom(name);
        else if (shape_.row_variables && random_.chance(0.12))
            problem_.add_row_variable(name, relation(pick(1, 3), 7, 0));
        else
            problem_.add_variable(name, domain());
    }

    void choose_scope(int size) {
        scope_.resize(size);
        for (VariableId& variable : scope_)
            variable = pick(0, problem_.variable_count() - 1);
    }

    Expression leaf() {
        const VariableId id = scope_[random_.below(scope_.size())];
        const RelationPointer& rows = problem_.variable(id).rows;
        return rows ? Expression::of_column(id, pick(0, rows->arity() - 1))
                    : Expression::of_variable(id);
    }

    /// Mostly plain variables, and possibly a symbol.
    Expression operand(int depth) {
        return random_.chance(0.7) ? leaf() : random_.chance(0.3) ? cell() : number(depth);
    }

    using Maker = Expression (ProblemMaker::*)(int);
    std::vector<Expression> several(int count, Maker maker, int depth) {
        std::vector<Expression> result(count);
        for (Expression& item : result)
            item = (this->*maker)(depth);
        return result;
    }
    std::vector<Expression> numbers(int count, int depth) {
        return several(count, &ProblemMaker::number, depth);
    }
    std::vector<Expression> operands(int count, int depth) {
        return several(count, &ProblemMaker::operand, depth);
    }
    std::vector<Expression> conditions(int count, int depth) {
        return several(count, &ProblemMaker::condition, depth);
    }

    Expression number(int depth) {
        using enum Operator;
        if (depth <= 0 || random_.chance(0.35)) {
            const Expression item = leaf();
            const bool symbolic = range_of(problem_, item).bounds.low < min_integer;
            return symbolic || random_.chance(0.2) ? Expression(pick(-2, 4)) : item;
        }
        if (shape_.large && random_.chance(0.2))
            return long_sum();
        switch (pick(0, 8)) {
        case 0:
            return {one_of({negate, absolute}), numbers(1, depth - 1)};
        case 1:
            return {one_of({add, multiply, minimum, maximum}), numbers(list_length(1), depth - 1)};
        case 2:
            return {one_of({divide, divide, remainder, remainder, power}), numbers(2, depth - 1)};
        case 3:
            return {if_then_else, {condition(depth - 1), operand(depth - 1), operand(depth - 1)}};
        case 4:
            return {element, operands(pick(1, 4), depth - 1)};
        case 5:
            return condition(depth - 1);
        case 6:
            return {multiply, {pick(-3, 3), number(depth - 1)}};
        default:
            return {one_of({add, subtract}), numbers(2, depth - 1)};
        }
    }

    Expression condition(int depth) {
        using enum Operator;
        switch (pick(depth <= 0 ? 3 : 0, 11)) {
        case 0:
            return {one_of({logical_and, logical_or, logical_or, logical_xor}),
                    conditions(pick(0, 3), depth - 1)};
        case 1:
            return {one_of({Operator::implies, equivalent}), conditions(2, depth - 1)};
        case 2:
            return !condition(depth - 1);
        case 3:
            return number(0);
        case 4: {
            const Expression tested = operand(depth - 1);
            return Expression::of_member(tested, domain());
        }
        case 5:
        case 6: {
            const int arity = pick(1, 3);
            return {one_of({Operator::in_table, Operator::not_in_table}),
                    operands(arity, depth - 1),
                    relation(arity, 2 + 6 * arity * arity, one_of({0.0, 0.0, 0.2}))};
        }
        case 7:
            return {Operator::all_different, operands(list_length(0), depth - 1)};
        case 8:
        case 9:
            return {one_of({equal, not_equal, not_equal}), operands(2, depth)};
        default:
            return {one_of({equal, not_equal, less, less_equal, greater, greater_equal}),
                    numbers(2, depth)};
        }
    }

    Expression automaton(int length) {
        std::vector<std::vector<Value>> transitions(pick(0, 16));
        for (auto& transition : transitions)
            transition = {pick(0, 2), cell(), pick(0, 2)};
        return {Operator::regular,
                {{Operator::list, operands(length, 1)}, 0, {Operator::list, {pick(0, 2), 2}}},
                make_relation(3, transitions)};
    }

    Expression constraint() {
        using enum Operator;
        if (shape_.predicates && random_.chance(0.1))
            return Expression::of_predicate(operands(pick(1, 3), 1), [](auto values) {
                return SequenceHash{}(values) % 3 != 0;
            });
        if (!shape_.globals || !random_.chance(0.15))
            return condition(pick(0, 3));
        const int count = list_length(1);
        const auto items = [&] { return Expression(list, numbers(count, 1)); };
        switch (pick(0, 3)) {
        case 0:
            return {one_of({lex_less, lex_less_equal}), {items(), items()}};
        case 1:
            return automaton(count);
        case 2:
            return {cumulative, {items(), items(), items(), number(1)}};
        default:
            return {circuit, numbers(count + 1, 0)};
        }
    }

    Random& random_;
    const ProblemShape& shape_;
    Problem problem_;
    std::vector<VariableId> scope_;
};

rc::Seq<Problem> with_one_constraint_fewer(const Problem& problem) {
    const auto without = [problem](std::size_t dropped) {
        Problem smaller = problem.without_constraints();
        for (std::size_t index = 0; index < problem.constraints().size(); ++index)
            if (index != dropped)
                smaller.add(problem.constraints()[index]);
        return smaller;
    };
    return rc::seq::map(rc::seq::range<std::size_t>(0, problem.constraints().size()), without);
}

} // namespace

Problem random_problem(Random& random, const ProblemShape& shape) {
    return ProblemMaker(random, shape).make();
}

rc::Gen<Problem> problems(const ProblemShape& shape) {
    return [shape](rc::Random source, int /*size*/) {
        Random random(source.next());
        return rc::shrinkable::shrinkRecur(random_problem(random, shape),
                                           &with_one_constraint_fewer);
    };
}

} // namespace nogood::testing
