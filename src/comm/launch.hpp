#pragma once

#include <cstdint>
#include <string>

namespace uniga {

/// The MPI that a program was built with.
enum class MpiKind : std::uint8_t { none, open_mpi, other };

/// How this process was started, as its environment tells before MPI_Init.
struct Launch {
  bool use_mpi = false;
  bool launched = false;  ///< mpirun or srun started it, and so decides how the cores are used.
  int rank = 0;
  int processes = 0;         ///< The number that the launcher announced, or 0 if it did not.
  std::string refusal = {};  ///< Why these processes cannot work together, and the fix.
  std::string warning = {};
};

/// Reads the environment. UNIGA_LAUNCHER=mpi or UNIGA_LAUNCHER=none overrides what the rest of it suggests.
Launch detect_launch(MpiKind mpi);

/// How long the launcher leaves between TERM and KILL, if it ends the job.
double seconds_from_term_to_kill();

/// Once it is told to end the job, Open MPI 5's mpirun drops what the ranks print. A rank that it started on
/// its own node then prints where mpirun would have. Any other process is left as it is.
void bypass_launcher_output();

/// Open MPI's mpirun and its daemons wait for a host that is cut off until TCP gives up, even after all their
/// ranks have ended. If one of them started this process, this ends it, as pressing Ctrl-C twice would.
void end_launcher();

}  // namespace uniga
