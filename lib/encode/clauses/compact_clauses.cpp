#include "encode/clauses/compact_clauses.hpp"

#include "cnf/clause_encoder.hpp"
#include "encode/rewriter.hpp"
#include "flatten/flatten.hpp"

namespace nogood {
namespace {

class BuilderSink : public cnf::ClauseSink {
public:
    explicit BuilderSink(CnfBuilder& builder) : builder_(builder) {}

    int new_variable() override { return builder_.new_helper(); }
    void add_clause(std::span<const int> literals) override {
        builder_.add({literals.begin(), literals.end()});
    }

private:
    CnfBuilder& builder_;
};

} // namespace

void add_compact_clauses(const Problem& problem, const std::vector<Expression>& formulas,
                         CnfBuilder& builder, const SizeLimit& limit) {
    const std::vector<VariableId> scope = scope_of(Expression(Operator::list, formulas));
    Rewriter part(problem);
    for (const VariableId variable : scope)
        part.keep(variable);
    for (const Expression& formula : formulas)
        part.carry({formula});
    const flat::Problem flat =
        flatten(part.result(), {.tabulation_limit = 64, .with_shown = false});

    constexpr double literals_a_clause = 4;
    const cnf::EncoderOptions options{
        .size_limit = static_cast<std::uint64_t>(limit.room() * literals_a_clause)};
    if (cnf::estimate_size(flat, options) > static_cast<double>(options.size_limit))
        limit.refuse("more than " + count_text(limit.room()) + " clauses");
    BuilderSink sink(builder);
    cnf::ClauseEncoder encoder(flat, sink, options);
    for (VariableId place = 0; place < std::ssize(scope); ++place) {
        // The builder's own clauses already make one of two values the negation of the other.
        if (const std::vector<int>& own = builder.literals(scope[place]);
            own.size() == 2 && encoder.adopt(place, own.back()))
            continue;
        for (const Value value : builder.values(scope[place])) {
            const int theirs = encoder.literal({place, Operator::equal, value});
            builder.add({-theirs, builder.literal(scope[place], value)});
            builder.add({theirs, -builder.literal(scope[place], value)});
        }
    }
    encoder.write();
}

} // namespace nogood
