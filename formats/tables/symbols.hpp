#pragma once

#include "model/value.hpp"

#include <deque>
#include <optional>
#include <span>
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

    /// Values are alike if they have one `likeness_key`, or are an integer and its text. This is
    /// the same for all that are alike.
    Value family(Value value) const;
    /// All that are like it, itself too; or none, if no other is.
    std::span<const Value> likes(Value value) const;
    bool has_likes() const;
    /// For a word that is no symbol yet.
    bool has_one_like(std::string_view word) const;

private:
    void sort_into_families() const;

    std::deque<std::string> names_;
    std::unordered_map<std::string_view, Value> values_;
    // These catch up with the names when they are needed.
    mutable std::vector<Value> families_;
    mutable std::unordered_map<std::string, Value> families_by_key_;
    mutable std::unordered_map<Value, std::vector<Value>> members_;
};

} // namespace nogood::tables
