#pragma once

#include "formats/command_reader.hpp"
#include "wording.hpp"

namespace nogood {

enum class ProofStyle { tree, dot };

/// Prints the answer to one question after another, as text or as a line of JSON. An answer is
/// begun, filled and ended; the watchdog's thread may end it at any point with `cut_short`.
class Reply {
public:
    Reply(bool json, ProofStyle proof_style) : json_(json), proof_style_(proof_style) {}

    /// `subject` is the literal asked about, if any. With no theory, only `cut_short` may follow.
    void begin(Verb verb, const tms::Theory* theory, const std::string& subject = {});

    /// Each of these is a whole answer.
    void say(std::string_view word);
    void show(const WrittenProof& proof);

    /// The members of a list wait until its end, or until the cost rises, and are printed in order.
    void add(tms::Literal literal);
    void add(const tms::Literals& set);
    void add(const tms::Literals& set, const std::string& cost);
    void add(const std::vector<std::string>& names);
    void end_list(bool is_complete);

    /// Ends an open answer with what is known so far.
    void cut_short();
    /// Forgets an answer that has printed nothing, and cuts any other short.
    void abandon();

private:
    void start_item();
    void print_waiting();
    std::string list_opening() const;
    void end(std::string_view text);

    bool json_;
    ProofStyle proof_style_;
    bool is_open_ = false;
    Verb verb_ = Verb::nothing;
    const tms::Theory* theory_ = nullptr;
    std::string opening_; // of the JSON object
    std::size_t printed_ = 0;
    tms::Literals literals_;
    std::vector<tms::Literals> sets_;
    std::string cost_;  // of the sets that wait
    std::string costs_; // of all, for JSON
};

} // namespace nogood
