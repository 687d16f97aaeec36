#include "comm/mpi/launch.hpp"

#include <mpi.h>

#include <charconv>
#include <cstdlib>
#include <initializer_list>
#include <optional>
#include <string_view>

namespace uniga {
namespace {

#ifdef OPEN_MPI
constexpr bool kOpenMpi = true;
#else
constexpr bool kOpenMpi = false;
#endif

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// The first of these variables that holds a number.
std::optional<int> number_in(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    const std::string_view text = variable(name);
    int number = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc{}) return number;
  }
  return std::nullopt;
}

std::string wrong_launcher(int processes) {
  const std::string copies =
      "would run " + std::to_string(processes) + " copies that cannot talk to each other";
  if (number_in({"SLURM_STEP_NUM_TASKS"}) == processes) {
    return "this srun " + copies + ". Use srun --mpi=pmix, or mpirun";
  }
  return "this launcher belongs to another MPI and " + copies +
         ". Use the mpirun of the Open MPI that the program was built with (mpirun.openmpi on Debian and "
         "Ubuntu), "
         "or srun --mpi=pmix";
}

}  // namespace

Launch detect_launch() {
  Launch launch;
  const std::string_view forced = variable("UNIGA_LAUNCHER");
  if (forced == "none") return launch;
  launch.rank = number_in({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "SLURM_PROCID"}).value_or(0);
  launch.use_mpi = forced == "mpi" || number_in({"OMPI_COMM_WORLD_RANK", "PMIX_RANK"}) ||
                   (!kOpenMpi && number_in({"PMI_RANK"}));
  if (launch.use_mpi) {
    // Slurm's counts are no guide here: under mpirun they count daemons.
    launch.processes = number_in({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}).value_or(0);
    return launch;
  }
  launch.processes = number_in({"PMI_SIZE", "SLURM_STEP_NUM_TASKS"}).value_or(1);
  // A shell from `srun --pty` inherits the count of all tasks, but runs its commands once.
  if (launch.processes > 1 && !number_in({"SLURM_PTY_PORT"})) {
    launch.refusal = wrong_launcher(launch.processes);
    return launch;
  }
  launch.rank = 0;
  if (const int tasks = number_in({"SLURM_NTASKS"}).value_or(1); tasks > 1) {
    launch.warning = "the Slurm job has " + std::to_string(tasks) +
                     " tasks, but only one process was started. Use srun --mpi=pmix, or mpirun";
  }
  return launch;
}

}  // namespace uniga
