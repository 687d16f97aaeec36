#pragma once

#include "problem/naming.hpp"
#include "uniga/solve.hpp"

namespace uniga {

/// How a run talks to the program around it. Each may be empty. Only `signalled` and `callbacks.cancelled`
/// are used on ranks other than 0, and all run on the thread that started the run.
struct Hooks {
  Callbacks callbacks = {};
  /// The signal that has arrived, or StopReason::running.
  std::function<StopReason()> signalled = {};

  /// The completed options, and whether the run resumes from a checkpoint.
  std::function<void(const Options&, bool)> on_start = {};
  /// The seconds so far, about once a millisecond.
  std::function<void(double)> on_tick = {};
  /// A result worth saving in case the job is killed, at a bounded rate.
  std::function<void(const Result&)> on_interim = {};
  /// The result, once, before anything that could wait for other ranks without end.
  std::function<void(const Result&)> on_result = {};

  /// The part of the time limit that start-up has used and on_result will need.
  double reserved_seconds = 0;
  /// The most threads that the run may choose where Options::threads is unset.
  std::uint32_t free_cores = 1;
  /// How soon KILL may follow TERM or INT.
  double seconds_to_kill = 1;
  Naming naming = {};
  /// With a deadline: the count or its bound has moved.
  std::function<void(double, MachineCount)> on_count = {};
  /// With a deadline: the machines are identical and not the user's, so the result is for the first few
  /// alone.
  bool machines_invented = false;

  /// What `signalled` or `callbacks.cancelled` ask for.
  StopReason stop_request() const {
    const StopReason signal = signalled ? signalled() : StopReason::running;
    return signal == StopReason::running && callbacks.cancelled && callbacks.cancelled()
               ? StopReason::cancelled
               : signal;
  }
};

}  // namespace uniga
