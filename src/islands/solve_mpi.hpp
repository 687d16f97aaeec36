#pragma once

#include "islands/hooks.hpp"
#include "uniga/mpi.hpp"

namespace uniga {

/// solve() with all the hooks.
Result run_on(MPI_Comm communicator, const Instance* instance, const Options& options, const Hooks& hooks);

}  // namespace uniga
