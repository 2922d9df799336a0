#include "portfolio/outlook.hpp"

#include <cmath>

namespace nogood {

std::size_t long_table_cells(const flat::Primitive& primitive) {
    constexpr std::size_t least = 64;
    const auto* table = std::get_if<flat::Table>(&primitive);
    const std::size_t cells = table == nullptr ? 0 : table->relation->size() * table->scope.size();
    return cells >= least ? cells : 0;
}

/// Tables rule the problem if they outnumber the other constraints, or if a few large ones outweigh
/// them.
Outlook::Outlook(const flat::Problem& problem) : has_objective(problem.objective) {
    constexpr double cells_of_a_large_table = 2000;
    constexpr double cells_worth_a_constraint = 100;
    double tables = 0;
    double large_cells = 0;
    for (const flat::Primitive& primitive : problem.constraints) {
        const auto cells = static_cast<double>(long_table_cells(primitive));
        table_cells += cells;
        large_cells += cells > cells_of_a_large_table ? cells : 0;
        (cells > 0 ? tables : other_constraints) += 1;
    }
    is_mostly_tables =
        !has_objective &&
        (tables > other_constraints || large_cells > cells_worth_a_constraint * other_constraints);
}

double Outlook::posting_work() const {
    constexpr double empty_network = 200;
    constexpr double work_a_cell = 0.02;
    return empty_network + other_constraints + work_a_cell * table_cells;
}

bool Outlook::favours_clauses() const {
    constexpr double small_encoding = 2e5;
    return !has_objective && encoding_size > 0 && encoding_size < small_encoding;
}

/// Estimates of a tree's size are often wrong by orders of magnitude, so the room grows only with
/// the root of how far off the end seems. On tables the others get just enough to catch the rare
/// problem that learning settles at once.
void Outlook::note_lead(double work_left, double work_done) {
    if (is_mostly_tables) {
        constexpr double work_in_sight = 3e7;
        constexpr double times_in_sight = 30;
        constexpr double room_in_sight = 0.01;
        constexpr double room_out_of_sight = 0.2;
        room = work_left < std::max(work_in_sight, times_in_sight * work_done) ? room_in_sight
                                                                               : room_out_of_sight;
        return;
    }
    constexpr double least_room = 0.07;
    constexpr double head_start = 20'000; // early estimates count for less
    room =
        std::clamp(least_room * std::sqrt(work_left / (work_done + head_start)), least_room, 1.0);
}

} // namespace nogood
