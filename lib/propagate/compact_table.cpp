#include "propagate/live_rows.hpp"
#include "propagate/propagators.hpp"

#include <numeric>

namespace nogood {
namespace {

/// Scans a list of rows by their signatures: a row is valid if it has no bit outside the domains,
/// and the valid rows joined are the supported values.
template <int width>
class SignatureScan {
public:
    explicit SignatureScan(const TableMasks& /*masks*/) { supported_.fill(~Word{0}); }

    /// Moves the valid rows to the front, prunes the domains, and returns how many there are.
    NOGOOD_INLINE std::size_t operator()(Store& store, const std::vector<VariableId>& scope,
                                         const TableMasks& masks, std::span<std::uint32_t> rows,
                                         bool all_valid) {
        const TableMasks::Column* const columns = masks.columns().data();
        const Word* const signatures = masks.signatures();
        Signature allowed{};
        for (std::size_t position = 0; position < scope.size(); ++position) {
            const TableMasks::Column& column = columns[position];
            allowed[width == 1 ? 0 : column.word] |= (store.word(scope[position]) | column.star)
                                                     << column.shift;
        }
        store.ticks += 4 * scope.size() + 2 * rows.size();
        for (int word = 0; word < width && !all_valid; ++word)
            if (const Word removed = supported_[word] & ~allowed[word])
                rows = without(rows, signatures + word, removed);
        if (rows.empty())
            return 0;

        const Signature supported = join(rows, signatures);
        Word lost = 0;
        for (int word = 0; word < width; ++word) {
            lost |= allowed[word] & ~supported[word];
            store.trail.set(supported_[word], supported[word]);
        }
        for (std::size_t position = 0; lost != 0 && position < scope.size(); ++position) {
            const TableMasks::Column& column = columns[position];
            const Word field = supported[width == 1 ? 0 : column.word] >> column.shift;
            if ((field & column.star) == 0)
                store.keep(scope[position], field);
        }
        return rows.size();
    }

private:
    using Signature = std::array<Word, width>;

    /// Swaps every row, since a branch on its fate would be mispredicted half the time.
    NOGOOD_INLINE static std::span<std::uint32_t> without(std::span<std::uint32_t> rows,
                                                          const Word* words, Word removed) {
        std::size_t kept = 0;
        for (std::uint32_t& place : rows) {
            const std::uint32_t row = place;
            place = rows[kept];
            rows[kept] = row;
            kept += (words[std::size_t{row} * width] & removed) == 0 ? 1 : 0;
        }
        return rows.first(kept);
    }

    NOGOOD_INLINE static Signature join(std::span<const std::uint32_t> rows,
                                        const Word* signatures) {
        Signature joined{};
        if constexpr (width < quad_words) {
            for (const std::size_t row : rows)
                for (int word = 0; word < width; ++word)
                    joined[word] |= signatures[row * width + word];
        } else {
            for (int word = 0; word < width; word += quad_words) {
                Quad quad{};
                for (const std::size_t row : rows)
                    quad |= *reinterpret_cast<const Quad*>(signatures + row * width + word);
                *reinterpret_cast<Quad*>(&joined[word]) = quad;
            }
        }
        return joined;
    }

    Signature supported_; // by the valid rows at the last scan
};

/// The same cell by cell, for large domains: Ullmann's simple tabular reduction.
class CellScan {
public:
    explicit CellScan(const TableMasks& masks) {
        for (const TableMasks::Column& column : masks.columns())
            supported_.emplace_back(words_for(column.capacity));
        domains_.resize(supported_.size());
    }

