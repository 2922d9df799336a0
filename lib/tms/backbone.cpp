// One test a candidate, where each model found rules out all the candidates that it falsifies
// (Janota, Lynce and Marques-Silva, "Algorithms for computing backbones of propositional
// formulae"). Most tests are settled by the oracle's local repair. The others go to CaDiCaL in
// chunks, which grow while they turn out to be all backbone.

#include "tms/backbone.hpp"

#include <array>
#include <utility>

namespace nogood::tms {
namespace {

class Backbone {
public:
    Backbone(const Theory& theory, sat::Oracle& oracle, const LiteralVisitor& visit)
        : theory_(theory), vocabulary_(theory.vocabulary()), oracle_(oracle),
          network_(oracle.network()), visit_(visit), is_open_(theory.clauses().atom_count() + 1) {}

    void run(const std::vector<bool>& is_wanted) {
        if (!oracle_.solve())
            return;
        Literals candidates;
        for (std::uint32_t atom = 1; atom < is_open_.size(); ++atom) {
            const Literal literal = Literal::of(atom, oracle_.is_true(Literal::of(atom)));
            if (vocabulary_.is_private(literal) || vocabulary_.is_bound(literal) ||
                (!is_wanted.empty() && !is_wanted[vocabulary_.variable_of(literal)]))
                continue;
            is_open_[atom] = !network_.holds(literal);
            is_open_[atom] ? candidates.push_back(literal) : visit_(literal);
        }
        test_in_chunks(left_by_quick_tests(std::move(candidates)));
        oracle_.close_levels(0);
    }

private:
    /// Along a chain of implications, each test may propagate all that the one before did, to rule
    /// out one more candidate. In random order a few tests rule out all, so it turns to that once
    /// the given order has proved slow.
    Literals left_by_quick_tests(Literals candidates) {
        std::uint64_t patience = oracle_.work() + 30 * theory_.clauses().literal_count();
        Literals hard;
        for (std::size_t next = 0; next < candidates.size(); ++next) {
            if (oracle_.work() > patience) {
                candidates.erase(candidates.begin(), candidates.begin() + std::exchange(next, 0));
                Random(1).shuffle(candidates);
                patience = UINT64_MAX;
            }
            if (is_open_[candidates[next].atom()] && !test_quickly(candidates[next]))
                hard.push_back(candidates[next]);
        }
        std::ranges::sort(hard);
        return hard;
    }

    /// False if that did not settle it.
    bool test_quickly(Literal candidate) {
        const std::optional<bool> has_model = oracle_.solve_quickly(std::array{!candidate});
        if (has_model)
            *has_model ? use_model() : use_proof(candidate);
        return has_model.has_value();
    }

    void test_in_chunks(const Literals& candidates) {
        std::size_t size = 1;
        Literals denials;
        for (auto next = candidates.begin(); next != candidates.end() || !denials.empty();) {
            for (; next != candidates.end() && denials.size() < size; ++next)
                if (is_open_[next->atom()])
                    denials.push_back(!*next);
            if (oracle_.solve_with_clause(denials)) {
                use_model();
                size = (size + 1) / 2;
            } else {
                for (const Literal denial : denials)
                    settle(!denial);
                size = std::min(4 * size, candidates.size());
            }
            std::erase_if(denials, [&](Literal denial) { return !is_open_[denial.atom()]; });
        }
    }

    void settle(Literal proved) {
        if (is_open_[proved.atom()])
            visit_(proved);
        is_open_[proved.atom()] = false;
    }

    void use_model() {
        for (const Literal changed : oracle_.changed())
            is_open_[changed.atom()] = false;
    }

    void use_proof(Literal candidate) {
        const std::size_t start = network_.trail().size();
        network_.push(candidate);
        for (const Literal proved : std::span(network_.trail()).subspan(start))
            settle(proved);
    }

    const Theory& theory_;
    const Vocabulary& vocabulary_;
    sat::Oracle& oracle_;
    sat::UnitPropagation& network_;
    const LiteralVisitor& visit_;
    std::vector<bool> is_open_; // by atom: it has had one value in every model, without a proof
};

} // namespace

void for_each_backbone_literal(const Theory& theory, sat::Oracle& oracle,
                               const LiteralVisitor& visit, const std::vector<bool>& is_wanted) {
    Backbone(theory, oracle, visit).run(is_wanted);
}

} // namespace nogood::tms
