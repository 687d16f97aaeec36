#pragma once

#include <cstdint>
#include <optional>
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

/// Jobs of one family follow each other without a set-up.
using Family = std::uint32_t;
/// For a machine that is set up for nothing.
inline constexpr Family kNoFamily = UINT32_MAX;
/// For Rules::due: the job is never late.
inline constexpr Load kNeverDue = std::numeric_limits<Load>::max();

struct Changeover {
  Family from = 0;
  Family to = 0;
  Load time = 0;

  auto operator<=>(const Changeover&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& from& to& time;
  }
};
using SetupTable = std::vector<Changeover>;

/// A period in which a machine stands still. A job or a set-up pauses, and goes on afterwards.
struct Break {
  Load begin = 0;
  Load end = 0;

  auto operator<=>(const Break&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& begin& end;
  }
};

/// The home of a job that the earlier plan did not have.
inline constexpr Machine kNewJob = UINT32_MAX;

/// Whether a job on that machine has left its home: the machine that it had in an earlier plan.
constexpr bool is_moved(Machine home, Machine machine) { return home != kNewJob && home != machine; }

/// What a schedule must keep of an earlier plan. Only replan() sets it.
struct Commitments {
  /// The begun jobs are those with a release before this moment. Each may run only on its own machine.
  Load now = 0;
  std::vector<std::vector<Job>> begun = {};  ///< By machine: the jobs that come first, in this order.
  /// By machine: the family whose set-up had begun by `now`, or kNoFamily. No other set-up begins earlier.
  std::vector<Family> prepared = {};
  std::vector<Machine> home = {};  ///< By job, as PlanOrigins::home. Empty unless the moves are limited.
  std::uint32_t max_moves = kAnyNumber;

  bool empty() const { return now == 0 && home.empty(); }
  bool operator==(const Commitments&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& now& begun& prepared& home& max_moves;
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

  // With any of the rest, the order of the jobs on a machine matters.

  std::vector<Family> family = {};          ///< By job. If it is empty, each job's number is its family.
  std::vector<Family> machine_family = {};  ///< By machine: what it is set up for at the start.
  SetupTable setups = {};
  /// By machine: a table of its own, which replaces `setups`.
  std::vector<std::optional<SetupTable>> machine_setups = {};
  std::vector<Load> setup = {};    ///< By job: the set-up before it wherever the table has no entry.
  std::vector<Load> release = {};  ///< By job: it starts no earlier, but its set-up may.
  std::vector<Load> due = {};      ///< By job. It may be before 0.
  /// By job, over `weight_divisor`: its tardiness for each unit of time that it is late. Empty: all are 1.
  std::vector<std::int64_t> weight = {};
  std::int64_t weight_divisor = 1;
  std::vector<std::vector<Break>> breaks = {};  ///< By machine.
  Commitments commitments = {};

  bool has_setups() const { return !setups.empty() || !machine_setups.empty() || !setup.empty(); }
  /// Whether a machine's finish is more than the sum of its jobs. Due dates alone delay nothing, and
  /// commitments always count, as only the search with order keeps them.
  bool order_delays() const {
    return has_setups() || !release.empty() || !breaks.empty() || !commitments.empty();
  }
  bool has_order() const { return order_delays() || !due.empty(); }
  /// Whether any rule bears on the makespan.
  bool binds() const {
    return !ready.empty() || !max_jobs.empty() || !only_on.empty() || !times.empty() || !together.empty() ||
           !apart.empty() || order_delays();
  }
  bool empty() const { return !binds() && due.empty(); }
  bool operator==(const Rules&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& ready& max_jobs& only_on& times& together& apart;
    archive& family& machine_family& setups& machine_setups& setup& release& due& weight& weight_divisor&
        breaks& commitments;
  }
};

}  // namespace uniga
