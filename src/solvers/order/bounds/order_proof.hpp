#pragma once

// The bounds of an instance whose order matters. Where the objective is the tardiness, each LowerBound has
// two parts: LowerBound::objective holds the bound on the tardiness, and beside it LowerBound::time.

#include "prove/proof_method.hpp"

namespace uniga {

/// A bound that takes a few passes over the instance. It is lower if the meter stops.
LowerBound first_order_bound(const Instance& instance, Objective objective, Meter& meter);

/// What the provers do for the instance, which must outlive it. Null if there is nothing for them to do. The
/// schedules that it reports are by job, with their sequence, as timed() returns them.
std::unique_ptr<ProofMethod> order_proof_method(const Instance& instance, Objective objective);

/// Whether the bound's certificate refutes every earlier finish, by an argument that knows of the order.
bool order_certifies(const Instance& instance, const LowerBound& bound);
/// Whether the certificate of the bound's tardiness proves it.
bool tardiness_certifies(const Instance& instance, const LowerBound& bound);

/// Repeats the exhaustive search that shows that no schedule has a score below the bound's. That is the
/// search over sequences if the bound is on the makespan alone and has weights, and else the one over
/// subsets. BoundCheck::rests_on_search means that it does not end within the work and the memory of a check.
BoundCheck repeat_order_search(const Instance& instance, const LowerBound& bound);

}  // namespace uniga
