#pragma once

#include <algorithm>

#include "uniga/instance.hpp"

namespace uniga {

/// How much a machine can work by a clock, given its ready time and its breaks. work_until() is the inverse.
class WorkingTime {
 public:
  /// The instance must outlive it.
  WorkingTime(const Instance& instance, Machine machine)
      : breaks_(instance.breaks(machine)), speed_(instance.speed(machine)), idle_before_{0} {
    for (const Break period : breaks_)
      idle_before_.push_back(idle_before_.back() + period.end - period.begin);
    before_ready_ = since_zero(instance.ready_load(machine));
  }

  Load load_by(Load clock) const { return std::max<Load>(0, since_zero(clock) - before_ready_); }

 private:
  Load since_zero(Load clock) const {
    const auto next = std::partition_point(breaks_.begin(), breaks_.end(),
                                           [&](const Break& period) { return period.end * speed_ <= clock; });
    const Load stop = next == breaks_.end() ? clock : std::min(clock, next->begin * speed_);
    return stop - idle_before_[next - breaks_.begin()] * speed_;
  }

  std::span<const Break> breaks_;
  Speed speed_;
  std::vector<Load> idle_before_;  ///< By break: the length of the earlier ones.
  Load before_ready_ = 0;
};

}  // namespace uniga
