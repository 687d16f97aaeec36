#include "islands/run.hpp"

#include "comm/liveness.hpp"
#include "comm/threads.hpp"
#include "islands/rank.hpp"

namespace uniga {
namespace {

void warn_of_loss(Publisher& publisher, const LostRanks& lost, Fault& fault) {
  fault.guard(
      [&] { publisher.warn(std::string(lost.what()) + ". The result is the best that had reached rank 0"); });
}

/// Runs this process's ranks. Throws SharedFailure if some rank cannot start.
void search(Transport& processes, const Preparation& preparation, const Hooks& hooks, const Stopwatch& clock,
            Publisher* publisher, std::span<Fault> faults, Outcome& outcome) {
  const Hooks none;
  run_on_threads(processes, static_cast<int>(faults.size()), [&](Transport& transport) {
    const std::size_t thread = transport.rank() % faults.size();
    std::optional<Rank> rank;
    const auto start = [&] {
      rank.emplace(transport, preparation, thread == 0 ? hooks : none, clock, faults[thread],
                   transport.rank() == 0 ? publisher : nullptr);
    };
    try {
      on_all(transport, start);
    } catch (...) {
      // on_all() throws on every rank. The exception is held back, as letting it out would end the other
      // threads while they still pass it on to other processes.
      if (thread == 0) outcome.exception = std::current_exception();
      return;
    }
    try {
      std::optional<Result> result =
          preparation.plan.options.reproducible ? search_in_lockstep(*rank) : search_asynchronously(*rank);
      if (rank->is_root()) outcome = {std::move(result), rank->failure(), {}};
    } catch (const LostRanks& lost) {
      warn_of_loss(*publisher, lost, faults[0]);
      outcome.result = rank->finish_alone();
      throw;
    }
  });
  if (outcome.exception) std::rethrow_exception(std::exchange(outcome.exception, {}));
}

}  // namespace

Outcome run_islands(Transport& processes, const Instance* instance, const Options& options,
                    const Hooks& hooks, Stopwatch clock) {
  std::vector<Fault> faults(1, Fault(processes));  // One for each thread.
  Preparation preparation;
  std::optional<Publisher> publisher;
  on_root(processes, [&] {
    if (instance == nullptr) throw InputError("rank 0 has no instance to solve");
    preparation = prepare_run(*instance, options, processes, hooks, clock, faults[0]);
    publisher.emplace(preparation, hooks, clock);
    for (const std::string& warning : preparation.warnings) publisher->warn(warning);
    const Incumbent& first = preparation.start.incumbent;
    faults[0].guard([&] { publisher->note({first.standing(), first.source, first.island}); });
  });

  Outcome outcome;
  try {
    share_preparation(processes, preparation, options, clock);
    faults.resize(preparation.plan.options.threads.value_or(1), Fault(processes));
    if (preparation.plan.search)
      search(processes, preparation, hooks, clock, publisher ? &*publisher : nullptr, faults, outcome);
  } catch (const SharedFailure& error) {
    outcome.failure = error.what();
    preparation.plan.search = false;
  } catch (const LostRanks& lost) {
    // The run has a result all the same. The loss is reported when the transport is drained.
    if (outcome.result) return outcome;
    if (!preparation.start.incumbent.has_schedule()) throw;
    warn_of_loss(publisher.value(), lost, faults[0]);
    preparation.plan.search = false;
    preparation.plan.stop = StopReason::failure;
  }
  // Without a search, the first schedule is still worth delivering.
  if (!preparation.plan.search && publisher && preparation.start.incumbent.has_schedule()) {
    const StopReason reason =
        faults[0].happened() || !outcome.failure.empty() ? StopReason::failure : preparation.plan.stop;
    faults[0].guard([&] { outcome.result = publisher->deliver(preparation.start.incumbent, {}, reason); });
  }

  const auto faulty = std::find_if(faults.begin(), faults.end(), std::mem_fn(&Fault::happened));
  const Fault& fault = faulty == faults.end() ? faults[0] : *faulty;
  outcome.failure = broadcast(processes, outcome.failure.empty() ? fault.message() : outcome.failure);
  outcome.exception = fault.exception();
  // The last checkpoint is written after the result, and may have given a warning.
  if (outcome.result) outcome.result->warnings = publisher.value().warnings();
  return outcome;
}

Result Outcome::value() && {
  if (exception) std::rethrow_exception(exception);
  if (!result) throw std::logic_error("this rank has no result");
  return std::move(*result);
}

}  // namespace uniga
