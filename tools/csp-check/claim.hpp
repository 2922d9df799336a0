#pragma once

#include "faults.hpp"
#include "formats/answers/answer_reader.hpp"

#include <map>

namespace nogood {

/// What a printed solution says of a problem.
struct SolutionClaim {
    /// A shown expression, or the objective, and the value that it is said to have.
    struct Result {
        std::string name;
        Expression expression;
        Value value;
        /// Both count in units of this decimal place.
        int places = 0;
    };

    /// For each variable.
    std::vector<std::optional<Value>> values;
    std::vector<Result> results;
    /// Items that name nothing, contradict each other, or are of the wrong kind.
    Faults faults;
    /// What is shown but was not given.
    std::vector<std::string> missing;
};

/// Matches the items of solutions with a problem's variables and shown expressions.
class ClaimReader {
public:
    explicit ClaimReader(const Problem& problem);

    SolutionClaim read(const std::vector<PrintedItem>& items);

private:
    void add_item(SolutionClaim& claim, const PrintedItem& item);
    void add_result(SolutionClaim& claim, const PrintedItem& item,
                    const Expression& expression) const;
    void assign_item(SolutionClaim& claim, const PrintedItem& item, VariableId variable);
    void assign(SolutionClaim& claim, VariableId variable, Value value) const;
    std::optional<Value> index_of_row(const RelationPointer& rows, const std::vector<Value>& row);
    void fill_in(SolutionClaim& claim) const;

    const Problem& problem_;
    std::vector<Shown> shown_;
    std::unordered_map<std::string, Expression> named_;
    /// Each atom `x=3` of a declared `x`, with that variable.
    std::vector<std::pair<VariableId, VariableId>> mirrors_;
    std::map<RelationPointer, std::map<std::vector<Value>, Value>> row_indices_;
};

} // namespace nogood
