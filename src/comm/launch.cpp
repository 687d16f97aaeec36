#include "comm/launch.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string_view>

namespace uniga {
namespace {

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

/// Where a link of a process in /proc points; empty if there is none.
std::filesystem::path process_link(int process, const std::string& link) {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/" + std::to_string(process) + "/" + link, ignored);
}

/// The shell of `srun --pty` inherits the count of all tasks, but runs its commands once. The tasks of an
/// srun typed into it inherit SLURM_PTY_PORT too, but have no terminal.
bool in_slurm_shell() {
  if (!number_in({"SLURM_PTY_PORT"}) || number_in({"SLURM_PROCID"}).value_or(0) != 0) return false;
  const std::optional<int> task = number_in({"SLURM_TASK_PID"});
  return !task || process_link(*task, "fd/0").string().starts_with("/dev/pts/");
}

std::string wrong_launcher(int processes, MpiKind mpi) {
  const std::string copies =
      "would run " + std::to_string(processes) + " copies that cannot talk to each other";
  if (mpi == MpiKind::none) return "this build has no MPI, so the launcher " + copies + ". Use --threads";
  if (number_in({"SLURM_STEP_NUM_TASKS"}) == processes) {
    return "this srun " + copies + ". Use srun --mpi=pmix, or mpirun";
  }
  return "this launcher belongs to another MPI and " + copies +
         ". Use the mpirun of the Open MPI that the program was built with (mpirun.openmpi on Debian and "
         "Ubuntu), or srun --mpi=pmix";
}

bool launcher_suits(MpiKind mpi) {
  if (mpi == MpiKind::none) return false;
  if (number_in({"OMPI_COMM_WORLD_RANK", "PMIX_RANK"})) return true;
  // Cray's plugin for srun leaves no sign of itself, so only MPI_Init can tell whether the tasks form a job.
  const bool srun_tasks = number_in({"SLURM_STEP_NUM_TASKS"}).value_or(1) > 1 && !in_slurm_shell();
  return mpi == MpiKind::other && (srun_tasks || number_in({"PMI_RANK", "PALS_RANKID"}));
}

}  // namespace

Launch detect_launch(MpiKind mpi) {
  Launch launch;
  const std::string_view forced = variable("UNIGA_LAUNCHER");
  launch.launched = number_in({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PALS_RANKID"}) ||
                    (number_in({"SLURM_STEP_NUM_TASKS"}) && !in_slurm_shell());
  if (forced == "none") return launch;
  launch.rank =
      number_in({"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PALS_RANKID", "SLURM_PROCID"}).value_or(0);
  launch.use_mpi = (forced == "mpi" && mpi != MpiKind::none) || launcher_suits(mpi);
  const std::optional<int> announced = number_in({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"});
  const int tasks = in_slurm_shell() ? 1 : number_in({"SLURM_STEP_NUM_TASKS"}).value_or(1);
  // Under mpirun, Slurm counts daemons.
  launch.processes = announced.value_or(launch.use_mpi && number_in({"PMIX_RANK"}) ? 0 : tasks);
  if (launch.use_mpi) return launch;
  if (launch.processes > 1 && !in_slurm_shell()) {
    launch.refusal = wrong_launcher(launch.processes, mpi);
    return launch;
  }
  launch.rank = 0;
  if (const int allocated = number_in({"SLURM_NTASKS"}).value_or(1); allocated > 1) {
    launch.warning = "the Slurm job has " + std::to_string(allocated) +
                     " tasks, but only one process was started. Use srun --mpi=pmix, or mpirun";
  }
  return launch;
}

double seconds_from_term_to_kill() { return number_in({"PRTE_LAUNCHED"}) ? 0.25 : 1; }

void bypass_launcher_output() {
  const pid_t parent = getppid();
  // mpirun becomes prterun, which is a copy of prte or a link to it. The daemon of another node is prted.
  const std::filesystem::path program = process_link(parent, "exe").filename();
  if (program != "prterun" && program != "prte") return;
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat own {};
    if (fstat(stream, &own) != 0 || (isatty(stream) == 0 && !S_ISFIFO(own.st_mode))) continue;
    const std::string path = "/proc/" + std::to_string(parent) + "/fd/" + std::to_string(stream);
    // Without O_NONBLOCK, a pipe that has lost its reader would never open.
    const int launchers = open(path.c_str(), O_WRONLY | O_APPEND | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (launchers < 0) continue;
    dup2(launchers, stream);
    close(launchers);
  }
}

}  // namespace uniga
