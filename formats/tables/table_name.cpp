#include "formats/tables/table_name.hpp"

#include "grammars/spelling.hpp"

#include <algorithm>

namespace nogood::tables {
namespace {

bool remove_extension(std::string_view& name, std::initializer_list<std::string_view> extensions) {
    const std::string_view last = name.substr(std::min(name.rfind('.'), name.size()));
    const bool is_listed = std::ranges::any_of(extensions, [&](std::string_view extension) {
        return syntax::is_keyword(last, extension);
    });
    name.remove_suffix(is_listed ? last.size() : 0);
    return is_listed;
}

std::string_view unpacked_name(std::string_view path) {
    std::string_view name = path.substr(path.rfind('/') + 1);
    remove_extension(name, {".gz", ".xz", ".lzma"});
    return name;
}

} // namespace

std::optional<std::string> table_name_of(std::string_view path) {
    std::string_view name = unpacked_name(path);
    if (!remove_extension(name, {".csv", ".tsv"}))
        return std::nullopt;
    return syntax::is_utf8(name) ? syntax::composed(name) : std::string(name);
}

bool is_named_tsv(std::string_view path) {
    std::string_view name = unpacked_name(path);
    return remove_extension(name, {".tsv"});
}

} // namespace nogood::tables
