#include "formats/input/source.hpp"

#include "formats/input/decompress.hpp"
#include "formats/input/encoding.hpp"
#include "formats/input/misreading.hpp"
#include "formats/input/typography.hpp"
#include "grammars/unicode.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

namespace nogood {
namespace {

/// For a fault in bytes that never became text.
Place start_of(const std::string& name, int line = 1) {
    return {std::make_shared<Source>(name, "", line)};
}

class InputFile {
public:
    explicit InputFile(const std::string& path)
        : is_standard_(path == "-"), name_(is_standard_ ? "<stdin>" : path),
          descriptor_(is_standard_ ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
        if (descriptor_ < 0)
            fail();
    }
    InputFile(const InputFile&) = delete;
    ~InputFile() {
        if (!is_standard_)
            close(descriptor_);
    }

    const std::string& name() const { return name_; }

    std::string read_all() const {
        std::string bytes;
        struct stat status {};
        if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
            require_within_limit(status.st_size);
            bytes.reserve(status.st_size + 1); // a last line end may be added
        }
        std::array<char, 1 << 16> chunk;
        while (const ssize_t size = read(descriptor_, chunk.data(), chunk.size())) {
            if (size < 0 && errno == EINTR)
                continue;
            if (size < 0)
                fail();
            require_within_limit(bytes.size() + size);
            bytes.append(chunk.data(), size);
            if (bytes.starts_with(std::string_view("\0\0\0\0", 4)))
                break; // no text or archive starts so, and a device of zeros has no end
        }
        return bytes;
    }

private:
    [[noreturn]] void fail() const {
        throw Error(fmt::format("cannot read {}: {}", name_, std::strerror(errno)));
    }

    void require_within_limit(std::size_t size) const {
        if (size > max_input_size)
            throw TooLarge(
                fmt::format("the input is over the limit of {} MiB", max_input_size >> 20),
                start_of(name_));
    }

    bool is_standard_;
    std::string name_;
    int descriptor_;
};

bool looks_like_xml(std::string_view text) {
    const std::size_t start = text.find_first_not_of(" \t\n\uFEFF");
    return start != std::string_view::npos && text[start] == '<';
}

/// The last position of the comment that starts at `at`, in any of the formats; else `at` itself.
std::size_t past_comment(std::string_view text, std::size_t at, bool is_xml) {
    const std::string_view rest = text.substr(at);
    const auto up_to = [&](std::string_view opening, std::string_view closing) {
        return rest.starts_with(opening) ? std::min(rest.find(closing, opening.size()), rest.size())
                                         : 0;
    };
    if (is_xml)
        return at + up_to("<!--", "-->") + up_to("note=\"", "\"") + up_to("note='", "'");
    // A DIMACS comment that goes on with a number may name a variable.
    const bool may_be_remark =
        (at == 0 || text[at - 1] == '\n') && rest.size() > 2 && !syntax::is_ascii_digit(rest[2]);
    return at + up_to("#", "\n") + (may_be_remark ? up_to("c ", "\n") : 0);
}

/// A character that was lost matters everywhere but in a comment.
void refuse_lost_characters(const SourcePointer& source, bool is_xml, TextKind kind) {
    constexpr std::string_view lost = "\uFFFD";
    const std::string_view text = source->text();
    if (text.find(lost) == std::string_view::npos)
        return;
    bool is_quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text.substr(at).starts_with(lost))
            throw Error(
                "this character is lost, or its encoding is in doubt; save the file as UTF-8",
                {source, at});
        is_quoted = !is_xml && text[at] != '\n' && is_quoted != (text[at] == '"');
        if (!is_quoted && kind != TextKind::table)
            at = past_comment(text, at, is_xml);
    }
}

} // namespace

SourcePointer read_source(const std::string& path, TextKind kind) {
    const InputFile file(path);
    return decode_source(file.name(), file.read_all(), 1, kind);
}

SourcePointer decode_source(std::string name, std::string bytes, int first_line, TextKind kind) {
    Utf8Lines lines;
    try {
        lines = to_utf8_lines(decompress(std::move(bytes), max_input_size));
    } catch (Error& error) {
        error.place = start_of(name, first_line);
        throw;
    }
    if (!lines.guess.empty())
        lines.text = with_garbled_words_lost(lines.text);
    const bool is_xml = looks_like_xml(lines.text);
    if (!lines.is_ascii)
        lines.text = kind == TextKind::table ? without_odd_spaces(lines.text)
                                             : without_typography(lines.text, is_xml);
    const auto source = std::make_shared<Source>(std::move(name), std::move(lines.text), first_line,
                                                 std::move(lines.guess));
    if (const std::size_t zero = source->text().find('\0'); zero != std::string::npos)
        throw Error("this is not text: it holds a zero byte", {source, zero});
    if (!lines.is_ascii)
        refuse_lost_characters(source, is_xml, kind);
    return source;
}

} // namespace nogood
