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

} // namespace

void refuse_misreadings(const SourcePointer& one, const SourcePointer& another) {
    refuse_misread_words(one, another);
    refuse_misread_words(another, one);
}

} // namespace nogood
