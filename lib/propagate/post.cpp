#include "propagate/post.hpp"

#include "propagate/propagators.hpp"
#include "propagate/table_poster.hpp"

namespace nogood {
namespace {

// The largest domain that gets bits where they are needed.
constexpr std::uint64_t bits_if_needed = std::numeric_limits<int>::max();

constexpr std::size_t long_sum_terms = 10;
constexpr std::uint64_t max_equation_rows = 4096;

/// `x - y`, in either order.
bool is_difference(const flat::Linear& linear) {
    return linear.terms.size() == 2 && std::abs(linear.terms[0].coefficient) == 1 &&
           linear.terms[0].coefficient == -linear.terms[1].coefficient;
}

/// Both sides times -1.
flat::Linear negated(flat::Linear linear) {
    for (flat::Term& term : linear.terms)
        term.coefficient = -term.coefficient;
    linear.constant = -linear.constant;
    return linear;
}

/// For each variable, the largest size at which it should have bits.
std::vector<std::uint64_t> bit_limits(const flat::Problem& problem, bool is_logged) {
    // In a log, each hole takes an entry.
    const std::uint64_t bits_always = is_logged ? 0 : 128;
    const std::uint64_t bits_if_useful = is_logged ? 1 << 12 : 1 << 14;
    std::vector<std::uint64_t> limits(problem.domains.size(), bits_always);
    const auto raise = [&](VariableId x, std::uint64_t limit) {
        limits[x] = std::max(limits[x], limit);
    };
    for (const flat::Primitive& primitive : problem.constraints) {
        if (const auto* clause = std::get_if<flat::Clause>(&primitive)) {
            for (const flat::Literal& literal : clause->literals)
                if (literal.relation == Operator::equal || literal.relation == Operator::not_equal)
                    raise(literal.variable, bits_if_useful);
        } else if (const auto* element = std::get_if<flat::Element>(&primitive)) {
            raise(element->index, bits_if_needed);
        } else if (const auto* table = std::get_if<flat::Table>(&primitive)) {
            for (const VariableId x : table->scope)
                raise(x, std::max(bits_if_useful, table->relation->size()));
        } else if (std::holds_alternative<flat::KeyEquality>(primitive) ||
                   std::holds_alternative<flat::Circuit>(primitive)) {
            for (const VariableId x : flat::scope_of(primitive))
                raise(x, bits_if_needed);
        } else if (std::holds_alternative<flat::NotEqual>(primitive) ||
                   std::holds_alternative<flat::AllDifferent>(primitive) ||
                   std::holds_alternative<flat::Test>(primitive)) {
            for (const VariableId x : flat::scope_of(primitive))
                raise(x, bits_if_useful);
        }
    }
    return limits;
}

class Poster {
public:
    Poster(Network& network, bool adaptive)
        : network_(network), store_(network.store), tables_(network), adaptive_(adaptive) {}

    void operator()(const flat::Clause& clause) { network_.add_clause(clause.literals); }
    void operator()(const flat::Table& table) { tables_.post(table); }
    void operator()(const flat::Element& element) { network_.add(make_element(element)); }

    void operator()(const flat::Circuit& circuit) { network_.add(make_circuit(circuit)); }
    void operator()(const flat::Test& test) { network_.add(make_test(test)); }
    void operator()(const flat::KeyEquality& keys) {
        network_.add(make_key_equality(store_, keys));
    }

    void operator()(const flat::NotEqual& pair) {
        if (!post_as_either_side({{{1, pair.left}, {-1, pair.right}}, Operator::not_equal}))
            network_.add_not_equal(pair.left, pair.right, 0);
    }

    void operator()(const flat::AllDifferent& different) {
        network_.add_exclusion(different.scope, different.offsets);
        network_.add(make_all_different(store_, different, adaptive_));
    }

    void operator()(const flat::Cumulative& tasks) {
        network_.add(make_cumulative(tasks));
        const auto is_modest = [&](VariableId x) {
            return flat::Disjunctive::is_time(store_.layout(x).initial);
        };
        if (tasks.starts.size() <= flat::Disjunctive::max_tasks &&
            std::ranges::all_of(flat::scope_of(tasks), is_modest))
            network_.add(make_overload(tasks, adaptive_));
    }

    void operator()(const flat::Disjunctive& tasks) {
        network_.add(make_edge_finding(tasks, adaptive_));
    }

    void operator()(const flat::Function& function) {
        const bool is_extremum =
            function.kind == Operator::minimum || function.kind == Operator::maximum;
        network_.add(is_extremum ? make_extremum(function) : make_arithmetic(function));
    }

