// Many short anneals of crossed parents end lower than one long anneal of the same work, and they have a good
// schedule at any moment. They also need not wait for each other, so many islands can share them. An anneal
// of some milliseconds is enough, as it works mostly where the crossover has cut the tours.
//
// Nobody knows how long the run will be. So each generation's anneal is longer and warmer than the last,
// which keeps the members apart, and the population grows with the work of all islands.

#include "solvers/order/arcs/arc_landscape.hpp"

#include "ga/generation.hpp"
#include "solvers/order/arcs/tour_repair.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct ArcBreedingParams {
  Work work_per_job = 3500;  ///< For a lone island's first anneal.
  // That work grows with these powers of the generations, and of the islands that share their offspring.
  double growth_with_age = 0.35;
  double growth_with_islands = 0.25;
  // An anneal of the first length starts at that point of the cooling, or up to the spread later. Each factor
  // of e in its work lets it start earlier, down to the warmest start.
  double first_start = 0.39;
  double start_spread = 0.3;
  double earlier_when_longer = 0.12;
  double warmest_start = 0.2;
  double last_cooling = 1.2;
  double kin_share = 0.82;  ///< Of the arcs.
};
constexpr ArcBreedingParams kArcBreeding;

}  // namespace

void ArcLandscape::cross_by_machines(Schedule& first, const Schedule& second, const Breeding& breeding) {
  OrderLandscape::cross_by_machines(first, second, breeding);
  settle_doubled_jobs(costs_, first, breeding.effort);
}

// Each machine takes the tour of the parent that its genes resemble more, as every difference cuts that tour.
void ArcLandscape::inherit_order(Schedule& offspring, const Schedule& second, Random& random) const {
  for (Machine machine = 0; machine < costs_.machine_count(); ++machine) {
    const auto likeness = [&](const std::vector<Job>& tour) {
      const auto kept = std::count_if(tour.begin(), tour.end(),
                                      [&](Job job) { return offspring.assignment[job] == machine; });
      return 2 * kept - std::ssize(tour);
    };
    const auto lead = likeness(second.sequence[machine]) - likeness(offspring.sequence[machine]);
    if (lead > 0 || (lead == 0 && random.chance(0.5))) offspring.sequence[machine] = second.sequence[machine];
  }
}

Schedule ArcLandscape::repair(const Schedule& chromosome, Time target, const Effort& effort) {
  return schedule_of(repair_tours(costs_, chromosome, costs_.ticks(target), effort), effort.meter);
}

Schedule ArcLandscape::schedule_of(Sequence sequence, Meter& meter) const {
  meter.charge(shop().timing_work());
  return timed(shop().instance(), {.assignment = {}, .sequence = std::move(sequence)});
}

Work ArcLandscape::sweep() const { return kArcBreeding.work_per_job * costs_.job_count(); }

// Annealing a member again gains less than an offspring does, so this is only for a run without any. That run
// is the same search but for the crossover.
bool ArcLandscape::polish(Generation& generation) {
  IslandState& state = generation.state;
  if (generation.settings.algorithm != Algorithm::local_search) return true;
  anneal_and_admit(
      state.population.size() < 2 ? state.best : *select_parents(state.population, state.random).first,
      generation);
  return true;
}

void ArcLandscape::improve_offspring(Schedule offspring, const Breeding& breeding, bool /*polishing_gained*/,
                                     Generation& generation) {
  if (!offspring.sequence.empty()) release_strays(costs_, offspring);
  anneal_and_admit(repair(offspring, breeding.target, breeding.effort), generation);
}

void ArcLandscape::anneal_and_admit(Schedule schedule, Generation& generation) {
  generation.record(schedule);
  generation.meter.charge(annealer_.known_arcs().learn(generation.state.population));
  const auto age = static_cast<double>(1 + generation.state.generations);
  const double sweeps = std::pow(age, kArcBreeding.growth_with_age) *
                        std::pow(generation.settings.sharing_islands, kArcBreeding.growth_with_islands);
  improve(schedule, generation.standing(), generation.effort(scaled(sweep(), sweeps)),
          [&](const Schedule& better) { generation.record(better); });
  generation.admit(std::move(schedule));
}

void ArcLandscape::improve(Schedule& schedule, const Standing& known, const Effort& effort,
                           const Observer& observer) {
  const auto report = [&](Sequence sequence) {
    const Schedule better = schedule_of(std::move(sequence), effort.meter);
    observer(better);
    return better.score() > known.bound;
  };
  const ArcBreedingParams& params = kArcBreeding;
  const double sweeps = std::max(1.0, static_cast<double>(effort.left()) / static_cast<double>(sweep()));
  const double start =
      std::max(params.warmest_start, params.first_start - params.earlier_when_longer * std::log(sweeps));
  const ArcAnnealer::Cooling cooling{effort.random.within({start, params.start_spread}), params.last_cooling};
  schedule = schedule_of(
      annealer_.anneal(schedule.sequence, costs_.ticks(known.best.time()), cooling, effort, report),
      effort.meter);
}

Crowding ArcLandscape::crowding(const GaSettings& settings, const IslandState& state) const {
  return {OrderLandscape::crowding(settings, state).size, kArcBreeding.kin_share, true};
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
