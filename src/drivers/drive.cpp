#include "drivers/drive.hpp"

#include "comm/archive.hpp"
#include "comm/collectives.hpp"
#include "comm/liveness.hpp"
#include "comm/records.hpp"
#include "drivers/deadline/fewest_machines.hpp"
#include "islands/complete_options.hpp"
#include "problem/machines_in_use.hpp"
#include "solvers/order/homes/fewer_moves.hpp"

namespace uniga {
namespace {

/// Rank 0's answer, on every rank.
bool agree(Transport& processes, bool answer) { return !broadcast(processes, answer ? "yes" : "").empty(); }

void follow_trials(Transport& processes, const Options& options, const Hooks& hooks) {
  while (agree(processes, false)) {
    discard_leftovers(processes);
    try {
      run_islands(processes, nullptr, options, hooks, {});
    } catch (const SharedNoSchedule&) {  // NOLINT(bugprone-empty-catch): rank 0 has these too, and decides.
    } catch (const SharedInputError&) {  // NOLINT(bugprone-empty-catch)
    } catch (const SharedFailure&) {     // NOLINT(bugprone-empty-catch)
    }
  }
}

/// Rank 0 leads the search for the fewest machines. Before each trial it tells the others that there is one.
Outcome run_trials(Transport& processes, Subject subject, const Options& options, const Hooks& hooks,
                   const Stopwatch& clock) {
  const RunOnAll trial = [&](const Instance& part, const Options& own_options, const Hooks& own_hooks) {
    Outcome own;
    try {
      agree(processes, true);
      discard_leftovers(processes);
      own = run_islands(processes, &part, own_options, own_hooks, {});
    } catch (const LostRanks& lost) {
      throw SharedUndecided(lost.what());  // The answer of the earlier trials still stands.
    }
    if (!own.failure.empty() && !own.exception) throw SharedFailure(own.failure);
    return own;
  };
  Outcome outcome;
  std::exception_ptr error;
  if (processes.rank() == 0) {
    try {
      const Options completed = complete_options(
          *subject.instance, options, {static_cast<std::uint32_t>(processes.size()), hooks.host.free_cores});
      if (hooks.callbacks.on_start) hooks.callbacks.on_start(completed, false);
      outcome.result = fewest_machines({*subject.instance, subject.file, options, hooks, clock}, trial);
      if (hooks.callbacks.on_result) hooks.callbacks.on_result(*outcome.result);
    } catch (...) {
      error = std::current_exception();
    }
    agree(processes, false);
  } else {
    follow_trials(processes, options, hooks);
  }
  on_root(processes, [&] {
    if (error) std::rethrow_exception(error);
  });
  return outcome;
}

}  // namespace

Outcome drive(Transport& processes, Subject subject, const Options& options, const Callbacks& callbacks,
              const Host& host, Stopwatch clock) {
  Hooks hooks{callbacks, host};
  std::optional<Options> with_uncertainty;
  on_root(processes, [&] {
    const LoadedInstance* file = subject.file;
    if (file == nullptr) return;
    if (file->earlier) hooks.earlier = &*file->earlier;
    if (file->origins && !options.deadline && !options.objective.is_sampled()) {
      hooks.break_ties = [file, &origins = *file->origins](Schedule best, const Options& completed) {
        return with_fewer_moves(file->instance, completed.objective, origins, std::move(best),
                                completed.time_limit);
      };
    }
    // A run without rules names nothing, so it is spared the copy.
    if (!file->instance.rules().empty()) hooks.naming = {file->job_names, file->machine_names};
    if (options.objective.is_sampled() && options.uncertainty == Uncertainty{})
      with_uncertainty.emplace(options).uncertainty = file->uncertainty;
  });
  const Options& used = with_uncertainty ? *with_uncertainty : options;
  return agree(processes, subject.instance != nullptr && options.deadline)
             ? run_trials(processes, subject, used, hooks, clock)
             : run_islands(processes, subject.instance, used, hooks, clock);
}

Outcome drive_for_library(Transport& processes, Subject subject, const Options& options,
                          const Callbacks& callbacks, const Host& host) {
  Outcome outcome;
  try {
    outcome = drive(processes, subject, options, callbacks, host, {});
  } catch (const SharedNoSchedule& error) {
    return {{}, error.what(), std::current_exception()};
  } catch (const SharedInputError& error) {
    return {{}, error.what(), std::current_exception()};
  } catch (const SharedFailure& error) {
    return {{}, error.what(), std::current_exception()};
  }
  if (!outcome.failure.empty()) {
    if (!outcome.exception) outcome.exception = std::make_exception_ptr(SharedFailure(outcome.failure));
  } else if (outcome.result) {
    if (processes.size() > 1) broadcast(processes, pack(*outcome.result));
  } else {
    unpack(broadcast(processes, {}), outcome.result.emplace());
  }
  return outcome;
}

Result solve(const Instance& instance, const Options& options, const Callbacks& callbacks) {
  SoloTransport alone;
  return drive_for_library(alone, {&instance}, options, callbacks, {}).value();
}

Result solve_loaded(const LoadedInstance& loaded, const Options& options, const Callbacks& callbacks,
                    const Host& host) {
  SoloTransport alone;
  return drive_for_library(alone, Subject::of(loaded), options, callbacks, host).value();
}

LoadedInstance on_used_machines(LoadedInstance loaded, const Result& result) {
  std::optional<LoadedInstance> part = MachinesInUse(loaded, result).part();
  return std::move(part ? *part : loaded);
}

}  // namespace uniga
