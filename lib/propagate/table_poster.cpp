#include "propagate/table_poster.hpp"

#include "propagate/propagators.hpp"

namespace nogood {
namespace {

constexpr std::size_t max_arc_bytes = 64 << 20; // past this, binary tables share their matrices
constexpr double max_matrix_bits = 1 << 24;
constexpr double max_starred_complement = 1 << 14;
constexpr std::size_t max_implicate_arity = 4;

} // namespace

TablePoster::Key TablePoster::key_of(const flat::Table& table) const {
    std::vector<const Store::Layout*> layouts;
    layouts.reserve(table.scope.size());
    for (const VariableId x : table.scope)
        layouts.push_back(&store_.layout(x));
    return {table.relation, table.allowed, std::move(layouts)};
}

double TablePoster::combinations(const flat::Table& table) const {
    double product = 1;
    for (const VariableId x : table.scope)
        product *= static_cast<double>(store_.layout(x).initial.size());
    return product;
}

void TablePoster::post(const flat::Table& table) {
    if (!std::ranges::all_of(table.scope, [&](VariableId x) { return store_.has_bits(x); }))
        return post_as_clauses(table);
    const auto is_two_valued = [&](VariableId x) { return store_.layout(x).initial.size() <= 2; };
    if (store_.is_logging() && table.scope.size() <= max_implicate_arity &&
        std::ranges::all_of(table.scope, is_two_valued))
        return post_as_implicates(table);
    if (table.scope.size() == 2 && combinations(table) <= max_matrix_bits) {
        // A matrix that is nearly all zeros is slower to go through than the rows.
        const bool sparse =
            table.allowed &&
            combinations(table) > 256.0 * static_cast<double>(table.relation->size());
        if (!sparse || (store_.is_small(table.scope[0]) && store_.is_small(table.scope[1])))
            return post_binary(table);
    }
    if (table.allowed)
        network_.add(make_compact_table(store_, table.scope, masks_for(table)));
    else
        post_forbidden(table);
}

void TablePoster::post_binary(const flat::Table& table) {
    const VariableId left = table.scope[0];
    const VariableId right = table.scope[1];
    const int left_capacity = store_.layout(left).capacity;
    const int right_capacity = store_.layout(right).capacity;
    auto& matrix = matrices_[key_of(table)];
    if (!matrix)
        matrix = std::make_shared<BitMatrix>(left_capacity, right_capacity,
                                             IndexedRows(store_, table), table.allowed);
    if (store_.is_small(left) && store_.is_small(right) && arc_bytes_ < max_arc_bytes) {
        arc_bytes_ += sizeof(Word) * (left_capacity + right_capacity);
        network_.add_arcs(left, right, *matrix);
    } else {
        network_.add(make_binary_table(table.scope, matrix));
    }
}

void TablePoster::post_forbidden(const flat::Table& table) {
    const std::size_t rows = table.relation->size();
    const bool starred = table.relation->has_stars();
    // Allowed rows give the sharper reasons.
    const double worth_listing =
        std::max(starred || store_.is_logging() ? max_starred_complement : 0,
                 starred ? 0 : 6 * static_cast<double>(rows));
    if (rows > 1 && combinations(table) <= std::max(worth_listing, 64.0)) {
        RelationPointer& allowed = complements_[key_of(table)];
        if (!allowed)
            allowed = complement(table);
        post({table.scope, allowed, true});
    } else if (rows <= 1 || starred ||
               !TableMasks::bitsets_are_affordable(store_, table.scope, rows)) {
        post_as_clauses(table);
    } else {
        network_.add(make_forbidden_table(store_, table.scope, masks_for(table)));
    }
}

std::shared_ptr<const TableMasks> TablePoster::masks_for(const flat::Table& table) {
    auto& masks = masks_[key_of(table)];
    if (!masks)
        masks = std::make_shared<TableMasks>(
            store_, table.scope, IndexedRows(store_, table, !table.allowed), !table.allowed);
    return masks;
}

RelationPointer TablePoster::complement(const flat::Table& table) const {
    const int arity = static_cast<int>(table.scope.size());
    auto allowed = std::make_shared<Relation>(arity);
    std::vector<Domain::Iterator> cursors;
    cursors.reserve(arity);
    for (const VariableId x : table.scope)
        cursors.push_back(store_.layout(x).initial.begin());
    std::vector<Value> row(arity);
    for (int column = 0; column >= 0;) {
        std::ranges::transform(cursors, row.begin(), [](auto cursor) { return *cursor; });
        if (!table.relation->matches(row))
            allowed->add_row(row);
        for (column = arity - 1; column >= 0; --column) {
            const Domain& domain = store_.layout(table.scope[column]).initial;
            if (++cursors[column] != domain.end())
                break;
            cursors[column] = domain.begin();
        }
    }
    return allowed;
}

/// A gate's prime implicates prune all that its table does, more quickly and with the best reasons.
void TablePoster::post_as_implicates(const flat::Table& table) {
    RelationPointer& implicates = implicates_[key_of(table)];
    if (!implicates) {
        // A cube is the columns that it fixes, and which of those have their greater value.
        const int arity = static_cast<int>(table.scope.size());
        const auto row_of = [&](Word fixed, Word highs) {
            std::vector<Value> row(arity, any_value);
            for (const int column : SetBits(fixed)) {
                const Domain& domain = store_.layout(table.scope[column]).initial;
                row[column] = (highs & bit(column)) != 0 ? domain.max() : domain.min();
            }
            return row;
        };
        std::vector<Word> solutions;
        for (Word highs = 0; highs < bit(arity); ++highs)
            if (table.relation->matches(row_of(low_bits(arity), highs)) == table.allowed)
                solutions.push_back(highs);
        auto primes = std::make_shared<Relation>(arity);
        std::vector<std::pair<Word, Word>> cubes;
        for (Word fixed = 0; fixed < bit(arity); ++fixed) {
            for (Word highs = 0; highs <= fixed; ++highs) {
                if ((highs & ~fixed) != 0 ||
                    std::ranges::any_of(solutions,
                                        [&](Word one) { return (one & fixed) == highs; }) ||
                    std::ranges::any_of(cubes, [&](auto wider) {
                        return (wider.first & ~fixed) == 0 && (highs & wider.first) == wider.second;
                    }))
                    continue;
                cubes.emplace_back(fixed, highs);
                primes->add_row(row_of(fixed, highs));
            }
        }
        implicates = std::move(primes);
    }
    post_as_clauses({table.scope, implicates, false});
}

/// A forbidden row is a clause. Allowed rows get a variable that picks one of them.
void TablePoster::post_as_clauses(const flat::Table& table) {
    const auto rows = static_cast<Value>(table.relation->size());
    if (table.allowed && rows == 0)
        return network_.add_clause({});
    const VariableId picked =
        table.allowed ? network_.add_variable(Domain::range(0, rows - 1), true) : -1;
    for (Value row = 0; row < rows; ++row) {
        std::vector<flat::Literal> differs = flat::differences_from(table, row);
        if (table.allowed)
            for (const flat::Literal& literal : differs)
                network_.add_clause({{picked, Operator::not_equal, row}, !literal});
        else
            network_.add_clause(std::move(differs));
    }
}

} // namespace nogood
