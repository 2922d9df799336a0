#pragma once

#include "propagate/watch_lists.hpp"

namespace nogood {

/// The problem's clauses and the search's nogoods, each with two watched literals.
class Clauses {
public:
    /// Only at the root. False if the clause cannot hold.
    bool add(Store& store, std::vector<flat::Literal> literals);

    /// Call when x has changed, in a store without a log. On failure, see `failed`.
    NOGOOD_INLINE bool propagate(Store& store, VariableId x, bool is_fixed) {
        return watches_.empty() || watches_.visit(x, is_fixed, [&](WatchLists::List& list) {
            return visit(store, x, list);
        });
    }
    /// Goes through the new entries of the log.
    bool propagate_log(Store& store);

    std::span<const StoreLiteral> literals_of(int clause) const {
        return {&cells_[clause + 1].literal, cells_[clause].header.size};
    }
    std::span<const StoreLiteral> failed(const Store& store) const {
        return literals_of(store.log.because.detail);
    }

    /// Adds a nogood of two or more literals, and makes the first true. The others are false, the
    /// second latest. `glue` is the number of their levels: Audemard and Simon, "Predicting learnt
    /// clauses quality in modern SAT solvers".
    void learn(Store& store, std::span<const StoreLiteral> literals, int glue);
    /// Hears that a clause took part in a conflict.
    void note_use(int clause);
    /// At the root and at a fixpoint: deletes most of the idle nogoods, and what is satisfied.
    void reduce(Store& store);
    /// Deletes every nogood. None may be a reason, or be older than a clause that was added.
    void forget_nogoods();

private:
    struct Header {
        std::uint32_t size;
        std::uint32_t search_from = 2;
        /// 0 for a clause that is never deleted.
        int glue = 0;
        /// How many more reductions it is spared.
        int reprieves = 0;
    };
    /// A clause is a header and then its literals, of which the first two are watched.
    union Cell {
        Header header;
        StoreLiteral literal;
    };

    StoreLiteral* first_of(std::uint32_t clause) { return &cells_[clause + 1].literal; }
    bool add_open(Store& store, std::vector<StoreLiteral>& literals, Header header);
    std::uint32_t attach(const Store& store, std::span<const StoreLiteral> literals, Header header);
    void watch(std::uint32_t clause, const StoreLiteral& watched, const StoreLiteral& blocker,
               bool is_binary = false) {
        watches_[watched.list].push_back(
            {blocker, watched.operand, clause, watched.form, is_binary});
    }
    StoreLiteral* find_replacement(Store& store, std::uint32_t clause);
    bool visit(Store& store, VariableId x, WatchLists::List& list);

    std::vector<Cell> cells_;
    std::vector<std::uint32_t> nogoods_;
    WatchLists watches_;
};

} // namespace nogood
