#pragma once

#include "bounds/tree/proof_part.hpp"

namespace uniga {

struct SubtreeOutcome {
  Schedule schedule;             ///< It meets the target, or is empty.
  std::vector<ProofPart> parts;  ///< Without one: closed and open ones, which together make up the subtree.
};

/// Searches an open subtree depth first, for up to `nodes` nodes. `root` has the columns and weights to start
/// from. The open parts that it leaves have no owners yet. Needs an LP solver.
SubtreeOutcome branch_and_price(const Model& model, const ProofPart& root, const std::vector<Branch>& path,
                                std::size_t nodes, bool keep_proof, const Effort& effort);

}  // namespace uniga
