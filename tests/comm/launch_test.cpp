#include "comm/launch.hpp"

#include <cstdlib>
#include <map>

#include "common/catch.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

Launch launch_with(MpiKind mpi, const std::map<std::string, std::string>& variables) {
  for (const auto& [name, value] : variables) setenv(name.c_str(), value.c_str(), 1);
  Launch launch = detect_launch(mpi);
  for (const auto& variable : variables) unsetenv(variable.first.c_str());
  return launch;
}

}  // namespace

TEST_CASE("srun's tasks are refused by Open MPI, and left to any other MPI") {
  const std::map<std::string, std::string> srun{{"SLURM_STEP_NUM_TASKS", "4"}, {"SLURM_PROCID", "2"}};
  CHECK_THAT(launch_with(MpiKind::open_mpi, srun).refusal, says("srun --mpi=pmix"));
  CHECK_THAT(launch_with(MpiKind::none, srun).refusal, says("no MPI"));
  const Launch cray = launch_with(MpiKind::other, srun);
  CHECK(cray.use_mpi);
  CHECK(cray.rank == 2);
  CHECK(cray.processes == 4);
}

TEST_CASE("only the first task of srun --pty is a shell") {
  const auto refusal = [](const char* task) {
    return launch_with(MpiKind::open_mpi,
                       {{"SLURM_STEP_NUM_TASKS", "4"}, {"SLURM_PROCID", task}, {"SLURM_PTY_PORT", "9"}})
        .refusal;
  };
  CHECK(refusal("0").empty());
  CHECK_THAT(refusal("1"), says("4 copies"));
}

TEST_CASE("a build without MPI refuses mpirun's copies, but not one process") {
  CHECK_THAT(
      launch_with(MpiKind::none, {{"OMPI_COMM_WORLD_RANK", "1"}, {"OMPI_COMM_WORLD_SIZE", "2"}}).refusal,
      says("--threads"));
  const Launch alone =
      launch_with(MpiKind::none, {{"OMPI_COMM_WORLD_RANK", "0"}, {"OMPI_COMM_WORLD_SIZE", "1"}});
  CHECK(alone.refusal.empty());
  CHECK_FALSE(alone.use_mpi);
}
