#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "uniga/time.hpp"

namespace uniga {

using Job = std::uint32_t;      ///< From 0, in input order.
using Machine = std::uint32_t;  ///< From 0, in input order.

/// For Rules::max_jobs: no cap.
inline constexpr std::uint32_t kAnyNumber = UINT32_MAX;

struct MachineTime {
  Machine machine = 0;
  Load time = 0;

  auto operator<=>(const MachineTime&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& machine& time;
  }
};

struct JobGroup {
  std::string label;  ///< For messages.
  std::vector<Job> jobs;

  bool operator==(const JobGroup&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& label& jobs;
  }
};

/// What a schedule must keep to. A list by machine or by job is empty, or has an entry for each. Times are in
/// the unit of the jobs' times, and no speed applies to them.
struct Rules {
  /// By machine: when it can start. A machine with no job does not count in the makespan.
  std::vector<Load> ready = {};
  std::vector<std::uint32_t> max_jobs = {};        ///< By machine.
  std::vector<std::vector<Machine>> only_on = {};  ///< By job; an empty entry allows every machine.
  /// By job: its time on each machine that can run it. With an empty entry, its time and the speeds apply.
  std::vector<std::vector<MachineTime>> times = {};
  std::vector<JobGroup> together = {};  ///< The jobs of a group share a machine.
  std::vector<JobGroup> apart = {};     ///< No two jobs of a group share a machine.

  bool empty() const {
    return ready.empty() && max_jobs.empty() && only_on.empty() && times.empty() && together.empty() &&
           apart.empty();
  }
  bool operator==(const Rules&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& ready& max_jobs& only_on& times& together& apart;
  }
};

}  // namespace uniga
