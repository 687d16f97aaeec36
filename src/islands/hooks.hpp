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
  const EarlierRounding* earlier = nullptr;  ///< Of the instance, for a checkpoint of version 1.3.
  const PlanOrigins* origins = nullptr;      ///< If fewer moves are to break ties.

  /// Why the caller wants the run to end, or StopReason::running.
  StopReason stop_request() const {
    const StopReason signal = callbacks.signalled ? callbacks.signalled() : StopReason::running;
    return signal == StopReason::running && callbacks.cancelled && callbacks.cancelled()
               ? StopReason::cancelled
               : signal;
  }
};

}  // namespace uniga
