#pragma once

#include "problem/order.hpp"
#include "uniga/schedule.hpp"

namespace uniga {

/// The memory that one chromosome takes, with its sequence if the search has one.
inline std::uint64_t schedule_bytes(const Instance& instance, Objective objective) {
  constexpr std::uint64_t kListBytes = sizeof(std::vector<Job>) + 24;  // With the allocator's share.
  const std::uint64_t assignment = sizeof(Schedule) + instance.job_count() * sizeof(Machine);
  if (!searches_order(instance, objective)) return assignment;
  return assignment + instance.job_count() * sizeof(Job) + instance.machine_count() * kListBytes;
}

}  // namespace uniga
