#pragma once

#include "propagate/bit_matrix.hpp"
#include "propagate/reason.hpp"

namespace nogood {

/// Arc consistency from one small variable to all its small neighbours at once.
///
/// The supports that one value has at eight neighbours lie side by side, so joining the rows of the
/// remaining values takes two vector instructions a value, with no branch for a neighbour.
class BinaryArcs final : public Explainer {
public:
    /// This variable, `own`, is `side` of the matrix.
    void add(VariableId own, VariableId neighbour, const BitMatrix& matrix, int side);
    /// The detail is the neighbour's number.
    void explain(Reason& reason) const override;

    /// Returns the neighbour that would lose every value, or -1.
    NOGOOD_INLINE VariableId revise(Store& store, Word domain) const {
        const int size = count_bits(domain);
        const Word* const words = store.words();
        const Row* rows = rows_.data();
        for (const Block& block : blocks_) {
            if (size <= block.most_conflicts) {
                Quad low{};
                Quad high{};
                for (Word rest = domain; rest != 0; rest &= rest - 1) {
                    const auto* row = reinterpret_cast<const Quad*>(&rows[lowest_bit(rest)]);
                    low |= row[0];
                    high |= row[1];
                }
                Row supported;
                reinterpret_cast<Quad*>(&supported)[0] = low;
                reinterpret_cast<Quad*>(&supported)[1] = high;
                Word losers = 0;
#pragma GCC unroll 8
                for (int lane = 0; lane < lanes; ++lane)
                    losers |= Word((words[block.neighbours[lane]] & ~supported.words[lane]) != 0)
                              << lane;
                for (const int lane : SetBits(losers)) {
                    if (store.is_logging())
                        store.log.because = {
                            Log::explainer,
                            static_cast<int>(&block - blocks_.data()) * lanes + lane, this};
                    if (!store.keep(block.neighbours[lane], supported.words[lane]))
                        return block.neighbours[lane];
                }
                store.ticks += 12 + size;
            }
            rows += capacity_;
        }
        return -1;
    }

private:
    static constexpr int lanes = 8;

    struct alignas(64) Row {
        std::array<Word, lanes> words;
    };
    struct Block {
        std::array<VariableId, lanes> neighbours{};
        /// No neighbour's value conflicts with more values, so a larger domain supports them all.
        int most_conflicts = 0;
    };

    std::vector<Block> blocks_;
    std::vector<Row> rows_; // by block, then value; an unused lane supports everything
    VariableId own_ = 0;
    int capacity_ = 0;
    int count_ = 0;
};

} // namespace nogood
