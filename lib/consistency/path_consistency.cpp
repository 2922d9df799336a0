#include "consistency/path_consistency.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace nogood::consistency {
namespace {

/// Works on variables that are open and connected: no path leads out of them.
class PathMatrix {
public:
    PathMatrix(PairRelations& network, std::vector<VariableId> variables, SizeLimit& limit)
        : network_(network), variables_(std::move(variables)), limit_(limit),
          is_queued_(variables_.size()), is_tightened_(variables_.size() * variables_.size()) {}

    /// False if a domain is wiped out.
    bool enforce() {
        fill();
        for (std::size_t place = 0; place < variables_.size(); ++place)
            schedule(place);
        while (!queue_.empty()) {
            const std::size_t middle = queue_.front();
            queue_.pop_front();
            is_queued_[middle] = false;
            if (!pass_through(middle))
                return false;
        }
        for (int value = 0; value < std::ssize(ranks_); ++value)
            if (!has_bit(live_.data(), value))
                network_.remove(variables_[places_[value]], ranks_[value]);
        return true;
    }

    void append_tables(const Problem& problem, std::vector<Expression>& tables) const {
        for (std::size_t first = 0; first < variables_.size(); ++first)
            for (std::size_t second = first + 1; second < variables_.size(); ++second)
                if (is_tightened_[first * variables_.size() + second])
                    append_table(problem, first, second, tables);
    }

private:
    std::span<std::uint64_t> row(int value) { return {&matrix_[value * words_], words_}; }
    bool go_together(int a, int b) const { return has_bit(&matrix_[a * words_], b); }

    /// By the network's own relations.
    bool went_together(int a, int b) const {
        const Arc* arc = network_.arc(variables_[places_[a]], variables_[places_[b]]);
        if (!arc)
            return true;
        const SparseBits& supports = arc->supports_of(ranks_[a]);
        const std::size_t index = ranks_[b] / word_bits;
        const auto word = std::ranges::lower_bound(supports, index, {}, &SparseWord::index);
        return word != supports.end() && word->index == index && (word->bits & bit(ranks_[b])) != 0;
    }

    void fill() {
        for (std::size_t place = 0; place < variables_.size(); ++place) {
            starts_.push_back(static_cast<int>(ranks_.size()));
            for (const int rank : network_.live_values(variables_[place])) {
                ranks_.push_back(rank);
                places_.push_back(place);
            }
        }
        const int count = starts_.emplace_back(ranks_.size());
        words_ = words_for(count);
        live_.resize(words_);
        for (int value = 0; value < count; ++value)
            set_bit(live_.data(), value);
        for (int value = 0; value < count; ++value)
            matrix_.insert(matrix_.end(), live_.begin(), live_.end());
        for (std::size_t place = 0; place < variables_.size(); ++place) {
            for (const auto& [neighbour, arc] : network_.neighbours(variables_[place])) {
                const auto found = std::ranges::lower_bound(variables_, neighbour);
                if (found != variables_.end() && *found == neighbour)
                    apply(*arc, place, found - variables_.begin());
            }
        }
    }

    void apply(const Arc& arc, std::size_t from, std::size_t to) {
        for (int a = starts_[from]; a < starts_[from + 1]; ++a) {
            ValueBits supports(network_.bits(variables_[to]).size());
            for (const auto& [index, bits] : arc.supports_of(ranks_[a]))
                supports[index] = bits;
            for (int b = starts_[to]; b < starts_[to + 1]; ++b)
                if (!has_bit(supports.data(), ranks_[b]))
                    clear_bit(row(a).data(), b);
        }
    }

    void schedule(std::size_t place) {
        if (!is_queued_[place])
            queue_.push_back(place);
        is_queued_[place] = true;
    }

    /// Removes the pairs that no value of the middle variable goes with. Most values go with every
    /// value of the middle one, so they are in no such pair and are not tried.
    bool pass_through(std::size_t middle) {
        std::vector<int> through;
        ValueBits choosy(words_);
        for (int b = starts_[middle]; b < starts_[middle + 1]; ++b) {
            if (!has_bit(live_.data(), b))
                continue;
            through.push_back(b);
            for (std::size_t index = 0; index < words_; ++index)
                choosy[index] |= live_[index] & ~row(b)[index];
        }
        SparseBits suspects;
        for (std::size_t index = 0; index < words_; ++index)
            if (choosy[index] != 0)
                suspects.push_back({index, choosy[index]});
        for (std::size_t next = 0; next < suspects.size(); ++next)
            for (const int a : suspects[next].ranks())
                keep_paths(a, through, std::span(suspects).subspan(next));
        return !through.empty();
    }

    void keep_paths(int a, const std::vector<int>& through, std::span<const SparseWord> suspects) {
        doubtful_.clear();
        for (const auto& [index, bits] : suspects)
            doubtful_.push_back({index, bits & row(a)[index]});
        bool has_support = false;
        for (auto b = through.begin(); b != through.end() && !doubtful_.empty(); ++b) {
            if (!go_together(a, *b))
                continue;
            has_support = true;
            const std::span<std::uint64_t> reached = row(*b);
            std::size_t kept = 0;
            for (SparseWord word : doubtful_) {
                word.bits &= ~reached[word.index];
                doubtful_[kept] = word;
                kept += word.bits != 0 ? 1 : 0;
            }
            doubtful_.resize(kept);
        }
        if (!has_support) {
            clear_bit(live_.data(), a);
            return schedule(places_[a]);
        }
        for (SparseWord word : doubtful_) {
            word.bits &= live_[word.index];
            for (const int c : word.ranks())
                separate(a, c);
        }
    }

