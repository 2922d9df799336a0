#include "session.hpp"

#include "common/output.hpp"
#include "common/tool.hpp"
#include "encode/plain_problem.hpp"
#include "model/cost_limit.hpp"
#include "tms/minimal_sets.hpp"

namespace nogood {

const char* const command_summary = R"(A literal is a, !a, x=3 or x!=3. The commands are:
  assume LIT...       add premises
  retract LIT...      take premises back
  push, pop           mark the premises, and return to the last mark
  premises            list them
  follows LIT         yes, no or unknown; 'follows contradiction' tests the premises
  why LIT             the proof, as a tree
  implied             every literal that follows
  conflict            a minimal contradictory set of premises
  core                a minimal set of constraints that contradicts the premises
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

std::string cost_text(const Problem& problem, WideValue units, int places) {
    if (units > max_integer && problem.hypotheses().empty())
        throw TooLarge("the costs add up to more than 64 bits hold; give them in a larger unit");
    if (units > max_integer)
        refuse_costs(problem);
    return Decimal{static_cast<std::int64_t>(units), places}.to_string();
}

/// Unlike abduction, a diagnosis needs no sum of all costs, so only each one must fit.
void require_exact_costs(const tms::Theory& theory) try {
    const int places = theory.cost_places();
    for (const Hypothesis& hypothesis : theory.problem().hypotheses())
        hypothesis.cost.units_at(places);
} catch (const Error&) {
    refuse_costs(theory.problem());
}

} // namespace

Session::Session(Setup setup, Reply& reply) : setup_(std::move(setup)), reply_(reply) {
    read_theory(report_warning);
    make_theory();
}

void Session::read_theory(const WarningHandler& warn) {
    reader_.reset();
    scope_ = make_scope(setup_.data);
    problem_ = setup_.sources.empty() ? Problem() : read_problem(setup_.sources, warn, scope_);
}

/// The premises and their marks carry over from the last one.
void Session::make_theory() {
    auto theory = std::make_unique<tms::Theory>(problem_);
    auto system = make_truth_maintenance(*theory, setup_.engine, setup_.limits);
    if (system_)
        system->premises() = system_->premises().translated([&](tms::Literal literal) {
            const tms::Vocabulary& old = theory_->vocabulary();
            const tms::Literal image =
                theory->vocabulary().literal(old.variable_of(literal), old.value_of(literal));
            return literal.is_positive() ? image : !image;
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
    const Command command = read_command(source, problem_);
    try {
        if (command.verb == Verb::statement) {
            add_statement(source);
        } else if (command.verb == Verb::help) {
            const auto lock = lock_output();
            reply_.begin(command.verb, theory_.get());
            reply_.say(command_summary);
        } else if (is_question(command.verb)) {
            answer(command);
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
        statements_.push_back(source);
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
    for (const SourcePointer& statement : statements_)
        reader_->read(statement);
    *is_quiet = false;
    make_theory();
}

void Session::finish_statements() {
    if (std::exchange(has_new_statements_, false))
        reader_->finish();
}

tms::Literal Session::literal_of(const Claim& claim) const {
    const tms::Literal literal = theory_->vocabulary().literal(claim.variable, claim.value);
    return claim.is_positive ? literal : !literal;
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
        literals.push_back(literal_of(claim));
    for (std::size_t index = 0; index < literals.size(); ++index)
        if (command.verb == Verb::assume)
            premises.assume(literals[index]);
        else if (!premises.retract(literals[index]))
            report_warning(literal_text(*theory_, literals[index]) + " is not a premise",
                           command.claims[index].place);
}

void Session::answer(const Command& command) {
    finish_statements();
    update_theory();
    const Verb verb = command.verb;
    if (verb == Verb::label || verb == Verb::nogoods || verb == Verb::diagnoses)
        require_exact_costs(*theory_);
    const tms::Literal literal =
        command.claims.empty() ? tms::contradiction : literal_of(command.claims[0]);
    const bool has_subject = verb == Verb::follows || verb == Verb::why || verb == Verb::label;
    reply_.begin(verb, theory_.get(), has_subject ? literal_text(*theory_, literal) : "");
    const auto add = [&](const auto& item) { reply_.add(item); };
    switch (verb) {
    case Verb::follows:
    case Verb::why:
        return answer_about(verb, literal);
    case Verb::implied:
        return is_contradictory() ? reply_.say("contradiction")
                                  : reply_.end_list(system_->implied(add));
    case Verb::label:
    case Verb::nogoods:
        return reply_.end_list(system_->label(literal, add));
    case Verb::diagnoses:
        return list_diagnoses(command);
    case Verb::premises:
        std::ranges::for_each(system_->premises().list(), add);
        return reply_.end_list(true);
    default:
        return list_blamed(verb);
    }
}

void Session::answer_about(Verb verb, tms::Literal literal) {
    if (literal != tms::contradiction && is_contradictory())
        return reply_.say("contradiction");
    const tms::Answer answer = system_->follows(literal);
    if (answer != tms::Answer::yes)
        reply_.say(answer == tms::Answer::no ? "no" : "unknown");
    else if (verb == Verb::follows)
        reply_.say("yes");
    else
        reply_.show(spell_proof(*theory_, prove(*system_, literal)));
}

void Session::list_blamed(Verb verb) {
    const tms::Literals premises = system_->premises().list();
    if (verb == Verb::conflict) {
        if (const auto conflict = minimal_conflict(*theory_, premises))
            reply_.add(*conflict);
    } else if (const auto core = minimal_core(*theory_, premises)) {
        reply_.add(constraint_texts(theory_->problem(), *core));
    }
    reply_.end_list(true);
}

void Session::list_diagnoses(const Command& command) {
    const int places = theory_->cost_places();
    std::uint64_t listed = 0;
    for_each_diagnosis(*theory_, system_->premises().list(),
                       command.is_best ? sat::Reach::least_cost : sat::Reach::every_cost,
                       [&](tms::Literals set, WideValue cost) {
                           // A hypothesis is listed by name, whichever value it departs from.
                           for (tms::Literal& member : set)
                               member = tms::Literal::of(member.atom());
                           reply_.add(set, cost_text(problem_, cost, places));
                           return ++listed != command.count;
                       });
    reply_.end_list(true);
}

} // namespace nogood
