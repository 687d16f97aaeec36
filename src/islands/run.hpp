#pragma once

#include <exception>

#include "comm/transport.hpp"
#include "islands/hooks.hpp"
#include "support/clock.hpp"

namespace uniga {

struct Outcome {
  std::optional<Result> result;  ///< On rank 0. It may be there even after a failure.
  std::string failure;           ///< On every rank: the message of an exception that ended the search.
  std::exception_ptr exception;  ///< That exception, on the rank that threw it.

  /// The result; throws the exception if there is one.
  Result value() &&;
};

/// A whole run; every process calls it. Only rank 0's instance and options are used, and `clock` has been
/// running since the solve began. Before the search, errors are thrown as by on_root().
Outcome run_islands(Transport& processes, const Instance* instance, const Options& options,
                    const Hooks& hooks, Stopwatch clock);

/// The same on all the machines: Options::deadline only ends it, once that is met or ruled out.
Outcome run_islands_once(Transport& processes, const Instance* instance, const Options& options,
                         const Hooks& hooks, Stopwatch clock);

/// The same as the library offers it: every rank gets the result or an exception in its Outcome. If it
/// throws, the ranks are out of step.
Outcome run_for_library(Transport& transport, const Instance* instance, const Options& options,
                        const Hooks& hooks);

}  // namespace uniga
