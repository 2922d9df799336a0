#include "solving/parts.hpp"

#include "common/output.hpp"
#include "common/tool.hpp"
#include "formats/input/source.hpp"
#include "model/total_cost.hpp"

#include <fmt/core.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <filesystem>

namespace nogood {
namespace {

/// It covers the texts and not the files' names, which may differ from machine to machine. Another
/// version may cut the problem in another way.
std::string fingerprint_of(const SolveRequest& request, const std::vector<SourcePointer>& sources,
                           const ModelData& data) {
    XXH128_hash_t hash{};
    const auto add = [&](std::string_view text) {
        const XXH128_hash_t own = XXH3_128bits(text.data(), text.size());
        const std::string both =
            fmt::format("{} {} {} {}", hash.low64, hash.high64, own.low64, own.high64);
        hash = XXH3_128bits(both.data(), both.size());
    };
    const auto* const style = std::get_if<SolutionStyle>(&request.style);
    add(fmt::format("{} {} {} {}", tool_version(), style != nullptr ? static_cast<int>(*style) : -1,
                    sources.size(), data.definitions.size()));
    for (const auto* list : {&sources, &data.definitions})
        for (const SourcePointer& source : *list)
            add(source->text());
    for (const auto& [name, source] : std::map(data.tables.begin(), data.tables.end())) {
        add(name);
        add(source->text());
    }
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

/// CSV and FlatZinc have no room for the lines that name a part, and a grid's lines do not say
/// where a solution ends.
bool can_be_merged(const SolveRequest& request) {
    using Style = decltype(request.style);
    return std::holds_alternative<SolutionStyle>(request.style) ||
           (request.style == Style(TableStyle::grid) &&
            request.wanted.value_or(UINT64_MAX) == UINT64_MAX);
}

} // namespace

std::pair<Problem, std::optional<PartQuestion>> load_question(const SolveRequest& request,
                                                              ProblemNotes& notes) {
    const std::vector<SourcePointer> sources = load_sources(request.input);
    const ModelData data = load_data(request.input);
    Problem problem = read_problem(sources, report_warning, make_scope(data), &notes);
    if (!request.is_part || !can_be_merged(request))
        return {std::move(problem), std::nullopt};
    using enum PartQuestion::Kind;
    const bool maximizes = problem.objective() && problem.objective()->maximize;
    PartQuestion question{.kind = request.count               ? count
                                  : request.wanted            ? list
                                  : !is_optimisation(problem) ? first
                                  : maximizes                 ? greatest
                                                              : least,
                          .fingerprint = fingerprint_of(request, sources, data)};
    if (request.wanted != UINT64_MAX)
        question.most = request.wanted;
    return {std::move(problem), std::move(question)};
}

int merge_answers(const std::vector<std::string>& files, AnswerPrinter printer) {
    if (files.empty())
        throw Error("--merge needs the files with the parts' answers");
    std::vector<SourcePointer> sources;
    sources.reserve(files.size());
    for (const std::string& file : files)
        sources.push_back(read_source(file));
    const MergedAnswer whole = merge_parts(sources);
    if (printer.json() && !whole.is_json)
        throw Error("the merged answer is spelled as the parts are, so give --json to them");
    printer.use_json(whole.is_json);
    if (!whole.objective.empty())
        printer.objective(whole.objective);
    for (const std::string_view solutions : whole.solutions)
        print(solutions);
    const int exit_status = printer.status(!whole.has_solution       ? Status::unsatisfiable
                                           : whole.objective.empty() ? Status::satisfiable
                                                                     : Status::optimum);
    print(whole.broken);
    if (!whole.solution_count.empty())
        printer.statistic("solutions", whole.solution_count);
    return exit_status;
}

int list_parts_to_do(const SolveRequest& request, const std::vector<std::string>& files) {
    ProblemNotes notes;
    const std::optional<PartQuestion> question = load_question(request, notes).second;
    if (!question)
        throw Error("answers cannot be merged as csv or flatzinc, nor as a grid with -n");
    const int count = static_cast<int>(files.size());
    std::string numbers;
    for (int index = 0; index < count; ++index) {
        const auto part = std::filesystem::exists(files[index])
                              ? read_part_answer(read_source(files[index]))
                              : std::nullopt;
        if (part)
            require_part_of(*part, *question, count);
        if (!part || !part->is_finished || part->index != index)
            numbers += std::to_string(index) + '\n';
    }
    print(numbers);
    return exit_answered;
}

} // namespace nogood
