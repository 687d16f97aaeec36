#pragma once

// The study that uniga-experiment runs: every variant on every problem, against the best bound that the full
// solver proves. By default it is the paper's.

#include <functional>

#include "comm/records.hpp"
#include "stats/study.hpp"
#include "support/meter.hpp"

namespace uniga {

class Transport;

/// A level of the study's first factor: a size to generate problems of, or one of the user's instances.
struct StudyBlock {
  std::uint64_t machines = 0;
  std::uint64_t jobs = 0;
  std::string file = {};
  std::optional<InstanceRecord> instance = {};
  Uncertainty uncertainty = {};  ///< For a sampled objective.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, machines, jobs, file, instance, uncertainty.cv, uncertainty.observed);
  }
};

struct StudyPlan {
  Options ga;  ///< The variants, seed, objective, generations and settings of the runs.
  std::uint64_t replications = 0;
  std::uint64_t optimum_generations = 0;
  std::optional<Work> work = {};  ///< A run's budget. It replaces the generations.
  std::vector<StudyBlock> blocks = {};
  /// LPT knows no rule, and no objective but the makespan. Else the solver's first schedule is the baseline.
  bool lpt_baseline = true;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, ga, replications, optimum_generations, work, blocks, lpt_baseline);
  }
};

struct StudyCallbacks {
  std::function<void(std::size_t)> on_progress = {};  ///< On rank 0: how many problems are done.
  std::function<bool()> cancelled = {};               ///< True makes the study fail.
};

/// Every rank calls it. The plan is rank 0's, except for the operators in its options, which cannot travel.
/// Rank 0 gets the problems. No result depends on the rank that computed it, or on a clock. If a run fails,
/// every rank throws as on_all() does.
Study run_study(StudyPlan plan, Transport& transport, const StudyCallbacks& callbacks);

}  // namespace uniga
