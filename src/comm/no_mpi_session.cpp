// The session of a build without MPI: always one process.

#include <cstdio>
#include <cstdlib>

#include "comm/session.hpp"
#include "uniga/error.hpp"

namespace uniga {

MpiKind Session::mpi_kind() { return MpiKind::none; }

Session::Session(const Launch& launch, const std::function<void(const std::string&)>& /*end*/)
    : uses_mpi_(false), transport_(std::make_unique<SoloTransport>()) {
  if (!launch.refusal.empty()) throw InputError(launch.refusal);
}

void Session::finish() { std::fflush(nullptr); }

void Session::abort(int status) const {
  std::fflush(nullptr);
  std::_Exit(status);
}

}  // namespace uniga
