#pragma once

#include "problem/standing.hpp"

namespace uniga {

/// What a team knows: the least makespan lies between these two. All others have a Standing instead.
struct Bracket {
  Time makespan = Time::never();
  Time bound;

  bool improves(const Bracket& other) const { return makespan < other.makespan || bound > other.bound; }

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& makespan& bound;
  }
};

/// What a prover found beyond what it was told.
struct Findings {
  std::optional<LowerBound> bound;
  std::optional<Schedule> schedule;
  Source source = Source::lp;  ///< Of the schedule.
};

/// The best schedule and bound at hand, and who found them. Ties go to the lower island, so the outcome does
/// not depend on the order of merging.
struct Incumbent {
  Schedule schedule;
  Source source = Source::island;
  std::uint32_t island = 0;
  LowerBound bound;
  std::uint32_t bound_island = 0;
  LowerBound certified;  ///< The best bound that is not Proof::exhaustive.
  std::uint32_t certified_island = 0;

  Standing standing() const { return {schedule.score(), bound.score()}; }
  bool has_schedule() const { return !schedule.assignment.empty(); }

  void offer(const Schedule& other, Source other_source, std::uint32_t other_island);
  void offer(const LowerBound& other, std::uint32_t other_island);
  void merge(const Incumbent& other);

  /// A copy without the schedule and the bound that do not beat `known`. It keeps the certified bound.
  Incumbent beyond(const Standing& known) const;
  /// The same, but it also keeps what equals `known`.
  Incumbent level_with(const Standing& known) const;
};

}  // namespace uniga
