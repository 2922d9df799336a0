#include "formats/families/netlist_reader.hpp"

#include "formats/input/line_scanner.hpp"
#include "formats/suggest.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>
#include <array>

namespace nogood {
namespace {

struct GateKind {
    std::string_view name;
    Netlist::Function function = Netlist::Function::conjunction;
    bool is_inverted = false;
    bool has_one_input = false;
};

constexpr std::array<GateKind, 10> gate_kinds{{
    {"and", Netlist::Function::conjunction, false},
    {"nand", Netlist::Function::conjunction, true},
    {"or", Netlist::Function::disjunction, false},
    {"nor", Netlist::Function::disjunction, true},
    {"xor", Netlist::Function::parity, false},
    {"xnor", Netlist::Function::parity, true},
    {"buf", Netlist::Function::conjunction, false, true},
    {"buff", Netlist::Function::conjunction, false, true},
    {"not", Netlist::Function::conjunction, true, true},
    {"inv", Netlist::Function::conjunction, true, true},
}};

class NetlistReader {
public:
    explicit NetlistReader(const SourcePointer& source) : scanner_(source) {}

    Netlist read() {
        while (scanner_.next_line()) {
            line_ = scanner_.rest();
            line_ = line_.substr(0, line_.find('#'));
            if (!line_.empty())
                read_line();
        }
        if (netlist_.signals.empty())
            throw Error("the netlist has no input and no gate", scanner_.place());
        for (const std::string_view first_mention : mentions_)
            if (!is_driven_[numbers_[first_mention]])
                fail(first_mention,
                     syntax::cited(first_mention) + " is neither an input nor a gate's output");
        return std::move(netlist_);
    }

private:
    [[noreturn]] void fail(std::string_view part, const std::string& message) const {
        throw Error(message, scanner_.place_of(part));
    }

    void skip_blanks() {
        line_.remove_prefix(std::min(line_.find_first_not_of(" \t"), line_.size()));
    }

    bool accept(char sign) {
        skip_blanks();
        const bool found = line_.starts_with(sign);
        line_.remove_prefix(found ? 1 : 0);
        return found;
    }

    void expect(char sign, const char* what) {
        if (!accept(sign))
            fail(line_, std::string("expected ") + what);
    }

    std::string_view name(const char* what) {
        skip_blanks();
        const std::string_view word = line_.substr(0, line_.find_first_of(" \t(),="));
        if (word.empty())
            fail(line_, std::string("expected ") + what);
        line_.remove_prefix(word.size());
        return word;
    }

    int signal(std::string_view word) {
        const auto [entry, is_new] = numbers_.try_emplace(word, std::ssize(mentions_));
        if (is_new) {
            mentions_.push_back(word);
            netlist_.signals.emplace_back(word);
            is_driven_.push_back(false);
        }
        return entry->second;
    }

    int driven_signal(std::string_view word) {
        const int number = signal(word);
        if (is_driven_[number])
            fail(word, syntax::cited(word) + " is already an input or a gate's output");
        is_driven_[number] = true;
        return number;
    }

    void read_line() {
        const std::string_view first = name("INPUT, OUTPUT or a signal");
        if (accept('=')) {
            read_gate(driven_signal(first));
        } else if (syntax::is_keyword(first, "input") || syntax::is_keyword(first, "output")) {
            expect('(', "'('");
            const std::string_view word = name("a signal");
            syntax::is_keyword(first, "input") ? driven_signal(word) : signal(word);
            expect(')', "')'");
        } else {
            fail(first, "expected INPUT(a), OUTPUT(z) or a gate such as z = NAND(a, b)");
        }
        skip_blanks();
        if (!line_.empty())
            fail(line_, "expected the end of the line");
    }

    const GateKind& gate_kind(std::string_view word) const {
        std::vector<std::string_view> names;
        for (const GateKind& kind : gate_kinds) {
            if (syntax::is_keyword(word, kind.name))
                return kind;
            names.push_back(kind.name);
        }
        if (syntax::is_keyword(word, "dff"))
            fail(word, "a flip-flop has state, and only combinational circuits can be read");
        fail(word, "unknown gate " + syntax::cited(word) + did_you_mean(word, names));
    }

    void read_gate(int output) {
        const std::string_view word = name("a gate");
        const GateKind& kind = gate_kind(word);
        Netlist::Gate gate{kind.function, kind.is_inverted, output, {}};
        expect('(', "'('");
        do
            gate.inputs.push_back(signal(name("a signal")));
        while (accept(','));
        expect(')', "',' or ')'");
        if (kind.has_one_input && gate.inputs.size() != 1)
            fail(word, syntax::cited(word) + " takes one input");
        netlist_.gates.push_back(std::move(gate));
    }

    LineScanner scanner_;
    std::string_view line_; // what is left of it
    Netlist netlist_;
    std::unordered_map<std::string_view, int> numbers_;
    std::vector<std::string_view> mentions_;
    std::vector<bool> is_driven_;
};

} // namespace

Netlist read_netlist(const SourcePointer& source) {
    return NetlistReader(source).read();
}

} // namespace nogood
