#include "formats/answers/table_writer.hpp"

#include "formats/input/line_scanner.hpp"
#include "formats/names.hpp"
#include "formats/tables/sheet.hpp"
#include "grammars/spelling.hpp"
#include "model/check.hpp"

#include <algorithm>
#include <map>

namespace nogood {
namespace {

/// Keys in the order in which they first appear.
class Axis {
public:
    int position_of(std::string_view key) {
        const auto [entry, is_new] = positions_.try_emplace(std::string(key), std::ssize(keys_));
        if (is_new)
            keys_.emplace_back(key);
        return entry->second;
    }
    const std::vector<std::string>& keys() const { return keys_; }

private:
    std::vector<std::string> keys_;
    std::unordered_map<std::string, int> positions_;
};

struct ShownArray {
    /// Empty for the things without an index.
    std::string title;
    std::size_t index_count = 0;
    Axis rows;
    Axis columns;
    /// The item at each row and column.
    std::map<std::pair<int, int>, int> items;
};

std::string shown_name(const Problem& problem, const Shown& item) {
    if (!item.name.empty())
        return item.name;
    const Variable& variable = problem.variable(item.value.variable());
    return variable.atom_value ? variable.name + "=" + value_text(problem, *variable.atom_value)
                               : variable.name;
}

std::vector<ShownArray> arrays_of(const Problem& problem, const std::vector<Shown>& shown) {
    std::vector<ShownArray> arrays;
    std::map<std::pair<std::string, std::size_t>, std::size_t> positions;
    for (int item = 0; item < std::ssize(shown); ++item) {
        const std::string name = shown_name(problem, shown[item]);
        const auto [stem, indices] = syntax::split_indices(name);
        const std::size_t count = std::min<std::size_t>(indices.size(), 2);
        const std::string title(
            name.data(), count == 0 ? name.data() : indices[indices.size() - count].data() - 1);
        const auto [entry, is_new] = positions.try_emplace({title, count}, arrays.size());
        ShownArray& array =
            is_new ? arrays.emplace_back(ShownArray{title, count}) : arrays[entry->second];
        const int row = array.rows.position_of(count == 0 ? name : indices[indices.size() - count]);
        array.items[{row, array.columns.position_of(count == 2 ? indices.back() : "")}] = item;
    }
    return arrays;
}

void append_aligned(std::string& text, const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], syntax::display_width(row[column]));
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column)
            line.append(row[column])
                .append(widths[column] + 2 - syntax::display_width(row[column]), ' ');
        text.append(line, 0, line.find_last_not_of(' ') + 1).push_back('\n');
    }
}

void append_csv(std::string& text, const std::vector<std::vector<std::string>>& rows) {
    for (const auto& row : rows) {
        for (const std::string& field : row)
            text.append(&field == row.data() ? "" : ",").append(field);
        text += '\n';
    }
}

} // namespace

std::string csv_field(std::string_view text) {
    // A spreadsheet would run such a name as a formula.
    std::string field = (tables::looks_like_formula(text) ? "'" : "") + std::string(text);
    if (field.find_first_of(",;\"\t\r\n") == std::string::npos && !field.starts_with(' ') &&
        !field.ends_with(' '))
        return field;
    for (std::size_t at = field.find('"'); at != std::string::npos; at = field.find('"', at + 2))
        field.insert(at, 1, '"');
    return '"' + field + '"';
}

TableWriter::TableWriter(const Problem& problem, TableStyle style)
    : problem_(problem), style_(style), shown_(problem.shown()) {
    if (!problem.show_list())
        std::erase_if(shown_, [&](const Shown& item) {
            return mirrored_variable(problem, problem.variable(item.value.variable())).has_value();
        });
    if (style != TableStyle::csv_rows) {
        lay_out();
        return;
    }
    std::vector<std::string> names;
    std::vector<Field>& row = blocks_.emplace_back().emplace_back();
    for (const Shown& item : shown_) {
        row.push_back({{}, static_cast<int>(names.size())});
        names.push_back(field_text(shown_name(problem, item), false));
    }
    append_csv(header_, {names});
}

void TableWriter::lay_out() {
    const auto heading = [&](const std::string& index) {
        return Field{field_text(syntax::name_of(index), to_integer(index).has_value())};
    };
    const std::vector<ShownArray> arrays = arrays_of(problem_, shown_);
    for (const ShownArray& array : arrays) {
        const std::vector<std::string>& keys = array.rows.keys();
        const ShownArray* before = &array == arrays.data() ? nullptr : &array - 1;
        if (!before || before->index_count != 1 || array.index_count != 1 ||
            before->rows.keys() != keys) {
            Block& block = blocks_.emplace_back();
            if (array.index_count > 0)
                block.push_back({{array.index_count == 2 ? field_text(array.title, false) : ""}});
            for (const std::string& key : keys)
                block.push_back(
                    {array.index_count > 0 ? heading(key) : Field{field_text(key, false)}});
        }
        Block& block = blocks_.back();
        const std::size_t first_row = block.size() - keys.size();
        const std::size_t first_column = block.back().size();
        if (array.index_count == 1)
            block.front().push_back({field_text(array.title, false)});
        if (array.index_count == 2)
            std::ranges::transform(array.columns.keys(), std::back_inserter(block.front()),
                                   heading);
        for (std::vector<Field>& row : block)
            row.resize(first_column + array.columns.keys().size());
        for (const auto& [position, item] : array.items)
            block[first_row + position.first][first_column + position.second].item = item;
    }
}

std::string TableWriter::field_text(std::string_view text, bool is_number) const {
    const auto is_control = [](unsigned char byte) { return byte < ' ' || byte == 0x7F; };
    if (style_ == TableStyle::grid)
        return text.empty() || std::ranges::any_of(text, is_control) ? syntax::in_quotes(text)
                                                                     : std::string(text);
    return is_number ? std::string(text) : csv_field(text);
}

std::string TableWriter::value_of(const Shown& item, const Assignment& solution) const {
    const Value value = evaluate(problem_, item.value, solution);
    if (item.value.is(Operator::variable) && problem_.variable(item.value.variable()).rows)
        return field_text(value_text(problem_, item.value.variable(), value), false);
    return is_symbol(value) ? field_text(problem_.symbol_name(value), false)
                            : value_text(problem_, value);
}

void TableWriter::append(std::string& text, const Assignment& solution) const {
    for (const Block& block : blocks_) {
        std::vector<std::vector<std::string>> rows;
        for (const std::vector<Field>& fields : block) {
            std::vector<std::string>& row = rows.emplace_back();
            for (const Field& field : fields)
                row.push_back(field.item < 0 ? field.text : value_of(shown_[field.item], solution));
        }
        (style_ == TableStyle::grid ? append_aligned : append_csv)(text, rows);
        if (style_ == TableStyle::grid || &block != &blocks_.back())
            text += '\n';
    }
}

} // namespace nogood
