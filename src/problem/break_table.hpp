#pragma once

#include <algorithm>

#include "uniga/instance.hpp"

namespace uniga {

/// A machine's breaks, in its loads, for the searches and the bounds. It moves a clock as work_until() does,
/// but the clock remembers the next break, so that most steps take one comparison. work_until() shares no
/// code with it, because that function checks what they find.
class BreakTable {
 public:
  struct Clock {
    Load now = 0;
    std::size_t next_break = 0;  ///< The first that has not ended.
  };

  BreakTable(const Instance& instance, Machine machine) {
    const Speed speed = instance.speed(machine);
    Load paused = 0;
    for (const auto [begin, end] : instance.breaks(machine)) {
      pauses_.push_back({begin * speed, end * speed, paused});
      paused += (end - begin) * speed;
    }
    pauses_.push_back({kNeverDue, kNeverDue, paused});
    worked_before_ready_ = worked(clock_at(instance.ready_load(machine)));
  }

  void wait_until(Clock& clock, Load moment) const {
    clock.now = std::max(clock.now, moment);
    while (pauses_[clock.next_break].end <= clock.now) ++clock.next_break;
  }
  void work(Clock& clock, Load load) const {
    while (clock.now + load > pauses_[clock.next_break].begin && load > 0) {
      const Pause& pause = pauses_[clock.next_break++];
      load -= std::max<Load>(0, pause.begin - clock.now);
      clock.now = pause.end;
    }
    clock.now += load;
  }

  /// The working time until then: the time without the breaks.
  Load worked(Clock clock) const {
    const Pause& next = pauses_[clock.next_break];
    return std::min(clock.now, next.begin) - next.paused_before;
  }
  /// The most load that the machine can finish between its ready time and the moment.
  Load capacity_by(Load moment) const {
    return std::max<Load>(0, worked(clock_at(moment)) - worked_before_ready_);
  }
  /// How long the machine stood still between an earlier moment and the clock.
  Load paused_since(Load moment, Clock clock) const {
    Clock earlier{moment, clock.next_break};
    while (earlier.next_break > 0 && pauses_[earlier.next_break - 1].end > moment) --earlier.next_break;
    return (clock.now - worked(clock)) - (moment - worked(earlier));
  }

 private:
  struct Pause {
    Load begin;
    Load end;
    Load paused_before;
  };

  Clock clock_at(Load moment) const {
    const auto next = std::partition_point(pauses_.begin(), pauses_.end() - 1,
                                           [&](const Pause& pause) { return pause.end <= moment; });
    return {moment, static_cast<std::size_t>(next - pauses_.begin())};
  }

  std::vector<Pause> pauses_;  ///< The last one never begins.
  Load worked_before_ready_ = 0;
};

}  // namespace uniga
