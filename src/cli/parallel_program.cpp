#include "cli/parallel_program.hpp"

#include <chrono>
#include <cstdlib>
#include <thread>

#include "comm/collectives.hpp"
#include "comm/liveness.hpp"
#include "comm/session.hpp"

namespace uniga {
namespace {

int run_in_session(const Program& program, Session& session, const std::function<int()>& body) {
  const Transport& transport = session.transport();
  const auto report = [&](const std::exception& error, int status, bool shared) {
    if (!shared && transport.size() > 1) {
      print_error(program, "rank " + std::to_string(transport.rank()) + ": " + error_text(error));
      session.abort(status);
    }
    if (transport.rank() == 0) print_error(program, error_text(error));
    return status;
  };
  try {
    return body();
  } catch (const LostRanks&) {
    return kExitFailure;  // Session::finish() reports it.
  } catch (const SharedInputError& error) {
    return report(error, kExitBadInput, true);
  } catch (const SharedNoSchedule& error) {
    return report(error, kExitNoSchedule, true);
  } catch (const SharedFailure& error) {
    return report(error, kExitFailure, true);
  } catch (const InputError& error) {
    return report(error, kExitBadInput, false);
  } catch (const std::exception& error) {
    return report(error, kExitFailure, false);
  }
}

}  // namespace

int run_parallel_program(const Program& program, int argc, const char* const* argv,
                         const std::function<int(Transport&)>& body) {
  const Launch launch = detect_launch(Session::mpi_kind());
  const Arguments arguments(argv + 1, argv + argc);
  // --help and its like are answered before MPI_Init, which fails under some launchers.
  if (requested_text(program, arguments)) return launch.rank == 0 ? run_program(program, argc, argv, {}) : 0;

  ignore_write_signals();
  std::optional<Session> session;
  try {
    session.emplace(launch, [&](const std::string& loss) {
      print_error(program, loss);
      end_launcher();
      std::_Exit(kExitFailure);
    });
  } catch (const InputError& error) {
    if (launch.rank == 0) print_error(program, error.what());
    // The first process to fail may make the launcher kill the one that is about to say why.
    if (launch.rank != 0) std::this_thread::sleep_for(std::chrono::milliseconds(500));
    return kExitBadInput;
  }
  Transport& transport = session->transport();
  const int status = run_in_session(program, *session, [&] {
    on_root(transport, [&] { parse_arguments(program, arguments); });
    if (!launch.warning.empty()) print_warning(program, launch.warning);
    return body(transport);
  });
  session->finish();
  // Once a rank exits with an error the launcher kills the others, so only rank 0, which prints, does so.
  return transport.rank() == 0 ? status : 0;
}

}  // namespace uniga
