// Random nests of loops, against a reference that runs them in the plainest way: it tries every
// item of every binding, and tests `where` only when all are bound.

#include "testing/property.hpp"
#include "text_support.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace nogood::testing {
namespace {

/// The values of the names in reach, where `r.key` counts as a name.
using Environment = std::map<std::string, Value>;

/// A piece of a model, and what the reference makes of it.
template <class Result>
struct Piece {
    std::string text;
    std::function<Result(const Environment&)> run;
};
using Number = Piece<Value>;
using Bindings = Piece<std::vector<Environment>>;
using Statements = Piece<std::string>;
using Names = std::vector<std::string>;

class NestMaker {
public:
    explicit NestMaker(Random& random) : random_(random) {
        for (auto left = random.below(7); left > 0; --left) {
            rows_.push_back({random.between(0, 3), random.between(-1, 2)});
            table += fmt::format("{},{}\n", rows_.back()[0], rows_.back()[1]);
        }
    }

    std::string table = "key,size\n";

    Statements statement(const Names& names, int depth) {
        const std::uint64_t kind = depth == 3 ? 2 : random_.below(depth == 0 ? 2 : 4);
        return kind == 0 ? labelled(names) : kind == 1 ? summed(names) : loop(names, depth);
    }

private:
    Statements labelled(const Names& names) {
        const Number index = number(names, 1);
        const Number bound = number(names, 2);
        return {
            fmt::format("con c[{}]: y != {}\n", index.text, bound.text), [=](const auto& known) {
                return fmt::format("con \"c[{}]\": y != {}\n", index.run(known), bound.run(known));
            }};
    }

    Statements summed(Names names) {
        const Bindings inner = bindings(names, 2);
        const Number index = number(names, 1);
        return {fmt::format("con sum(y, y, [x[abs({}) % 4] for {}]) > 0\n", index.text, inner.text),
                [=](const auto& known) {
                    std::string items;
                    for (const Environment& each : inner.run(known))
                        items += fmt::format(", x[{}]", std::abs(index.run(each)) % 4);
                    return "con sum(y, y" + items + ") > 0\n";
                }};
    }

    Statements loop(Names names, int depth) {
        const Bindings head = bindings(names, depth);
        const bool is_block = random_.chance(0.4);
        const Number value = number(names, 1);
        const std::string constant = is_block ? new_name(names) : "";
        std::vector body{statement(names, depth - 1)};
        std::string text = fmt::format("for {}: {}", head.text, body[0].text);
        if (is_block) {
            body.push_back(statement(names, 0));
            text = fmt::format("for {} {{\nlet {} = {}\n{}{}}}\n", head.text, constant, value.text,
                               body[0].text, body[1].text);
        }
        return {text, [=](const auto& known) {
                    std::string plain;
                    for (Environment each : head.run(known)) {
                        each[constant] = value.run(each);
                        for (const Statements& part : body)
                            plain += part.run(each);
                    }
                    return plain;
                }};
    }

    Bindings bindings(Names& names, int most) {
        Bindings all = binding(names);
        for (auto left = random_.below(most); left > 0; --left) {
            const Bindings next = binding(names);
            all = {all.text + ", " + next.text, [all, next](const auto& known) {
                       std::vector<Environment> result;
                       for (const Environment& outer : all.run(known))
                           std::ranges::copy(next.run(outer), std::back_inserter(result));
                       return result;
                   }};
        }
        if (random_.chance(0.3))
            return all;
        const Number filter = random_.chance(0.4) ? join(names) : test(names, 2);
        return {all.text + " where " + filter.text, [=](const auto& known) {
                    std::vector<Environment> result = all.run(known);
                    std::erase_if(result, [&](auto& each) { return filter.run(each) == 0; });
                    return result;
                }};
    }

    Bindings binding(Names& names) {
        const std::uint64_t kind = random_.below(6);
        if (kind < 3)
            return row_binding(names, kind == 0);
        const Piece<std::vector<Value>> source = values(names, kind);
        const std::string name = new_name(names);
        return {name + " in " + source.text, [=](const auto& known) {
                    std::vector<Environment> result;
                    std::set<Value> seen;
                    for (const Value value : source.run(known))
                        if (seen.insert(value).second)
                            result.emplace_back(known)[name] = value;
                    return result;
                }};
    }

    Bindings row_binding(Names& names, bool is_pair) {
        const std::string row = fmt::format("r{}", ++name_count_);
        const std::string key = row + (is_pair ? "_key" : ".key");
        const std::string size = row + (is_pair ? "_size" : ".size");
        names.insert(names.end(), {key, size});
        return {(is_pair ? fmt::format("({}, {})", key, size) : row) + " in t",
                [=, rows = rows_](const auto& known) {
                    std::vector<Environment> result;
                    for (const auto& cells : rows)
                        result.emplace_back(known).insert({{key, cells[0]}, {size, cells[1]}});
                    return result;
                }};
    }

