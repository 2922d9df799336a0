#include "formats/expansion/scope.hpp"

#include "formats/input/misreading.hpp"
#include "formats/names.hpp"
#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace nogood::expansion {
namespace {

void append_plain_value(std::string& text, const tables::Symbols& symbols, Value value) {
    std::array<char, 20> digits;
    if (is_symbol(value))
        text += quote_name(symbols.name(value));
    else
        text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
}

void append_cell(std::string& text, const tables::Symbols& symbols, const tables::Cell& cell) {
    if (cell.is_empty())
        text += "\"\"";
    else if (cell.kind == tables::Cell::Kind::decimal)
        text += Decimal{cell.value, cell.places}.to_string();
    else
        append_plain_value(text, symbols, cell.value);
}

bool is_told(const Binding& binding) {
    return !binding.is_let && binding.name != "_";
}

} // namespace

Scope::Scope(const ModelData& data)
    : pending_definitions(data.definitions), most_size(data.max_expansion),
      is_in_use(!data.tables.empty() || !data.definitions.empty()) {
    for (const auto& [name, source] : data.tables)
        if (!files_.try_emplace(name, name, source, symbols).second)
            throw Error(fmt::format("there is already a table called {}; give this one another "
                                    "name with --table NAME=FILE",
                                    syntax::cited(name)),
                        {source});
    for (const auto& table : data.tables)
        add_file(table.second);
    for (const SourcePointer& definition : data.definitions)
        add_file(definition);
}

void Scope::check_encoding(const SourcePointer& text) const {
    if (std::ranges::count(sources_, text) == 0)
        for (const SourcePointer& source : sources_)
            refuse_misreadings(source, text);
}

void Scope::add_file(const SourcePointer& file) {
    check_encoding(file);
    sources_.push_back(file);
}

std::vector<const Table*> Scope::used_tables() const {
    std::vector<const Table*> all;
    for (const auto& file : files_)
        file.second.list_tables(all);
    return all;
}

const Binding* Scope::find_binding(std::string_view name) const {
    for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding)
        if (binding->name == name)
            return &*binding;
    return nullptr;
}

const Constant* Scope::find(std::string_view name) {
    if (const Binding* binding = find_binding(name))
        return &binding->value;
    const auto found = constants.find(name);
    if (found == constants.end())
        return nullptr;
    found->second.unused.reset();
    return &found->second.value;
}

tables::TableFile* Scope::find_table(std::string_view name) {
    const auto found = files_.find(name);
    return found == files_.end() ? nullptr : &found->second;
}

std::vector<std::string_view> Scope::names() const {
    std::vector<std::string_view> all;
    all.reserve(bindings.size() + constants.size() + files_.size());
    for (const Binding& binding : bindings)
        all.push_back(binding.name);
    for (const auto& constant : constants)
        all.emplace_back(constant.first);
    for (const auto& file : files_)
        all.emplace_back(file.first);
    std::ranges::sort(all);
    return all;
}

void Scope::append_bound_values(std::string& text) const {
    for (const Binding& binding : bindings) {
        if (!is_told(binding))
            continue;
        text += text.empty() ? "" : "\t";
        if (const auto* row = std::get_if<TableRow>(&binding.value))
            text += row->table->row_text(row->row);
        else if (const auto* cell = std::get_if<TableCell>(&binding.value))
            append_cell(text, symbols, cell->table->at(cell->row, cell->column));
        else
            append_plain_value(text, symbols, std::get<Value>(binding.value));
    }
}

std::vector<std::string> Scope::bound_names() const {
    std::vector<std::string> all;
    for (const Binding& binding : bindings)
        if (is_told(binding))
            all.emplace_back(binding.name);
    return all;
}

Place Scope::in_this_copy(const Place& place) const {
    if (bindings.empty() || !place.source)
        return place;
    const auto copies = std::make_shared<Source>(place.written(), bound_names());
    std::string values;
    append_bound_values(values);
    return {copies, copies->add_copy(values)};
}

void Scope::refuse_unused_definitions() const {
    std::vector<std::string_view> known;
    for (const auto& [name, definition] : constants)
        if (!definition.unused)
            known.emplace_back(name);
    std::ranges::sort(known);
    for (const auto& [name, definition] : constants)
        if (definition.unused)
            throw Error("the model has no constant " + syntax::cited(name) +
                            did_you_mean(name, known),
                        *definition.unused);
}

} // namespace nogood::expansion
