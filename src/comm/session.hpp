#pragma once

#include <functional>
#include <memory>

#include "comm/launch.hpp"
#include "comm/transport.hpp"

namespace uniga {

class WatchedTransport;

/// A program's MPI, from MPI_Init to MPI_Finalize. Without a launcher it is one process and never starts MPI.
/// End it with finish() or abort(): both involve the other ranks, so the destructor does neither.
class Session {
 public:
  static MpiKind mpi_kind();

  /// Throws InputError if the launcher's processes do not form one MPI job. If a rank is lost, as
  /// Transport::limit_waiting() allows, `end` gets a message that names it and must end the process.
  Session(const Launch& launch, const std::function<void(const std::string&)>& end);

  Transport& transport() { return *transport_; }

  /// Every rank calls it. It may never return once mpirun is shutting the job down, so deliver the result
  /// first.
  void finish();
  /// Ends every rank.
  [[noreturn]] void abort(int status) const;

 private:
  [[maybe_unused]] bool uses_mpi_;
  std::unique_ptr<Transport> transport_;
  [[maybe_unused]] WatchedTransport* watched_ = nullptr;  ///< The transport, if it is one.
};

}  // namespace uniga
