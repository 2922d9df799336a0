#include "propagate/propagators.hpp"

namespace nogood {
namespace {

/// Lecoutre and Vion, "Enforcing arc consistency using bitwise operations".
class BinaryTable final : public Propagator {
public:
    BinaryTable(std::vector<VariableId> pair, std::shared_ptr<const BitMatrix> matrix)
        : Propagator(std::move(pair), {.idempotent = true}), matrix_(std::move(matrix)),
          supported_(std::max(matrix_->row_words(0), matrix_->row_words(1))) {}

    bool propagate(Store& store) override {
        // What a side loses supported nothing on the other, so it need not be revised again.
        const std::array changed{store.size(scope[0]) != sizes_[0],
                                 store.size(scope[1]) != sizes_[1]};
        for (const int side : {0, 1})
            if (changed[side] && !revise_from(store, side))
                return false;
        if (store.is_fixed(scope[0]) || store.is_fixed(scope[1]))
            return retire(store);
        for (const int side : {0, 1})
            store.trail.set(sizes_[side], store.size(scope[side]));
        return true;
    }

    void explain(Reason& reason) const override {
        const int side = reason.goal.variable == scope[0] ? 0 : 1;
        const VariableId other = scope[1 - side];
        std::ranges::fill(supported_, 0);
        for (const int index : reason.lost_indices())
            for (int word = 0; word < matrix_->row_words(side); ++word)
                supported_[word] |= matrix_->supports(side, index)[word];
        reason.lacks_indices(other, supported_.data());
    }

private:
    bool revise_from(Store& store, int side) {
        const VariableId source = scope[side];
        const VariableId target = scope[1 - side];
        const int words = matrix_->row_words(side);
        const Word* const wanted = store.bits(target);
        std::fill_n(supported_.begin(), words, 0);
        if (store.size(source) > 8 * store.size(target))
            return revise_each(store, side);
        for (const int index : store.indices(source)) {
            const Word* const row = matrix_->supports(side, index);
            Word missing = 0;
            for (int word = 0; word < words; ++word) {
                supported_[word] |= row[word];
                missing |= wanted[word] & ~supported_[word];
            }
            store.ticks += 2 + words;
            if (missing == 0)
                return true;
        }
        return store.keep_bits(target, supported_.data());
    }

    /// Looks for a support of each value of the other side, which is quicker if those are few.
    bool revise_each(Store& store, int side) {
        const Word* const left = store.bits(scope[side]);
        const int words = matrix_->row_words(1 - side);
        for (const int index : store.indices(scope[1 - side])) {
            const Word* const row = matrix_->supports(1 - side, index);
            int word = 0;
            while (word < words && (row[word] & left[word]) == 0)
                ++word;
            store.ticks += 3 + word;
            if (word < words)
                set_bit(supported_.data(), index);
        }
        return store.keep_bits(scope[1 - side], supported_.data());
    }

    std::shared_ptr<const BitMatrix> matrix_;
    mutable std::vector<Word> supported_;
    std::array<std::int64_t, 2> sizes_{};
};

} // namespace

PropagatorPointer make_binary_table(std::vector<VariableId> pair,
                                    std::shared_ptr<const BitMatrix> matrix) {
    return std::make_unique<BinaryTable>(std::move(pair), std::move(matrix));
}

} // namespace nogood
