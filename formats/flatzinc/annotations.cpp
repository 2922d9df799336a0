#include "formats/flatzinc/annotations.hpp"

#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood::flatzinc {
namespace {

using Pick = SearchAdvice::Pick;
using Choice = SearchAdvice::Choice;

constexpr std::pair<std::string_view, Pick> picks[]{{"input_order", Pick::input_order},
                                                    {"first_fail", Pick::first_fail},
                                                    {"anti_first_fail", Pick::anti_first_fail},
                                                    {"smallest", Pick::smallest},
                                                    {"largest", Pick::largest},
                                                    {"occurrence", Pick::occurrence},
                                                    {"most_constrained", Pick::most_constrained},
                                                    {"max_regret", Pick::max_regret},
                                                    {"dom_w_deg", Pick::dom_w_deg}};

constexpr std::pair<std::string_view, Choice> choices[]{
    {"indomain_min", Choice::min},
    {"indomain", Choice::min},
    {"indomain_max", Choice::max},
    {"indomain_middle", Choice::middle},
    {"indomain_median", Choice::median},
    {"indomain_random", Choice::random},
    {"indomain_split", Choice::split},
    {"indomain_reverse_split", Choice::reverse_split},
    {"indomain_split_random", Choice::split_random},
    {"indomain_interval", Choice::interval},
    {"outdomain_min", Choice::not_min},
    {"outdomain_max", Choice::not_max},
    {"outdomain_median", Choice::not_median},
    {"outdomain_random", Choice::not_random}};

constexpr std::pair<std::string_view, SearchAdvice::Restarts> restart_kinds[]{
    {"restart_constant", SearchAdvice::Restarts::constant},
    {"restart_linear", SearchAdvice::Restarts::linear},
    {"restart_luby", SearchAdvice::Restarts::luby},
    {"restart_geometric", SearchAdvice::Restarts::geometric}};

/// These change no answer, and ask for nothing that the solver does not choose by itself.
constexpr std::string_view remarks[]{"var_is_introduced",
                                     "domain",
                                     "bounds",
                                     "value_propagation",
                                     "is_reverse_map",
                                     "complete",
                                     "domain_change_constraint",
                                     "empty_annotation",
                                     "promise_total",
                                     "promise_commutative",
                                     "computed_domain",
                                     "cache_result",
                                     "constraint_name",
                                     "expression_name",
                                     "maybe_partial",
                                     "add_to_output",
                                     "output",
                                     "no_output",
                                     "no_cse",
                                     "doc_comment",
                                     "restart_none",
                                     "is_defined_var"};

} // namespace

void AnnotationReader::pass_over(const Node& annotation) {
    const std::string_view name = annotation.text;
    if (std::ranges::find(remarks, name) != std::end(remarks) || name.starts_with("mzn_") ||
        name.starts_with("ctx_") || name.starts_with("promise_ctx_"))
        return;
    if (passed_.insert(name).second && warn_)
        warn_("the annotation " + syntax::cited(name) + " is not supported, and is ignored",
              draft_.place(name.data()));
}

/// The first is the default.
template <class Meaning, std::size_t count>
Meaning AnnotationReader::meaning_of(const Node& word,
                                     const std::pair<std::string_view, Meaning> (&known)[count]) {
    for (const auto& [name, meaning] : known)
        if (word.is_name(name))
            return meaning;
    pass_over(word);
    return known[0].second;
}

VariableId AnnotationReader::pinned(Scalar variable) {
    draft_.variables[variable.value].is_pinned = true;
    return static_cast<VariableId>(variable.value);
}

void AnnotationReader::read_phase(const std::vector<const Node*>& parts, SearchAdvice& advice) {
    SearchAdvice::Phase phase{{}, meaning_of(*parts[1], picks), meaning_of(*parts[2], choices)};
    for (const Scalar scalar : draft_[resolver_.argument(*parts[0])])
        if (scalar.is_variable())
            phase.variables.push_back(pinned(scalar));
    if (parts.size() > 3)
        pass_over(*parts[3]);
    advice.phases.push_back(std::move(phase));
}

void AnnotationReader::read_warm_start(const Node& variables, const Node& values,
                                       SearchAdvice& advice) {
    const Argument targets = resolver_.argument(variables);
    const Argument starts = resolver_.argument(values);
    for (std::size_t at = 0; at < std::min(targets.count, starts.count); ++at)
        if (draft_[targets][at].is_variable() && draft_[starts][at].kind <= boolean_constant)
            advice.warm_start.emplace_back(pinned(draft_[targets][at]), draft_[starts][at].value);
}

bool AnnotationReader::read_restarts(const Node& annotation, SearchAdvice& advice) {
    const auto* kind =
        std::ranges::find(restart_kinds, annotation.text, [](auto& entry) { return entry.first; });
    if (kind == std::end(restart_kinds))
        return false;
    std::vector<double> numbers;
    for (const Node& part : annotation.parts())
        numbers.push_back(part.kind == Node::Kind::real
                              ? std::strtod(std::string(part.text).c_str(), nullptr)
                              : static_cast<double>(resolver_.scalar(part).value));
    if (numbers.size() != (kind->second == SearchAdvice::Restarts::geometric ? 2 : 1))
        draft_.fail(annotation, "wrong number of arguments");
    advice.restarts = kind->second;
    advice.restart_base = std::max(1.0, numbers.front());
    advice.restart_scale = std::max(1.0, numbers.back());
    return true;
}

void AnnotationReader::read_search(const Node& annotation, SearchAdvice& advice) {
    const std::string_view name = annotation.text;
    const std::vector<const Node*> parts = annotation.parts().listed();
    if (annotation.kind == Node::Kind::list || name == "seq_search" || name == "warm_start_array") {
        for (const Node* part : parts)
            read_search(*part, advice);
    } else if ((name == "int_search" || name == "bool_search") && parts.size() >= 3) {
        read_phase(parts, advice);
    } else if (name == "warm_start" && parts.size() == 2) {
        read_warm_start(*parts[0], *parts[1], advice);
    } else if (name == "goal_hierarchy") {
        throw Unsupported(
            "the annotation 'goal_hierarchy' is not supported; weigh the goals in one "
            "objective, and minimize or maximize that",
            draft_.place(name.data()));
    } else if (!read_restarts(annotation, advice)) {
        pass_over(annotation);
    }
}

} // namespace nogood::flatzinc
