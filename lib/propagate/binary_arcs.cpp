#include "propagate/binary_arcs.hpp"

namespace nogood {

void BinaryArcs::add(VariableId own, VariableId neighbour, const BitMatrix& matrix, int side) {
    own_ = own;
    capacity_ = matrix.capacity(side);
    const int lane = count_++ % lanes;
    if (lane == 0) {
        Row everything;
        everything.words.fill(~Word{0});
        blocks_.emplace_back();
        rows_.resize(rows_.size() + capacity_, everything);
    }
    Block& block = blocks_.back();
    block.neighbours[lane] = neighbour;
    for (int index = 0; index < capacity_; ++index)
        rows_[rows_.size() - capacity_ + index].words[lane] = *matrix.supports(side, index);
    for (int index = 0; index < matrix.capacity(1 - side); ++index) {
        const Word conflicts = ~*matrix.supports(1 - side, index) & low_bits(capacity_);
        block.most_conflicts = std::max(block.most_conflicts, count_bits(conflicts));
    }
}

void BinaryArcs::explain(Reason& reason) const {
    const Row* const rows = &rows_[static_cast<std::size_t>(reason.detail / lanes) * capacity_];
    const auto lost = static_cast<Word>(reason.goal.lost);
    reason.only(own_,
                [&](int index) { return (rows[index].words[reason.detail % lanes] & lost) == 0; });
}

} // namespace nogood
