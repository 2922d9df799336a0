#include "formats/xcsp3/document.hpp"

#include "formats/xcsp3/keywords.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace nogood::xcsp3 {
namespace {

/// Overwrites markup with blanks. If it splits a word, the first half moves right to join the
/// second.
void blank_out(std::string& text, std::size_t start, std::size_t end) {
    std::fill(&text[start], &text[end], ' ');
    const std::size_t word = start == 0 ? 0 : text.find_last_of(">(,) \t\r\n", start - 1) + 1;
    std::rotate(&text[word], &text[start], &text[end]);
}

/// Blanks out comments, processing instructions and the brackets of CDATA sections, so that each
/// element's text is in one piece and keeps its offsets. No XCSP3 text has a `<` or an `&`, so a
/// section with one stays as it is.
void join_text_pieces(std::string& text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 3> brackets{
        {{"<![CDATA[", "]]>"}, {"<!--", "-->"}, {"<?", "?>"}}};
    for (auto start = text.find('<'); start != std::string::npos;
         start = text.find('<', start + 1)) {
        const auto* const kind = std::ranges::find_if(brackets, [&](const auto& pair) {
            return std::string_view(text).substr(start).starts_with(pair.first);
        });
        if (kind == brackets.end())
            continue;
        const std::size_t inside = start + kind->first.size();
        const std::size_t close = text.find(kind->second, inside);
        if (close == std::string::npos)
            return;
        const std::size_t end = close + kind->second.size();
        if (kind != brackets.begin()) {
            blank_out(text, start, end);
        } else if (std::string_view(text).substr(inside, close - inside).find_first_of("<&") ==
                   std::string::npos) {
            blank_out(text, start, inside);
            blank_out(text, close, end);
        }
        start = end - 1;
    }
}

bool shape_has(std::string_view shape, std::string_view word) {
    return std::ranges::count(split_words(shape), word) > 0;
}

} // namespace

std::vector<std::string_view> split_words(std::string_view text) {
    std::vector<std::string_view> words;
    for (auto end = text.begin();;) {
        const auto start = std::find_if_not(end, text.end(), is_blank);
        if (start == text.end())
            return words;
        end = std::find_if(start, text.end(), is_blank);
        words.emplace_back(start, end);
    }
}

Document::Document(SourcePointer source) : source_(std::move(source)), buffer_(source_->text()) {
    if (const auto zero = buffer_.find('\0'); zero != std::string::npos)
        throw Error("malformed XML: a zero byte", {source_, zero});
    join_text_pieces(buffer_);
    buffer_ += '\n'; // pugixml overwrites the last byte
    // As a fragment, text outside the root is kept, and so can be refused.
    const auto options = pugi::parse_cdata | pugi::parse_escapes | pugi::parse_fragment;
    const auto result =
        xml_.load_buffer_inplace(buffer_.data(), buffer_.size(), options, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory)
        throw std::bad_alloc();
    if (result) {
        standardise_keywords(xml_);
        return;
    }
    const bool at_end = result.offset + 2 >= std::ssize(buffer_);
    throw Error(fmt::format("malformed XML: {}",
                            at_end ? "the text ends inside an element" : result.description()),
                place(buffer_.data() + result.offset));
}

Node Document::root() const {
    const std::vector<Node> roots = Node(*this, xml_).children();
    if (roots.empty())
        throw Error("expected <instance>", {source_, 0});
    if (roots.size() > 1)
        roots[1].fail("an XCSP3 file holds one <instance> and nothing else");
    return roots.front();
}

Place Document::place(const char* position) const {
    // An empty text or attribute may lie outside the buffer.
    const char* const start = buffer_.data();
    if (std::less{}(position, start) || std::less{}(start + buffer_.size(), position))
        return {source_, 0};
    const std::size_t last = std::max<std::size_t>(source_->text().size(), 1) - 1;
    return {source_, std::min<std::size_t>(position - start, last)};
}

void Document::fail(std::string_view where, const std::string& message) const {
    throw Error(message, place(where.data()));
}

