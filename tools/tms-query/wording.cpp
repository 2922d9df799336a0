#include "wording.hpp"

#include "formats/command_reader.hpp"
#include "formats/input/line_scanner.hpp"
#include "model/check.hpp"

namespace nogood {

std::string literal_text(const tms::Theory& theory, tms::Literal literal) {
    if (literal == tms::contradiction)
        return "contradiction";
    if (const auto soft = theory.soft_constraint_of(literal))
        return soft_constraint_text(theory.given(), *soft);
    return claim_text(theory.problem(), theory.vocabulary().comparison(literal));
}

std::vector<std::string> literal_texts(const tms::Theory& theory, tms::Literals literals) {
    theory.vocabulary().sort(literals);
    std::vector<std::string> texts;
    texts.reserve(literals.size());
    for (const tms::Literal literal : literals)
        texts.push_back(literal_text(theory, literal));
    return texts;
}

std::vector<std::string> constraint_texts(const Problem& problem,
                                          const std::vector<std::size_t>& constraints,
                                          tms::Grouping grouping, Quoting quoting) {
    std::vector<std::string> texts;
    std::unordered_set<std::string> seen;
    for (const std::size_t index : constraints) {
        const std::string name = tms::group_name(problem, index, grouping);
        if (seen.insert(name).second)
            texts.push_back(quoting == Quoting::none ||
                                    problem.constraints()[index].label.empty() || to_integer(name)
                                ? name
                                : quote_indexed_name(name));
    }
    return texts;
}

WrittenProof spell_proof(const tms::Theory& theory, const tms::Proof& proof, Quoting quoting) {
    WrittenProof written;
    written.reserve(proof.steps.size());
    for (const auto& [literal, why, antecedents] : proof.steps)
        written.push_back(
            {literal_text(theory, literal), why.is_premise,
             constraint_texts(theory.problem(), why.constraints, tms::Grouping::by_name, quoting),
             why.domain
                 ? item_text(theory.problem(), {{}, Expression::of_variable(*why.domain)}, quoting)
                 : "",
             antecedents});
    return written;
}

} // namespace nogood
