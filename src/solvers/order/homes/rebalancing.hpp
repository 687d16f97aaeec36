#pragma once

#include "support/effort.hpp"
#include "uniga/read.hpp"
#include "uniga/schedule.hpp"

namespace uniga {

/// For an instance in which the order is free: an assignment that has fewer moves than `schedule` and no more
/// work than fits its makespan, if the effort finds one. The caller must check the other rules.
std::optional<Assignment> rebalanced(const Instance& instance, const PlanOrigins& origins,
                                     const Schedule& schedule, const Effort& effort);

}  // namespace uniga
