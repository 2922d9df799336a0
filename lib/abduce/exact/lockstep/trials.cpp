#include "abduce/exact/lockstep/trials.hpp"

#include <algorithm>

namespace nogood::abduce {

Trials::Trials(const Residual& residual, std::span<const int> columns, std::span<const int> forced,
               bool if_unsure)
    : residual_(residual), columns_(columns.begin(), columns.end()), if_unsure_(if_unsure),
      slots_(residual.slot_count()), previous_(residual.cyclic_gates().size()),
      starts_(columns.size()), flips_(columns.size() * columns.size()),
      verdicts_(columns.size() + 1) {
    slots_[residual.one()] = ~Lanes{};
    for (const int hypothesis : forced)
        slots_[hypothesis] = ~Lanes{};
}

void Trials::clear() {
    std::ranges::fill(starts_, Lanes{});
}

void Trials::run_program() {
    Lanes* const slots = slots_.data();
    for (const auto& [target, factors, addend] : residual_.program())
        slots[target] = (slots[factors[0]] & slots[factors[1]] & slots[factors[2]]) | slots[addend];
    work_ += 3 * residual_.program().size() / 2 + 2 * previous_.size();
}

bool Trials::cycles_changed() {
    Lanes changed{};
    for (std::size_t index = 0; index < previous_.size(); ++index) {
        const Lanes& now = slots_[residual_.cyclic_gates()[index]];
        changed |= now ^ previous_[index];
        previous_[index] = now;
    }
    std::uint64_t any = 0;
    for (int word = 0; word < lane_count / word_bits; ++word)
        any |= changed[word];
    return any != 0;
}

void Trials::judge(Lanes& verdict) {
    constexpr int most_passes = 64;
    for (const int gate : residual_.cyclic_gates())
        slots_[gate] = Lanes{};
    std::ranges::fill(previous_, Lanes{});
    bool is_sure = false;
    for (int pass = 0; pass < most_passes && !is_sure; ++pass) {
        run_program();
        is_sure = !cycles_changed();
    }
    verdict = ~Lanes{};
    if (is_sure || !if_unsure_)
        for (const int goal : residual_.goals())
            verdict &= slots_[goal];
}

void Trials::run(Keep keep) {
    const std::size_t width = columns_.size();
    for (std::size_t column = 0; column < width; ++column)
        slots_[columns_[column]] = starts_[column];
    judge(verdicts_[0]);
    for (int step = 0; step < step_count_; ++step) {
        Lanes* const flips = &flips_[step * width];
        for (std::size_t column = 0; column < width; ++column)
            slots_[columns_[column]] ^= flips[column];
        Lanes& proving = verdicts_[step + 1];
        judge(proving);
        Lanes undone = ~Lanes{};
        if (keep != Keep::none)
            undone = keep == Keep::failing ? proving : ~proving;
        for (std::size_t column = 0; column < width; ++column) {
            slots_[columns_[column]] ^= flips[column] & undone;
            flips[column] = Lanes{};
        }
    }
    work_ += 2 * width * (1 + std::exchange(step_count_, 0));
}

} // namespace nogood::abduce
