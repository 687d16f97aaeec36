#include "comm/launch.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <thread>
#include <utility>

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

/// Open MPI 5's mpirun becomes prterun, which is a copy of prte or a link to it.
bool is_mpirun_5(const std::filesystem::path& program) { return program == "prterun" || program == "prte"; }

/// Whether Slurm's PMIx server set PMIX_RANK. It names each step slurm.pmix.JOB.STEP.
bool has_slurm_namespace() { return variable("PMIX_NAMESPACE").starts_with("slurm.pmix."); }

/// The rank that the launcher gave this process. An srun without PMIx hands on the PMIX_RANK of the shell
/// that it was typed into, and that belongs to another step.
std::optional<int> rank_by_pmix() {
  const std::string_view name = variable("PMIX_NAMESPACE");
  const std::string_view step = variable("SLURM_STEP_ID");
  const bool inherited = number_in({"SLURM_PTY_PORT"}) && has_slurm_namespace() && !step.empty() &&
                         name.substr(name.rfind('.') + 1) != step;
  return inherited ? number_in({"OMPI_COMM_WORLD_RANK"}) : number_in({"OMPI_COMM_WORLD_RANK", "PMIX_RANK"});
}

/// Whether this is the task that `srun --pty` gave a terminal, or a descendant of it. The tasks of an srun
/// that is typed there inherit SLURM_PTY_PORT too, but they read from a pipe.
bool in_terminal_task() {
  if (!number_in({"SLURM_PTY_PORT"}) || number_in({"SLURM_PROCID"}).value_or(0) != 0) return false;
  const std::optional<int> task = number_in({"SLURM_TASK_PID"});
  return !task || process_link(*task, "fd/0").string().starts_with("/dev/pts/");
}

/// Whether the rank comes from a launcher other than srun. MPICH's mpiexec sets MPI_LOCALNRANKS, and
/// Slurm's PMI-2 sets PMI_JOBID.
bool has_other_launcher() {
  return number_in({"OMPI_COMM_WORLD_RANK", "MPI_LOCALNRANKS", "PALS_RANKID"}) ||
         (!variable("PMIX_NAMESPACE").empty() && !has_slurm_namespace()) ||
         (number_in({"PMI_RANK"}) && variable("PMI_JOBID").empty());
}

/// Whether an interactive shell stands between Slurm's task and this process. A shell with job control is
/// known by its ignoring SIGTTOU.
bool is_typed_into_shell(int task) {
  for (int process = getpid(), parent = 0; process > 1; process = std::exchange(parent, 0)) {
    std::ifstream status("/proc/" + std::to_string(process) + "/status");
    std::uint64_t ignored = 0;
    for (std::string word; status >> word;) {
      if (word == "PPid:") status >> std::dec >> parent;
      if (word == "SigIgn:") status >> std::hex >> ignored;
    }
    if ((ignored >> (SIGTTOU - 1) & 1) != 0) return true;
    if (process == task) break;
  }
  return false;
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

int step_tasks() { return number_in({"SLURM_STEP_NUM_TASKS"}).value_or(1); }

bool launcher_suits(MpiKind mpi) {
  if (mpi == MpiKind::none) return false;
  if (rank_by_pmix()) return true;
  // Cray's plugin for srun leaves no sign of itself, so only MPI_Init can tell whether the tasks form a job.
  return mpi == MpiKind::other && (step_tasks() > 1 || number_in({"PMI_RANK", "PALS_RANKID"}));
}

/// The shell of `srun --pty` has the rank and the size of its step, but it is no launcher. The other tasks do
/// not run what is typed into it, and PMIx accepts its rank only once. If `srun --pty` starts the program or
/// a script on several tasks, however, they all run it and wait for this one.
bool in_slurm_shell(MpiKind mpi) {
  if (!in_terminal_task() || has_other_launcher()) return false;
  const std::optional<int> task = number_in({"SLURM_TASK_PID"});
  return step_tasks() == 1 || !launcher_suits(mpi) || !task || is_typed_into_shell(*task);
}

/// What the launcher's variables say, if there is a launcher.
Launch read_launcher(MpiKind mpi) {
  if (in_slurm_shell(mpi)) return {.processes = 1};
  const std::optional<int> rank = rank_by_pmix() ? rank_by_pmix() : number_in({"PMI_RANK", "PALS_RANKID"});
  // Under mpirun, Slurm counts daemons or the tasks of a shell, so its count says nothing about the ranks.
  int tasks = step_tasks();
  if (in_terminal_task() && has_other_launcher()) tasks = 1;
  if (rank_by_pmix() && mpi != MpiKind::none) tasks = 0;
  return {.use_mpi = launcher_suits(mpi),
          .launched = rank || number_in({"SLURM_STEP_NUM_TASKS"}),
          .rank = rank.value_or(number_in({"SLURM_PROCID"}).value_or(0)),
          .processes = number_in({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}).value_or(tasks)};
}

}  // namespace

Launch detect_launch(MpiKind mpi) {
  Launch launch = read_launcher(mpi);
  const std::string_view forced = variable("UNIGA_LAUNCHER");
  if (forced == "none") return {.launched = launch.launched};
  if (forced == "mpi" && mpi != MpiKind::none) launch.use_mpi = true;
  if (launch.use_mpi) return launch;
  if (launch.processes > 1) {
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
  if (!is_mpirun_5(process_link(parent, "exe").filename())) return;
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

void end_launcher() {
  using std::chrono_literals::operator""ms;
  const pid_t parent = getppid();
  // Open MPI 4's mpirun is orterun. The daemons of other nodes are orted and prted.
  const std::filesystem::path program = process_link(parent, "exe").filename();
  if (!is_mpirun_5(program) && program != "orterun" && program != "orted" && program != "prted") return;
  // It first gets time to pass on what was printed. Two signals may arrive as one, so more are sent.
  std::this_thread::sleep_for(500ms);
  for (int signals = 0; signals < 10 && getppid() == parent; ++signals) {
    kill(parent, SIGTERM);
    std::this_thread::sleep_for(50ms);
  }
}

}  // namespace uniga
