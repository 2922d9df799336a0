#include "portfolio/strategy.hpp"

#include <array>

namespace nogood {

// Each is defined in a file of its name in `strategies/`.
namespace strategies {
extern const Strategy tree, lcg, sat, advice, cores, relaxation, neighbourhoods, jump;
}

std::span<const StrategyRow> strategy_table() {
    // clang-format off
    static constexpr std::array table{
        //          strategy                     side  is_repeated
        StrategyRow{&strategies::tree,           0,    true},
        StrategyRow{&strategies::lcg,            0,    true},
        StrategyRow{&strategies::sat,            1,    true},
        StrategyRow{&strategies::advice,         1,    false},
        StrategyRow{&strategies::cores,          1,    false},
        StrategyRow{&strategies::relaxation,     0,    false},
        StrategyRow{&strategies::neighbourhoods, 1,    true},
        StrategyRow{&strategies::jump,           1,    true},
    };
    // clang-format on
    return table;
}

bool is_general_search(Preparation& preparation) {
    return preparation.job().task != Task::enumerate &&
           !preparation.prepared(Form::tabulated)->colouring;
}

bool is_general_optimisation(Preparation& preparation) {
    return is_general_search(preparation) && preparation.job().task == Task::optimise;
}

double usual_setup(const Outlook& outlook) {
    constexpr double postings = 6;
    return postings * outlook.posting_work();
}

double long_shot_share(const Outlook& outlook, double freshness) {
    constexpr double share = 0.3;
    return outlook.room.value() * share * freshness;
}

} // namespace nogood
