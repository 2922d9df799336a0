#include "formats/input/line_scanner.hpp"

#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <charconv>

namespace nogood {
namespace {

bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v';
}

} // namespace

LineScanner::LineScanner(SourcePointer source)
    : source_(std::move(source)), text_(source_->text()) {}

void LineScanner::move_to(std::size_t offset) {
    const std::string_view text = text_;
    while (offset < text.size() && is_blank(text[offset]))
        ++offset;
    std::size_t end = offset;
    while (end < text.size() && (text[end] > ' ' || (text[end] != '\n' && !is_blank(text[end]))))
        ++end;
    at_ = offset;
    word_size_ = end - offset;
}

bool LineScanner::next_line() {
    move_to(at_line_end() ? at_ : std::min(text_.find('\n', at_), text_.size()));
    while (at_line_end() && at_ < text_.size())
        move_to(at_ + 1);
    return !at_line_end();
}

std::string_view LineScanner::word() {
    const std::string_view found = peek();
    move_to(at_ + word_size_);
    return found;
}

bool LineScanner::accept(std::string_view keyword) {
    return syntax::is_keyword(peek(), keyword) && !word().empty();
}

std::string_view LineScanner::rest() {
    std::string_view found = text_.substr(at_, text_.find('\n', at_) - at_);
    move_to(at_ + found.size());
    while (!found.empty() && is_blank(found.back()))
        found.remove_suffix(1);
    return found;
}

std::int64_t LineScanner::integer(std::string_view what, std::int64_t least, std::int64_t most) {
    const auto number = to_integer(peek());
    if (!number)
        fail_expecting(what);
    if (*number < least || *number > most)
        fail_expecting(most == std::numeric_limits<std::int64_t>::max()
                           ? fmt::format("{} ({} or more)", what, least)
                           : fmt::format("{} (from {} to {})", what, least, most));
    word();
    return *number;
}

void LineScanner::expect_line_end() const {
    if (!at_line_end())
        fail_expecting("the end of the line");
}

void LineScanner::fail_expecting(std::string_view what) const {
    const std::string found = at_ == text_.size() ? "the end of the input"
                              : at_line_end()     ? "the end of the line"
                                                  : syntax::cited(peek());
    throw Error(fmt::format("expected {}, found {}", what, found), place());
}

Place LineScanner::place() const {
    return {source_, at_ == text_.size() && text_.ends_with('\n') ? at_ - 1 : at_};
}

Place LineScanner::place_of(std::string_view part) const {
    return {source_, static_cast<std::size_t>(part.data() - text_.data())};
}

std::optional<std::int64_t> to_integer(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-"))
        word.remove_prefix(1);
    std::int64_t number = 0;
    const char* const end = word.data() + word.size();
    const auto [stop, problem] = std::from_chars(word.data(), end, number);
    return problem == std::errc{} && stop == end ? std::optional(number) : std::nullopt;
}

} // namespace nogood
