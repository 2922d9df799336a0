#include "model/place.hpp"

#include <algorithm>

namespace nogood {

Source::Source(const Place& original, std::vector<std::string> bound_names)
    : name_(original.source->name()), original_(original.source), original_offset_(original.offset),
      bound_names_(std::move(bound_names)) {}

std::size_t Source::add_copy(std::string_view values) {
    const std::size_t offset = text_.size();
    text_.append(values).push_back('\n');
    return offset;
}

int Source::line_at(std::size_t offset) const {
    std::call_once(indexed_, [&] {
        for (auto end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1))
            line_ends_.push_back(end);
    });
    return first_line_ + (std::ranges::lower_bound(line_ends_, offset) - line_ends_.begin());
}

int Place::line() const {
    return source->original_ ? written().line() : source->line_at(offset);
}

int Place::column() const {
    return 1 + std::ranges::count_if(before(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::string_view Place::before() const {
    if (source->original_)
        return written().before();
    const std::string_view head = std::string_view(source->text()).substr(0, offset);
    return head.substr(head.rfind('\n') + 1);
}

std::string_view Place::after() const {
    if (source->original_)
        return written().after();
    const std::string_view text = source->text();
    const std::string_view tail = text.substr(std::min(offset, text.size()));
    return tail.substr(0, tail.find('\n'));
}

Place Place::written() const {
    return source && source->original_ ? Place{source->original_, source->original_offset_} : *this;
}

std::string Place::bindings(std::string_view equals, std::string_view comma) const {
    std::string text;
    if (!source)
        return text;
    std::size_t start = offset;
    for (const std::string& name : source->bound_names_) {
        const std::size_t end = source->text_.find_first_of("\t\n", start);
        text.append(text.empty() ? "" : comma).append(name).append(equals);
        text.append(source->text_, start, end - start);
        start = end + 1;
    }
    return text;
}

} // namespace nogood
