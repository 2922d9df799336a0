#pragma once

#include "count/subject.hpp"

namespace nogood::count {

/// An easier subject. Its solutions are those of the given one, one for one, on its own counted
/// variables.
Subject prepared(Subject subject);

} // namespace nogood::count
