#pragma once

#include <string>

namespace uniga {

/// How this process was started, as its environment tells before MPI_Init.
struct Launch {
  bool use_mpi = false;
  int rank = 0;
  int processes = 0;    ///< As the launcher announced; 0 if it did not.
  std::string refusal;  ///< Why these processes cannot work together, and the fix.
  std::string warning;
};

/// UNIGA_LAUNCHER=mpi or UNIGA_LAUNCHER=none overrides what the rest of the environment suggests.
Launch detect_launch();

}  // namespace uniga
