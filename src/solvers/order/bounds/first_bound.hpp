#pragma once

#include "prove/proof_method.hpp"
#include "solvers/order/bounds/least_setups.hpp"

namespace uniga {

/// A bound on the makespan, by Proof::counting or Proof::prices. It is lower if the meter stops.
LowerBound relaxed_bound(const Instance& instance, const LeastSetups& setups, Meter& meter);

/// For a large instance relaxed_bound() tries only equal prices, and this seeks better ones in one attempt.
/// Null if there is nothing left for it. The instance must outlive it.
std::unique_ptr<ProofMethod> late_prices_method(const Instance& instance);

/// Whether the bound is one of those two, and its certificate refutes every earlier finish.
bool relaxation_certifies(const Instance& instance, const LowerBound& bound);

}  // namespace uniga
