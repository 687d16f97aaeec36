#pragma once

#include <compare>
#include <cstdint>
#include <limits>

namespace uniga {

using Load = std::int64_t;   ///< Work, in the instance's integer time steps at speed 1.
using Speed = std::int64_t;  ///< Positive, in the instance's integer speed steps.
__extension__ using Wide = __int128;

/// The exact moment load / speed. Equal values compare equal, however they are written.
struct Time {
  Load load = 0;
  Speed speed = 1;

  /// Later than any schedule ends.
  static constexpr Time never() { return {std::numeric_limits<Load>::max(), 1}; }

  friend constexpr bool operator==(Time a, Time b) {
    return Wide{a.load} * b.speed == Wide{b.load} * a.speed;
  }
  friend constexpr std::weak_ordering operator<=>(Time a, Time b) {
    return Wide{a.load} * b.speed <=> Wide{b.load} * a.speed;
  }

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& load& speed;
  }
};

/// A total weighted tardiness, in the steps of Instance::tardiness_step().
using Tardiness = std::int64_t;

/// (makespan - bound) / bound, for reports. It is 0 only when the two are equal.
double relative_gap(Time makespan, Time bound);

}  // namespace uniga
