#pragma once

#include "prove/proof_method.hpp"
#include "support/effort.hpp"
#include "uniga/read.hpp"

namespace uniga {

/// The exact search for any rules and both objectives. Null if the instance, which must outlive it, has too
/// many jobs.
std::unique_ptr<ProofMethod> exact_order_method(const Instance& instance, Objective objective);

/// Of the schedules that are no worse than this one, one with the fewest moves. It returns this one if the
/// instance is too large for the effort.
Schedule with_fewest_moves(const Instance& instance, Objective objective, const PlanOrigins& origins,
                           Schedule schedule, const Effort& effort);

/// Repeats the exact search for a score below the bound's. BoundCheck::rests_on_search: it gave up.
BoundCheck repeat_subset_split(const Instance& instance, const LowerBound& bound, std::uint64_t memory_bytes,
                               const Effort& effort);

}  // namespace uniga
