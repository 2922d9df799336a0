#include "reply.hpp"

#include "common/output.hpp"
#include "formats/escape.hpp"

namespace nogood {

void Reply::begin(Verb verb, const tms::Theory* theory, const std::string& subject) {
    const auto lock = lock_output();
    Watchdog* const watchdog = watchdog_;
    *this = Reply(style_);
    watchdog_ = watchdog;
    if (watchdog_ != nullptr)
        watchdog_->set_busy(true);
    is_open_ = true;
    verb_ = verb;
    theory_ = theory;
    if (style_.json)
        opening_ = "{\"command\":" + json_string(verb_name(verb)) +
                   (subject.empty() ? "" : ",\"literal\":" + json_string(subject));
}

std::string Reply::progress() const {
    const std::size_t found = printed_ + literals_.size() + sets_.size();
    return std::string(verb_name(verb_)) + ": " +
           (add_offer_  ? offer_summary_
            : found > 0 ? std::to_string(found) + " found"
                        : "searching");
}

void Reply::end(std::string_view text) {
    if (watchdog_ != nullptr)
        watchdog_->set_busy(false);
    print(text);
    flush_output();
    is_open_ = false;
}

void Reply::say(std::string_view word) {
    const auto lock = lock_output();
    end(style_.json ? opening_ + ",\"answer\":" + json_string(word) + "}\n"
                    : std::string(word) + '\n');
}

void Reply::show(const WrittenProof& proof) {
    const auto lock = lock_output();
    make_room();
    if (style_.json) {
        print(opening_ + ",\"answer\":\"yes\",\"proof\":");
        write_proof_json(output_stream(), proof);
    } else if (style_.proof == ProofStyle::dot) {
        write_proof_graphviz(output_stream(), proof);
    } else {
        write_proof_tree(output_stream(), proof);
    }
    end(style_.json ? "}\n" : "");
}

std::string Reply::list_opening() const {
    const char* const key = verb_ == Verb::implied || verb_ == Verb::premises  ? "literals"
                            : verb_ == Verb::values                            ? "values"
                            : verb_ == Verb::probe                             ? "probes"
                            : verb_ == Verb::solution || verb_ == Verb::sample ? "solutions"
                                                                               : "sets";
    return opening_ + ",\"" + key + "\":[";
}

void Reply::make_room() {
    if (watchdog_ != nullptr)
        watchdog_->erase_progress();
}

void Reply::start_item() {
    make_room();
    if (style_.json)
        print(printed_ == 0 ? list_opening() : ",");
    ++printed_;
}

void Reply::add(tms::Literal literal) {
    const auto lock = lock_output();
    literals_.push_back(theory_->vocabulary().comparison(literal));
}

void Reply::add(const tms::Literals& set) {
    const auto lock = lock_output();
    sets_.push_back(set);
}

void Reply::add(const tms::Literals& set, const std::string& cost, const std::string& remark) {
    constexpr std::size_t most_waiting = 1 << 16;
    const auto lock = lock_output();
    if (cost != cost_ || sets_.size() == most_waiting)
        print_waiting();
    cost_ = cost;
    remark_ = remark;
    if (style_.json)
        costs_ += (costs_.empty() ? "" : ",") + cost;
    sets_.push_back(set);
}

void Reply::add(const std::vector<std::string>& names) {
    const auto lock = lock_output();
    start_item();
    print(style_.json ? json_array(names) : set_text(names) + remark_ + '\n');
}

void Reply::add_values(const std::string& name, const std::vector<std::string>& values) {
    const auto lock = lock_output();
    start_item();
    if (style_.json)
        return print("{\"name\":" + json_string(name) + ",\"values\":" + json_array(values) + '}');
    print(name);
    for (const std::string& value : values)
        print(' ' + value);
    print("\n");
}

void Reply::add_probe(const std::string& name, const std::string& bits) {
    const auto lock = lock_output();
    start_item();
    print(style_.json ? "{\"name\":" + json_string(name) + ",\"bits\":" + bits + '}'
                      : name + ' ' + bits + '\n');
}

void Reply::add_solution(std::string_view line) {
    constexpr std::string_view opening = "{\"solution\":";
    const auto lock = lock_output();
    start_item();
    print(style_.json ? line.substr(opening.size(), line.rfind('}') - opening.size()) : line);
}

void Reply::offer(std::string summary, std::function<void()> add_it) {
    const auto lock = lock_output();
    offer_summary_ = std::move(summary);
    add_offer_ = std::move(add_it);
}

void Reply::print_waiting() {
    std::ranges::sort(literals_);
    for (const Comparison& literal : literals_) {
        start_item();
        const std::string text = claim_text(theory_->problem(), literal);
        print(style_.json ? json_string(text) : text + '\n');
    }
    literals_.clear();
    std::ranges::sort(sets_, [](const tms::Literals& a, const tms::Literals& b) {
        return a.size() != b.size() ? a.size() < b.size() : a < b;
    });
    for (const tms::Literals& set : sets_)
        add(literal_texts(*theory_, set));
    sets_.clear();
}

void Reply::end_list(bool is_complete) {
    const auto lock = lock_output();
    if (add_offer_)
        std::exchange(add_offer_, {})();
    print_waiting();
    if (!style_.json)
        return end(!is_complete ? "incomplete\n" : printed_ == 0 ? "none\n" : "");
    end((printed_ == 0 ? list_opening() : "") +
        (verb_ == Verb::diagnoses ? "],\"costs\":[" + costs_ : "") +
        (is_complete ? "],\"complete\":true}\n" : "],\"complete\":false}\n"));
}

void Reply::cut_short() {
    const auto lock = lock_output();
    if (is_open_ && (verb_ == Verb::follows || verb_ == Verb::why || verb_ == Verb::count ||
                     verb_ == Verb::probability))
        say("unknown");
    else if (is_open_)
        end_list(false);
}

void Reply::abandon() {
    const auto lock = lock_output();
    is_open_ = is_open_ && printed_ > 0;
    cut_short();
    end("");
}

} // namespace nogood
