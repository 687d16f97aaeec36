#pragma once

#include "bounds/proof_state.hpp"
#include "problem/incumbent.hpp"

namespace uniga {

/// Runs the next technique in turn, with more work than on its last turn, and updates `proof`.
void run_attempt(const Model& model, std::uint64_t memory_bytes, ProofState& proof, Meter& meter,
                 const std::function<void(Findings)>& report);

}  // namespace uniga
