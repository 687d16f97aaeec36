#pragma once

#include "prove/proof_method.hpp"

namespace uniga {

/// Raises the bound on the makespan by Proof::sequences and then, if the machines have few jobs each, by an
/// exact search. The instance must outlive it. Null if the instance is too large.
std::unique_ptr<ProofMethod> sequence_proof_method(const Instance& instance);

}  // namespace uniga
