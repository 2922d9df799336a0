#pragma once

#include "model/value.hpp"

#include <deque>
#include <optional>
#include <string>
#include <unordered_map>

namespace nogood::tables {

/// The symbols of a model's data, as values. They are numbered apart from a problem's symbols, so
/// that the problem gets only those that its statements use.
class Symbols {
public:
    /// Makes the symbol on first use.
    Value of(std::string_view name) {
        if (const auto known = find(name))
            return *known;
        const Value symbol = first_symbol + std::ssize(names_);
        values_.emplace(names_.emplace_back(name), symbol);
        return symbol;
    }
    std::optional<Value> find(std::string_view name) const {
        const auto found = values_.find(name);
        return found == values_.end() ? std::nullopt : std::optional(found->second);
    }
    const std::string& name(Value symbol) const { return names_[symbol - first_symbol]; }
    /// Of a symbol or an integer, without quotes.
    std::string text(Value value) const {
        return is_symbol(value) ? name(value) : std::to_string(value);
    }

private:
    std::deque<std::string> names_;
    std::unordered_map<std::string_view, Value> values_;
};

} // namespace nogood::tables
