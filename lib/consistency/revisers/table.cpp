// Simple tabular reduction (Ullmann, "Partition search for non-binary constraint satisfaction").

#include "consistency/revisers/reviser.hpp"
#include "model/tuples.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace nogood::consistency {
namespace {

class TableReviser : public Reviser {
public:
    explicit TableReviser(const Revised& revised) : rows_(revised.formula.relation()) {
        if (revised.scope.size() != revised.formula.operands().size()) {
            auto usable = std::make_shared<Relation>(revised.scope.size());
            for_each_usable_row(revised.problem, revised.formula, revised.scope,
                                [&](std::span<const Value> cells) { usable->add_row(cells); });
            rows_ = usable;
        }
        live_.resize(rows_->size());
        std::iota(live_.begin(), live_.end(), 0);
    }

    bool revise(std::vector<Domain>& domains) override {
        const std::vector<Value>& cells = rows_->dictionary();
        std::vector<char> marks(cells.size()); // by code
        for (int column = 0; column < rows_->arity() && !live_.empty(); ++column) {
            for (std::size_t code = 0; code < cells.size(); ++code)
                marks[code] = cells[code] == any_value || domains[column].contains(cells[code]);
            std::erase_if(live_, [&](auto row) { return !marks[rows_->code(row, column)]; });
        }
        for (int column = 0; column < rows_->arity() && !live_.empty(); ++column) {
            std::ranges::fill(marks, false);
            std::vector<Value> supported;
            for (const std::uint32_t row : live_)
                if (const auto code = rows_->code(row, column); !std::exchange(marks[code], true))
                    supported.push_back(cells[code]);
            if (std::ranges::count(supported, any_value) == 0)
                domains[column] = Domain::of_values(supported);
        }
        return !live_.empty();
    }

private:
    RelationPointer rows_;
    std::vector<std::uint32_t> live_;
};

} // namespace

ReviserPointer make_table_reviser(const Revised& revised) {
    if (!is_plain_table(revised.formula, Operator::in_table))
        return nullptr;
    return std::make_unique<TableReviser>(revised);
}

} // namespace nogood::consistency
