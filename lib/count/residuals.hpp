#pragma once

#include "count/fingerprint.hpp"
#include "propagate/store.hpp"
#include "support/index_lists.hpp"

namespace nogood::count {

/// What is left of each constraint under the store's domains, once they have been propagated.
class Residuals {
public:
    /// Both must outlive it.
    Residuals(const flat::Problem& problem, Store& store);

    /// Appends the open variables that the constraint still ties together, which are none if it is
    /// entailed. With their domains, the result says all that the constraint now means.
    NOGOOD_INLINE Fingerprint examine(int constraint, VariableId*& tied) {
        const Entry& entry = entries_[constraint];
        if (entry.first_literal == entry.end_literal)
            return examine_primitive(constraint, tied);
        VariableId* end = tied;
        for (std::uint32_t place = entry.first_literal; place < entry.end_literal; ++place) {
            const StoreLiteral& literal = literals_[place];
            if (store_.is_true(literal))
                return {};
            *end = literal.variable;
            end += store_.is_false(literal) ? 0 : 1;
        }
        tied = end;
        return entry.identity;
    }
    /// The most that all the constraints together can append.
    std::size_t occurrence_count() const { return literals_.size() + scopes_.item_count(); }

private:
    struct Entry {
        Fingerprint identity;
        /// Only a clause has literals.
        std::uint32_t first_literal = 0;
        std::uint32_t end_literal = 0;
    };

    Fingerprint examine_primitive(int constraint, VariableId*& tied);
    /// Each is false if the constraint is entailed. Otherwise it goes on with `state` to say what
    /// the fixed variables have made of the constraint.
    bool remains(const flat::Linear& linear, Fingerprint& state) const;
    bool remains(const flat::Table& table, Fingerprint& state);
    bool remains(const flat::NotEqual& pair, Fingerprint& state) const;
    bool remains(const flat::AllDifferent& different, Fingerprint& state) const;
    bool remains(const flat::Element& element, Fingerprint& state) const;
    bool remains(const flat::Function& function, Fingerprint& state) const;
    bool is_entailed(const flat::Table& table);
    void note_fixed(std::span<const VariableId> scope, Fingerprint& state) const;
    bool have_bits(std::span<const VariableId> scope) const;

    const flat::Problem& problem_;
    Store& store_;
    std::vector<Entry> entries_;
    std::vector<StoreLiteral> literals_;
    IndexLists scopes_; // empty for a clause
    std::map<const Relation*, std::vector<std::uint32_t>> distinct_rows_;
};

} // namespace nogood::count
