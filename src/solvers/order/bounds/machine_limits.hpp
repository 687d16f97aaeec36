#pragma once

// What limits on a score mean for one machine.

#include <algorithm>

#include "uniga/instance.hpp"

namespace uniga {

/// The largest weighted sum of the machine's lateness loads that is no more than so many steps of tardiness.
/// It is capped at a value that no sum in a schedule reaches, and that steps_below() takes without overflow.
inline Wide lateness_within(const Instance& instance, Machine machine, Tardiness steps) {
  constexpr Wide kHuge = Wide{1} << 125;
  const TardinessStep step = instance.tardiness_step();
  const Wide divisor = Wide{instance.speed(machine)} * step.load;
  return (steps > kHuge / divisor ? kHuge : steps * divisor) / step.speed;
}

/// The last clock of a machine of this speed that is before `time`, or -1 if there is none.
inline Load last_clock_before(Time time, Speed speed) {
  if (time.load == 0) return -1;
  return static_cast<Load>(std::min<Wide>((Wide{time.load} * speed - 1) / time.speed, kMaxTotalWork));
}

}  // namespace uniga
