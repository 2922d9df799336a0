#include "formats/expansion/loop_plan.hpp"

#include "grammars/parsing.hpp"
#include "grammars/spelling.hpp"

#include <algorithm>
#include <set>

namespace nogood::expansion {
namespace {

using syntax::Term;

void add_conjuncts(const Term& test, std::vector<const Term*>& conjuncts) {
    if (test.kind != Term::Kind::conjunction)
        return conjuncts.push_back(&test);
    for (const Term& part : test.parts)
        add_conjuncts(part, conjuncts);
}

class Planner {
public:
    /// Stands for any binding of a loop around this one.
    static constexpr int outer = -1;
    using Levels = std::set<int>;

    explicit Planner(const Scope& scope) : scope_(scope) {}

    void bind(const Term& name, int level) {
        if (!syntax::is_plain_name(name.text) || name.text.ends_with(']'))
            throw syntax::SyntaxError("a loop binds a name without quotes or indices",
                                      name.text.data());
        if (!levels_.emplace(name.text, level).second && name.text != "_")
            throw syntax::SyntaxError(syntax::cited(name.text) + " is bound twice in this loop",
                                      name.text.data());
    }

    /// Those whose names it may use.
    Levels levels_of(const Term& term) const {
        Levels found;
        collect(term, found);
        return found;
    }

    Key key_of(std::span<const Term* const> conjuncts, int level) const {
        Key key;
        for (const Term* test : conjuncts) {
            if (test->kind != Term::Kind::comparison ||
                test->parts[1].joined_by != syntax::Infix::equal)
                continue;
            for (const int side : {0, 1}) {
                const Levels other = levels_of(test->parts[1 - side]);
                if (levels_of(test->parts[side]) == Levels{level} && !other.empty() &&
                    *other.rbegin() < level) {
                    key.own.push_back(&test->parts[side]);
                    key.known.push_back(&test->parts[1 - side]);
                }
            }
        }
        return key;
    }

    /// All the equations together, or else a key for each side of a disjunction.
    std::vector<Key> keys_of(const std::vector<const Term*>& conjuncts, int level) const {
        if (Key key = key_of(conjuncts, level); !key.own.empty())
            return {std::move(key)};
        for (const Term* test : conjuncts) {
            if (test->kind != Term::Kind::disjunction)
                continue;
            std::vector<Key> keys;
            for (const Term& side : test->parts) {
                std::vector<const Term*> parts;
                add_conjuncts(side, parts);
                keys.push_back(key_of(parts, level));
            }
            if (std::ranges::none_of(keys, [](const Key& key) { return key.own.empty(); }))
                return keys;
        }
        return {};
    }

private:
    void collect(const Term& term, Levels& found) const {
        const auto note = [&](std::string_view name) {
            if (const auto own = levels_.find(name); own != levels_.end())
                found.insert(own->second);
            else if (scope_.find_binding(name))
                found.insert(outer);
            return false;
        };
        if (term.kind == Term::Kind::field)
            return collect(term.parts[0], found);
        if (term.kind == Term::Kind::name || term.kind == Term::Kind::column ||
            term.kind == Term::Kind::braces)
            syntax::any_word(term.text, note);
        for (const Term& part : term.parts)
            collect(part, found);
    }

    const Scope& scope_;
    std::unordered_map<std::string_view, int> levels_;
};

} // namespace

LoopPlan::LoopPlan(const Term& loop, const Scope& scope) {
    Planner planner(scope);
    std::vector<const Term*> conjuncts;
    for (const Term& part : loop.parts) {
        if (part.kind != Term::Kind::binding) {
            add_conjuncts(part, conjuncts);
            continue;
        }
        for (const Term& name : names_of_pattern(part.parts[0]))
            planner.bind(name, static_cast<int>(levels.size()));
        levels.push_back({&part.parts[0], &part.parts[1]});
    }
    for (const Term* test : conjuncts) {
        const Planner::Levels used = planner.levels_of(*test);
        const int last = used.empty() ? 0 : std::max(*used.rbegin(), 0);
        tests.push_back({test, static_cast<std::size_t>(last)});
        if (used == Planner::Levels{last})
            levels[last].own_tests.push_back(test);
    }
    for (int level = 0; level < std::ssize(levels); ++level)
        if (planner.levels_of(*levels[level].source).empty())
            levels[level].keys = planner.keys_of(conjuncts, level);
}

} // namespace nogood::expansion
