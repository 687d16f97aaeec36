#include <cstdio>
#include <memory>

#include "cli/parallel_program.hpp"
#include "cli/solver/outputs.hpp"
#include "cli/solver/progress_log.hpp"
#include "cli/solver/request.hpp"
#include "cli/solver/signals.hpp"
#include "comm/collectives.hpp"
#include "comm/session.hpp"
#include "drivers/drive.hpp"
#include "support/cores.hpp"
#include "support/files.hpp"

namespace uniga {
namespace {

LoadedInstance read_interruptibly(SolveCommand& command) {
  // A pipe or a terminal may never end, and there is no schedule to deliver yet.
  if (is_stream(command.instance)) release_stop_signals();
  LoadedInstance loaded = load_request(command);
  catch_stop_signals();
  return loaded;
}

double time_limit_of(const SolveCommand& command) {
  const bool counts_work = command.options.generations || command.shard;
  return command.options.time_limit.value_or(counts_work ? kForever : kDefaultTimeLimit);
}

/// Rank 0's side of the program: it reads, logs and writes.
class Front {
 public:
  Front(const Program& program, SolveCommand& command, Arguments arguments)
      : program_(program),
        command_(command),
        outputs_(program, command, arguments),
        loaded_(read_interruptibly(command)),
        log_(loaded_.instance) {
    outputs_.check_fit(loaded_);
  }

  Subject subject() const { return Subject::of(loaded_); }
  int exit_status() const { return outputs_.failed() ? kExitFailure : 0; }

  void connect(Callbacks& callbacks, Host& host, int ranks) {
    host.reserved_seconds += outputs_.seconds_needed(loaded_);
    callbacks.on_warning = [this](const std::string& text) {
      log_.flush();
      print_warning(program_, text);
    };
    callbacks.on_start = [this, ranks](const Options& options, bool resumed) {
      start(options, ranks, resumed);
    };
    callbacks.on_result = [this](const Result& result) {
      if (result.stop_reason == StopReason::sigterm || signalled() == StopReason::sigterm)
        bypass_launcher_output();
      log_.flush();
      outputs_.deliver(loaded_, result);
    };
    if (outputs_.refreshable()) {
      callbacks.on_interim = [this](const Result& result) { outputs_.refresh(loaded_, result); };
    }
    if (command_.quiet) return;
    callbacks.on_progress = [this](const Progress& progress) { log_.add(progress); };
    callbacks.on_count = [this](double seconds, MachineCount count) { log_.add(seconds, count); };
    callbacks.on_tick = [this](double seconds) { log_.tick(seconds); };
  }

 private:
  void start(const Options& options, int ranks, bool resumed) {
    if (!command_.quiet) std::fprintf(stderr, "%s\n", describe(loaded_).c_str());
    outputs_.print_notes(loaded_);
    const std::uint32_t islands = options.islands.value_or(1);
    const std::uint32_t threads = options.threads.value_or(1);
    if (const std::uint32_t all = ranks * threads; islands < all) {
      print_warning(program_, "with " + counted(islands, "island") + ", " + std::to_string(all - islands) +
                                  " of the " + counted(all, threads > 1 ? "thread" : "rank") +
                                  " have nothing to do");
    }
    if (const std::uint32_t cores = threads > 1 ? usable_cores() : 1; threads > cores) {
      print_warning(program_, counted(threads, "thread") + " share " + counted(cores, "core") +
                                  (ranks > 1 ? "; give mpirun --bind-to none, or srun --cpus-per-task" : ""));
    }
    if (islands < options.variants.size() && command_.options.variants != Options{}.variants) {
      print_warning(program_, "with " + counted(islands, "island") + ", not all of the " +
                                  std::to_string(options.variants.size()) + " variants run; raise --islands");
    }
    if (command_.shard && options.objective.is_sampled())
      print_warning(program_,
                    "with --objective, the shards agree only on nodes with one kind of processor and system");
    if (command_.quiet) return;
    if (options.prove && !has_lp_solver()) {
      std::fputs("note: this build lacks COIN-OR Clp, so it has no LP bound and no LP dive\n", stderr);
    }
    log_.start(options, ranks, resumed);
  }

  const Program& program_;
  const SolveCommand& command_;
  Outputs outputs_;
  LoadedInstance loaded_;
  ProgressLog log_;
};

}  // namespace
}  // namespace uniga

int main(int argc, char** argv) {
  using namespace uniga;
  const Stopwatch process;
  catch_stop_signals();
  SolveCommand command;
  const Program program = solve_program(command);
  return run_parallel_program(program, argc, argv, [&](Transport& transport) {
    const Stopwatch clock;
    Callbacks callbacks{.signalled = signalled};
    Host host{.reserved_seconds = process.seconds(),
              .free_cores = detect_launch(Session::mpi_kind()).launched ? 1 : usable_cores(),
              .seconds_to_kill = seconds_from_term_to_kill()};
    transport.limit_waiting(time_limit_of(command) - process.seconds());
    std::unique_ptr<Front> front;
    on_root(transport, [&] {
      check_options(command.options);
      front = std::make_unique<Front>(program, command, Arguments(argv + 1, argv + argc));
      front->connect(callbacks, host, transport.size());
    });
    const Outcome outcome =
        drive(transport, front ? front->subject() : Subject(), command.options, callbacks, host, clock);
    if (!outcome.failure.empty()) throw SharedFailure(outcome.failure);
    return front ? front->exit_status() : 0;
  });
}
