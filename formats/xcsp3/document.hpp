#pragma once

// The XML layer: elements with their places, and the check that nothing in one goes unread.

#include "formats/xcsp3/symbol_codes.hpp"

#include <pugixml.hpp>

#include <optional>

namespace nogood::xcsp3 {

class Document;

/// An element, or the absence of one.
class Node {
public:
    Node(const Document& document, pugi::xml_node xml) : document_(&document), xml_(xml) {}

    explicit operator bool() const { return !xml_.empty(); }
    std::string_view name() const { return xml_.name(); }
    Place place() const;

    /// The text of an element that holds nothing else.
    std::string_view text() const;
    /// The elements in one that holds no text: all, or those of one name.
    std::vector<Node> children(std::string_view name = {}) const;
    bool has_children() const;
    /// `child` may be absent; `required` throws instead.
    Node child(const char* name) const { return {*document_, xml_.child(name)}; }
    Node required(const char* name) const;
    /// For a child whose tags may be left out when it is the only one.
    Node child_or_self(const char* name) const { return has_children() ? required(name) : *this; }

    std::optional<std::string_view> attribute(const char* name) const;
    std::string_view required_attribute(const char* name) const;
    Value integer_attribute(const char* name, Value otherwise) const;
    bool flag_attribute(const char* name, bool otherwise) const;

    /// Throws unless every attribute and child is in `shape`, a list of words: `@a` for an
    /// attribute, `c` for at most one child, `c*` for any number, `c@a` for a child's attribute.
    /// `id`, `note` and `class` may stand anywhere.
    void expect(std::string_view shape) const;
    /// The same for this element's own attributes only.
    void expect_attributes(std::string_view shape) const { check_attributes(shape, {}); }

    [[noreturn]] void fail(const std::string& message) const;
    /// Throws `Unsupported` for this element, or for some `feature` of it.
    [[noreturn]] void refuse(std::string_view feature = {}) const;

private:
    void check_attributes(std::string_view shape, std::string_view prefix) const;

    const Document* document_;
    pugi::xml_node xml_;
};

/// Parsed in place in a copy of the source, so that any piece of text knows its place.
class Document {
public:
    explicit Document(SourcePointer source);

    Node root() const;
    Place place(const char* position) const;
    [[noreturn]] void fail(std::string_view where, const std::string& message) const;
    /// The word's value if it is written as an integer. Throws if it is one that does not fit.
    std::optional<Value> integer(std::string_view word) const;
    Value decoded(Value number) const {
        const auto symbol = codes.find(number);
        return symbol == codes.end() ? number : symbol->second;
    }

    /// Such an integer is read as its symbol.
    SymbolCodes codes;

private:
    SourcePointer source_;
    std::string buffer_;
    pugi::xml_document xml_;
};

constexpr bool is_blank(char letter) {
    return letter == ' ' || letter == '\n' || letter == '\t' || letter == '\r';
}

std::vector<std::string_view> split_words(std::string_view text);

} // namespace nogood::xcsp3
