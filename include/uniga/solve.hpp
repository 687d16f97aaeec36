#pragma once

#include <functional>

#include "uniga/result.hpp"

namespace uniga {

/// Each may be empty. They run on the thread that called solve(). If one throws, the search ends and solve()
/// throws that exception.
struct Callbacks {
  /// The best makespan fell or the bound rose.
  std::function<void(const Progress&)> on_progress = {};
  /// Asked about once a millisecond. True ends the search, and solve() returns the best schedule so far.
  std::function<bool()> cancelled = {};
  /// Something went wrong that does not end the search, such as a checkpoint that could not be written.
  std::function<void(const std::string&)> on_warning = {};
};

/// Runs the islands in this thread and, with Options::threads, in more; without MPI. The time limit counts
/// from this call. Throws InputError for bad options, and for a checkpoint that is damaged or belongs to
/// another run; NoSchedule if the rules or the deadline cannot be met; and std::runtime_error if that is
/// still open at the end.
Result solve(const Instance& instance, const Options& options = {}, const Callbacks& callbacks = {});

}  // namespace uniga
