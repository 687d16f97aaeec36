#include "ga/landscape_ga.hpp"

#include <bit>

#include "ga/replacement.hpp"

namespace uniga {
namespace {

struct LandscapeGaParams {
  // Budgets in sweeps, for the shortest generation.
  double polish = 4;
  double offspring = 4;
  int most_doublings = 5;
  double newcomers =
      0.2;  ///< The chance that an offspring comes from the allocation, once there are parents.
};
constexpr LandscapeGaParams kLandscapeGa;

void search_and_admit(Generation& generation, Schedule schedule, double sweeps) {
  IslandState& state = generation.state;
  Landscape& landscape = *generation.landscape;
  // Mostly short generations with a few long ones: 1, 2, 1, 4, ...
  const int doublings =
      std::min(std::countr_zero(std::max<std::uint64_t>(1, state.generations)), kLandscapeGa.most_doublings);
  generation.record(schedule);
  if (generation.meter.stopped()) return;
  landscape.improve(schedule, state.best.makespan, generation.bound,
                    generation.effort(scaled(landscape.sweep(), sweeps) << doublings),
                    [&](const Schedule& better) { generation.record(better); });
  generation.meter.charge(10 * (1 + state.population.size()) * schedule.assignment.size());
  generation.record(schedule);
  if (generation.meter.stopped()) return;
  replace_most_similar(state.population, generation.settings.population, std::move(schedule), landscape,
                       state.best.makespan, generation.model.instance().machine_count());
}

Schedule repaired_offspring(const Generation& generation) {
  IslandState& state = generation.state;
  const Time target =
      state.best.assignment.empty()
          ? generation.bound
          : generation.landscape->choose_target(generation.bound, state.best.makespan, state.random);
  const Breeding breeding{generation.model, target, generation.effort(generation.landscape->sweep())};
  // A large run has few generations, and a start from the allocation can be far better than the first
  // schedule.
  if (state.generations == 0 || state.population.size() < 2 || state.random.chance(kLandscapeGa.newcomers))
    return generation.landscape->repair(generation.allocate(breeding), target, breeding.effort);
  auto [first, second] = select_parents(state.population, state.random);
  generation.cross(first, second, breeding);
  if (state.random.chance(generation.settings.mutation_rate))
    mutate(first, generation.settings.mutation, breeding);
  return generation.landscape->repair(first, target, breeding.effort);
}

}  // namespace

void advance_on_landscape(Generation& generation) {
  IslandState& state = generation.state;
  const auto unsolved = [&] { return state.best.makespan > generation.bound && !generation.meter.stopped(); };
  if (state.best.assignment.empty()) generation.record(repaired_offspring(generation));
  if (unsolved())
    search_and_admit(generation, state.population.empty() ? state.best : state.population.front(),
                     kLandscapeGa.polish);
  if (unsolved() && generation.settings.algorithm != Algorithm::local_search)
    search_and_admit(generation, repaired_offspring(generation), kLandscapeGa.offspring);
}

}  // namespace uniga
