// Many short anneals of crossed parents end lower than one long anneal of the same work, and they have a good
// schedule at any moment. Nobody knows how long the run will be, so each generation's anneal is longer than
// the last.

#include "solvers/order/arcs/arc_landscape.hpp"

#include "ga/generation.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct ArcBreedingParams {
  Work work_per_job = 10'000;  ///< In the first generation.
  double growth = 0.7;         ///< That work grows with this power of the generations.
  std::uint64_t growing_generations = 1000;
  Random::Range first_cooling{0.25, 0.3};
  double last_cooling = 1.15;
};
constexpr ArcBreedingParams kArcBreeding;

}  // namespace

Work ArcLandscape::sweep() const { return kArcBreeding.work_per_job * costs_.job_count(); }

// Annealing the fittest member again gains less than an offspring does, so this is only for a run without
// any.
bool ArcLandscape::polish(Generation& generation) {
  const IslandState& state = generation.state;
  if (generation.settings.algorithm == Algorithm::local_search)
    anneal_and_admit(state.population.empty() ? state.best : state.population.front(), generation);
  return true;
}

void ArcLandscape::improve_offspring(Schedule offspring, const Breeding& breeding, bool /*polishing_gained*/,
                                     Generation& generation) {
  anneal_and_admit(repair(offspring, breeding.target, breeding.effort), generation);
}

void ArcLandscape::anneal_and_admit(Schedule schedule, Generation& generation) {
  generation.record(schedule);
  const auto age =
      static_cast<double>(1 + std::min(generation.state.generations, kArcBreeding.growing_generations));
  improve(schedule, generation.standing(),
          generation.effort(scaled(sweep(), std::pow(age, kArcBreeding.growth))),
          [&](const Schedule& better) { generation.record(better); });
  generation.admit(std::move(schedule));
}

void ArcLandscape::improve(Schedule& schedule, const Standing& known, const Effort& effort,
                           const Observer& observer) {
  const auto schedule_of = [&](Sequence sequence) {
    effort.meter.charge(shop().timing_work());
    return timed(shop().instance(), {.assignment = {}, .sequence = std::move(sequence)});
  };
  const auto report = [&](Sequence sequence) {
    const Schedule better = schedule_of(std::move(sequence));
    observer(better);
    return better.score() > known.bound;
  };
  const ArcAnnealer::Cooling cooling{effort.random.within(kArcBreeding.first_cooling),
                                     kArcBreeding.last_cooling};
  schedule = schedule_of(
      annealer_.anneal(schedule.sequence, costs_.ticks(known.best.time()), cooling, effort, report));
}

FitnessFunction ArcLandscape::promise_fitness(const ArcCosts& costs, const Standing& known) {
  return [&costs, promise = Promise(costs, costs.ticks(known.best.time()))](const Schedule& schedule) {
    std::vector<Ticks> lengths(costs.machine_count());
    for (Machine machine = 0; machine < lengths.size(); ++machine)
      lengths[machine] = costs.length(machine, schedule.sequence[machine]);
    constexpr double kSteps = 16;  // For each tick.
    return FitnessCost{static_cast<std::int64_t>(kSteps * promise(lengths)), schedule.score()};
  };
}

}  // namespace uniga
