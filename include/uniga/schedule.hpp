#pragma once

#include "uniga/instance.hpp"
#include "uniga/score.hpp"

namespace uniga {

/// Each job's machine. This is also the GA's chromosome.
using Assignment = std::vector<Machine>;

/// For each machine, its jobs in the order in which they run.
using Sequence = std::vector<std::vector<Job>>;

struct Schedule {
  Assignment assignment;  ///< Empty while there is no schedule.
  Time makespan = Time::never();
  Sequence sequence = {};  ///< Empty where the order is free; each machine's jobs then run in input order.
  /// Set where the search minimises something other than the makespan.
  std::optional<Score> objective = {};

  Score score() const { return objective.value_or(Score(makespan)); }

  template <class Archive>
  void serialize(Archive& archive, unsigned version) {
    archive& assignment& makespan;
    if (version >= 1) archive& sequence& objective;
  }
};

/// Throws InputError unless the assignment gives every job one machine of the instance, and keeps every rule.
/// The load of a machine that has a job includes its Instance::ready_load(), and any set-ups and waiting with
/// the jobs in input order. timetable() takes another order.
std::vector<Load> machine_loads(const Instance& instance, std::span<const Machine> assignment);

Time latest_finish(const Instance& instance, std::span<const Load> loads);

/// Checks the assignment like machine_loads() and computes its makespan from the instance.
Schedule evaluate(const Instance& instance, Assignment assignment);

}  // namespace uniga
