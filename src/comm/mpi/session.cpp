#include "comm/session.hpp"

#include <cstdio>
#include <cstdlib>

#include "comm/mpi/mpi_transport.hpp"
#include "comm/watched_transport.hpp"
#include "uniga/error.hpp"

namespace uniga {

MpiKind Session::mpi_kind() {
#ifdef OPEN_MPI
  return MpiKind::open_mpi;
#else
  return MpiKind::other;
#endif
}

Session::Session(const Launch& launch, const std::function<void(const std::string&)>& end)
    : uses_mpi_(launch.use_mpi) {
  if (!launch.refusal.empty()) throw InputError(launch.refusal);
  if (!uses_mpi_) {
    transport_ = std::make_unique<SoloTransport>();
    return;
  }
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  transport_ = std::make_unique<MpiTransport>(MPI_COMM_WORLD);
  if (launch.processes > 1 && transport_->size() == 1) {
    finish();
    throw InputError("the launcher started " + std::to_string(launch.processes) +
                     " processes, but MPI sees each alone. Use the mpirun of the MPI that the program was "
                     "built with, or the option of srun's --mpi that suits it");
  }
  if (transport_->size() == 1 || provided < MPI_THREAD_SERIALIZED) return;
  auto watched = std::make_unique<WatchedTransport>(std::move(transport_), end);
  watched_ = watched.get();
  transport_ = std::move(watched);
}

void Session::finish() {
  std::fflush(nullptr);
  transport_->drain();
  if (uses_mpi_) MPI_Finalize();
}

void Session::abort(int status) const {
  std::fflush(nullptr);
  if (watched_ != nullptr) watched_->stop_pulses();
  if (uses_mpi_) MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

}  // namespace uniga
