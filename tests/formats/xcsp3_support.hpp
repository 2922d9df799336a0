#pragma once

#include "formats/xcsp3/reader.hpp"

namespace nogood::testing {

inline Problem xcsp3_problem(const std::string& text) {
    Problem problem;
    Intake intake(problem, false);
    hide_padding(problem, read_xcsp3(std::make_shared<Source>("t.xml", text + "\n"), intake));
    return problem;
}

/// The variables are on line 2, the constraints on line 4 and the rest on line 6.
inline Problem xcsp3_problem(const std::string& variables, const std::string& constraints,
                             const std::string& rest = {}) {
    return xcsp3_problem("<instance format='XCSP3' type='CSP'><variables>\n" + variables +
                         "\n</variables><constraints>\n" + constraints + "\n</constraints>\n" +
                         rest + "</instance>");
}

} // namespace nogood::testing
