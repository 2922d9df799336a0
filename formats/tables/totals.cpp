#include "formats/tables/totals.hpp"

#include "formats/tables/likeness.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace nogood::tables {
namespace {

/// `TOTAL:` is exactly a label of totals. `Total cost`, `East Total` and `Mean` are loosely so.
enum class Label : std::uint8_t { unseen, none, loose, exact };

Label label_of(std::string_view word) {
    using std::string_view_literals::operator""sv;
    constexpr std::array labels{
        "total"sv,  "totals"sv, "grand total"sv, "subtotal"sv, "sub-total"sv,      "sum"sv,
        "summe"sv,  "gesamt"sv, "gesamtsumme"sv, "totaal"sv,   "totale"sv,         "totalt"sv,
        "totaux"sv, "somme"sv,  "suma"sv,        "summa"sv,    "razem"sv,          "celkem"sv,
        "итого"sv,  "всего"sv,  "合計"sv,        "合计"sv,     "gesamtergebnis"sv, "总计"sv};
    const std::string key = likeness_key(word.substr(0, word.find_last_not_of(" :") + 1));
    if (std::ranges::count(labels, key) > 0)
        return Label::exact;
    const std::string_view first_word = std::string_view(key).substr(0, syntax::word_length(key));
    return first_word == "total" || first_word == "totals" || key.ends_with(" total") ||
                   key == "average" || key == "mean"
               ? Label::loose
               : Label::none;
}

/// Floating point, since the spreadsheet's own sum was.
long double amount_of(const Cell& cell) {
    const long double units = cell.is_number() ? cell.value : 0;
    return cell.places == 0 ? units : units / std::pow(10.0L, cell.places);
}

bool is_sum(const Cell& cell, long double sum) {
    return cell.is_number() && std::abs(amount_of(cell) - sum) <= 1e-13L * std::abs(sum) + 1e-15L;
}

class TotalFinder {
public:
    TotalFinder(const Sheet& sheet, const Layout& layout, const Symbols& symbols)
        : sheet_(sheet), layout_(layout), symbols_(symbols) {}

    Totals find() {
        const std::vector<Row>& rows = layout_.rows;
        Sums of_all(layout_.header.size());
        for (const Row row : rows)
            add(of_all, row);
        Sums above(of_all.size());
        const Cell* subtotal = nullptr;
        for (std::size_t index = 0; index + 1 < rows.size(); add(above, rows[index++])) {
            const auto cell = std::ranges::find_if(
                rows[index], [&](const Cell& one) { return label(one) != Label::none; });
            if (cell != rows[index].end() && sums_up_others(index, of_all, above))
                return doubt(*cell, "this row holds the totals of other rows; delete it, since "
                                    "only a last row of totals is left out");
            if (cell != rows[index].end() && label(first_word(rows[index])) == Label::exact)
                subtotal = &*cell;
        }
        Totals totals = rows.size() < 2 ? Totals{} : judge_last(above);
        if (totals.is_last && subtotal != nullptr)
            return doubt(*subtotal,
                         "this row is called a total, and so is the last; delete or rename it");
        return totals;
    }

private:
    using Sums = std::vector<long double>;

    /// How many of a row's cells are amounts, how many of those are the sums, and how many of those
    /// are not 0.
    struct Match {
        int amounts = 0;
        int sums = 0;
        int telling = 0;

        bool is_whole() const { return sums > 0 && sums == amounts; }
    };

    static void add(Sums& sums, Row row, int times = 1) {
        for (std::size_t column = 0; column < std::min(sums.size(), row.size()); ++column)
            sums[column] += times * amount_of(row[column]);
    }

    Label label(const Cell& cell) {
        if (cell.kind != Cell::Kind::symbol)
            return Label::none;
        const auto index = static_cast<std::size_t>(cell.value - first_symbol);
        labels_.resize(std::max(labels_.size(), index + 1));
        if (labels_[index] == Label::unseen)
            labels_[index] = label_of(symbols_.name(cell.value));
        return labels_[index];
    }

    /// Also `$30`, `7:30` and `=SUM(B2:B9)`, which cannot be checked.
    bool is_amount(const Cell& cell) const {
        if (cell.kind != Cell::Kind::symbol)
            return !cell.is_empty();
        const std::string& text = symbols_.name(cell.value);
        return !syntax::is_letter(syntax::first_character(text).code) &&
               std::ranges::any_of(text, syntax::is_ascii_digit);
    }

