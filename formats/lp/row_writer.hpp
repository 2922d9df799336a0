#pragma once

#include "model/decimal.hpp"

#include <ostream>

namespace nogood {

/// Solvers take a gain of less than 0.00001 in the objective for none.
inline bool is_lost_on_solvers(Decimal cost) {
    return cost.to_string().starts_with("0.00000");
}

/// Writes a row of the LP format term by term. Its readers limit the length of a line.
class LpRowWriter {
public:
    explicit LpRowWriter(std::ostream& output) : output_(output) {}

    void write_term(char sign, const std::string& term) {
        constexpr int terms_per_line = 8;
        if (terms_ > 0 && terms_ % terms_per_line == 0)
            output_ << "\n  ";
        if (terms_++ > 0 || sign == '-')
            output_ << ' ' << sign;
        output_ << ' ' << term;
    }

    void end_row(const std::string& ending) {
        output_ << ending << '\n';
        terms_ = 0;
    }

private:
    std::ostream& output_;
    int terms_ = 0;
};

} // namespace nogood
