// The long differential run: random problems through every algorithm and encoding, each compared
// with brute force. Usage: campaign [PROBLEMS [FIRST-SEED [engines|write]]]
//
// With `engines`, only those of `auto` race, and some problems are far beyond brute force.
// With `write`, the problems are only printed.

#include "encode/clauses.hpp"
#include "encode/dual.hpp"
#include "encode/tabulate.hpp"
#include "formats/answers/solution_writer.hpp"
#include "formats/input/source.hpp"
#include "formats/read_problem.hpp"
#include "formats/text/writer.hpp"
#include "search/solve.hpp"
#include "testing/brute_force.hpp"
#include "testing/race.hpp"
#include "testing/random_problem.hpp"
#include "testing/structured_problem.hpp"

#include <iostream>
#include <map>
#include <sstream>

namespace nogood::testing {
namespace {

using Lines = std::multiset<std::string>;
using Tally = std::map<std::string, std::uint64_t>;

const std::string refused = " refused";

/// As `v` lines, which every encoding has to keep.
std::string line_of(const Problem& problem, const Assignment& solution) {
    std::string line;
    SolutionWriter(problem, SolutionStyle::csp).append(line, solution);
    return line;
}

Problem written_and_read(const Problem& problem) {
    std::ostringstream text;
    write_text(text, problem);
    return read_problem({decode_source("written", text.str())});
}

class Trial {
public:
    explicit Trial(std::uint64_t seed) : seed_(seed), random_(seed) {
        problem_ = random_problem(
            random_, {.binary = random_.chance(0.4), .objective = random_.chance(0.3)});
        std::set<std::string> distinct;
        for (const Assignment& solution : all_solutions(problem_))
            distinct.insert(line_of(problem_, solution));
        expected_.insert(distinct.begin(), distinct.end());
        if (problem_.objective())
            optimum_ = optimum(problem_);
    }

    /// Counts each comparison under its name, or under "NAME refused" or "wrong".
    void run(Tally& tally) {
        ++tally[expected_.empty() ? "insoluble problems" : "soluble problems"];
        const auto compare = [&](const std::string& name, const auto& encode,
                                 const SolveOptions& options) {
            try {
                if (!agrees(encode(), options))
                    throw std::logic_error("the answers differ");
                ++tally[name];
            } catch (const Unsupported&) {
                ++tally[name + refused];
            } catch (const TooLarge&) {
                ++tally[name + refused];
            } catch (const std::exception& error) {
                ++tally["wrong"];
                std::cout << "seed " << seed_ << ", " << name << ": " << error.what() << '\n'
                          << problem_ << std::endl;
            }
        };
        for (const std::string& algorithm : algorithm_names())
            compare(
                algorithm, [&]() -> const Problem& { return problem_; }, drawn_options(algorithm));
        for (const auto& [name, encode] : encodings())
            compare(name, encode, drawn_options(random_.chance(0.7) ? "mac" : "auto"));
    }

private:
    std::map<std::string, std::function<Problem()>> encodings() {
        const auto clauses = [this](ClauseStyle style) {
            return [this, style] { return clause_problem(to_cnf(problem_, style), problem_); };
        };
        const auto some = static_cast<VariableId>(random_.below(problem_.variable_count()));
        return {{"text", [this] { return written_and_read(problem_); }},
                {"table", [this] { return table_encoding(problem_); }},
                {"hidden", [this] { return hidden_encoding(problem_); }},
                {"dual", [this] { return written_and_read(dual_encoding(problem_)); }},
                {"double", [this] { return double_encoding(problem_); }},
                {"hybrid", [this, some] { return hybrid_encoding(problem_, {some}); }},
                {"positive", clauses(ClauseStyle::positive)},
                {"negative", clauses(ClauseStyle::negative)}};
    }

