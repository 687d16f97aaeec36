#pragma once

#include "prove/proof_method.hpp"
#include "support/effort.hpp"

namespace uniga {

/// Raises the bound on the makespan by Proof::sequences and then, if the machines have few jobs each, by an
/// exact search. The instance must outlive it. Null if the instance is too large.
std::unique_ptr<ProofMethod> sequence_proof_method(const Instance& instance);

/// Repeats that exact search for the last target before the bound, from the weights and steps that it stores.
/// BoundCheck::rests_on_search means that the search gave up.
BoundCheck repeat_cover(const Instance& instance, const LowerBound& bound, std::uint64_t memory_bytes,
                        const Effort& effort);

}  // namespace uniga
