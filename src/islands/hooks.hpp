#pragma once

#include "problem/naming.hpp"
#include "uniga/solve.hpp"

namespace uniga {

/// What a run has from its caller besides the instance and the options. Ranks other than 0 use nothing but
/// stop_request().
struct Hooks {
  Callbacks callbacks = {};
  Host host = {};
  Naming naming = {};
  /// The instance as an earlier version read it, by which that version's checkpoint is recognised.
  const EarlierRounding* earlier = nullptr;
  /// If set, it turns the last schedule into one that is no worse, and that the caller likes better. It gets
  /// the completed options.
  std::function<Schedule(Schedule, const Options&)> break_ties = {};

  /// Why the caller wants the run to end, or StopReason::running.
  StopReason stop_request() const {
    const StopReason signal = callbacks.signalled ? callbacks.signalled() : StopReason::running;
    return signal == StopReason::running && callbacks.cancelled && callbacks.cancelled()
               ? StopReason::cancelled
               : signal;
  }
};

}  // namespace uniga
