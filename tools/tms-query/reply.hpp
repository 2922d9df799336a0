#pragma once

#include "common/watchdog.hpp"
#include "formats/command_reader.hpp"
#include "wording.hpp"

namespace nogood {

enum class ProofStyle { tree, dot };

struct ReplyStyle {
    bool json = false;
    ProofStyle proof = ProofStyle::tree;
    /// Whether a line of text says what its diagnosis costs.
    bool has_costs = false;

    Quoting quoting() const { return json ? Quoting::none : Quoting::as_in_text; }
};

/// Prints the answer to one question after another, as text or as a line of JSON. An answer is
/// begun, filled and ended; the watchdog's thread may end it at any point with `cut_short`.
class Reply {
public:
    explicit Reply(ReplyStyle style) : style_(style) {}

    const ReplyStyle& style() const { return style_; }
    /// Its line of progress then shows while an answer is open.
    void report_to(Watchdog& watchdog) { watchdog_ = &watchdog; }
    /// Call it under `lock_output`.
    std::string progress() const;

    /// `subject` is the literal asked about, if any. With no theory, only `cut_short` may follow.
    void begin(Verb verb, const tms::Theory* theory, const std::string& subject = {});

    /// Each of these is a whole answer.
    void say(std::string_view word);
    void show(const WrittenProof& proof);

    /// The members of a list wait until its end, or until the cost rises, and are printed in order.
    void add(tms::Literal literal);
    void add(const tms::Literals& set);
    /// The remark follows the set on its line.
    void add(const tms::Literals& set, const std::string& cost, const std::string& remark = {});
    /// These are printed at once.
    void add(const std::vector<std::string>& names);
    void add_values(const std::string& name, const std::vector<std::string>& values);
    void add_probe(const std::string& name, const std::string& bits);
    /// A line as `SolutionWriter` has it.
    void add_solution(std::string_view line);
    /// Replaces the best answer so far, which `add_it` adds when the list ends in either way.
    void offer(std::string summary, std::function<void()> add_it);
    void end_list(bool is_complete);

    /// Ends an open answer with what is known so far.
    void cut_short();
    /// Forgets an answer that has printed nothing, and cuts any other short.
    void abandon();

private:
    void make_room();
    void start_item();
    void print_waiting();
    std::string list_opening() const;
    void end(std::string_view text);

    ReplyStyle style_;
    Watchdog* watchdog_ = nullptr;
    bool is_open_ = false;
    Verb verb_ = Verb::nothing;
    const tms::Theory* theory_ = nullptr;
    std::string opening_; // of the JSON object
    std::size_t printed_ = 0;
    std::vector<Comparison> literals_;
    std::vector<tms::Literals> sets_;
    std::string cost_; // of the sets that wait
    std::string remark_;
    std::string costs_; // of all, for JSON
    std::string offer_summary_;
    std::function<void()> add_offer_;
};

} // namespace nogood
