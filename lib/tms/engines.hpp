#pragma once

// What the engines share among themselves. Users call `make_truth_maintenance`.

#include "truth_maintenance.hpp"

namespace nogood::tms {

std::unique_ptr<TruthMaintenance> make_bcp(Theory& theory, SetLimits limits);
std::unique_ptr<TruthMaintenance> make_stack(Theory& theory, SetLimits limits);
std::unique_ptr<TruthMaintenance> make_atms(Theory& theory, SetLimits limits);

/// Retracts and assumes the premises that changed, one by one, and propagates.
void switch_context(sat::UnitPropagation& network, const Premises& premises,
                    const Literals& changes);

} // namespace nogood::tms
