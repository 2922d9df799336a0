#pragma once

#include "model/problem.hpp"

namespace nogood {

/// The output of `--domains`.
class DomainPrinter {
public:
    /// Prints `NAME VALUE...` for each variable that the result of `shown_domains` shows. Symbols
    /// after the first `own_symbols` stand for "undefined".
    void print_lines(const Problem& problem, std::size_t own_symbols);
    /// For another thread, with the output locked: ends an unfinished line with `...`.
    void cut_short() const;

private:
    void print_edge(const std::string& text, bool opens_line);

    bool is_within_line_ = false;
};

} // namespace nogood