    /// A column, a set or a range, perhaps with repeats.
    Piece<std::vector<Value>> values(const Names& names, std::uint64_t kind) {
        const Number first = number(names, 0);
        const Number second = number(names, 0);
        const std::string text = kind == 3 ? "t.size"
                                 : kind == 4
                                     ? fmt::format("{{{}, 2, {}}}", first.text, second.text)
                                     : fmt::format("{}..min(3, {}+1)", first.text, second.text);
        return {text, [=, rows = rows_](const auto& known) {
                    std::vector<Value> result;
                    if (kind == 4)
                        return std::vector<Value>{first.run(known), 2, second.run(known)};
                    for (std::size_t row = 0; kind == 3 && row < rows.size(); ++row)
                        result.push_back(rows[row][1]);
                    const Value last = std::min<Value>(3, second.run(known) + 1);
                    for (Value next = first.run(known); kind == 5 && next <= last; ++next)
                        result.push_back(next);
                    return result;
                }};
    }

    /// The last binding against any other. It passes often, so the order of its matches shows.
    Number join(const Names& names) {
        return joined(number({names.back()}, 0), "abs({}) % 2 = abs({}) % 2", number(names, 0),
                      [](Value a, Value b) { return (a - b) % 2 == 0; });
    }

    /// Mostly equations, which the expander answers from an index.
    Number test(const Names& names, int depth) {
        const std::uint64_t kind = random_.below(depth == 0 ? 5 : 10);
        if (kind >= 5) {
            const Number left = test(names, depth - 1);
            const Number right = test(names, depth - 1);
            return kind < 8 ? joined(left, "{} & {}", right, std::logical_and())
                            : joined(left, "(({}) | {})", right, std::logical_or());
        }
        const Number left = number(names, static_cast<int>(random_.below(2)));
        const Number right = number(names, 0);
        if (kind < 3)
            return joined(left, "{} = {}", right, std::equal_to());
        if (kind == 3)
            return joined(left, "{} <= {}", right, std::less_equal());
        return joined(left, "({}, {}) notin t", right, [rows = rows_](Value key, Value size) {
            return std::ranges::count(rows, std::array{key, size}) == 0;
        });
    }

    Number number(const Names& names, int depth) {
        if (depth > 0 && random_.chance(0.6)) {
            const Number left = number(names, depth - 1);
            const Number right = number(names, depth - 1);
            return random_.chance(0.7) ? joined(left, "({} - {})", right, std::minus())
                                       : joined(left, "({} * {} % 3)", right,
                                                [](Value a, Value b) { return a * b % 3; });
        }
        if (names.empty() || random_.chance(0.2)) {
            const Value value = random_.between(0, 2);
            return {std::to_string(value), [=](const auto&) { return value; }};
        }
        const std::string& name = names[random_.below(names.size())];
        return {name, [=](const auto& known) { return known.at(name); }};
    }

    static Number joined(const Number& left, const char* form, const Number& right,
                         const std::function<Value(Value, Value)>& operation) {
        return {fmt::format(fmt::runtime(form), left.text, right.text),
                [=](const auto& known) { return operation(left.run(known), right.run(known)); }};
    }

    std::string new_name(Names& names) {
        return names.emplace_back(fmt::format("i{}", ++name_count_));
    }

    Random& random_;
    std::vector<std::array<Value, 2>> rows_;
    int name_count_ = 0;
};

TEST(LoopNests, AreOftenEmptyAndOftenLong) {
    std::array<int, 2> counts{};
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        Random random(seed);
        const auto lines = std::ranges::count(NestMaker(random).statement({}, 3).run({}), '\n');
        counts[0] += lines == 0 ? 1 : 0;
        counts[1] += lines > 10 ? 1 : 0;
    }
    EXPECT_GE(std::ranges::min(counts), 15);
}

PROPERTY(LoopNests, expand_to_what_plain_loops_make) {
    Random random = drawn_random();
    NestMaker maker(random);
    const Statements nest = maker.statement({}, 3);
    RC_LOG() << nest.text << maker.table;
    RC_ASSERT(text_rewritten("var y x[0..3] in 0..9\n" + nest.text, {{"t", maker.table}}) ==
              text_rewritten("var y x[0] x[1] x[2] x[3] in 0..9\n" + nest.run({})));
}

} // namespace
} // namespace nogood::testing
