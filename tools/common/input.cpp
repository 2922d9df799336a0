#include "common/input.hpp"

#include "common/tool.hpp"
#include "formats/input/source.hpp"
#include "formats/tables/table_file.hpp"

#include <algorithm>

namespace nogood {

void InputOptions::add_options(CommandLine& command_line) {
    command_line.list("define,D", "NAME=VALUE", definitions, "override the model's 'let NAME'");
    command_line.list("table", "NAME=FILE", tables, "read a CSV or TSV file as the table NAME");
    command_line.integer("max-expansion", "N", max_expansion, 1, 1'000'000'000'000,
                         "the most names and numbers from loops (default " +
                             std::to_string(ModelData::standard_expansion) + ")");
}

bool InputOptions::names_problem() const {
    return std::ranges::any_of(files, [](auto& file) { return !tables::table_name_of(file); });
}

bool InputOptions::names_standard_input() const {
    return std::ranges::count(files, "-") > 0 ||
           std::ranges::any_of(tables, [](auto& table) { return table.ends_with("=-"); });
}

std::vector<SourcePointer> load_sources(const InputOptions& input) {
    if (!input.names_problem() && input.names_standard_input())
        throw Error("standard input cannot hold both a table and the model; name the model's file");
    if (!input.names_problem())
        return {read_source("-")};
    return read_models(input.files);
}

ModelData load_data(const InputOptions& input) {
    ModelData data = read_data(input.files, input.definitions);
    data.max_expansion = input.max_expansion;
    for (const std::string& table : input.tables) {
        const std::size_t sign = table.find('=');
        if (sign == 0 || sign == std::string::npos)
            throw Error("--table: '" + table + "' is not of the form NAME=FILE");
        data.tables.emplace_back(table.substr(0, sign),
                                 read_source(table.substr(sign + 1), TextKind::table));
    }
    return data;
}

Problem load_problem(const InputOptions& input, ProblemNotes* notes) {
    const std::vector<SourcePointer> sources = load_sources(input);
    return read_problem(sources, report_warning, make_scope(load_data(input)), notes);
}

} // namespace nogood