    void separate(int a, int c) {
        const auto [first, second] = std::minmax(places_[a], places_[c]);
        if (first == second)
            return;
        clear_bit(row(a).data(), c);
        clear_bit(row(c).data(), a);
        is_tightened_[first * variables_.size() + second] = true;
        schedule(first);
        schedule(second);
    }

    /// Lists the pairs that are left or the pairs that were lost, whichever are fewer.
    void append_table(const Problem& problem, std::size_t first, std::size_t second,
                      std::vector<Expression>& tables) const {
        std::array<std::vector<std::array<int, 2>>, 2> pairs; // lost, left
        for (int a = starts_[first]; a < starts_[first + 1]; ++a)
            for (int b = starts_[second]; b < starts_[second + 1]; ++b)
                if (has_bit(live_.data(), a) && has_bit(live_.data(), b) && went_together(a, b))
                    pairs[go_together(a, b) ? 1 : 0].push_back({a, b});
        if (pairs[0].empty())
            return;
        const bool allowed = pairs[1].size() <= pairs[0].size();
        std::vector<Expression> heads;
        for (const VariableId id : {variables_[first], variables_[second]}) {
            const RelationPointer& rows = problem.variable(id).rows;
            for (int column = 0; column < (rows ? rows->arity() : 1); ++column)
                heads.push_back(rows ? Expression::of_column(id, column)
                                     : Expression::of_variable(id));
        }
        limit_.spend(static_cast<double>(pairs[allowed ? 1 : 0].size()), "rows", heads.size());
        auto relation = std::make_shared<Relation>(heads.size());
        std::vector<Value> cells(heads.size());
        for (const auto& pair : pairs[allowed ? 1 : 0]) {
            for (std::size_t index = 0; index < heads.size(); ++index) {
                const VariableId id = heads[index].variable();
                const Value value =
                    network_.value_at(id, ranks_[pair[id == variables_[first] ? 0 : 1]]);
                const RelationPointer& rows = problem.variable(id).rows;
                cells[index] = rows ? rows->at(value, heads[index].column()) : value;
            }
            relation->add_row(cells);
        }
        tables.push_back((allowed ? in_table : not_in_table)(std::move(heads), relation));
    }

    PairRelations& network_;
    std::vector<VariableId> variables_; // ascending; an index into it is a place
    SizeLimit& limit_;
    std::vector<int> starts_;         // by place: its first value in the matrix
    std::vector<int> ranks_;          // by value in the matrix: what the network calls it
    std::vector<std::size_t> places_; // likewise
    std::size_t words_ = 0;
    std::vector<std::uint64_t> matrix_;
    ValueBits live_;
    std::deque<std::size_t> queue_;
    std::vector<bool> is_queued_;
    std::vector<bool> is_tightened_;
    SparseBits doubtful_;
};

std::vector<std::vector<VariableId>> open_components(const PairRelations& network) {
    std::vector<std::vector<VariableId>> components;
    std::vector<bool> is_seen(network.variable_count());
    const auto visit = [&](VariableId id, std::vector<VariableId>& component) {
        if (network.size(id) > 1 && !is_seen[id])
            component.push_back(id);
        is_seen[id] = true;
    };
    for (VariableId start = 0; start < network.variable_count(); ++start) {
        std::vector<VariableId> component;
        visit(start, component);
        for (std::size_t next = 0; next < component.size(); ++next)
            for (const PairRelations::Neighbour& neighbour : network.neighbours(component[next]))
                visit(neighbour.variable, component);
        std::ranges::sort(component);
        if (component.size() > 2)
            components.push_back(std::move(component));
    }
    return components;
}

/// A pass through one variable joins a row of the matrix for each of its values and each other
/// value. Most passes stop well short of that, hence the margin.
void refuse_if_vast(const PairRelations& network, const std::vector<VariableId>& component,
                    const SizeLimit& limit) {
    constexpr double margin = 80;
    double values = 0;
    double widest = 0;
    for (const VariableId id : component) {
        values += network.size(id);
        widest = std::max<double>(widest, network.size(id));
    }
    if (values > limit.room(static_cast<std::size_t>(values) / word_bits))
        limit.refuse("a matrix of " + count_text(values * values) + " pairs of values");
    if (const double paths = values * values * widest; paths / word_bits > margin * limit.steps())
        limit.refuse("a test of " + count_text(paths) + " paths through one variable");
}

} // namespace

bool enforce_path_consistency(const Problem& problem, PairRelations& network, SizeLimit& limit,
                              std::vector<Expression>& tables) {
    limit.blame("strong path consistency");
    for (std::vector<VariableId>& component : open_components(network)) {
        refuse_if_vast(network, component, limit);
        PathMatrix matrix(network, std::move(component), limit);
        if (!matrix.enforce())
            return false;
        matrix.append_tables(problem, tables);
    }
    return true;
}

} // namespace nogood::consistency
