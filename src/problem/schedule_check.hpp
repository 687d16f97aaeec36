#pragma once

#include "uniga/read.hpp"
#include "uniga/schedule.hpp"

namespace uniga {

/// Checks a schedule against the instance's own rules. It shares nothing with the searches, whose results it
/// checks. Each method throws an InputError that names the jobs and machines at fault.
struct ScheduleCheck {
  const Instance& instance;
  std::span<const Machine> assignment;
  const Names& job_names;
  const Names& machine_names;

  /// The assignment gives each job a machine that exists. The other checks rely on this one.
  void check_shape() const;
  /// The sequence is empty, or lists each job once, on the machine that the assignment gives it.
  void check_sequence(const Sequence& sequence) const;
  /// No machine has too many jobs, and the groups are together and apart as they must be.
  void check_caps_and_groups() const;
  /// The begun jobs come first, and no more jobs have moved than may.
  void check_commitments(const Sequence& sequence) const;
  /// The job's load on its machine, on which it must be allowed to run.
  Load load_of(Job job) const;
};

}  // namespace uniga
