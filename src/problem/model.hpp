#pragma once

#include "support/meter.hpp"
#include "uniga/instance.hpp"

namespace uniga {

/// Rounded.
inline double steps_of(Time time) { return static_cast<double>(time.load) / static_cast<double>(time.speed); }

/// An instance with the orders that searches and bounds need. The instance must outlive it.
class Model {
 public:
  explicit Model(const Instance& instance);
  /// Unusable if the meter stops.
  Model(const Instance& instance, Meter& meter);
  explicit Model(Instance&&) = delete;

  const Instance& instance() const { return *instance_; }

  /// The jobs of positive time, longest first, and their times. The others fit anywhere.
  std::span<const Job> longest_first() const { return longest_first_; }
  std::span<const Load> sorted_times() const { return sorted_times_; }
  std::span<const Machine> slowest_first() const { return slowest_first_; }
  /// How many are distinct.
  std::size_t time_count() const { return time_count_; }
  std::size_t speed_count() const { return distinct_speeds_.size(); }

  /// The load that each machine finishes by `target`, or the total work if that is less. A faster machine's
  /// is never smaller: counting, the knapsack and the LP take the order of speeds for the order of
  /// capacities, and give false bounds without it.
  std::vector<Load> capacities(Time target) const;

  /// The work of one call of capacities(), or of any function below.
  Work target_work() const { return 2 * slowest_first_.size() + 20 * distinct_speeds_.size(); }

  /// The latest possible finish time before `time`, which must be positive.
  Time just_before(Time time) const;
  /// The earliest possible finish time after `time`.
  Time just_after(Time time) const;
  /// A time in [low, high], about `share` of the way up. Any such time will do, so rounding is harmless.
  Time between(Time low, Time high, double share) const;
  /// The same, but before `makespan`, which must be later than `bound`: a schedule that meets it is better.
  Time target_between(Time bound, Time makespan, double share) const;

 private:
  void sort(Meter& meter);
  Time finish_between(Time low, Time high, double share) const;

  const Instance* instance_;
  std::vector<Job> longest_first_;
  std::vector<Load> sorted_times_;
  std::size_t time_count_ = 0;
  std::vector<Machine> slowest_first_;
  std::vector<Speed> distinct_speeds_;
};

}  // namespace uniga
