#include "testing/structured_problem.hpp"

#include <algorithm>

namespace nogood::testing {
namespace {

using Expressions = std::vector<Expression>;

class Blocks {
public:
    Blocks(Random& random, int size) : random_(random), size_(size) {}

    Problem draw() {
        constexpr std::array blocks{&Blocks::schedule, &Blocks::tour,      &Blocks::knapsacks,
                                    &Blocks::tables,   &Blocks::distances, &Blocks::stock};
        (this->*blocks[random_.below(blocks.size())])();
        if (random_.chance(0.5)) {
            size_ = size_ / 3 + 3;
            (this->*blocks[random_.below(blocks.size())])();
        }
        for (auto left = random_.below(4); left > 0; --left)
            link();
        if (random_.chance(0.5))
            problem_.minimize(sum(costs_));
        else
            problem_.maximize(7 - sum(costs_));
        return std::move(problem_);
    }

private:
    Expressions fresh(int count, Value low, Value high) {
        Expressions made(count);
        for (Expression& x : made)
            x = all_.emplace_back(
                problem_.add_variable(problem_.unused_name("x"), Domain::range(low, high)));
        return made;
    }
    Expressions constants(std::size_t count, Value low, Value high) {
        Expressions made(count);
        std::ranges::generate(made, [&] { return random_.between(low, high); });
        return made;
    }
    Expression one_of(const Expressions& items) { return items[random_.below(items.size())]; }
    Expression weighted(Expressions items, Value low, Value high) {
        for (Expression& item : items)
            item = random_.between(low, high) * item;
        return sum(items);
    }

    void schedule() {
        const Value scale = random_.chance(0.5) ? 1 : 9;
        const Expressions starts = fresh(size_, 0, 4 * scale * size_);
        Expressions lengths = constants(size_, 1, 6 * scale);
        if (random_.chance(0.3))
            lengths[0] = fresh(1, 0, 3 * scale)[0];
        for (auto resources = random_.between(1, 2); resources > 0; --resources) {
            const Value capacity = random_.chance(0.3) ? 1 : 5;
            Expressions heights = constants(size_, 0, std::min<Value>(capacity, 4));
            if (random_.chance(0.3))
                heights[1] = fresh(1, 0, 2)[0];
            problem_.add({Operator::cumulative,
                          {{Operator::list, starts},
                           {Operator::list, lengths},
                           {Operator::list, heights},
                           capacity}});
        }
        Expressions ends(size_);
        for (int task = 0; task < size_; ++task) {
            ends[task] = starts[task] + lengths[task];
            if (task > 0 && random_.chance(0.3))
                problem_.add(ends[random_.below(task)] <= starts[task]);
        }
        costs_.push_back(random_.chance(0.7) ? Expression(Operator::maximum, ends)
                                             : weighted(starts, 0, 2));
    }

    void tour() {
        const Expressions next = fresh(size_, 0, size_ - 1);
        problem_.add(random_.chance(0.6) ? Expression(Operator::circuit, next)
                                         : all_different(next));
        for (int node = 0; node < size_; ++node) {
            costs_.push_back(element(next[node], constants(size_, 0, 90)));
            if (random_.chance(0.7))
                problem_.add(next[node] != node);
            if (random_.chance(0.2))
                problem_.add(element(next[node], next) != random_.between(0, size_ - 1));
        }
    }

    void knapsacks() {
        const Expressions taken = fresh(2 * size_, 0, random_.between(1, 2));
        for (auto rows = random_.between(1, 4); rows > 0; --rows) {
            const Expression load = weighted(taken, 0, 30);
            problem_.add(random_.chance(0.15) ? load == 11 * size_ : load <= 11 * size_);
        }
        for (int pairs = size_; pairs > 0; --pairs)
            problem_.add(one_of(taken) == 0 || one_of(taken) == 0);
        costs_.push_back(weighted(taken, -20, -5));
    }

    void tables() {
        const Expressions cells = fresh(2 * size_, 0, 3);
        for (int count = random_.between(size_, 3 * size_); count > 0; --count) {
            auto rows = std::make_shared<Relation>(3);
            for (int row = 0; row < 30; ++row)
                rows->add_row(std::vector{random_.between(0, 3), random_.between(0, 3),
                                          random_.between(0, 3)});
            const Expression fits =
                not_in_table({one_of(cells), one_of(cells), one_of(cells)}, rows);
            if (random_.chance(0.7))
                problem_.add(fits);
            else
                costs_.push_back(random_.between(1, 3) * !fits);
        }
        costs_.push_back(weighted(cells, -1, 1));
    }

    void distances() {
        const Expressions places = fresh(size_ / 2 + 2, -3, random_.chance(0.5) ? 9 : 80);
        problem_.add(all_different(places));
        for (int pairs = size_; pairs > 0; --pairs) {
            const Expression apart = abs(one_of(places) - one_of(places));
            costs_.push_back(random_.chance(0.8)
                                 ? random_.between(1, 9) * (apart < random_.between(2, 50))
                                 : apart * (one_of(places) % 3));
        }
    }

    void stock() {
        const Expressions made = fresh(size_, 0, 200);
        const Expressions is_open = fresh(size_, 0, 1);
        const Expressions held = fresh(size_, 0, 300);
        for (int week = 0; week < size_; ++week) {
            problem_.add((week > 0 ? held[week - 1] : 0) + made[week] - held[week] ==
                         random_.between(0, 90));
            problem_.add(made[week] <= 200 * is_open[week]);
        }
        costs_.insert(costs_.end(), {weighted(is_open, 50, 200), weighted(held, 1, 2)});
    }

    void link() {
        const Expressions choices{
            one_of(all_) != one_of(all_),
            one_of(all_) + random_.between(-1, 2) == one_of(all_),
            one_of(all_) > 2 || one_of(all_) + 3 <= one_of(all_) || one_of(all_) == 1,
            one_of(all_) * one_of(all_) >= one_of(all_),
            (one_of(all_) + one_of(all_)) % 2 == 0,
            Expression(Operator::minimum, {one_of(all_), one_of(all_)}) == one_of(all_) / 2};
        problem_.add(one_of(choices));
    }

    Random& random_;
    int size_;
    Problem problem_;
    Expressions all_;
    Expressions costs_;
};

} // namespace

Problem structured_problem(Random& random, int size) {
    return Blocks(random, size).draw();
}

} // namespace nogood::testing
