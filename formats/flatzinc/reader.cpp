#include "formats/flatzinc/reader.hpp"

#include "formats/flatzinc/calls.hpp"
#include "formats/flatzinc/declarations.hpp"
#include "formats/flatzinc/lowering.hpp"

namespace nogood::flatzinc {
namespace {

class ModelReader {
public:
    ModelReader(const SourcePointer& source, const WarningHandler& warn)
        : draft_{source}, annotations_(draft_, resolver_, warn) {}

    void read_items() try {
        std::string_view text = draft_.source->text();
        for (Item item; parse_item(text, item);) {
            if (solve_place_.source)
                throw Error("nothing may follow the solve item", draft_.place(item.start));
            if (item.kind == Item::Kind::declaration)
                declarations_.read(item);
            else if (item.kind == Item::Kind::constraint)
                read_call(item, draft_, resolver_, annotations_);
            else if (item.kind != Item::Kind::predicate)
                read_solve(item);
        }
        if (!solve_place_.source)
            throw Error("there is no solve item: the input was cut short",
                        draft_.place(text.data() - 1));
    } catch (const syntax::SyntaxError& error) {
        const bool is_model = draft_.source->name().ends_with(".mzn");
        throw Error(std::string(error.what()) + (is_model
                                                     ? "; this is read as FlatZinc, so compile it "
                                                       "with 'minizinc -c --solver nogood'"
                                                     : ""),
                    draft_.place(error.at));
    }

    void add_to(Intake& intake, ProblemNotes& notes) {
        const std::vector<VariableId> numbers = lower(draft_, intake);
        if (objective_ && intake.has_objective())
            throw Error("there is already an objective, and a problem has only one", solve_place_);
        if (objective_)
            intake.set_objective({objective_->is_variable()
                                      ? Expression::of_variable(numbers[objective_->value])
                                      : objective_->value,
                                  maximizes_},
                                 solve_place_);
        add_outputs(intake.problem(), numbers,
                    notes.outputs ? *notes.outputs : notes.outputs.emplace());
        for (SearchAdvice::Phase& phase : advice_.phases)
            for (VariableId& variable : phase.variables)
                variable = numbers[variable];
        for (auto& [variable, value] : advice_.warm_start)
            variable = numbers[variable];
        notes.advice = std::move(advice_);
    }

private:
    void read_solve(const Item& item) {
        solve_place_ = draft_.place(item.start);
        annotations_.read_search(item[item.annotations], advice_);
        if (item.kind == Item::Kind::satisfy)
            return;
        maximizes_ = item.kind == Item::Kind::maximize;
        objective_ = resolver_.scalar(item[item.value]);
        if (objective_->kind >= set_constant)
            draft_.fail(item[item.value], "expected an integer");
        if (objective_->is_variable())
            draft_.variables[objective_->value].is_pinned = true;
    }

    /// It may depend on hidden variables, so showing it would multiply the solutions.
    bool is_introduced_objective(std::int64_t variable) const {
        return objective_ && objective_->is_variable() && objective_->value == variable &&
               draft_.variables[variable].is_introduced;
    }

    void add_outputs(Problem& problem, const std::vector<VariableId>& numbers,
                     std::vector<Output>& outputs) {
        if (!problem.show_list())
            problem.set_show_list(std::vector<Shown>{});
        for (auto& [output, variables, names] : declarations_.outputs()) {
            for (std::size_t at = 0; at < variables.size(); ++at) {
                const VariableId variable = numbers[variables[at]];
                output.values.push_back(Expression::of_variable(variable));
                if (!output.index_sets.empty() || !is_introduced_objective(variables[at]))
                    problem.show(output.values.back(),
                                 problem.variable(variable).name == names[at] ? "" : names[at]);
            }
            outputs.push_back(std::move(output));
        }
    }

    Draft draft_;
    Resolver resolver_{draft_};
    AnnotationReader annotations_;
    DeclarationReader declarations_{draft_, resolver_, annotations_};
    SearchAdvice advice_;
    std::optional<Scalar> objective_;
    bool maximizes_ = false;
    Place solve_place_;
};

} // namespace
} // namespace nogood::flatzinc

void nogood::read_flatzinc(const SourcePointer& source, Intake& intake, ProblemNotes& notes,
                           const WarningHandler& warn) {
    flatzinc::ModelReader reader(source, warn);
    reader.read_items();
    reader.add_to(intake, notes);
}
