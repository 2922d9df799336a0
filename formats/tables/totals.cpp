#include "formats/tables/totals.hpp"

#include "formats/tables/likeness.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

namespace nogood::tables {
namespace {

/// How surely a word says that its row or column is worked out from the others.
enum class Label : std::uint8_t {
    unseen,
    none,
    faint,    ///< `All` and `Suma`, which are everyday words or names too
    loose,    ///< `East Total`, but also `Total Care`
    average,  ///< never left out
    total,    ///< `TOTAL:` and `Total cost`
    subtotal, ///< like `total`, but the name of nothing else
};

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

Label label_of(std::string_view word) {
    const std::string key = likeness_key(word.substr(0, word.find_last_not_of(" :") + 1));
    const std::string_view first = std::string_view(key).substr(0, syntax::word_length(key));
    const std::string_view rest = std::string_view(key).substr(first.size());
    if (is_among(key, {"subtotal", "sub-total", "sub total", "grand total", "zwischensumme",
                       "sous-total"}))
        return Label::subtotal;
    if (is_among(key, {"total",          "totals",    "sum",    "summe",    "gesamt", "gesamtsumme",
                       "gesamtergebnis", "insgesamt", "totaal", "totale",   "totalt", "totaux",
                       "yhteensä",       "razem",     "celkem", "összesen", "toplam", "итого",
                       "всего",          "合計",      "合计",   "总计"}))
        return Label::total;
    if (is_among(first, {"total", "totals", "subtotal"}))
        return rest.starts_with('(') || rest.starts_with(" (") ||
                       is_among(rest, {" amount", " cost", " costs", " due", " hours", " price",
                                       " qty", " quantity", " sales", " value", " weight"})
                   ? Label::total
                   : Label::loose;
    if (is_among(key, {"average", "avg", "mean", "median"}))
        return Label::average;
    if (key.ends_with(" total") || key.ends_with(" subtotal"))
        return Label::loose;
    return is_among(first, {"all", "overall", "sum", "tot", "suma", "summa", "somme", "σ"}) ||
                   is_among(key, {"∑", "(all)", "combined", "altogether"})
               ? Label::faint
               : Label::none;
}

/// Floating point, since the spreadsheet's own sum was.
long double amount_of(const Cell& cell) {
    const long double units = cell.is_number() ? cell.value : 0;
    return cell.places == 0 ? units : units / std::pow(10.0L, cell.places);
}

/// What some cells of a row or a column come to.
struct Tally {
    long double sum = 0;
    int numbers = 0;
    /// The numbers other than 0.
    int terms = 0;
    int marks = 0;
    int places = 0;

    void add(const Cell& cell, int times = 1) {
        sum += times * amount_of(cell);
        numbers += cell.is_number() ? times : 0;
        terms += cell.is_number() && cell.value != 0 ? times : 0;
        marks += cell.kind == Cell::Kind::symbol ? times : 0;
        places = std::max<int>(places, cell.places);
    }

    /// Decimals, and shares of 100, may each have been rounded. Marks are counted.
    bool has_total(const Cell& cell) const {
        if (numbers == 0)
            return is_near(cell, marks, 0);
        return is_near(cell, sum, places > 0 || cell.value == 100 ? terms * rounding(places) : 0);
    }
    bool has_mean(const Cell& cell) const {
        return numbers > 0 && is_near(cell, sum / numbers, rounding(cell.places));
    }

private:
    static long double rounding(int places) { return 0.5L / std::pow(10.0L, places); }
    static bool is_near(const Cell& cell, long double amount, long double slack) {
        return cell.is_number() &&
               std::abs(amount_of(cell) - amount) <= slack + 1e-13L * std::abs(amount) + 1e-15L;
    }
};

class TotalFinder {
public:
    TotalFinder(const Sheet& sheet, const Layout& layout, const Symbols& symbols)
        : sheet_(sheet), layout_(layout), symbols_(symbols) {}

    Totals find() {
        const std::vector<Row>& rows = layout_.rows;
        if (rows.size() < 2)
            return {};
        Block above(layout_.header.size());
        Block group = above; // since the last row that might have been a total
        const Cell* called_total = nullptr;
        for (const Row row : rows) {
            const bool is_last = above.rows + 1 == rows.size();
            const Cell* name = label_in(row, above);
            const bool is_bare = name == nullptr && has_only_amounts(row);
            const bool may_be_subtotal =
                is_last ? is_bare && group.rows < above.rows : is_bare || name != nullptr;
            if (may_be_subtotal && sums_up_others(row, above, group))
                return doubt(name != nullptr ? *name : row[0],
                             "this row holds the totals of other rows; delete it, since only a "
                             "last row of totals is left out, or rename it if it is data");
            if (is_last)
                break;
            const Label kind = name == &first_word(row) ? label(*name) : Label::none;
            if (kind == Label::subtotal && above.rows > 0)
                return doubt(*name, "this row is called a total, but only a last row of totals is "
                                    "left out; delete or rename it");
            called_total = kind >= Label::total ? name : called_total;
            above.add(row);
            if (name != nullptr || is_bare)
                group = Block(layout_.header.size());
            else
                group.add(row);
        }
        Totals totals = judge_last(above, group);
        if (totals.left_out && called_total != nullptr)
            return doubt(*called_total,
                         "this row is called a total, and so is the last; delete or rename it");
        return totals;
    }

private:
    struct Block {
        std::vector<Tally> columns;
        std::size_t rows = 0;