    void operator()(const flat::Linear& linear) {
        if (linear.relation == Operator::not_equal && post_as_either_side(linear))
            return;
        const auto& terms = linear.terms;
        const bool is_plain = !linear.condition && fits_64_bits(store_, linear);
        if (is_difference(linear) && linear.relation != Operator::less_equal) {
            const Value offset = linear.constant * terms[0].coefficient;
            if (linear.relation == Operator::equal)
                return network_.add(
                    make_equal(terms[0].variable, terms[1].variable, offset, linear.condition));
            if (is_plain)
                return network_.add_not_equal(terms[0].variable, terms[1].variable, offset);
        }
        if (linear.relation == Operator::not_equal)
            return network_.add(make_linear_not_equal(store_, linear));
        if (terms.size() >= long_sum_terms && fits_64_bits(store_, linear))
            return post_long_sum(linear);
        // Bounds give the more general reasons, and `x + y = z` seldom makes holes.
        const auto is_unit = [](const flat::Term& term) { return std::abs(term.coefficient) == 1; };
        const bool prefers_bounds = store_.is_logging() && std::ranges::all_of(terms, is_unit);
        if (is_plain && linear.relation == Operator::equal && terms.size() <= 3 && !prefers_bounds)
            if (const auto table = solutions_of(linear))
                return tables_.post(*table);
        network_.add(make_linear(store_, linear));
    }

private:
    /// On bounds alone, `!=` is a choice between `<` and `>`, which a search can make and refute.
    bool post_as_either_side(flat::Linear linear) {
        const auto lacks_bits = [&](const flat::Term& term) {
            return !store_.has_bits(term.variable);
        };
        if (std::ranges::count_if(linear.terms, lacks_bits) < 2 || !fits_64_bits(store_, linear))
            return false;
        const VariableId side =
            network_.add_variable(Domain::range(0, linear.condition ? 2 : 1), true);
        if (const auto condition = linear.condition) {
            network_.add_clause({*condition, {side, Operator::equal, 2}});
            network_.add_clause({!*condition, {side, Operator::not_equal, 2}});
        }
        for (const Value value : {0, 1}) {
            const flat::Literal chosen{side, Operator::equal, value};
            network_.add(make_linear(
                store_, {linear.terms, Operator::less_equal, linear.constant - 1, chosen}));
            linear = negated(std::move(linear));
        }
        return true;
    }

    void post_long_sum(const flat::Linear& linear) {
        network_.add(make_long_sum(store_, linear));
        if (linear.relation == Operator::equal)
            network_.add(make_long_sum(store_, negated(linear)));
    }

    /// A short equation as a table, if it is small: the largest domain is solved for.
    std::optional<flat::Table> solutions_of(flat::Linear linear) {
        const auto domain = [&](const flat::Term& term) -> const Domain& {
            return store_.layout(term.variable).initial;
        };
        std::ranges::stable_sort(linear.terms, {}, [&](auto& term) { return domain(term).size(); });
        flat::Table table;
        EquationKey key{linear.constant, {}};
        std::uint64_t rows = 1;
        for (const flat::Term& term : linear.terms) {
            if (!store_.has_bits(term.variable) || rows > max_equation_rows)
                return std::nullopt;
            rows *= domain(term).size();
            table.scope.push_back(term.variable);
            key.second.emplace_back(term.coefficient, &store_.layout(term.variable));
        }
        RelationPointer& shared = equations_[key];
        if (!shared) {
            auto relation = std::make_shared<Relation>(static_cast<int>(table.scope.size()));
            std::vector<Value> row;
            add_solutions(linear.terms, linear.constant, row, *relation);
            shared = std::move(relation);
        }
        table.relation = shared;
        return table;
    }

    void add_solutions(std::span<const flat::Term> terms, Value rest, std::vector<Value>& row,
                       Relation& solutions) const {
        const Value coefficient = terms[0].coefficient;
        const Domain& domain = store_.layout(terms[0].variable).initial;
        row.push_back(rest / coefficient);
        if (terms.size() > 1) {
            for (const Value value : domain) {
                row.back() = value;
                add_solutions(terms.subspan(1), rest - coefficient * value, row, solutions);
            }
        } else if (rest % coefficient == 0 && domain.contains(row.back())) {
            solutions.add_row(row);
        }
        row.pop_back();
    }

    using EquationKey = std::pair<Value, std::vector<std::pair<Value, const Store::Layout*>>>;

    Network& network_;
    const Store& store_;
    TablePoster tables_;
    bool adaptive_;
    std::map<EquationKey, RelationPointer> equations_;
};

} // namespace

void post(Network& network, const flat::Linear& linear) {
    Poster(network, true)(linear);
}

Store& post(Network& network, const flat::Problem& problem, bool adaptive) {
    const auto is_empty_clause = [](const flat::Primitive& primitive) {
        const auto* clause = std::get_if<flat::Clause>(&primitive);
        return clause != nullptr && clause->literals.empty();
    };
    const bool insoluble = std::ranges::any_of(problem.constraints, is_empty_clause);
    const std::vector<std::uint64_t> limits = bit_limits(problem, network.store.is_logging());
    for (std::size_t x = 0; x < limits.size(); ++x)
        network.add_variable(problem.domains[x],
                             !insoluble && problem.domains[x].size() <= limits[x]);
    if (insoluble) {
        network.add_clause({});
        return network.store;
    }
    Poster poster(network, adaptive);
    for (const flat::Primitive& primitive : problem.constraints)
        std::visit(poster, primitive);
    return network.store;
}

} // namespace nogood
