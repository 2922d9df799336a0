#include "formats/input/encoding.hpp"

#include "grammars/spelling.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <uchardet/uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

namespace nogood {
namespace {

/// uchardet has little to go by in a short file, and takes a few Western accents for a Latin page
/// that spreadsheets no longer save in, or for none.
std::string detected_encoding(std::string_view bytes) {
    constexpr std::array rare_pages{"MAC-CENTRALEUROPE", "IBM852",      "ISO-8859-1",
                                    "ISO-8859-3",        "ISO-8859-4",  "ISO-8859-10",
                                    "ISO-8859-13",       "ISO-8859-16", "VISCII"};
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    const std::string name = uchardet_get_charset(detector.get());
    // Baltic and Romanian text would be full of the Icelandic eth and thorn, so it is refused.
    if ((name == "ISO-8859-13" || name == "ISO-8859-16") &&
        bytes.find_first_of("\xD0\xDE\xF0\xFE") != std::string_view::npos)
        return "UTF-8";
    return name.empty() || std::ranges::count(rare_pages, name) > 0 ? "WINDOWS-1252" : name;
}

/// Empty without a declaration, or with one of Unicode, which editors leave as it is when they save
/// in a code page.
std::string declared_encoding(std::string_view bytes) {
    const std::string_view declaration =
        bytes.substr(0, bytes.starts_with("<?xml") ? bytes.find('>') : 0);
    const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (quote == std::string_view::npos)
        return {};
    std::string_view name = declaration.substr(quote + 1);
    name = name.substr(0, std::ranges::find_if(name, [](char byte) {
                              return byte != '-' && !syntax::is_ascii_word_character(byte);
                          }) - name.begin());
    if (syntax::is_keyword(name.substr(0, 3), "utf"))
        return {};
    // What Windows means by these labels, as in the WHATWG Encoding Standard.
    if (syntax::is_keyword(name, "iso-8859-1") || syntax::is_keyword(name, "us-ascii"))
        return "WINDOWS-1252";
    return syntax::is_keyword(name, "ks_c_5601-1987") ? "CP949" : std::string(name);
}

bool has_utf8_line(std::string_view bytes) {
    while (!bytes.empty()) {
        const std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n"));
        if (!syntax::is_ascii(line) && syntax::is_utf8(line))
            return true;
        bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
    }
    return false;
}

/// iconv lets the obsolete forms of UTF-8 through, which lie beyond Unicode.
std::string within_unicode(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::size_t length = syntax::first_character(text).length;
        result += length == 0 ? "\uFFFD" : text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos)
        return;
    for (std::size_t at = kept; at < text.size(); ++at)
        if (text[at] != '\r' || text[at + 1] != '\n')
            text[kept++] = text[at] == '\r' ? '\n' : text[at];
    text.resize(kept);
}

} // namespace

std::string recoded(std::string_view bytes, const std::string& from, const std::string& to) {
    iconv_t opened = iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        throw Error(fmt::format("this system cannot read {}; save it as UTF-8", from));
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    char* in = const_cast<char*>(bytes.data());
    std::size_t in_left = bytes.size();
    std::string text;
    std::array<char, 1 << 12> chunk;
    for (bool is_done = false; !is_done;) {
        is_done = in_left == 0; // a last call gives up a letter that waited for its accent
        char* out = chunk.data();
        std::size_t out_left = chunk.size();
        const bool is_stuck =
            iconv(opened, is_done ? nullptr : &in, &in_left, &out, &out_left) == SIZE_MAX &&
            errno != E2BIG;
        text.append(chunk.data(), out);
        if (!is_stuck || is_done)
            continue;
        if (from == "UTF-16" || from == "UTF-32") // nothing after a lost byte could be read
            throw Error(fmt::format("this {} text is cut short or damaged after byte {}", from,
                                    bytes.size() - in_left));
        text += to == "UTF-8" ? "\uFFFD" : "?";
        if (in_left > 0) {
            ++in;
            --in_left;
        }
    }
    return to == "UTF-8" && !syntax::is_utf8(text) ? within_unicode(text) : text;
}

Utf8Lines to_utf8_lines(std::string bytes) {
    Utf8Lines lines{.is_ascii = syntax::is_ascii(bytes)};
    if (!lines.is_ascii && !syntax::is_utf8(bytes)) {
        const std::string declared = declared_encoding(bytes);
        std::string name = declared.empty() ? detected_encoding(bytes) : declared;
        // uchardet has one verdict for a file that joins two.
        if (declared.empty() && (name.starts_with("WINDOWS") || name.starts_with("ISO-8859")) &&
            has_utf8_line(bytes))
            name = "UTF-8";
        lines.guess = declared.empty() && !name.starts_with("UTF") ? name : "";
        bytes = recoded(bytes, name);
    }
    unify_line_ends(bytes);
    if (!bytes.empty() && bytes.back() != '\n')
        bytes += '\n';
    lines.text = std::move(bytes);
    return lines;
}

} // namespace nogood
