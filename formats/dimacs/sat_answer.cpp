#include "formats/dimacs/sat_answer.hpp"

#include "formats/dimacs/reader.hpp"
#include "formats/input/line_scanner.hpp"
#include "formats/names.hpp"
#include "model/check.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace nogood {
namespace {

class SatAnswerDecoder {
public:
    SatAnswerDecoder(const SourcePointer& cnf, const SourcePointer& answer,
                     const WarningHandler& warn)
        : cnf_name_(cnf->name()), scanner_(answer) {
        DimacsNotes notes;
        read_dimacs(cnf, problem_, warn, notes);
        show_underscored(problem_, notes);
        shown_ = problem_.shown();
        for (LineScanner comments(cnf); comments.next_line();) {
            if (!comments.accept("c") || !comments.accept("print"))
                continue;
            if (const auto number = to_integer(comments.word()); number > 0)
                spellings_[*number - 1] = comments.rest();
        }
    }

    DecodedAnswer decode() {
        while (scanner_.next_line())
            read_line();
        if (model_start_)
            throw Error("this model does not end with 0: the answer may be cut short",
                        *model_start_);
        if (!answer_.solutions.empty())
            answer_.is_satisfiable = true;
        else if (claim_)
            throw Error("the solver says satisfiable but gives no model", *claim_);
        else if (!answer_.is_satisfiable && !has_given_up_)
            scanner_.fail_expecting("a SAT solver's answer");
        return std::move(answer_);
    }

private:
    void read_line() {
        if (scanner_.accept("c")) {
            has_given_up_ |= scanner_.accept("unknown"); // all that CaDiCaL says at a limit
        } else if (scanner_.accept("v") || to_integer(scanner_.peek())) {
            read_literals();
        } else if (!scanner_.accept("d") && !scanner_.accept("o")) {
            scanner_.accept("s");
            read_status();
        }
    }

    void read_status() {
        const Place place = scanner_.place();
        if (scanner_.accept("satisfiable") || scanner_.accept("sat"))
            claim_ = place;
        else if (scanner_.accept("unsatisfiable") || scanner_.accept("unsat"))
            answer_.is_satisfiable = false;
        else if (scanner_.accept("unknown") || scanner_.accept("indet") ||
                 scanner_.accept("indeterminate"))
            has_given_up_ = true;
        else if (scanner_.accept("solutions")) // how PicoSAT ends a list of all models
            answer_.is_satisfiable = scanner_.integer("the number of solutions", 0) > 0;
        else
            scanner_.fail_expecting("a SAT solver's status or model");
    }

    void read_literals() {
        while (!scanner_.at_line_end()) {
            const Place place = scanner_.place();
            if (!model_start_) {
                model_start_ = place;
                signs_.assign(problem_.variable_count(), 0);
            }
            const Value literal = scanner_.integer("a literal or 0", -max_integer);
            if (literal == 0) {
                finish_model();
                continue;
            }
            if (std::abs(literal) > problem_.variable_count())
                throw Error(
                    fmt::format("{} has only {} variables", cnf_name_, problem_.variable_count()),
                    place);
            Value& sign = signs_[std::abs(literal) - 1];
            if (sign == -literal)
                throw Error("the model has this variable both true and false", place);
            sign = literal;
        }
    }

    void finish_model() {
        Assignment& model = signs_;
        for (Value& value : model)
            value = value > 0 ? 1 : 0;
        if (const auto broken = find_violations(problem_, model); !broken.empty())
            throw Error(fmt::format("this is no model of {}: it breaks clause {}", cnf_name_,
                                    broken.front().index + 1),
                        *model_start_);
        model_start_.reset();
        std::string line = "v";
        for (const Shown& item : shown_) {
            const VariableId atom = item.value.variable();
            if (model[atom] == 0 && problem_.variable(atom).atom_value)
                continue;
            const auto spelling = spellings_.find(atom);
            line += model[atom] == 0 ? " !" : " ";
            line += spelling == spellings_.end() ? variable_text(problem_, atom) : spelling->second;
        }
        line += '\n';
        if (seen_.insert(line).second)
            answer_.solutions.push_back(std::move(line));
    }

    std::string cnf_name_;
    Problem problem_;
    std::vector<Shown> shown_;
    std::unordered_map<std::int64_t, std::string> spellings_;
    LineScanner scanner_;
    DecodedAnswer answer_;
    std::unordered_set<std::string> seen_;
    std::vector<Value> signs_; // the literal given for each variable, or 0
    std::optional<Place> model_start_;
    std::optional<Place> claim_;
    bool has_given_up_ = false;
};

} // namespace

DecodedAnswer decode_sat_answer(const SourcePointer& cnf, const SourcePointer& answer,
                                const WarningHandler& warn) {
    return SatAnswerDecoder(cnf, answer, warn).decode();
}

} // namespace nogood
