#pragma once

// The runs of a study on one instance.

#include "drivers/study.hpp"

namespace uniga {

/// Runs every variant in the replications from `first` to `last` of a block. A block of generated problems
/// has another instance in each replication, so for one of those the two must be equal.
std::vector<StudyProblem> run_replications(const StudyPlan& plan, const StudyBlock& block,
                                           std::uint64_t first, std::uint64_t last,
                                           const std::function<bool()>& cancelled);

}  // namespace uniga
