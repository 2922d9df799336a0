#include "formats/input/misreading.hpp"

#include "formats/input/encoding.hpp"
#include "grammars/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace nogood {
namespace {

/// What spreadsheets and editors save in.
constexpr std::array usual_encodings{
    "WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1251", "WINDOWS-1253", "WINDOWS-1254", "WINDOWS-1255",
    "WINDOWS-1256", "WINDOWS-1257", "WINDOWS-1258", "CP874",        "CP932",        "CP936",
    "CP949",        "CP950",        "ISO-8859-2",   "ISO-8859-15",  "KOI8-R",       "MACINTOSH",
    "IBM850",       "IBM852",       "IBM866",       "UTF-8"};

/// The words that are not all ASCII, each with where it is first. A misread letter may be any sign.
std::map<std::string_view, std::size_t> foreign_words(std::string_view text) {
    const auto is_in_word = [](unsigned char byte) {
        return byte > 0x7F || syntax::is_ascii_letter(byte);
    };
    std::map<std::string_view, std::size_t> words;
    for (auto start = text.begin(); start != text.end();) {
        const auto end = std::find_if_not(start, text.end(), is_in_word);
        if (const std::string_view word(start, end); !syntax::is_ascii(word))
            words.emplace(word, start - text.begin());
        start = std::find_if(end, text.end(), is_in_word);
    }
    return words;
}

void refuse_misread_words(const SourcePointer& guessed, const SourcePointer& other) {
    const std::string& guess = guessed->guessed_encoding();
    if (guess.empty() || syntax::is_ascii(other->text()))
        return;
    const auto known = foreign_words(other->text());
    auto unmatched = foreign_words(guessed->text());
    std::erase_if(unmatched, [&](const auto& entry) { return known.contains(entry.first); });
    if (unmatched.empty())
        return;
    std::string lines;
    for (const auto& [word, offset] : unmatched)
        lines.append(word) += '\n';
    const std::string bytes = recoded(lines, "UTF-8", guess);
    for (const char* encoding : usual_encodings) {
        lines = syntax::composed(recoded(bytes, encoding));
        std::string_view rest = lines;
        for (const auto& [word, offset] : unmatched) {
            const std::string_view line = take_line(rest);
            if (const auto match = known.find(line.substr(0, line.size() - 1));
                match != known.end())
                throw Error(fmt::format("this file is not UTF-8, and its encoding is in doubt: "
                                        "this word is {} in {}, but in {} it is the {} of {}:{}; "
                                        "save the files as UTF-8",
                                        syntax::cited(word), guess, encoding,
                                        syntax::cited(match->first), other->name(),
                                        other->line_at(match->second)),
                            {guessed, offset});
        }
    }
}

/// Signs that stand where another code page has letters.
bool is_stray_sign(char32_t code) {
    return (code >= 0x80 && code < 0xA0) ||
           (code > 0xA0 && std::u32string_view(U"‚„†‡ˆ‰‹›˜“”¡¢£¤¥¦§¨©¯±³¶¸¹¼½¾¿ˇ˘˛˝").find(code) !=
                               std::u32string_view::npos);
}

/// Of Latin letters and stray signs. `cm³` and `£k` are too short to be names.
bool is_garbled(std::u32string_view word) {
    if (std::ranges::any_of(word, syntax::is_control))
        return true;
    word.remove_prefix(std::min(word.find_first_not_of(U"‚„‹“”¡¿§©±¼½¾"), word.size()));
    word = word.substr(0, word.find_last_not_of(U"›“”†‡£¥©") + 1);
    const bool is_long = std::ranges::count_if(word, syntax::is_letter) > 2;
    for (std::size_t at = 0; at < word.size(); ++at) {
        const char32_t before = at > 0 ? word[at - 1] : 0;
        const bool is_inside =
            syntax::is_letter(before) && at + 1 < word.size() && syntax::is_letter(word[at + 1]);
        const bool is_late_capital = before >= 'a' && before <= 'z' && word[at] > 0x7F &&
                                     syntax::lower_case(word[at]) != word[at];
        if (is_late_capital || (is_stray_sign(word[at]) && (is_long || is_inside)))
            return true;
    }
    return false;
}

} // namespace

std::string with_garbled_words_lost(std::string_view text) {
    constexpr char32_t end_of_latin = 0x250;
    std::string result;
    std::u32string word;
    while (!text.empty()) {
        const auto [code, length] = syntax::first_character(text);
        text.remove_prefix(std::max<std::size_t>(length, 1));
        const bool is_in_word =
            (code < end_of_latin && syntax::is_letter(code)) || is_stray_sign(code);
        if (is_in_word)
            word += code;
        if (is_in_word && !text.empty())
            continue;
        if (is_garbled(word))
            word = syntax::replacement_character;
        if (!is_in_word)
            word += code;
        for (const char32_t kept : word)
            syntax::append_character(result, kept);
        word.clear();
    }
    return result;
}

void refuse_misreadings(const SourcePointer& one, const SourcePointer& another) {
    refuse_misread_words(one, another);
    refuse_misread_words(another, one);
}

} // namespace nogood
