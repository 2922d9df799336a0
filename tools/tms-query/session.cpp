#include "session.hpp"

#include "common/output.hpp"
#include "common/tool.hpp"
#include "encode/plain_problem.hpp"
#include "encode/shown_variables.hpp"
#include "formats/stray_atoms.hpp"
#include "questions.hpp"
#include "tms/declared_domains.hpp"

namespace nogood {

const char* const command_summary =
    R"(A literal is a, !a, x=3, x!=3, x<=3, x>3 and so on. The commands are:
  assume LIT...       add premises
  retract LIT...      take premises back
  push, pop           mark the premises, and return to the last mark
  premises            list them
  follows LIT         yes, no or unknown; 'follows contradiction' tests the premises
  why LIT             the proof, as a tree
  implied             every literal that follows
  values [NAME...]    the values that each name, or each thing shown, can still take
  solution            one that agrees with the premises; the best, if there is an objective
  count               how many solutions agree with the premises
  sample N            N of those, drawn at random
  probability LIT     its share of those, weighed by the probabilities of the hyps
  probe [NAME...]     how many bits a test of each name would tell, most first
  conflict            a minimal contradictory set of premises
  repair [N]          the minimal sets of premises to retract, smallest first
  core [families]     a minimal set of constraints, or of their families, that contradicts the premises
  label LIT           the minimal consistent sets of hyps from which it follows
  nogoods             the minimal contradictory sets of hyps
  diagnoses [N|best]  the minimal sets of hyps and soft constraints to give up, cheapest first
  help, quit
Any statement of the text format, such as 'rule wet <- rain', is added to the theory.)";

namespace {

constexpr bool changes_premises(Verb verb) {
    return verb >= Verb::assume && verb <= Verb::pop;
}

std::size_t size_of(const Problem& problem) {
    return problem.variables().size() + problem.constraints().size() + problem.hypotheses().size() +
           problem.soft_constraints().size() + problem.closed_names().size();
}

} // namespace

Session::Session(Setup setup, Reply& reply)
    : setup_(std::move(setup)), reply_(reply), counting_(setup_.counting, reply) {
    read_theory(report_warning);
    make_theory();
}

void Session::read_theory(const WarningHandler& warn) {
    reader_.reset();
    scope_ = make_scope(setup_.data);
    problem_ = setup_.sources.empty() ? Problem() : read_problem(setup_.sources, warn, scope_);
    if (warn)
        warn_of_misspelt_atoms(problem_, warn);
    problem_ = tms::on_declared_domains(std::move(problem_));
}

/// The premises and their marks carry over from the last one.
void Session::make_theory() {
    auto theory = std::make_unique<tms::Theory>(problem_,
                                                setup_.engine == tms::EngineKind::complete
                                                    ? tms::Translation::lean
                                                    : tms::Translation::whole,
                                                setup_.counting.statistics);
    auto system = make_truth_maintenance(*theory, setup_.engine, setup_.limits);
    if (system_)
        system->premises() = system_->premises().translated([&](tms::Literal literal) {
            return theory->literal(theory_->vocabulary().comparison(literal));
        });
    system_ = std::move(system);
    theory_ = std::move(theory);
    is_theory_behind_ = false;
}

void Session::update_theory() {
    if (is_theory_behind_)
        make_theory();
    else
        theory_->update();
}

bool Session::execute(const SourcePointer& source) {
    // A `show` statement takes effect only when the statements are finished, and may be named here.
    if (is_question(verb_of(source->text())))
        finish_statements();
    const Command command =
        read_command(source, problem_, [&](const Shown& item) { define_item(item); });
    try {
        if (command.verb == Verb::statement) {
            add_statement(source);
        } else if (command.verb == Verb::help) {
            const auto lock = lock_output();
            reply_.begin(command.verb, theory_.get());
            reply_.say(command_summary);
        } else if (is_question(command.verb)) {
            update_theory();
            if (is_about_counts(command.verb))
                counting_.answer(command, *system_);
            else
                Questions(*system_, reply_).answer(command);
        } else if (changes_premises(command.verb)) {
            change_premises(command);
        }
    } catch (Error& error) {
        reply_.abandon();
        if (!error.place.source)
            error.place = command.place;
        throw;
    }
    return command.verb != Verb::quit;
}

void Session::add_statement(const SourcePointer& source) {
    if (!reader_)
        reader_.emplace(problem_, report_warning, scope_);
    has_new_statements_ = true;
    counting_.forget_theory();
    const std::size_t size_before = size_of(problem_);
    try {
        reader_->read(source);
        // A theory that has to be made anew waits for the next command, unless a person is waiting.
        is_theory_behind_ = !is_plain(problem_);
        if (!is_theory_behind_ || setup_.forgives)
            update_theory();
    } catch (const Error&) {
        if (setup_.forgives && size_of(problem_) != size_before)
            undo_statement();
        throw;
    }
    if (setup_.forgives)
        additions_.emplace_back(source);
}

/// A literal can speak only of a variable. Few shown items are ever named, so each gets its own
/// then.
void Session::define_item(const Shown& item) {
    define_shown_variable(problem_, item);
    counting_.forget_theory();
    is_theory_behind_ = !is_plain(problem_);
    if (setup_.forgives)
        additions_.emplace_back(item);
}

/// A loop may have made some of its copies, so all that came before it is read again.
void Session::undo_statement() {
    const auto is_quiet = std::make_shared<bool>(true);
    read_theory({});
    reader_.emplace(
        problem_,
        [is_quiet](const std::string& message, const Place& place) {
            if (!*is_quiet)
                report_warning(message, place);
        },
        scope_);
    for (const auto& addition : additions_)
        if (const auto* const statement = std::get_if<SourcePointer>(&addition))
            reader_->read(*statement);
        else
            define_shown_variable(problem_, std::get<Shown>(addition));
    *is_quiet = false;
    make_theory();
}

void Session::finish_statements() {
    if (std::exchange(has_new_statements_, false))
        reader_->finish();
}

void Session::change_premises(const Command& command) {
    update_theory();
    tms::Premises& premises = system_->premises();
    if (command.verb == Verb::push)
        premises.push();
    if (command.verb == Verb::pop && !premises.pop())
        throw Error("there is no 'push' to return to");
    tms::Literals literals; // all of them first, so that a refused one changes nothing
    for (const Claim& claim : command.claims)
        literals.push_back(theory_->literal(claim.comparison));
    for (std::size_t index = 0; index < literals.size(); ++index)
        if (command.verb == Verb::assume)
            premises.assume(literals[index]);
        else if (!premises.retract(literals[index]) && !retract_other_spelling(literals[index]))
            report_warning(literal_text(*theory_, literals[index]) + " is not a premise",
                           command.claims[index].place);
}

/// `x<4` takes back `x<=3`.
bool Session::retract_other_spelling(tms::Literal literal) {
    const tms::Vocabulary& vocabulary = theory_->vocabulary();
    if (!vocabulary.is_bound(literal))
        return false;
    return std::ranges::any_of(system_->premises().list(), [&](tms::Literal premise) {
        return vocabulary.comparison(premise).flat() == vocabulary.comparison(literal).flat() &&
               system_->premises().retract(premise);
    });
}

} // namespace nogood
