#pragma once

// What the name of a file says about the table in it.

#include <optional>
#include <string>

namespace nogood::tables {

/// The relation that a path such as `data/demand.csv` or `staff.TSV.gz` stands for, if it is a
/// table's.
std::optional<std::string> table_name_of(std::string_view path);

bool is_named_tsv(std::string_view path);

} // namespace nogood::tables