        explicit Block(std::size_t width) : columns(width) {}
        void add(Row row) {
            for (std::size_t column = 0; column < std::min(columns.size(), row.size()); ++column)
                columns[column].add(row[column]);
            ++rows;
        }
    };

    /// How the amounts of a row compare with a block.
    struct Match {
        int amounts = 0;
        int totals = 0;
        int means = 0;
        /// The totals other than 0.
        int telling = 0;
        /// How many numbers went into those totals that have three or more.
        int terms = 0;

        bool is_whole() const { return totals > 0 && totals + means == amounts; }
    };

    Label label(const Cell& cell) {
        if (cell.kind != Cell::Kind::symbol)
            return Label::none;
        const auto index = static_cast<std::size_t>(cell.value - first_symbol);
        labels_.resize(std::max(labels_.size(), index + 1));
        if (labels_[index] == Label::unseen)
            labels_[index] = label_of(symbols_.name(cell.value));
        return labels_[index];
    }

    /// The cell that calls the row a total, if one does. In a row with a key of its own, a column
    /// of kinds may hold `total` beside `partial`.
    const Cell* label_in(Row row, const Block& above) {
        const auto cell = std::ranges::find_if(row, [&](const Cell& one) {
            return label(one) > Label::faint ||
                   (label(one) == Label::faint && &one == &first_word(row));
        });
        if (cell == row.end())
            return nullptr;
        const bool is_kind = has_own_key(row, above) && &*cell != &row[layout_.columns[0]] &&
                             has_repeats(static_cast<int>(cell - row.begin()));
        return is_kind && match(row, above).terms == 0 ? nullptr : &*cell;
    }

    bool has_repeats(int column) {
        const auto [known, is_new] = repeats_.try_emplace(column, false);
        std::set<std::pair<Cell::Kind, Value>> seen;
        for (std::size_t row = 0; is_new && !known->second && row < layout_.rows.size(); ++row)
            if (const Cell cell = cell_of(layout_.rows[row], column); !cell.is_empty())
                known->second = !seen.emplace(cell.kind, cell.value).second;
        return known->second;
    }

    /// A number is one if it counts on from the row above, as 3 does though it is 1 + 2.
    bool has_own_key(Row row, const Block& above) {
        const int column = layout_.columns[0];
        const Cell key = cell_of(row, column);
        if (key.is_empty() || label(key) != Label::none || has_repeats(column))
            return false;
        if (!key.is_number())
            return true;
        return std::ranges::count_if(row, &Cell::is_number) > 1 &&
               (!above.columns[column].has_total(key) || above.rows == 0 ||
                cell_of(layout_.rows[above.rows - 1], column).value == key.value - 1);
    }

    /// Also `$30`, `7:30` and `=SUM(B2:B9)`, which cannot be checked.
    bool is_amount(const Cell& cell) const {
        if (cell.kind != Cell::Kind::symbol)
            return !cell.is_empty();
        const std::string& text = symbols_.name(cell.value);
        return !syntax::is_letter(syntax::first_character(text).code) &&
               std::ranges::any_of(text, syntax::is_ascii_digit);
    }

    bool is_named(Row row) const { return !cell_of(row, layout_.columns[0]).is_empty(); }

    bool has_only_amounts(Row row) const {
        return !is_named(row) && std::ranges::all_of(row, [&](const Cell& cell) {
            return cell.is_empty() || is_amount(cell);
        });
    }

    const Cell& first_word(Row row) const {
        const auto word = std::ranges::find_if(
            row, [&](const Cell& cell) { return !cell.is_empty() && !is_amount(cell); });
        return word != row.end() ? *word : row[0];
    }

    Match match(Row row, const Block& block, std::size_t start = 0) const {
        Match found;
        for (std::size_t at = start; at < std::min(block.columns.size(), row.size()); ++at) {
            const Tally& tally = block.columns[at];
            const bool is_total = tally.has_total(row[at]);
            const bool is_telling = is_total && row[at].value != 0;
            found.amounts += is_amount(row[at]) ? 1 : 0;
            found.totals += is_total ? 1 : 0;
            found.means += !is_total && tally.has_mean(row[at]) ? 1 : 0;
            found.telling += is_telling ? 1 : 0;
            found.terms += is_telling && tally.terms > 2 ? tally.terms : 0;
        }
        return found;
    }

