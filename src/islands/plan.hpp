#pragma once

#include "checkpoint/folder.hpp"
#include "comm/fault.hpp"
#include "islands/hooks.hpp"
#include "solvers/common/problem.hpp"

namespace uniga {

/// What rank 0 settles before the search and tells every rank.
struct Plan {
  Options options;     ///< With every automatic choice filled in.
  bool search = true;  ///< False if the first schedule ends the run. The instance then stays on rank 0.
  /// Why there is no search, or why it ends as soon as it has a schedule.
  StopReason stop = StopReason::running;
  Schedule first;     ///< The better of the greedy schedule and Options::start_from. May be empty.
  Schedule fallback;  ///< What Problem::prepare() returned, so that every process prepares alike.
  Standing known;
  int processes = 1;
  double seconds = 0;  ///< Rank 0's clock when it sent the plan. It runs on from any resumed run.
  double deadline = kForever;
  std::uint64_t run = 0;  ///< See RankFiles::run.
  std::optional<RankFiles> resume;
  std::uint64_t generation = 0;  ///< See Manifest::generation.

  /// Each thread of each process counts as a rank.
  int ranks() const { return processes * static_cast<int>(options.threads.value_or(1)); }

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, options, search, stop, first, fallback, known, processes, seconds, deadline, run, resume,
           generation);
  }
};

/// What a process has before the search.
struct Preparation {
  Plan plan;
  std::unique_ptr<Instance> copy;  ///< The instance on ranks other than 0, which uses its caller's.
  std::unique_ptr<Problem> problem;

  // The rest is rank 0's alone.
  /// The state to start from: a checkpoint's, or a new one, with the first schedule and bound merged in.
  Manifest start;
  std::vector<std::string> warnings;
};

/// On rank 0: completes the options, reads any checkpoint and makes the first schedule and bound. It sets
/// `clock` forward by the seconds of a resumed run. Throws InputError.
Preparation prepare_run(const Instance& instance, const Options& options, const Transport& processes,
                        const Hooks& hooks, Stopwatch& clock, Fault& fault);

/// Gives the other processes the plan, rank 0's clock and, if there is to be a search, the problem. Of
/// `own_options` they keep the operators. Throws SharedFailure if one has no memory for it.
void share_preparation(Transport& processes, Preparation& preparation, const Options& own_options,
                       Stopwatch& clock);

}  // namespace uniga
