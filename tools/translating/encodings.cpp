#include "translating/encodings.hpp"

#include "encode/dual.hpp"
#include "encode/tabulate.hpp"
#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

namespace nogood {
namespace {

/// Splits at commas. A name in double quotes, as in the text format, may hold one.
std::vector<std::string> listed_names(std::string_view list) {
    std::vector<std::string> names;
    for (bool has_more = true; has_more;) {
        list.remove_prefix(std::min(list.find_first_not_of(' '), list.size()));
        const std::size_t quoted = syntax::indexed_name_length(list);
        const std::string_view item = list.substr(0, list.find(',', quoted));
        names.push_back(quoted > 0 && quoted == item.size() ? syntax::indexed_name_of(item)
                                                            : std::string(item));
        has_more = item.size() < list.size();
        list.remove_prefix(item.size() + (has_more ? 1 : 0));
    }
    return names;
}

VariableId variable_to_eliminate(const Problem& problem, const std::string& name) {
    const std::optional<VariableId> id = problem.find(name);
    if (!id)
        throw Error("--eliminate: " + unknown_name_message(problem, name));
    if (problem.variable(*id).rows)
        throw Error("--eliminate: " + syntax::cited(name) + " is already a dual variable");
    return *id;
}

} // namespace

std::optional<ClauseStyle> EncodingRequest::clause_style() const {
    if (to == Encoding::positive)
        return ClauseStyle::positive;
    return to == Encoding::negative ? std::optional(ClauseStyle::negative) : std::nullopt;
}

void add_encoding_options(CommandLine& line, EncodingRequest& request) {
    line.choice<Encoding>("to", request.to,
                          {{"hidden", Encoding::hidden},
                           {"dual", Encoding::dual},
                           {"double", Encoding::doubled},
                           {"hybrid", Encoding::hybrid},
                           {"table", Encoding::table},
                           {"positive", Encoding::positive},
                           {"negative", Encoding::negative}},
                          "the encoding");
    line.flag("all-constraints", request.all_constraints,
              "hide the unary and binary constraints too");
    line.list("eliminate", "X,Y", request.eliminated, "the variables that hybrid compiles out");
}

void check_request(const EncodingRequest& request) {
    if (request.to == Encoding::hybrid && request.eliminated.empty())
        throw Error("--to hybrid needs --eliminate with the variables to compile out");
    if (request.to != Encoding::hybrid && !request.eliminated.empty())
        throw Error("--eliminate is for --to hybrid");
    if (request.all_constraints && (!request.to || request.to > Encoding::hybrid))
        throw Error("--all-constraints is for --to hidden, double and hybrid");
}

Problem encoded(Problem problem, const EncodingRequest& request, const SizeLimit& limit) {
    if (!request.to)
        return problem;
    if (const auto style = request.clause_style())
        return clause_problem(to_cnf(problem, *style, limit), problem);
    const Hiding hiding = request.all_constraints ? Hiding::all : Hiding::non_binary;
    switch (*request.to) {
    case Encoding::hidden:
        return hidden_encoding(problem, hiding, limit);
    case Encoding::dual:
        return dual_encoding(problem, limit);
    case Encoding::doubled:
        return double_encoding(problem, hiding, limit);
    case Encoding::table:
        return table_encoding(problem, limit);
    default:
        std::vector<VariableId> eliminated;
        for (const std::string& list : request.eliminated)
            for (const std::string& name : listed_names(list))
                eliminated.push_back(variable_to_eliminate(problem, name));
        return hybrid_encoding(problem, eliminated, hiding, limit);
    }
}

} // namespace nogood
