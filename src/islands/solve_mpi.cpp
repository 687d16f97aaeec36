#include "islands/solve_mpi.hpp"

#include <cstdio>

#include "comm/collectives.hpp"
#include "comm/mpi/mpi_transport.hpp"
#include "islands/run.hpp"

namespace uniga {

Result run_on(MPI_Comm communicator, const Instance* instance, const Options& options, const Hooks& hooks) {
  int initialised = 0;
  MPI_Initialized(&initialised);
  if (initialised == 0) throw InputError("call MPI_Init before solving on a communicator");
  if (communicator == MPI_COMM_NULL) throw InputError("cannot solve on MPI_COMM_NULL");
  MpiTransport transport(communicator);
  Outcome outcome;
  try {
    outcome = run_for_library(transport, instance, options, hooks);
    transport.drain();
  } catch (const std::exception& error) {
    // Passing messages itself has failed, so the other ranks cannot be told and would wait for ever.
    std::fprintf(stderr, "uniga: rank %d: %s\n", transport.rank(), error_text(error).c_str());
    MPI_Abort(communicator, 1);
  }
  return std::move(outcome).value();
}

Result solve(MPI_Comm communicator, const Instance* instance, const Options& options,
             const Callbacks& callbacks) {
  return run_on(communicator, instance, options, {callbacks});
}

}  // namespace uniga