    /// Of its group, of all above it, or of all the others.
    bool sums_up_others(Row row, const Block& above, const Block& group) {
        const bool is_plain = label(first_word(row)) >= Label::total;
        const auto fits = [&](const Block& block) {
            const Match found = match(row, block);
            return found.telling > 0 && (is_plain || (found.is_whole() && block.rows > 1));
        };
        if (fits(group) || (!has_only_amounts(row) && fits(above)))
            return true;
        if (!is_plain && above.rows > 0)
            return false;
        if (!all_) {
            all_.emplace(above.columns.size());
            for (const Row other : layout_.rows)
                all_->add(other);
        }
        Block others = *all_;
        for (std::size_t column = 0; column < std::min(others.columns.size(), row.size()); ++column)
            others.columns[column].add(row[column], -1);
        --others.rows;
        return fits(others);
    }

    Totals judge_last(const Block& above, const Block& group) {
        const Row row = layout_.rows.back();
        const bool has_key = has_own_key(row, above);
        const Cell* name = label_in(row, above);
        const Match found =
            match(row, above, has_key && name != nullptr ? layout_.columns[0] + 1 : 0);
        const Label kind = name == &first_word(row) ? label(*name) : Label::none;
        if (kind >= Label::total && found.is_whole() && above.rows > 1 && !has_key)
            return {.left_out = above.rows};
        const bool cannot_be_checked =
            found.amounts > 0 && std::ranges::none_of(row, &Cell::is_number);
        if (kind >= Label::average
                ? found.amounts > 0 || (filled_cells(row) == 1 && layout_.columns.size() > 1)
                : kind == Label::loose && cannot_be_checked)
            return doubt(*name, "this row is labelled like a total, but cannot be shown to be one; "
                                "delete it or, if it is data, rename it or move it up from the "
                                "last place");
        // So many numbers hardly add up by chance, whatever the row is called.
        constexpr int least_sure_terms = 5;
        const bool is_likely =
            name != nullptr
                ? found.telling > 0 &&
                      (found.is_whole() || (kind != Label::faint && above.rows > 1))
                : is_named(row) && found.totals == found.amounts && found.terms >= least_sure_terms;
        const Match of_group = match(row, group);
        if (is_likely || (kind == Label::loose && of_group.is_whole() && of_group.telling > 0))
            return doubt(name != nullptr ? *name : row[0],
                         "this row may hold the totals of the rows above; start it with just "
                         "Total or, if it is data, move it up from the last place");
        if (has_only_amounts(row) && std::all_of(layout_.rows.begin(), layout_.rows.end() - 1,
                                                 [&](Row other) { return is_named(other); }))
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
    // Each is made when it is first needed.
    /// By the number of the symbol.
    std::vector<Label> labels_;
    std::map<int, bool> repeats_;
    std::optional<Block> all_;
};

/// How a column compares with the others, row by row.
struct ColumnMatch {
    /// The first cell that is not the total of the rest of its row.
    std::optional<Cell> misfit;
    /// The rows in which it is the total, other than 0, of several cells: all, or those on one
    /// side.
    std::size_t telling = 0;
};

ColumnMatch match_column(const Layout& layout, int key, int position) {
    ColumnMatch found;
    for (const Row row : layout.rows) {
        Tally all;
        std::array<Tally, 2> sides;
        for (const int column : layout.columns)
            if (column != position && column != key) {
                all.add(cell_of(row, column));
                sides[column < position ? 0 : 1].add(cell_of(row, column));
            }
        const Cell cell = cell_of(row, position);
        if (!found.misfit && !all.has_total(cell) && (!cell.is_empty() || all.sum != 0))
            found.misfit = cell;
        const auto tells = [&](const Tally& side) {
            return side.numbers != 1 && side.has_total(cell) && cell.value != 0;
        };
        found.telling += tells(all) || tells(sides[0]) || tells(sides[1]) ? 1 : 0;
    }
    return found;
}

} // namespace

Totals find_total_row(const Sheet& sheet, const Layout& layout, const Symbols& symbols) {
    return TotalFinder(sheet, layout, symbols).find();
}

Totals find_total_column(const Sheet& sheet, const Layout& layout, const Symbols& symbols,
                         int key) {
    Totals totals;
    const std::vector<int>& columns = layout.columns;
    for (std::size_t index = 0; columns.size() > 2 && index < columns.size(); ++index) {
        const Cell& heading = layout.header[columns[index]];
        const Label kind = heading.kind == Cell::Kind::symbol && columns[index] != columns[key]
                               ? label_of(symbols.name(heading.value))
                               : Label::none;
        if (kind == Label::none)
            continue;
        const auto [misfit, telling] = match_column(layout, columns[key], columns[index]);
        const bool is_last = index + 1 == columns.size();
        const bool is_plain = kind >= Label::total;
        if (!misfit && !totals.left_out && ((is_plain && (is_last || telling > 0)) || telling > 1))
            totals.left_out = index;
        else if (kind == Label::subtotal || (is_last && kind >= Label::average) ||
                 (telling > 0 && 2 * telling >= layout.rows.size()))
            return {.doubt = Error("this column is called a total, but cannot be shown to be the "
                                   "sum of all the others; delete it or, if it is data, rename it",
                                   sheet.place_of(misfit.value_or(heading)))};
    }
    return totals;
}

} // namespace nogood::tables
