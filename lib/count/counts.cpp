#include "count/counts.hpp"

namespace nogood::count {
namespace {

Natural draw_below(Random& random, const Natural& bound) {
    const unsigned top_bit = msb(bound);
    std::vector<std::uint64_t> words(top_bit / 64 + 1);
    Natural drawn = bound;
    while (drawn >= bound) {
        std::ranges::generate(words, [&] { return random.next(); });
        words.back() >>= 63 - top_bit % 64;
        import_bits(drawn, words.data(), words.data() + words.size(), 0, false);
    }
    return drawn;
}

Value draw_from(Random& random, const Domain& values) {
    if (values.min() == values.max())
        return values.min();
    WideValue position = random.below(values.size());
    const Interval* interval = values.intervals().data();
    for (; interval->low + position > interval->high; ++interval)
        position -= WideValue{interval->high} - interval->low + 1;
    return static_cast<Value>(interval->low + position);
}

} // namespace

Counts::Counts(const Graph& graph, Restriction restriction)
    : graph_(graph), restriction_(std::move(restriction)), cells_(graph.size()) {
    large_.reserve(graph.size());
    for (Node node = 0; node < graph.size(); ++node) {
        const std::span<const Node> children = graph.children(node);
        switch (graph.kind(node)) {
        case Graph::Kind::constant:
            cells_[node] = keep(graph.constant(node));
            break;
        case Graph::Kind::leaf:
            cells_[node] = keep(graph.leaf(node).values_within(restriction_).size());
            break;
        case Graph::Kind::product:
            cells_[node] = product_of(children);
            break;
        case Graph::Kind::sum:
            cells_[node] = sum_of(children[0], children[1]);
        }
    }
}

Natural Counts::of(Node node) const {
    return cells_[node] < large_bit ? Natural(cells_[node]) : large_[cells_[node] - large_bit];
}

Counts::Cell Counts::keep(Natural count) {
    if (count < large_bit)
        return count.convert_to<Cell>();
    large_.push_back(std::move(count));
    return large_bit + (large_.size() - 1);
}

Counts::Cell Counts::product_of(std::span<const Node> factors) {
    Cell small = 1;
    std::optional<Natural> large;
    for (const Node factor : factors) {
        const WideValue product = WideValue{small} * cells_[factor];
        if (product == 0)
            return 0;
        if (product < large_bit)
            small = static_cast<Cell>(product);
        else if (cells_[factor] < large_bit)
            large = large.value_or(1) * std::exchange(small, cells_[factor]);
        else
            large = large ? *large * large_[cells_[factor] - large_bit] : of(factor);
    }
    if (large && small > 1)
        *large *= small;
    return large ? keep(std::move(*large)) : small;
}

Counts::Cell Counts::sum_of(Node left, Node right) {
    const WideValue sum = WideValue{cells_[left]} + cells_[right];
    if (sum < large_bit || cells_[left] == 0 || cells_[right] == 0)
        return static_cast<Cell>(sum);
    if (std::min(cells_[left], cells_[right]) >= large_bit)
        return keep(large_[cells_[left] - large_bit] + large_[cells_[right] - large_bit]);
    return keep(of(left) + of(right));
}

Node Counts::draw_child(Random& random, Node sum) const {
    const Node left = graph_.children(sum)[0];
    const bool is_left = cells_[sum] < large_bit
                             ? random.below(cells_[sum]) < cells_[left]
                             : draw_below(random, large_[cells_[sum] - large_bit]) < of(left);
    return is_left ? left : graph_.children(sum)[1];
}

void Counts::draw(Random& random, Assignment& values) const {
    std::vector<Node> waiting{graph_.root()};
    while (!waiting.empty()) {
        const Node node = waiting.back();
        waiting.pop_back();
        if (graph_.kind(node) == Graph::Kind::sum) {
            waiting.push_back(draw_child(random, node));
        } else if (graph_.kind(node) == Graph::Kind::leaf) {
            const Graph::Leaf& leaf = graph_.leaf(node);
            values[leaf.variable] = restriction_.contains(leaf.variable)
                                        ? draw_from(random, leaf.values_within(restriction_))
                                        : draw_from(random, leaf.values);
        } else {
            waiting.insert(waiting.end(), graph_.children(node).begin(),
                           graph_.children(node).end());
        }
    }
}

Natural multiplied(Natural count, const CountingTerms& terms) {
    constexpr std::string_view power_of_two = "2**";
    for (const std::string& factor : terms.multipliers)
        if (factor.starts_with(power_of_two))
            count <<= std::stoull(factor.substr(power_of_two.size()));
        else
            count *= Natural(factor);
    return count;
}

} // namespace nogood::count