    SolveOptions drawn_options(const std::string& algorithm) {
        SolveOptions options{.algorithm = algorithm, .seed = random_.below(3)};
        if (algorithm != "auto" && algorithm != "sat" && algorithm != "lcg")
            options.order = static_cast<VariableOrder>(random_.below(4));
        options.negative_translation =
            (algorithm == "tms" || algorithm == "ddb") && random_.chance(0.5);
        return options;
    }

    bool agrees(const Problem& problem, const SolveOptions& options) const {
        Lines found;
        for (const Solution& solution : solutions(problem, options))
            found.insert(line_of(problem, solution.values()));
        if (found != expected_)
            return false;
        if (!problem.objective() && options.algorithm != "auto")
            return true;
        const auto best = solve(problem, options);
        return best.has_value() != expected_.empty() &&
               (!best || !problem.objective() || (*best)[problem.objective()->value] == optimum_);
    }

    std::uint64_t seed_;
    Random random_;
    Problem problem_;
    Lines expected_;
    std::optional<Value> optimum_;
};

/// One problem in 20 is structured, and one in 1000 takes thousands of dead ends.
void race_engines(std::uint64_t seed, Tally& tally, Statistics& statistics) {
    Random random(seed);
    const bool is_small = seed % 20 != 0;
    const int size =
        static_cast<int>(seed % 1000 == 0 ? random.between(10, 16) : random.between(3, 7));
    const Problem problem =
        is_small ? random_problem(random, {.objective = true}) : structured_problem(random, size);
    ++tally[is_small ? "small problems" : "structured problems"];
    try {
        for (const std::string& name : race(problem, size < 10 ? 60 : 400, statistics,
                                            is_small ? optimum(problem) : std::nullopt))
            ++tally[name + " proofs"];
    } catch (const std::exception& error) {
        ++tally["wrong"];
        std::cout << "seed " << seed << ": " << error.what() << '\n' << problem << std::endl;
    }
}

/// An algorithm or an encoding that refused most of the problems has not been tested.
bool has_tested_everything(const Tally& tally, std::uint64_t problems) {
    constexpr std::uint64_t least_to_judge = 100;
    bool has_all = true;
    for (const auto& [name, count] : tally) {
        if (problems >= least_to_judge && name.ends_with(refused) && 3 * count > 2 * problems) {
            std::cout << name << " more than two thirds of the problems\n";
            has_all = false;
        }
    }
    return has_all;
}

/// For other solvers to try: each in the text format, with all shown, after a line `# SEED`. They
/// keep to 32 bits.
void write_problems(std::uint64_t seed, std::uint64_t count) {
    for (; count > 0; ++seed) {
        Random random(seed);
        std::ostringstream text;
        write_text(text, random_problem(random, {.max_constraints = 3,
                                                 .projection = false,
                                                 .objective = seed % 4 == 3}));
        if (text.str().find("000000") == std::string::npos) {
            std::cout << "# " << seed << '\n' << text.str();
            --count;
        }
    }
}

} // namespace
} // namespace nogood::testing

int main(int argc, char** argv) {
    const std::uint64_t problems = argc > 1 ? std::stoull(argv[1]) : 100'000;
    const std::uint64_t first = argc > 2 ? std::stoull(argv[2]) : 0;
    if (argc > 3 && std::string_view(argv[3]) == "write") {
        nogood::testing::write_problems(first, problems);
        return 0;
    }
    nogood::testing::Tally tally{{"wrong", 0}};
    nogood::Statistics statistics;
    for (std::uint64_t seed = first; seed < first + problems && tally["wrong"] < 10; ++seed) {
        if (argc > 3)
            nogood::testing::race_engines(seed, tally, statistics);
        else
            nogood::testing::Trial(seed).run(tally);
    }
    for (const auto& [name, count] : statistics.snapshot())
        tally["total of " + name] = count;
    for (const auto& [name, count] : tally)
        std::cout << name << ' ' << count << '\n';
    return nogood::testing::has_tested_everything(tally, problems) && tally["wrong"] == 0 ? 0 : 1;
}
