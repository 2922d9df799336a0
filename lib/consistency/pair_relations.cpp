#include "consistency/pair_relations.hpp"

#include "flatten/connectives.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace nogood::consistency {

PairRelations::PairRelations(const Problem& problem, SizeLimit& limit)
    : nodes_(problem.variable_count()) {
    std::map<std::pair<VariableId, VariableId>, std::vector<std::size_t>> pairs;
    for (std::size_t index = 0; index < problem.constraints().size(); ++index)
        if (const auto scope = scope_of(problem.constraints()[index].formula); scope.size() == 2)
            pairs[std::minmax(scope[0], scope[1])].push_back(index);
    ArcMaker maker(problem, limit);
    for (const auto& [pair, indices] : pairs) {
        std::vector<Expression> formulas;
        for (const std::size_t index : indices)
            formulas.push_back(problem.constraints()[index].formula);
        const std::vector<VariableId> scope = scope_of(formulas.front());
        limit.blame_constraint(problem, indices.front());
        arcs_.push_back(maker.arcs_of(conjunction_of(std::move(formulas))));
        for (const int side : {0, 1})
            nodes_[scope[side]].neighbours.push_back({scope[1 - side], &(*arcs_.back())[side]});
    }
    for (VariableId id = 0; id < variable_count(); ++id) {
        Node& node = nodes_[id];
        if (node.neighbours.empty())
            continue;
        for (const Neighbour& neighbour : node.neighbours)
            node.most_conflicts = std::max(node.most_conflicts, neighbour.arc->most_conflicts);
        schedule(id);
        node.values = problem.variable(id).domain.values();
        node.size = static_cast<int>(node.values.size());
        node.bits.resize(words_for(node.size));
        for (int value = 0; value < node.size; ++value)
            set_bit(node.bits.data(), value);
    }
}

const Arc* PairRelations::arc(VariableId from, VariableId to) const {
    const auto found = std::ranges::lower_bound(neighbours(from), to, {}, &Neighbour::variable);
    return found != neighbours(from).end() && found->variable == to ? found->arc : nullptr;
}

std::vector<int> PairRelations::live_values(VariableId id) const {
    std::vector<int> values;
    for (int value = 0; value < std::ssize(nodes_[id].values); ++value)
        if (contains(id, value))
            values.push_back(value);
    return values;
}

int PairRelations::least_value(VariableId id) const {
    const auto word = std::ranges::find_if(bits(id), [](std::uint64_t some) { return some != 0; });
    return static_cast<int>(word - bits(id).begin()) * word_bits + lowest_bit(*word);
}

Domain PairRelations::domain(VariableId id) const {
    std::vector<Value> values;
    for (const int value : live_values(id))
        values.push_back(value_at(id, value));
    return Domain::of_values(values);
}

void PairRelations::schedule(VariableId id, VariableId narrowed_by) {
    Node& node = nodes_[id];
    if (std::exchange(node.is_queued, true)) {
        if (node.narrowed_by != narrowed_by)
            node.narrowed_by = no_variable;
        return;
    }
    node.seen = node.bits;
    node.seen_size = node.size;
    node.narrowed_by = narrowed_by;
    unplaced_.push_back(id);
}

NOGOOD_INLINE void PairRelations::clear(VariableId id, std::size_t index, std::uint64_t bits) {
    Node& node = nodes_[id];
    bits &= node.bits[index];
    if (bits == 0)
        return;
    node.bits[index] &= ~bits;
    const int count = count_bits(bits);
    node.size -= count;
    trail_.push_back({id, count, {index, bits}});
}

void PairRelations::remove(VariableId id, int value) {
    schedule(id);
    clear(id, value / word_bits, bit(value));
}

void PairRelations::assign(VariableId id, int value) {
    schedule(id);
    for (std::size_t index = 0; index < bits(id).size(); ++index)
        clear(id, index,
              std::cmp_equal(index, value / word_bits) ? ~bit(value) : ~std::uint64_t{0});
}

NOGOOD_HOT void PairRelations::clear_supports_of_lost(VariableId id, const Neighbour& neighbour) {
    const Node& node = nodes_[id];
    const Arc& arc = *neighbour.arc;
    for (std::size_t index = 0; index < node.bits.size(); ++index) {
        for (const int place : SetBits(node.seen[index] & ~node.bits[index])) {
            const int number = arc.class_of[index * word_bits + place];
            if (have_common_value(arc.members[number], node.bits) ||
                !have_common_value(arc.supports[number], bits(neighbour.variable)))
                continue;
            schedule(neighbour.variable, id);
            for (const SparseWord& word : arc.supports[number])
                clear(neighbour.variable, word.index, word.bits);
        }
    }
}

NOGOOD_HOT void PairRelations::clear_unsupported(VariableId id, const Neighbour& neighbour) {
    doubtful_ = bits(neighbour.variable);
    if (!neighbour.arc->clear_supported(bits(id), size(id), doubtful_))
        return;
    schedule(neighbour.variable, id);
    for (std::size_t index = 0; index < doubtful_.size(); ++index)
        clear(neighbour.variable, index, doubtful_[index]);
}

bool PairRelations::narrow_neighbours(VariableId id) {
    const Node& node = nodes_[id];
    wiped_out_ = id;
    if (node.size == 0)
        return false;
    if (node.size > node.most_conflicts)
        return true;
    const int lost = node.seen_size - node.size;
    for (const Neighbour& neighbour : node.neighbours) {
        // Values that went for want of a support in a neighbour supported nothing there.
        if (neighbour.variable == node.narrowed_by ||
            (confinement_ && !(*confinement_)[neighbour.variable]))
            continue;
        if (neighbour.arc->is_exclusive && lost > 0 && lost <= node.size &&
            lost <= std::ssize(neighbour.arc->members))
            clear_supports_of_lost(id, neighbour);
        else
            clear_unsupported(id, neighbour);
        wiped_out_ = neighbour.variable;
        if (size(neighbour.variable) == 0)
            return false;
    }
    return true;
}

bool PairRelations::propagate() {
    bool is_consistent = true;
    while (!queue_.empty() || !unplaced_.empty()) {
        for (const VariableId id : unplaced_)
            queue_.emplace(-size(id), id);
        unplaced_.clear();
        const VariableId id = queue_.top().second;
        queue_.pop();
        nodes_[id].is_queued = false;
        is_consistent = is_consistent && narrow_neighbours(id);
    }
    return is_consistent;
}

void PairRelations::undo_to(std::size_t checkpoint) {
    for (; trail_.size() > checkpoint; trail_.pop_back()) {
        const auto& [id, count, word] = trail_.back();
        nodes_[id].bits[word.index] |= word.bits;
        nodes_[id].size += count;
    }
}

std::vector<Triangle> triangles_at(const PairRelations& network, VariableId corner) {
    std::vector<Triangle> triangles;
    for (const PairRelations::Neighbour& first : network.neighbours(corner)) {
        const bool has_fewer =
            network.neighbours(first.variable).size() < network.neighbours(corner).size();
        for (const PairRelations::Neighbour& other :
             network.neighbours(has_fewer ? first.variable : corner)) {
            const Arc* side = network.arc(corner, other.variable);
            const Arc* across = network.arc(first.variable, other.variable);
            if (side && across)
                triangles.push_back({first, {other.variable, side}, across});
        }
    }
    return triangles;
}

} // namespace nogood::consistency
