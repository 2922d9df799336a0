#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace nogood {

/// A step of a proof, with its names already spelled. A proof is a list of them, conclusion first,
/// in which a step that several others use occurs once.
struct WrittenStep {
    std::string literal;
    bool is_premise = false;
    std::vector<std::string> constraints;
    /// The variable, if the step only says that it has exactly one value.
    std::string domain;
    /// Positions in the proof.
    std::vector<std::size_t> antecedents;
};

using WrittenProof = std::vector<WrittenStep>;

/// An indented tree. A shared step is spelled out once, and a step too deep to indent starts a tree
/// of its own further down, so the text is linear in the proof.
void write_proof_tree(std::ostream& out, const WrittenProof& proof);

void write_proof_graphviz(std::ostream& out, const WrittenProof& proof);

/// An array of objects, on one line and without a line end.
void write_proof_json(std::ostream& out, const WrittenProof& proof);

/// `{a b}`, and `["a","b"]`.
std::string set_text(const std::vector<std::string>& members);
std::string json_array(const std::vector<std::string>& members);

} // namespace nogood