    const Cell& first_word(Row row) const {
        const auto word = std::ranges::find_if(
            row, [&](const Cell& cell) { return !cell.is_empty() && !is_amount(cell); });
        return word != row.end() ? *word : row[0];
    }

    Match match(Row row, const Sums& sums) const {
        Match found;
        for (std::size_t column = 0; column < std::min(sums.size(), row.size()); ++column) {
            const bool is_equal = is_sum(row[column], sums[column]);
            found.amounts += is_amount(row[column]) ? 1 : 0;
            found.sums += is_equal ? 1 : 0;
            found.telling += is_equal && row[column].value != 0 ? 1 : 0;
        }
        return found;
    }

    /// Of all the others, of all above it, or of those since the last such label.
    bool sums_up_others(std::size_t index, Sums others, const Sums& above) {
        const Row row = layout_.rows[index];
        const bool is_plain = label(first_word(row)) == Label::exact;
        const auto fits = [&](const Sums& sums, std::size_t count) {
            const Match found = match(row, sums);
            return found.telling > 0 && (is_plain || (found.is_whole() && count > 1));
        };
        add(others, row, -1);
        Sums group(others.size());
        for (std::size_t before = group_start_; before < index; ++before)
            add(group, layout_.rows[before]);
        const std::size_t group_size = index - std::exchange(group_start_, index + 1);
        return fits(others, layout_.rows.size() - 1) || fits(above, index) ||
               fits(group, group_size);
    }

    Totals judge_last(const Sums& above) {
        const Row row = layout_.rows.back();
        const Match found = match(row, above);
        const Cell& first = first_word(row);
        const bool is_unlikely_chance = found.telling > 0 && layout_.rows.size() > 2;
        if (label(first) != Label::none) {
            if (found.is_whole() && (label(first) == Label::exact || is_unlikely_chance))
                return {.is_last = true};
            if (found.amounts > 0 || (filled_cells(row) == 1 && layout_.columns.size() > 1))
                return doubt(first,
                             "this row is labelled like a total, but cannot be shown to hold the "
                             "sums of the rows above; delete it or, if it is data, move it "
                             "up from the last place");
        }
        for (const Cell& cell : row)
            if (label(cell) != Label::none && is_unlikely_chance)
                return doubt(cell, "this row may hold the totals of the rows above; delete it, or "
                                   "start it with Total");
        const auto is_named = [&](Row other) {
            return !cell_of(other, layout_.columns[0]).is_empty();
        };
        if (!is_named(row) && found.amounts == filled_cells(row) &&
            std::all_of(layout_.rows.begin(), layout_.rows.end() - 1, is_named))
            return doubt(row[0], "this last row has no name, and may hold totals; write Total or "
                                 "its name in its first cell");
        return {};
    }

    Totals doubt(const Cell& cell, const std::string& message) const {
        return {.doubt = Error(message, sheet_.place_of(cell))};
    }

    const Sheet& sheet_;
    const Layout& layout_;
    const Symbols& symbols_;
    /// By the number of the symbol.
    std::vector<Label> labels_;
    std::size_t group_start_ = 0;
};

} // namespace

Totals find_total_row(const Sheet& sheet, const Layout& layout, const Symbols& symbols) {
    return TotalFinder(sheet, layout, symbols).find();
}

Totals find_total_column(const Sheet& sheet, const Layout& layout, const Symbols& symbols,
                         int key) {
    const int last = layout.columns.back();
    const Cell& heading = layout.header[last];
    if (layout.columns.size() < 3 || last == layout.columns[key] ||
        heading.kind != Cell::Kind::symbol || label_of(symbols.name(heading.value)) == Label::none)
        return {};
    for (const Row row : layout.rows) {
        long double sum = 0;
        for (const int column : layout.columns)
            if (column != last && column != layout.columns[key])
                sum += amount_of(cell_of(row, column));
        if (const Cell cell = cell_of(row, last);
            !is_sum(cell, sum) && (!cell.is_empty() || sum != 0))
            return {.doubt = Error("this column is called a total, but here is not the sum of its "
                                   "row; delete the column or, if it is data, rename it",
                                   sheet.place_of(cell))};
    }
    return {.is_last = true};
}

} // namespace nogood::tables
