#pragma once

#include "uniga/bound.hpp"
#include "uniga/options.hpp"

namespace uniga {

enum class StopReason : std::uint8_t {
  running,  ///< An interim result.
  optimal,
  gap,
  time_limit,
  generations,
  stall,
  cancelled,  ///< By the caller of the library.
  sigterm,
  sigint,
  sigusr1,
  failure,    ///< An error on some rank ended the search.
  deadline,   ///< It is settled how many machines Options::deadline needs.
  exhausted,  ///< That is not settled, but no set of machines is left to try.
};

/// What made a schedule.
enum class Source : std::uint8_t { island, greedy, lp, exact_search, start_from };

/// A moment at which an island's own best score fell.
struct Improvement {
  double seconds = 0;
  std::uint64_t generation = 0;
  Time makespan;
  std::uint64_t evaluations = 0;
  std::uint64_t work = 0;
  Tardiness tardiness = 0;  ///< Here and below, it is 0 unless it is the objective.

  Score score() const { return {tardiness, makespan}; }
};

struct IslandReport {
  std::string variant;
  int rank = 0;
  Time makespan = Time::never();  ///< never() if the run ended before the island had a chromosome.
  Time makespan_before_immigrants = Time::never();
  std::uint64_t generations = 0;
  std::uint64_t evaluations = 0;
  std::uint64_t work = 0;                 ///< Counted effort, the same on any machine.
  std::uint64_t global_improvements = 0;  ///< Of the best makespan known, by its own offspring.
  double seconds_to_best = 0;
  std::uint64_t evaluations_to_best = 0;
  std::uint64_t work_to_best = 0;
  std::uint64_t migrants_sent = 0;
  std::uint64_t migrants_received = 0;
  std::uint64_t migrants_accepted = 0;
  std::vector<Improvement> improvements;  ///< Thinned to a few dozen; the last one is always kept.
  Tardiness tardiness = 0;
  Tardiness tardiness_before_immigrants = 0;

  Score score() const { return {tardiness, makespan}; }
  Score score_before_immigrants() const { return {tardiness_before_immigrants, makespan_before_immigrants}; }
};

/// The best makespan and bound of the whole run at one moment.
struct Progress {
  double seconds = 0;
  Time makespan = Time::never();
  Time bound;
  Source source = Source::island;
  std::uint32_t island = 0;  ///< The island that found the schedule, or beside which it was found.
  Tardiness tardiness = 0;
  Tardiness tardiness_bound = 0;

  Score score() const { return {tardiness, makespan}; }
  Score bound_score() const { return {tardiness_bound, bound}; }
};

/// The answer to Options::deadline.
struct MachineCount {
  std::uint32_t used = 0;
  std::uint32_t lower_bound = 0;

  bool proved() const { return used == lower_bound; }
};

struct Result {
  Schedule schedule;  ///< Checked against the instance.
  LowerBound bound;
  Source source = Source::island;
  std::uint32_t island = 0;
  StopReason stop_reason = StopReason::running;
  double seconds = 0;
  /// Of the runs before the checkpoint that this one resumed. The moments in `history` and `islands` count
  /// from the start of the first run, so they reach up to earlier_seconds + seconds.
  double earlier_seconds = 0;
  double communication_seconds = 0;   ///< Mean over the ranks.
  int ranks = 1;                      ///< Processes.
  Options options;                    ///< With every automatic choice filled in.
  std::vector<IslandReport> islands;  ///< Empty in an interim result.
  std::vector<Progress> history;      ///< Thinned to a few hundred; the last one is always kept.
  /// The best bound that check_bound() can confirm: `bound`, unless that rests on an exhaustive search.
  LowerBound certified_bound;
  /// With a deadline. `bound` and optimal() are then still about the makespan on all the machines.
  std::optional<MachineCount> machines;
  /// With a sampled objective. `schedule` and `bound` are then at the mean times, while the makespans and
  /// bounds in `islands` and `history` are the search's values of the objective.
  std::optional<Risk> risk;
  std::vector<std::string> warnings;  ///< What Callbacks::on_warning was told during the run.

  bool optimal() const { return !risk && gap() == 0; }
  /// Where the objective is the tardiness, this is its gap for as long as it is not proved.
  double gap() const {
    return risk ? relative_gap(schedule.makespan, bound.time) : score_gap(schedule.score(), bound.score());
  }
};

}  // namespace uniga
