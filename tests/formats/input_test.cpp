#include "text_support.hpp"

#include "formats/escape.hpp"
#include "formats/input/decompress.hpp"
#include "formats/input/encoding.hpp"
#include "formats/suggest.hpp"

#include <gtest/gtest.h>
#include <lzma.h>

namespace nogood::testing {
namespace {

using std::string_literals::operator""s;

std::string decoded_text(const std::string& bytes) {
    return decode_source("in", bytes)->text();
}

std::string packed_as_xz(const std::string& text) {
    std::string packed(lzma_stream_buffer_bound(text.size()), '\0');
    std::size_t size = 0;
    EXPECT_EQ(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, nullptr,
                                      reinterpret_cast<const std::uint8_t*>(text.data()),
                                      text.size(), reinterpret_cast<std::uint8_t*>(packed.data()),
                                      &size, packed.size()),
              LZMA_OK);
    return packed.substr(0, size);
}

TEST(Input, EveryWayOfSavingGivesTheSameText) {
    for (const std::string& bytes :
         {"é -1\nz\n"s, "\ufeffé\u00a0−1\r\nz"s, "é \u20131\rz\r"s, "é -1\n\ufeffz"s,
          "\xff\xfe\xe9\0 \0-\0\x31\0\n\0z\0"s, "\xfe\xff\0\xe9\0 \0-\0\x31\0\r\0\n\0z"s,
          packed_as_xz("é -1\n") + packed_as_xz("z")})
        EXPECT_EQ(decoded_text(bytes), "é -1\nz\n");
}

TEST(Input, AccentsJoinTheirLetters) {
    EXPECT_EQ(decoded_text("cafe\u0301 \u1112\u1161\u11ab"), "caf\u00e9 \ud55c\n");
    EXPECT_EQ(text_rewritten("fact \"e\\u0301\"\ngoal \u00e9"), text_rewritten("fact é\ngoal é"));
    const std::string loose = text_rewritten(R"(fact "\n\u0303" "\ufffd")");
    EXPECT_NE(loose.find(R"(fact "\n\u0303")"), std::string::npos) << loose;
    EXPECT_EQ(text_rewritten(loose), loose);
}

TEST(Input, XmlIsInTheEncodingThatItDeclares) {
    const auto content = [](const std::string& encoding, const std::string& bytes) {
        const std::string text =
            decoded_text("<?xml version='1.0' encoding='" + encoding + "'?>\n" + bytes);
        return text.substr(text.find('\n') + 1);
    };
    EXPECT_EQ(content("windows-1251", "\xe4\xe0"), "да\n");
    EXPECT_EQ(content("GBK", "\xba\xec"), "红\n");
    EXPECT_EQ(content("ISO-8859-1", "\x80\xe9"), "€é\n");
    EXPECT_EQ(content("windows-1251", "да"), "да\n");
    EXPECT_THROW(content("GBK", "<a>\xba"), Error);
    EXPECT_THROW(content("no-such-page", "\xba"), Error);
}

TEST(Input, ReadsTheCodePageThatUchardetNames) {
    for (const auto& [encoding, text] :
         {std::pair("WINDOWS-1252", "name\nJürgen Müller\nFrançois\nHélène, 5 €\n"),
          {"WINDOWS-1250", "name\nPaweł Wiśniewski\nMałgorzata\n"},
          {"WINDOWS-1251", "name\nОльга Петрова\nкрасный\n"},
          {"UTF-32", "name\nZoë\n"}})
        EXPECT_EQ(decoded_text(recoded(text, "UTF-8", encoding)), text) << encoding;
}

TEST(Input, ALostCharacterIsRefusedOutsideAComment) {
    const std::string start = "# größe, café, naïve\n";
    for (const char* name : {"a\xe9", "\"#\xe9\"", "a\uFFFD"})
        EXPECT_TRUE(text_rewritten(start + "fact " + name).ends_with("save the file as UTF-8"));
    EXPECT_EQ(text_rewritten(start + "fact é # caf\xe9\nfact b"), "fact é\nfact b\n");
    EXPECT_EQ(text_rewritten("fact a # \x81"), "fact a\n");
    EXPECT_THROW(decoded_text("c 1 a\uFFFD"), Error);
    for (const char* remark : {"c \uFFFD", "<!--\n\uFFFD-->", "<a note=\"\uFFFD\">"})
        EXPECT_NO_THROW(decoded_text(remark));
}

// uchardet guesses some of these wrong, and which depends on its version.
TEST(Input, AGuessedEncodingNeverMakesANameMiss) {
    for (const auto& [encoding, name] :
         {std::pair<std::string, std::string>("WINDOWS-1252", "José"),
          {"WINDOWS-1252", "Zoë"},
          {"WINDOWS-1252", "Anaïs"},
          {"WINDOWS-1252", "Müller"},
          {"WINDOWS-1250", "Żaneta"},
          {"WINDOWS-1254", "Ayşe"},
          {"CP932", "山田太郎"}}) {
        const std::string model = "fact f[r.day] for r in t where r.name = \"" + name + "\"";
        const std::string table = "name,day\nAnn,1\n" + name + ",2\n";
        for (const std::string& text :
             {text_rewritten(model, {{"t", recoded(table, "UTF-8", encoding)}}),
              text_rewritten(recoded(model, "UTF-8", encoding), {{"t", table}})})
            EXPECT_TRUE(text == "fact f[2]\n" || text.ends_with(" as UTF-8")) << name << text;
    }
}

std::string names_saved_in(const std::string& encoding, const std::string& rows) {
    return text_rewritten("var v in t.name",
                          {{"t", recoded("name,day\n" + rows + ",2\nAnn,1\n", "UTF-8", encoding)}});
}

TEST(Input, AnOrdinaryWesternSheetIsRead) {
    for (const std::string rows :
         {"José", "Zoë", "Noël", "João", "Muñoz", "Anaïs", "Björn", "£5", "10 µm", "m²", "cm³",
          "¿Qué?", "Zoë Adams,1\nChloé Martin,1\nBen Smith", "Müller,1\nJosé,1\nSøren,1\nZoë"})
        EXPECT_EQ(names_saved_in("WINDOWS-1252", rows), names_saved_in("UTF-8", rows));
}

TEST(Input, AGarbledNameIsRefused) {
    for (const auto& [encoding, rows] : {std::pair("WINDOWS-1250", "Michał"),
                                         {"WINDOWS-1250", "Żaneta"},
                                         {"WINDOWS-1250", "Dąb"},
                                         {"WINDOWS-1257", "Jānis,1\nBērziņš"},
                                         {"IBM850", "José"},
                                         {"IBM850", "Müller"},
                                         {"MACINTOSH", "José"},
                                         {"CP932", "山田太郎"}}) {
        const std::string text = names_saved_in(encoding, rows);
        EXPECT_TRUE(text == names_saved_in("UTF-8", rows) || text.ends_with(" as UTF-8")) << text;
    }
    EXPECT_THROW(decoded_text("name\nZoë\nJos\xe9\nM\xfcller\n"), Error);
}

TEST(Input, BytesBeyondUnicodeAreLost) {
    EXPECT_TRUE(recoded("\xf6\x9c\xab\xb3", "UTF-8").starts_with("\uFFFD"));
}

TEST(Input, QuotedNamesKeepTheirTypography) {
    EXPECT_EQ(decoded_text("“a–b” \"“c” \\\" –\" – it’s"), "\"a–b\" \"“c” \\\" –\" - it's\n");
    EXPECT_EQ(decoded_text("<a b=\"−1\"/>"), "<a b=\"-1\"/>\n");
}

TEST(Input, WellFormedXmlKeepsItsTypography) {
    for (const std::string xml : {"<a note='Bob’s “b”' c=\"‘d’\nx ”> y\"> a–b a–1 it’s </a>\n",
                                  "<!-- Bob's ––> “ -->\n<a b='’'/>\n"})
        EXPECT_EQ(decoded_text(xml), xml);
    EXPECT_EQ(decoded_text("<a b=“−1” c=‘Bob’s’>−2..−1 (–3,−4)</a>"),
              "<a b=\"-1\" c='Bob’s'>-2..-1 (-3,-4)</a>\n");
}

TEST(Input, DimacsNamesKeepTheirTypography) {
    EXPECT_EQ(
        text_rewritten("c 1 A–B\nc\u00a02 Bob’s “19”\nc 3 x=−3\nc 4 “a–b c”\np cnf 4 1\n−1 0"),
        "atom \"A–B\" \"Bob’s “19”\" x=-3 \"a–b c\"\naxiom 1: !\"A–B\"\n");
}

TEST(Input, RefusesWhatIsCutDamagedOrTooLarge) {
    const std::string packed = packed_as_xz(std::string(1 << 20, '\n'));
    EXPECT_THROW(decompress(packed, 1 << 19), TooLarge);
    EXPECT_THROW(decompress("]\0\0\0\x80@"s + std::string(22, '\0'), 1 << 19), TooLarge);
    for (std::size_t size = 5; size < packed.size(); ++size)
        EXPECT_TRUE(
            text_rewritten(packed.substr(0, size)).starts_with("1:1: this xz archive is cut"));
    EXPECT_TRUE(text_rewritten("\xff\xfez\0z"s).starts_with("1:1: this UTF-16 text is cut"));
    EXPECT_EQ(text_rewritten("fact a\nb\0"s), "2:2: this is not text: it holds a zero byte");
}

TEST(Suggest, PrefersSmallSlipsAndOffersNothingUnlike) {
    EXPECT_EQ(nearest_name("WA", {"WB", "wa"}), "wa");
    EXPECT_EQ(nearest_name("rde", {"ode", "red"}), "red");
    EXPECT_EQ(nearest_name("temperature", {"x", "colour"}), std::nullopt);
}

TEST(Escape, NamesStayText) {
    EXPECT_EQ(json_string("é\"\\\n"), R"("é\"\\\n")");
    EXPECT_EQ(graphviz_string("\"\\N&lt;"), R"("\"\\N&amp;lt;")");
    EXPECT_EQ(xml_text("<a b=\"&\">"), "&lt;a b=&quot;&amp;&quot;&gt;");
}

} // namespace
} // namespace nogood::testing
