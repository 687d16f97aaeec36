#pragma once

#include "solvers/order/bounds/least_setups.hpp"
#include "support/meter.hpp"
#include "uniga/bound.hpp"

namespace uniga {

/// A bound on the makespan, by Proof::counting or Proof::prices. It is lower if the meter stops.
LowerBound relaxed_bound(const Instance& instance, const LeastSetups& setups, Meter& meter);

/// Whether the bound is one of those two, and its certificate refutes every earlier finish.
bool relaxation_certifies(const Instance& instance, const LowerBound& bound);

}  // namespace uniga
