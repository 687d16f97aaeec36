#pragma once

#include "uniga/instance.hpp"

namespace uniga {

/// Each job's machine. This is also the GA's chromosome.
using Assignment = std::vector<Machine>;

struct Schedule {
  Assignment assignment;  ///< Empty while there is no schedule.
  Time makespan = Time::never();

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& assignment& makespan;
  }
};

/// Throws InputError unless the assignment gives every job one machine of the instance, and keeps every rule.
/// The load of a machine that has a job includes its Instance::ready_load().
std::vector<Load> machine_loads(const Instance& instance, std::span<const Machine> assignment);

Time latest_finish(const Instance& instance, std::span<const Load> loads);

/// Checks the assignment like machine_loads() and computes its makespan from the instance.
Schedule evaluate(const Instance& instance, Assignment assignment);

}  // namespace uniga
