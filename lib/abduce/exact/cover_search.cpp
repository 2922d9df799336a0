#include "abduce/exact/cover_search.hpp"

#include "abduce/exact/subproblem.hpp"
#include "support/random.hpp"

#include <algorithm>

namespace nogood::abduce {
namespace {

/// The rows of a flat subproblem with only the columns that are among some row's most promising
/// (Caprara, Fischetti and Toth, "A heuristic method for the set covering problem").
IndexLists core_rows(CoverBound& cover, double target) {
    constexpr std::size_t columns_per_row = 6;
    double boldness = 0.5;
    for (int round = 0; round < 5; ++round)
        boldness = cover.optimise(40, cover.target_below(target), target, boldness);
    const IndexLists& rows = cover.rows().members;
    std::vector<bool> is_core(std::ranges::max(cover.columns()) + 1);
    for (int row = 0; row < rows.size(); ++row) {
        std::vector<int> best(std::min(columns_per_row, rows[row].size()));
        std::ranges::partial_sort_copy(rows[row], best, [&](int a, int b) {
            return cover.reduced_cost(a) < cover.reduced_cost(b);
        });
        for (const int column : best)
            is_core[column] = true;
    }
    IndexLists result;
    for (int row = 0; row < rows.size(); ++row) {
        for (const int column : rows[row])
            if (is_core[column])
                result.push(column);
        result.close();
    }
    return result;
}

/// Keeps a set of columns that is cheaper than the incumbent and so misses some rows. Each move
/// covers one, and rows that stay missed gain weight.
class CoverSearch : public Search {
public:
    explicit CoverSearch(const Context& context)
        : graph_(context.graph), incumbent_(context.incumbent), moves_(context.statistics["moves"]),
          random_(context.seed), closure_(graph_), columns_(graph_.hypothesis_count()) {
        Subproblem root(graph_);
        if (!root.reload() || !root.is_flat() || root.cover().columns().empty())
            return;
        forced_ = root.model().assumed();
        cost_ = root.model().cost();
        members_ = core_rows(root.cover(), static_cast<double>(incumbent_.cost() - cost_));
        rows_of_ = members_.transposed(graph_.hypothesis_count());
        rows_.resize(members_.size());
        for (int row = 0; row < members_.size(); ++row)
            miss(row);
        closure_.reset(forced_);
        work_ = root.take_work();
    }

    Work step() override {
        constexpr int moves_per_step = 100;
        for (int move = 0; move < moves_per_step && share() > 0; ++move)
            make_move();
        moves_ += moves_per_step;
        return std::exchange(work_, 0) + closure_.take_work();
    }

    double share() const override { return rows_.empty() ? 0 : 2; }

private:
    struct Row {
        std::int64_t weight = 1;
        int cover_count = 0;
        /// The exclusive or of the chosen columns in it, which names the only one.
        int coverer = 0;
        int position = 0; // in `missed_`
    };
    struct Column {
        /// The weight that it alone covers if chosen, and that it would add if not.
        std::int64_t score = 0;
        std::uint64_t changed_at = 0;
        bool is_chosen = false;
    };

    void make_move() {
        ++clock_;
        if (missed_.empty()) {
            offer();
            return drop_weakest(-1);
        }
        const int added = strongest_for(missed_[random_.below(missed_.size())]);
        add(added);
        while (!closure_.is_consistent())
            drop(culprit(added));
        while (cost_ >= incumbent_.cost() && !chosen_.empty())
            drop_weakest(added);
        for (const int row : missed_) {
            ++rows_[row].weight;
            add_to_scores(row, 1);
        }
    }

    void offer() {
        Hypotheses assumed = forced_;
        assumed.insert(assumed.end(), chosen_.begin(), chosen_.end());
        Closure copy = closure_;
        incumbent_.offer(assumed, copy);
        work_ += graph_.size();
    }

    /// Weight for cost; among equals, the one left alone longest wins.
    double worth(int column) const {
        return columns_[column].score / (graph_.costs[column] + 1e-3);
    }

    int strongest_for(int row) const {
        const std::uint64_t tenure = 1 + clock_ % 3;
        return std::ranges::max(members_[row], {}, [&](int column) {
            const std::uint64_t age = clock_ - columns_[column].changed_at;
            return std::tuple(age > tenure, worth(column), age);
        });
    }

    void drop_weakest(int spared) {
        work_ += edge_work * chosen_.size();
        drop(std::ranges::min(chosen_, {}, [&](int column) {
            return std::tuple(column == spared, worth(column), columns_[column].changed_at);
        }));
    }

    /// A chosen column that a violated nogood rests on, found by a random walk down from it; the
    /// one just added if the walk finds no other.
    int culprit(int added) {
        int node = graph_.contradiction;
        for (int steps = 0; steps < 20 && !graph_.is_hypothesis(node); ++steps) {
            std::vector<int> holding;
            for (const int input : graph_.inputs[node])
                if (closure_.holds(input) && input != added)
                    holding.push_back(input);
            work_ += graph_.inputs[node].size();
            if (holding.empty())
                return added;
            node = holding[random_.below(holding.size())];
        }
        return graph_.is_hypothesis(node) && columns_[node].is_chosen ? node : added;
    }

    void add(int column) {
        const std::int64_t score = columns_[column].score;
        for (const int index : rows_of_[column]) {
            Row& row = rows_[index];
            if (++row.cover_count == 1)
                meet(index);
            else if (row.cover_count == 2)
                columns_[row.coverer].score -= row.weight;
            row.coverer ^= column;
        }
        columns_[column] = {score, clock_, true};
        chosen_.push_back(column);
        cost_ += graph_.costs[column];
        closure_.add(column);
    }

    void drop(int column) {
        const std::int64_t score = columns_[column].score;
        for (const int index : rows_of_[column]) {
            Row& row = rows_[index];
            row.coverer ^= column;
            if (--row.cover_count == 0)
                miss(index);
            else if (row.cover_count == 1)
                columns_[row.coverer].score += row.weight;
        }
        columns_[column] = {score, clock_, false};
        std::erase(chosen_, column);
        cost_ -= graph_.costs[column];
        closure_.remove(column);
    }

    void miss(int row) {
        rows_[row].position = static_cast<int>(missed_.size());
        missed_.push_back(row);
        add_to_scores(row, rows_[row].weight);
    }

    void meet(int row) {
        rows_[missed_.back()].position = rows_[row].position;
        missed_[rows_[row].position] = missed_.back();
        missed_.pop_back();
        add_to_scores(row, -rows_[row].weight);
    }

    void add_to_scores(int row, std::int64_t amount) {
        for (const int column : members_[row])
            columns_[column].score += amount;
        work_ += 10 + members_[row].size();
    }

    const AndOrGraph& graph_;
    Incumbent& incumbent_;
    Statistics::Counter& moves_;
    Random random_;
    Closure closure_;
    IndexLists members_;
    IndexLists rows_of_;
    std::vector<Row> rows_;
    std::vector<Column> columns_;
    Hypotheses forced_;
    Hypotheses chosen_;
    std::vector<int> missed_;
    Cost cost_ = 0;
    std::uint64_t clock_ = 0;
    Work work_ = 0;
};

} // namespace

std::unique_ptr<Search> make_cover_search(const Context& context) {
    return std::make_unique<CoverSearch>(context);
}

} // namespace nogood::abduce
