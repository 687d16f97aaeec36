#pragma once

#include "solvers/order/bounds/sequence_pool.hpp"
#include "solvers/uniform/bounds/configuration_lp.hpp"
#include "uniga/schedule.hpp"

namespace uniga {

/// Looks for one sequence of the pool on each machine, so that every job is in exactly one. If there are
/// such, they go to `found`. `weights` has one for each job to start from.
Verdict cover_jobs(SequencePool pool, const Weights& weights, std::uint64_t memory_bytes, Effort effort,
                   Sequence& found);

}  // namespace uniga
