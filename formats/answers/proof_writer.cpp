#include "formats/answers/proof_writer.hpp"

#include "formats/escape.hpp"

#include <deque>

namespace nogood {
namespace {

constexpr std::size_t deepest_proof_indent = 24;

std::string reason_text(const WrittenStep& step) {
    if (step.is_premise)
        return "premise";
    if (!step.domain.empty())
        return "by the domain of " + step.domain;
    if (step.constraints.empty())
        return "by logic alone";
    return "by " +
           (step.constraints.size() == 1 ? step.constraints[0] : set_text(step.constraints));
}

} // namespace

std::string set_text(const std::vector<std::string>& members) {
    std::string text = "{";
    for (const std::string& member : members)
        (text += text.size() > 1 ? " " : "") += member;
    return text += '}';
}

std::string json_array(const std::vector<std::string>& members) {
    std::string text = "[";
    for (const std::string& member : members)
        (text += text.size() > 1 ? "," : "") += json_string(member);
    return text += ']';
}

void write_proof_tree(std::ostream& out, const WrittenProof& proof) {
    enum class Progress : std::uint8_t { unseen, put_off, written };
    std::vector<Progress> progress(proof.size());
    std::vector<std::pair<std::size_t, std::size_t>> pending; // steps, and their depths
    std::string line;
    for (std::deque<std::size_t> roots{0}; !roots.empty(); roots.pop_front()) {
        pending.emplace_back(roots.front(), 0);
        while (!pending.empty()) {
            const auto [index, depth] = pending.back();
            pending.pop_back();
            const WrittenStep& step = proof[index];
            const bool is_leaf = step.antecedents.empty();
            if (!is_leaf && depth == deepest_proof_indent && progress[index] == Progress::unseen) {
                progress[index] = Progress::put_off;
                roots.push_back(index);
            }
            line.assign(2 * depth, ' ').append(step.literal).append("  ");
            if (!is_leaf && progress[index] == Progress::written) {
                line += "see above";
            } else if (depth > 0 && progress[index] == Progress::put_off) {
                line += "see below";
            } else {
                line += reason_text(step);
                progress[index] = Progress::written;
                for (auto next = step.antecedents.rbegin(); next != step.antecedents.rend(); ++next)
                    pending.emplace_back(*next, depth + 1);
            }
            out << (line += '\n');
        }
    }
}

void write_proof_graphviz(std::ostream& out, const WrittenProof& proof) {
    out << "digraph proof {\n  rankdir=BT;\n";
    for (std::size_t index = 0; index < proof.size(); ++index) {
        const WrittenStep& step = proof[index];
        const std::string node = "n" + std::to_string(index);
        out << "  " + node + " [label=" + graphviz_string(step.literal + '\n' + reason_text(step)) +
                   (step.is_premise ? ", shape=box];\n" : "];\n");
        for (const std::size_t antecedent : step.antecedents)
            out << "  n" + std::to_string(antecedent) + " -> " + node + ";\n";
    }
    out << "}\n";
}

void write_proof_json(std::ostream& out, const WrittenProof& proof) {
    const char* separator = "[";
    for (const WrittenStep& step : proof) {
        std::string text = separator + ("{\"literal\":" + json_string(step.literal));
        separator = ",";
        if (step.is_premise) {
            out << text + ",\"premise\":true}";
            continue;
        }
        if (!step.domain.empty())
            text += ",\"domain\":" + json_string(step.domain);
        std::vector<std::string> from;
        from.reserve(step.antecedents.size());
        for (const std::size_t antecedent : step.antecedents)
            from.push_back(proof[antecedent].literal);
        out << text + ",\"constraints\":" + json_array(step.constraints) +
                   ",\"from\":" + json_array(from) + '}';
    }
    out << ']';
}

} // namespace nogood
