// Every transformation, written in every format, gives the same answers or is refused.

#include "drawn_problem.hpp"

#include "abduce/explanations.hpp"
#include "consistency/prune.hpp"
#include "encode/goals.hpp"
#include "formats/files.hpp"
#include "model/total_cost.hpp"
#include "testing/property.hpp"
#include "testing/random_problem.hpp"
#include "tms/solution_space.hpp"
#include "translating/losses.hpp"
#include "translating/output_formats.hpp"

#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace nogood {
namespace {

/// A cost or an optimum; nothing if there is no solution.
using Best = std::optional<double>;

double real_of(Decimal number) {
    return std::stod(number.to_string());
}

Best optimum_of(const Problem& problem) {
    const std::optional<Solution> best = solve(problem);
    if (!best || !is_optimisation(problem))
        return best ? Best(0) : std::nullopt;
    const Objective total = total_cost(problem);
    return real_of(total.decimal((*best)[total.value]));
}

void require_same(Best before, Best after, double tolerance = 1e-9) {
    RC_ASSERT(before.has_value() == after.has_value());
    RC_ASSERT(std::abs(before.value_or(0) - after.value_or(0)) <= tolerance);
}

/// The costs of all explanations. Nothing if abduction refuses the problem.
std::optional<std::vector<std::string>> explanation_costs(const Problem& problem) try {
    std::vector<std::string> costs;
    for (const Explanation& explanation : cheapest_explanations(problem, SIZE_MAX))
        costs.push_back(explanation.cost.to_string());
    return costs;
} catch (const Error&) {
    return std::nullopt;
}

void compare_answers(const Problem& before, const Problem& after) {
    require_same(optimum_of(before), optimum_of(after));
    RC_ASSERT(count_solutions(before) == count_solutions(after));

    // As tms-query asks them. A hidden atom may be encoded away, and then cannot be named.
    const Problem theory = without_goals(before);
    const Problem theory_after = without_goals(after);
    SolutionSpace space(theory);
    SolutionSpace space_after(theory_after);
    RC_ASSERT(space.count() == space_after.count());
    for (const char* name : {"p0", "p1", "p2"})
        if (const std::optional<VariableId> atom = after.find(name))
            require_same(space.probability(Expression::of_variable(*before.find(name)) == 1),
                         space_after.probability(Expression::of_variable(*atom) == 1));

    const auto costs = explanation_costs(before);
    if (const auto costs_after = explanation_costs(after); costs && costs_after)
        RC_ASSERT(*costs == *costs_after);
}

std::string output_of(const std::string& program, const std::string& text,
                      const std::string& options) {
    const std::filesystem::path path = std::filesystem::temp_directory_path() /
                                       ("nogood-meaning-" + std::to_string(getpid()) + ".lp");
    std::ofstream(path) << text;
    const std::string command = program + " '" + path.string() + "' " + options + " 2>&1";
    std::string output;
    FILE* const pipe = popen(command.c_str(), "r");
    for (int byte = std::fgetc(pipe); byte != EOF; byte = std::fgetc(pipe))
        output += static_cast<char>(byte);
    pclose(pipe);
    std::filesystem::remove(path);
    RC_LOG() << output;
    return output;
}

std::optional<double> number_after(const std::string& text, const char* heading) {
    const std::size_t at = text.rfind(heading);
    return at == std::string::npos ? std::nullopt
                                   : Best(std::stod(text.substr(at + std::strlen(heading))));
}

Best optimum_by_cbc(const std::string& text) {
    const std::string output = output_of("cbc", text, "preprocess off solve");
    if (output.find("Optimal solution found") != std::string::npos)
        return number_after(output, "Objective value:");
    RC_ASSERT(output.find("infeasible") != std::string::npos);
    return std::nullopt;
}

Best optimum_by_clingo(const std::string& text) {
    const std::string output = output_of("clingo", text, "");
    if (output.find("UNSATISFIABLE") != std::string::npos)
        return std::nullopt;
    RC_ASSERT(output.find("Answer") != std::string::npos);
    return number_after(output, "Optimization :").value_or(0) *
           number_after(text, "in units of ").value_or(1);
}

void compare_with_peer(const Problem& before, const std::string& text, OutputFormat format) {
    constexpr double printed_precision = 1e-7;
    const bool is_abduction = format == OutputFormat::asp || text.starts_with("\\ h: assumed");
    const Best found = format == OutputFormat::asp ? optimum_by_clingo(text) : optimum_by_cbc(text);
    if (!is_abduction)
        return require_same(optimum_of(before), found, printed_precision);
    if (const auto costs = explanation_costs(before))
        require_same(costs->empty() ? std::nullopt : Best(std::stod(costs->front())), found,
                     printed_precision);
}

/// What csp-prune writes, as the next tool reads it.
Problem pruned(const Problem& problem) {
    std::optional<Problem> result = prune_theory(problem, Level::generalised_arc);
    if (!result)
        result.emplace(problem).add(0);
    std::ostringstream text;
    write_problem(text, *result);
    return read_string(text.str());
}

/// Nothing if it is refused.
std::optional<std::string> translated(Problem problem, int transformation,
                                      OutputFormat format) try {
    constexpr int encoding_count = static_cast<int>(Encoding::negative) + 1;
    EncodingRequest request;
    if (transformation < encoding_count)
        request = {.to = static_cast<Encoding>(transformation), .eliminated = {"p0"}};
    else if (transformation == encoding_count)
        problem = pruned(problem);
    std::ostringstream text;
    write_encoded(text, problem, request, format, SizeLimit());
    return text.str();
} catch (const Error& refusal) {
    RC_LOG() << "refused: " << refusal.what() << '\n';
    return std::nullopt;
}

/// Each encoding, pruning, and none.
constexpr int transformation_count = static_cast<int>(Encoding::negative) + 3;

TEST(Translation, KeepsEveryAnswerOrIsRefused) {
    std::map<std::string, int> written;
    EXPECT_TRUE(rc::check([&] {
        Random random = drawn_random();
        const Problem problem = testing::problem_with_questions(random);
        const int transformation = static_cast<int>(random.below(transformation_count));
        write_problem(RC_LOG(), problem);
        for (const auto& [name, format] : output_formats()) {
            RC_LOG() << "transformation " << transformation << " to " << name << '\n';
            const auto text = format == OutputFormat::dot
                                  ? std::nullopt
                                  : translated(problem, transformation, format);
            RC_ASSERT(text.has_value() || format != OutputFormat::csp);
            if (!text)
                continue;
            RC_LOG() << *text;
            ++written[name];
            if (format == OutputFormat::lp || format == OutputFormat::asp)
                compare_with_peer(problem, *text, format);
            else
                compare_answers(problem, read_string(*text));
        }
    }));
    EXPECT_EQ(written.size(), output_formats().size() - 1) << "some format was always refused";
}

PROPERTY(Translation, KeepsTheSolutionsOfWhatItIsToldToStrip) {
    using enum Meaning;
    Random random = drawn_random();
    const Problem problem = testing::problem_with_questions(random);
    Problem bare = leaving_out(problem, {objective, goals, hypotheses, weights});
    const bool is_soluble = solve(problem).has_value();
    std::ostringstream text;
    write_encoded(text, bare, {}, random.chance(0.5) ? OutputFormat::dimacs : OutputFormat::xcsp3,
                  SizeLimit());
    Problem unweighed = problem;
    unweighed.counting_terms() = {};
    const Problem after = read_string(text.str());
    RC_ASSERT(count_solutions(after) == count_solutions(unweighed));
    RC_ASSERT(solve(after).has_value() == is_soluble);
}

PROPERTY(IntegerProgram, HasTheOptimumOfTheProblem) {
    Problem problem = *testing::problems({.globals = false, .objective = true});
    const Best best = optimum_of(problem);
    std::ostringstream text;
    try {
        write_encoded(text, problem, {}, OutputFormat::lp, SizeLimit());
    } catch (const TooLarge&) {
        RC_DISCARD("its numbers are too large");
    }
    RC_LOG() << text.str();
    require_same(best, optimum_by_cbc(text.str()), 1e-6);
}

} // namespace
} // namespace nogood
