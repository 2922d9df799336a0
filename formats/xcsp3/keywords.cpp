#include "formats/xcsp3/keywords.hpp"

#include <algorithm>

namespace nogood::xcsp3 {
namespace {

constexpr std::string_view keywords_with_capitals[] = {"allDifferent",
                                                       "allEqual",
                                                       "binPacking",
                                                       "hreifiedFrom",
                                                       "hreifiedTo",
                                                       "reifiedBy",
                                                       "maximumArg",
                                                       "minimumArg",
                                                       "noOverlap",
                                                       "nValues",
                                                       "startColIndex",
                                                       "startIndex",
                                                       "startRowIndex",
                                                       "strictlyDecreasing",
                                                       "strictlyIncreasing",
                                                       "zeroIgnored",
                                                       "COP",
                                                       "CSP",
                                                       "WCSP",
                                                       "XCSP3"};

constexpr std::string_view attributes_with_keywords[] = {"case",        "circular", "closed",
                                                         "combination", "covered",  "format",
                                                         "rank",        "type",     "zeroIgnored"};

char small_letter(char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter | 0x20) : letter;
}

void standardise_in_place(const char* keyword) {
    std::ranges::copy(standard_spelling(keyword), const_cast<char*>(keyword));
}

} // namespace

std::string standard_spelling(std::string_view keyword) {
    for (const std::string_view known : keywords_with_capitals)
        if (std::ranges::equal(keyword, known, {}, small_letter, small_letter))
            return std::string(known);
    // What starts small is kept, so that a refusal names `violableCost` as it was written.
    std::string spelling(keyword);
    if (!spelling.empty() && spelling[0] != small_letter(spelling[0]))
        std::ranges::transform(spelling, spelling.begin(), small_letter);
    return spelling;
}

void standardise_keywords(const pugi::xml_document& document) {
    // A search that finds nothing visits every node, without recursion.
    document.find_node([](pugi::xml_node node) {
        standardise_in_place(node.name());
        for (const pugi::xml_attribute attribute : node.attributes()) {
            standardise_in_place(attribute.name());
            if (std::ranges::count(attributes_with_keywords, std::string_view(attribute.name())) >
                0)
                standardise_in_place(attribute.value());
        }
        return false;
    });
}

} // namespace nogood::xcsp3
