#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "uniga/error.hpp"
#include "uniga/rules.hpp"
#include "uniga/time.hpp"

namespace uniga {

inline constexpr std::size_t kMaxJobs = 100'000'000;
inline constexpr std::size_t kMaxMachines = 10'000'000;
inline constexpr Load kMaxTotalWork = Load{1} << 60;
inline constexpr Speed kMaxSpeed = Speed{1} << 60;

/// What one integer step is worth in the user's units: numerator / denominator * 10^exponent.
struct Unit {
  std::int64_t numerator = 1;
  std::int64_t denominator = 1;
  int exponent = 0;

  bool operator==(const Unit&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& numerator& denominator& exponent;
  }
};

/// One step of Tardiness: a job of the integer weight 1 that is late by Time{load, speed}. It is the largest
/// step in which every schedule's tardiness is whole. Where the speeds have no such grid within 64 bits, it
/// is the finest that fits, and each machine's tardiness is rounded up to it.
struct TardinessStep {
  Load load = 1;
  Speed speed = 1;
  bool is_exact = true;

  bool operator==(const TardinessStep&) const = default;
};

/// Jobs, machines and any rules, as integers.
class Instance {
 public:
  /// Throws InputError for a negative time, a speed below 1, no job, no machine or a passed limit.
  /// Common factors move into the units, so time() and speed() may be smaller than what was given.
  Instance(std::vector<Load> times, std::vector<Speed> speeds, Unit time_unit = {}, Unit speed_unit = {});
  /// Also throws InputError for a rule that names no job or machine of the instance. With rules that hold
  /// times the unit may get finer, so that every finish is a whole load over a speed.
  Instance(Rules rules, std::vector<Load> times, std::vector<Speed> speeds, Unit time_unit = {},
           Unit speed_unit = {});

  std::size_t job_count() const { return times_.size(); }
  std::size_t machine_count() const { return speeds_.size(); }
  /// With times by machine, the least of its loads.
  Load time(Job job) const { return times_[job]; }
  Speed speed(Machine machine) const { return speeds_[machine]; }
  std::span<const Load> times() const { return times_; }
  std::span<const Speed> speeds() const { return speeds_; }
  Load total_work() const { return total_work_; }
  Unit time_unit() const { return time_unit_; }
  Unit speed_unit() const { return speed_unit_; }

  /// Sorted, and without what restricts nothing. `ready` and `times` have become loads: the work that the
  /// machine does in that time. Each set-up, release, due date and break `t` stands for Time{t, 1}, so times
  /// a machine's speed it is a load. With set-ups, `family` has an entry for each job.
  const Rules& rules() const { return rules_; }
  /// What the job adds to the machine's load; nothing if it may not run there.
  std::optional<Load> load(Job job, Machine machine) const;
  /// The load that stands for the time until the machine is ready.
  Load ready_load(Machine machine) const { return rules_.ready.empty() ? 0 : rules_.ready[machine]; }
  Time ready(Machine machine) const { return {ready_load(machine), speeds_[machine]}; }
  std::uint32_t max_jobs(Machine machine) const {
    return rules_.max_jobs.empty() ? kAnyNumber : rules_.max_jobs[machine];
  }

  /// kNoFamily in an instance without set-ups.
  Family family(Job job) const { return rules_.family.empty() ? kNoFamily : rules_.family[job]; }
  Family first_family(Machine machine) const {
    return rules_.machine_family.empty() ? kNoFamily : rules_.machine_family[machine];
  }
  /// The table that holds for the machine, sorted.
  const SetupTable& setup_table(Machine machine) const;
  /// The set-up before the job on a machine that is set up for the family `before`, as Instance::rules() has
  /// such times.
  Load setup(Machine machine, Family before, Job job) const;
  Load release(Job job) const { return rules_.release.empty() ? 0 : rules_.release[job]; }
  Load due(Job job) const { return rules_.due.empty() ? kNeverDue : rules_.due[job]; }
  std::int64_t weight(Job job) const { return rules_.weight.empty() ? 1 : rules_.weight[job]; }
  /// They ascend, and none touches the next.
  std::span<const Break> breaks(Machine machine) const {
    return rules_.breaks.empty() ? std::span<const Break>() : rules_.breaks[machine];
  }
  TardinessStep tardiness_step() const { return tardiness_step_; }

  /// In the user's units, as a fraction in lowest terms: "152/5" or "130".
  std::string exact(Time time) const;
  /// In the user's units, rounded.
  double value(Time time) const;
  double work_value(Load load) const;
  double speed_value(Machine machine) const;
  /// The same as exact() and value(), for a tardiness.
  std::string exact_tardiness(Tardiness tardiness) const;
  double tardiness_value(Tardiness tardiness) const;

  /// The inverse of exact(). Throws InputError for other text, or a value that no Time can hold.
  Time parse_exact(const std::string& text) const;

  bool operator==(const Instance&) const = default;

 private:
  friend struct InstanceRecord;
  Instance() = default;

  std::vector<Load> times_;
  std::vector<Speed> speeds_;
  Unit time_unit_;
  Unit speed_unit_;
  Load total_work_ = 0;
  Rules rules_;
  TardinessStep tardiness_step_;
};

}  // namespace uniga
