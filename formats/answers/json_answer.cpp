#include "formats/answers/json_answer.hpp"

#include "formats/names.hpp"
#include "grammars/spelling.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace nogood {
namespace {

using Json = nlohmann::json;

std::string json_cell_text(const Json& cell) {
    if (cell.is_string())
        return syntax::in_quotes(cell.get_ref<const std::string&>());
    // Python writes 3.0 for a whole number that came from a float.
    if (cell.is_number_float())
        if (const double number = cell; std::abs(number) < 1e15 && number == std::floor(number))
            return std::to_string(static_cast<Value>(number));
    if (!cell.is_number_integer() && !cell.is_null())
        throw Error("a value is a whole number, a symbol, null, or an array of those");
    return cell.is_null() ? "undefined" : cell.dump();
}

std::string json_item_text(const std::string& key, const Json& value, const Problem& problem) {
    // The key of an atom such as x=3 is already spelled.
    if (value.is_boolean())
        return (value.get<bool>() ? "" : "!") + (problem.find(key) ? quote_name(key) : key);
    if (!value.is_array())
        return quote_name(key) + "=" + json_cell_text(value);
    std::string text = quote_name(key) + "=(";
    for (const Json& cell : value)
        text += json_cell_text(cell) + ",";
    return text + ")";
}

/// Removes the next string or number, and the punctuation before it.
std::string_view take_json_token(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of("{: \t"), text.size()));
    const bool is_string = text.starts_with('"');
    const std::string_view token =
        text.substr(0, is_string ? syntax::name_length(text) : text.find_first_of(",} \t"));
    text.remove_prefix(token.size());
    return is_string && !token.empty() ? token.substr(1, token.size() - 2) : token;
}

} // namespace

std::optional<std::pair<std::string_view, std::string_view>>
member_of_json_line(std::string_view line) {
    // The parser's own numbers are doubles, and a cost is exact.
    if (!Json::accept(line))
        return std::nullopt;
    const std::string_view key = take_json_token(line);
    return std::pair(key, take_json_token(line));
}

std::string string_of_json_line(std::string_view line) {
    const Json whole = Json::parse(line, nullptr, false);
    return whole.is_object() && !whole.empty() && whole.front().is_string()
               ? whole.front().get<std::string>()
               : "";
}

std::string items_of_json_line(std::string_view line, const Problem& problem) try {
    const Json whole = Json::parse(line);
    std::string items;
    if (whole.contains("solution"))
        for (const auto& [key, value] : whole.at("solution").get_ref<const Json::object_t&>())
            items += " " + json_item_text(key, value, problem);
    else
        for (const Json& atom : whole.at("explanation").get_ref<const Json::array_t&>())
            items += " " + atom.get_ref<const std::string&>();
    if (items.find_first_of(std::string_view("\n\0", 2)) != std::string::npos)
        throw Error("a name here holds a control character");
    return items;
} catch (const Json::exception&) {
    throw Error("this is not a well-formed solution or explanation in JSON");
}

} // namespace nogood
