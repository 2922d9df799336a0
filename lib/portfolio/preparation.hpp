#pragma once

#include "portfolio/job.hpp"
#include "presolve/prepared.hpp"

#include <mutex>

namespace nogood {

/// The forms of a job's problem that the strategies start from. They agree on the job's own
/// variables, and may differ in their helpers.
enum class Form {
    /// Small expressions are tables, which propagate best. Its way back leads to the job's problem.
    tabulated,
    /// Fewer tables, since a table's reasons are long, and then probed and simplified. Its way back
    /// leads to the tabulated form.
    for_learning,
};

/// Prepares each form once for all threads, when the first of them asks for it.
class Preparation {
public:
    /// The job must outlive it.
    explicit Preparation(const Job& job);

    const Job& job() const { return job_; }
    const std::shared_ptr<const presolve::Prepared>& prepared(Form form);
    const flat::Problem& problem(Form form) { return prepared(form)->problem; }
    /// Whether one solution of plain clauses is wanted. Propagation has nothing to add to those.
    bool is_for_clause_learner();

    /// Null if the model advises no search, or the advice is not to be used.
    const SearchAdvice* advice() const { return advice_; }
    const std::vector<VariableId>& advised_variables() const { return advised_variables_; }

private:
    struct Slot {
        std::mutex mutex;
        std::shared_ptr<const presolve::Prepared> prepared;
    };

    presolve::Prepared prepare_tabulated();
    presolve::Prepared prepare_for_learning();

    const Job& job_;
    const SearchAdvice* advice_;
    std::vector<VariableId> advised_variables_;
    Slot tabulated_;
    Slot for_learning_;
    bool is_for_clause_learner_ = false; // set with the tabulated form
};

/// The job's problem with no presolve.
flat::Problem flatten_for(const Job& job);

} // namespace nogood