    NOGOOD_INLINE std::size_t operator()(Store& store, const std::vector<VariableId>& scope,
                                         const TableMasks& masks, std::span<std::uint32_t> rows,
                                         bool /*all_valid*/) {
        const std::size_t arity = scope.size();
        for (std::size_t position = 0; position < arity; ++position)
            domains_[position] = store.bits(scope[position]);
        const auto is_valid = [&](std::uint32_t row) {
            const int* const cells = masks.cells() + row * arity;
            for (std::size_t position = 0; position < arity; ++position)
                if (cells[position] != IndexedRows::star &&
                    !has_bit(domains_[position], cells[position]))
                    return false;
            return true;
        };
        const auto valid =
            rows.first(std::partition(rows.begin(), rows.end(), is_valid) - rows.begin());
        store.ticks += (rows.size() + 4) * arity * 2;
        for (std::size_t position = 0; position < arity && !valid.empty(); ++position) {
            if (store.is_fixed(scope[position]))
                continue;
            std::vector<Word>& supported = supported_[position];
            std::ranges::fill(supported, 0);
            const bool starred = std::ranges::any_of(valid, [&](std::uint32_t row) {
                const int cell = masks.cells()[row * arity + position];
                if (cell != IndexedRows::star)
                    set_bit(supported.data(), cell);
                return cell == IndexedRows::star;
            });
            if (!starred)
                store.keep_bits(scope[position], supported.data());
        }
        return valid.size();
    }

private:
    std::vector<std::vector<Word>> supported_;
    std::vector<const Word*> domains_;
};

/// Compact-Table while many rows are left, and a scan of a list of them once there are few.
template <class Scan>
class CompactTable final : public Propagator {
public:
    CompactTable(const Store& store, std::vector<VariableId> variables,
                 std::shared_ptr<const TableMasks> masks)
        : Propagator(std::move(variables), {.cost = Cost::medium, .idempotent = true}),
          masks_(std::move(masks)), list_(std::min(masks_->list_limit(), masks_->row_count())),
          scan_(*masks_), live_(store, scope, *masks_) {
        if (masks_->word_count() > 0) {
            residues_.resize(masks_->value_count());
        } else {
            std::iota(list_.begin(), list_.end(), 0);
            listed_ = std::ssize(list_);
        }
    }

    bool propagate(Store& store) override { return filter(store); }
    void explain(Reason& reason) const override { masks_->reasons().explain(reason, scope); }

private:
    NOGOOD_HOT bool filter(Store& store) {
        std::int64_t listed = listed_;
        if (listed < 0) {
            const int only_change = live_.update(store);
            if (live_.empty())
                return false;
            if (live_.count(list_.size()) > list_.size()) {
                filter_by_masks(store, has_run_ ? only_change : -1);
                has_run_ = true;
                return true;
            }
            listed = 0;
            for (const int row : SetBits(live_.words(), live_.first(), live_.end()))
                list_[listed++] = row;
        }
        const std::int64_t kept =
            scan_(store, scope, *masks_, std::span(list_).first(listed), listed_ < 0);
        if (kept != listed_)
            store.trail.set(listed_, kept);
        return kept == 1 ? retire(store) : kept > 0;
    }

    /// If one variable alone has changed, its values have lost no rows.
    NOGOOD_INLINE void filter_by_masks(Store& store, int skipped) {
        for (int position = 0; position < std::ssize(scope); ++position) {
            const VariableId x = scope[position];
            const TableMasks::Column& column = masks_->columns()[position];
            if (position == skipped || store.is_fixed(x) ||
                (column.star != 0 && is_supported(column, column.capacity)))
                continue;
            store.ticks += 5 * store.size(x);
            bool pruned = false;
            for (const int index : store.indices(x)) {
                if (!is_supported(column, index)) {
                    store.remove_index(x, index);
                    pruned = true;
                }
            }
            if (pruned)
                live_.accept(store, position);
        }
    }

    NOGOOD_INLINE bool is_supported(const TableMasks::Column& column, int index) {
        const Word* const rows = masks_->rows_with(column, index);
        int& residue = residues_[column.first_value + index];
        if (live_.meets(rows, residue))
            return true;
        const int found = live_.find(rows);
        residue = found < 0 ? residue : found;
        return found >= 0;
    }

    std::shared_ptr<const TableMasks> masks_;
    std::int64_t listed_ = -1; // how much of the list is valid; -1 while the bitset is in use
    std::vector<std::uint32_t> list_;
    Scan scan_;
    LiveRows live_;
    std::vector<int> residues_;
    bool has_run_ = false;
};

} // namespace

PropagatorPointer make_compact_table(const Store& store, std::vector<VariableId> scope,
                                     std::shared_ptr<const TableMasks> masks) {
    const auto make = [&]<class Scan>(std::type_identity<Scan>) -> PropagatorPointer {
        return std::make_unique<CompactTable<Scan>>(store, std::move(scope), std::move(masks));
    };
    switch (masks->signature_words()) {
    case 1:
        return make(std::type_identity<SignatureScan<1>>{});
    case 2:
        return make(std::type_identity<SignatureScan<2>>{});
    case 4:
        return make(std::type_identity<SignatureScan<4>>{});
    case 8:
        return make(std::type_identity<SignatureScan<8>>{});
    default:
        return make(std::type_identity<CellScan>{});
    }
}

} // namespace nogood
