#pragma once

#include <bit>

#include "ga/island_state.hpp"
#include "ga/replacement.hpp"
#include "ga/variant.hpp"

namespace uniga {

/// One generation of one island: what it reads and changes, and the bookkeeping that all algorithms share.
struct Generation {
  Landscape& landscape;
  const Variant& variant;
  const GaSettings& settings;
  Score bound;
  IslandState& state;
  Meter& meter;
  Work recorded_work = meter.spent();

  Standing standing() const { return {state.best.score(), bound}; }
  /// Whether there is still something to gain, and time for it.
  bool goes_on() const { return state.best.score() > bound && !meter.stopped(); }

  Effort effort(Work budget) const { return {state.random, meter, budget}; }
  /// Nobody knows how long a search needs, so most generations are short and a few are long: their budgets
  /// are 1, 2, 1, 4, 1, 2, 1, 8 and so on. This is how often the budget of this one doubles.
  int doublings() const { return std::countr_zero(std::max<std::uint64_t>(1, state.generations)); }

  Assignment allocate(const Breeding& breeding) const {
    return variant.allocation.allocate(landscape, breeding);
  }

  /// Counts `evaluations` and the work since the last call, and keeps `schedule` if it is the best so far.
  void record(const Schedule& schedule, std::uint64_t evaluations = 1) {
    state.evaluations += evaluations;
    state.work += meter.spent() - std::exchange(recorded_work, meter.spent());
    state.keep_if_best(schedule);
  }

  /// Records the schedule, and lets it compete for a place in the memetic GA's population.
  void admit(Schedule schedule) {
    meter.charge(replacement_work(state.population, landscape));
    record(schedule);
    if (meter.stopped()) return;
    replace_most_similar(state.population, landscape.crowding(settings, state), std::move(schedule),
                         landscape, standing());
  }
};

}  // namespace uniga
