#include "encode/dual.hpp"
#include "encode/rewriter.hpp"
#include "flatten/connectives.hpp"
#include "support/union_find.hpp"

namespace nogood {
namespace {

/// Decomposes each equality between columns into a path through a plain variable.
class Decomposer {
public:
    explicit Decomposer(const Problem& dual) : dual_(dual), rewriter_(dual) {
        for (VariableId id = 0; id < dual.variable_count(); ++id) {
            first_cell_.push_back(cells_.size());
            const RelationPointer& rows = dual.variable(id).rows;
            for (int column = 0; rows && column < rows->arity(); ++column)
                cells_.push_back({Expression::of_column(id, column)});
        }
        equal_cells_ = UnionFind(cells_.size());
    }

    Problem decompose() {
        for (const Constraint& constraint : dual_.constraints())
            if (is_compatibility(constraint.formula))
                for (const Expression& equality : conjuncts_of(constraint.formula))
                    join(equality[0], equality[1]);
        adopt_linked_variables();
        collect_values();

        std::vector<Shown> shown = printed_items(dual_);
        std::vector<bool> is_restored(shown.size());
        for (std::size_t index = 0; index < shown.size(); ++index)
            is_restored[index] = restore_shown(shown[index]);
        for (const Cell& cell : cells_)
            if (Cell& leader = leader_of(cell.column); !leader.owner && !leader.restored)
                restore(leader, rewriter_.result().unused_name(dual_.unused_name("_x")));
        for (const bool with_rows : {false, true})
            for (VariableId id = 0; id < dual_.variable_count(); ++id)
                if ((dual_.variable(id).rows != nullptr) == with_rows)
                    rewriter_.keep(id);

        for (const Constraint& constraint : dual_.constraints())
            if (!is_compatibility(constraint.formula))
                rewriter_.carry(constraint);
        for (const Cell& cell : cells_) {
            const Cell& leader = leader_of(cell.column);
            if (!cell.is_linked)
                rewriter_.result().add(
                    rewriter_(cell.column) ==
                    (leader.owner ? rewriter_(*leader.owner) : *leader.restored));
        }
        for (std::size_t index = 0; index < shown.size(); ++index)
            if (!is_restored[index])
                shown[index].value = rewriter_(shown[index].value);
        return rewriter_.finish(std::move(shown));
    }

private:
    /// A column. The last three members count only in the leader of the columns that are equal.
    struct Cell {
        Expression column;
        bool is_linked = false;             // to its leader's owner
        std::optional<Expression> owner;    // a variable of the dual
        std::optional<Expression> restored; // a variable of the result
        Domain values;
    };

    int index_of(const Expression& column) const {
        return static_cast<int>(first_cell_[column.variable()]) + column.column();
    }
    Cell& cell_of(const Expression& column) { return cells_[index_of(column)]; }
    Cell& leader_of(const Expression& column) {
        return cells_[equal_cells_.leader_of(index_of(column))];
    }

    void join(const Expression& a, const Expression& b) {
        equal_cells_.put_under(equal_cells_.leader_of(index_of(b)), index_of(a));
    }

    void adopt_linked_variables() {
        for (const Constraint& constraint : dual_.constraints()) {
            if (const auto link = as_link(constraint.formula)) {
                Cell& leader = leader_of(link->first);
                leader.owner = leader.owner.value_or(link->second);
                cell_of(link->first).is_linked |= identical(*leader.owner, link->second);
            }
        }
    }

    void collect_values() {
        for (const Cell& cell : cells_) {
            const Variable& variable = dual_.variable(cell.column.variable());
            std::vector<Value> values;
            for (const Value row : variable.domain)
                values.push_back(variable.rows->at(row, cell.column.column()));
            Domain& all = leader_of(cell.column).values;
            all = all.unite(Domain::of_values(values));
        }
    }

    void restore(Cell& leader, const std::string& name) {
        leader.restored = rewriter_.result().add_variable(name, leader.values);
    }

    /// Turns `show x = v.1` into a variable `x`, if it can.
    bool restore_shown(Shown& item) {
        if (!item.value.is(Operator::column) || dual_.find(item.name) ||
            rewriter_.result().find(item.name))
            return false;
        Cell& leader = leader_of(item.value);
        if (leader.owner || leader.restored)
            return false;
        restore(leader, item.name);
        item = {{}, *leader.restored};
        return true;
    }

    const Problem& dual_;
    Rewriter rewriter_;
    std::vector<Cell> cells_;
    UnionFind equal_cells_;
    std::vector<std::size_t> first_cell_;
};

} // namespace

Problem hidden_from_dual(const Problem& dual) {
    return Decomposer(dual).decompose();
}

} // namespace nogood
