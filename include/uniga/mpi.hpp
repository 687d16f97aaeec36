#pragma once

#include <mpi.h>

#include "uniga/solve.hpp"

namespace uniga {

/// Spreads the islands over the ranks of `communicator`. Every rank must call it, and every rank gets the
/// same result or an exception. The messages travel on a duplicate of the communicator. The caller
/// initialises MPI; for several Options::threads, with MPI_THREAD_FUNNELED or more.
///
/// The instance, the options, on_progress and on_warning are those of rank 0, so the other ranks may pass a
/// null instance. Any rank may cancel.
Result solve(MPI_Comm communicator, const Instance* instance, const Options& options = {},
             const Callbacks& callbacks = {});

inline Result solve(MPI_Comm communicator, const Instance& instance, const Options& options = {},
                    const Callbacks& callbacks = {}) {
  return solve(communicator, &instance, options, callbacks);
}

}  // namespace uniga