std::optional<Value> Document::integer(std::string_view word) const {
    if (word.size() > 1 && word[0] == '+' && word[1] != '-')
        word.remove_prefix(1);
    Value value = 0;
    const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (fault == std::errc::invalid_argument || end != word.data() + word.size())
        return std::nullopt;
    if (fault != std::errc{} || !is_integer(value))
        fail(word, fmt::format("integers go from {} to {}", min_integer, max_integer));
    return decoded(value);
}

Place Node::place() const {
    return document_->place(xml_.name() - 1);
}

std::string_view Node::text() const {
    std::string_view result = name().substr(name().size()); // empty, but with a place
    for (const pugi::xml_node piece : xml_.children()) {
        if (piece.type() == pugi::node_element)
            Node(*document_, piece).refuse();
        if (!result.empty())
            refuse("text in several pieces");
        result = piece.value();
    }
    return result;
}

std::vector<Node> Node::children(std::string_view name) const {
    std::vector<Node> result;
    for (const pugi::xml_node piece : xml_.children()) {
        if (piece.type() != pugi::node_element) {
            for (const std::string_view word : split_words(piece.value()))
                document_->fail(word, "expected an element, not text");
        } else if (name.empty() || name == piece.name()) {
            result.emplace_back(*document_, piece);
        }
    }
    return result;
}

bool Node::has_children() const {
    return !xml_.find_child([](auto piece) { return piece.type() == pugi::node_element; }).empty();
}

Node Node::required(const char* name) const {
    const Node found = child(name);
    if (!found)
        fail(fmt::format("<{}> needs <{}>", this->name(), name));
    return found;
}

std::optional<std::string_view> Node::attribute(const char* name) const {
    const pugi::xml_attribute found = xml_.attribute(name);
    return found.empty() ? std::nullopt : std::optional<std::string_view>(found.value());
}

std::string_view Node::required_attribute(const char* name) const {
    const std::string_view value = attribute(name).value_or("");
    if (value.empty())
        fail(fmt::format("<{}> needs the attribute '{}'", this->name(), name));
    return value;
}

Value Node::integer_attribute(const char* name, Value otherwise) const {
    const auto text = attribute(name);
    const auto value = text ? document_->integer(*text) : otherwise;
    if (!value || std::abs(*value) > INT32_MAX)
        fail(fmt::format("'{}' must be an integer of at most 32 bits", name));
    return *value;
}

bool Node::flag_attribute(const char* name, bool otherwise) const {
    const auto text = attribute(name);
    if (text && text != "true" && text != "false")
        fail(fmt::format("'{}' must be true or false", name));
    return text ? text == "true" : otherwise;
}

void Node::check_attributes(std::string_view shape, std::string_view prefix) const {
    for (const pugi::xml_attribute found : xml_.attributes()) {
        const std::string_view key = found.name();
        if (xml_.attribute(found.name()) != found)
            document_->fail(key, fmt::format("the attribute '{}' is given twice", key));
        const bool harmless = key == "id" || key == "note" || key == "class" ||
                              key.starts_with("xmlns") || key.starts_with("xsi:");
        if (!harmless && !shape_has(shape, fmt::format("{}@{}", prefix, key)))
            refuse(fmt::format("the attribute '{}'", key));
    }
}

void Node::expect(std::string_view shape) const {
    check_attributes(shape, {});
    if (!has_children())
        return;
    for (const Node& part : children()) {
        if (shape_has(shape, part.name())) {
            if (xml_.child(part.xml_.name()) != part.xml_)
                part.fail(fmt::format("<{}> takes only one <{}>", name(), part.name()));
        } else if (!shape_has(shape, fmt::format("{}*", part.name()))) {
            part.refuse();
        }
        part.check_attributes(shape, part.name());
    }
}

void Node::fail(const std::string& message) const {
    throw Error(message, place());
}

void Node::refuse(std::string_view feature) const {
    if (!feature.empty())
        throw Unsupported(fmt::format("<{}> with {} is not supported", name(), feature), place());
    throw Unsupported(fmt::format("<{}> is not supported in <{}>", name(), xml_.parent().name()),
                      place());
}

} // namespace nogood::xcsp3
