#include "text_support.hpp"

#include "formats/escape.hpp"
#include "formats/input/decompress.hpp"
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
         {"é -1\nz\n"s, "\ufeffé\u00a0−1\r\nz"s, "\xe9 \x96\x31\rz\r"s, "é -1\n\ufeffz"s,
          "\xff\xfe\xe9\0 \0-\0\x31\0\n\0z\0"s, "\0\xe9\0 \0-\0\x31\0\r\0\n\0z"s,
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
    EXPECT_THROW(content("GBK", "\xba"), Error);
    EXPECT_THROW(content("no-such-page", "\xba"), Error);
}

TEST(Input, GuessesNoCodePageButTheWesternOne) {
    const std::string russian = "\xea\xf0\xe0\xf1\xed\xfb\xe9";
    for (const std::string& name : {russian, "\"#" + russian + "\"", "é\xe9"s, "a\x81"s})
        EXPECT_NE(text_rewritten("fact a\nfact " + name).find("save the file as UTF-8"),
                  std::string::npos);
    EXPECT_THROW(decoded_text("c 1 " + russian), Error);
    EXPECT_THROW(decoded_text("<a note=\"\">" + russian), Error);
    for (const std::string& remark : {"a # " + russian, "c " + russian, "<!--\n" + russian + "-->",
                                      "<a note=\"" + russian + "\">"})
        EXPECT_NO_THROW(decoded_text(remark));
    EXPECT_EQ(decoded_text("\xe7\xe0 \x93gro\xdf\x94 \xe9t\xe9"), "çà \"groß\" été\n");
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

TEST(Input, AWesternLineMayBeUtf8ByChance) {
    EXPECT_EQ(decoded_text("Fu\xdf\xa0\nCAF\xc9\x94\nFu\xdf\xa0Ma\xdf\xa0\xe9"),
              "Fuß \nCAFÉ\"\nFuß Maß é\n");
    const std::string joined = "voilà\nKOŠ\nkɔ\nTΔ\nAР\nB树\n\u07e0\n";
    EXPECT_EQ(decoded_text(joined + "Fu\xdf"), joined + "Fuß\n");
}

TEST(Input, RefusesWhatIsCutDamagedOrTooLarge) {
    const std::string packed = packed_as_xz(std::string(1 << 20, '\n'));
    EXPECT_THROW(decompress(packed, 1 << 19), TooLarge);
    EXPECT_THROW(decompress("]\0\0\0\x80@"s + std::string(22, '\0'), 1 << 19), TooLarge);
    for (std::size_t size = 5; size < packed.size(); ++size)
        EXPECT_TRUE(
            text_rewritten(packed.substr(0, size)).starts_with("1:1: this xz archive is cut"));
    EXPECT_TRUE(text_rewritten("\xff\xfez\0z"s).starts_with("1:1: this UTF-16LE text is cut"));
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
