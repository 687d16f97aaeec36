// A memetic GA is a genetic algorithm in which a local search improves every offspring, so that a handful of
// chromosomes is population enough. This one is steady-state: a generation first searches on from what the
// island has, and then breeds a single offspring, which evicts the member that is most like it. It is the
// same for every problem. What differs between them is in their Landscape.

#include "ga/memetic_ga.hpp"

namespace uniga {
namespace {

Schedule make_offspring(const Generation& generation, const Breeding& breeding) {
  Landscape& landscape = generation.landscape;
  const Variant& variant = generation.variant;
  IslandState& state = generation.state;
  if (state.population.size() < 2 || landscape.wants_newcomer(generation)) {
    Schedule newcomer{generation.allocate(breeding)};
    landscape.complete(newcomer, variant.allocation.packs, breeding);
    return newcomer;
  }
  const auto [first, second] = select_parents(state.population, state.random);
  Schedule offspring = *first;
  variant.crossover.make_child(offspring, *second, landscape, breeding);
  if (!variant.crossover.packs) landscape.inherit_order(offspring, *second, state.random);
  const bool meets_target = landscape.complete(offspring, variant.crossover.packs, breeding);
  if (!meets_target && state.random.chance(generation.settings.mutation_rate))
    mutate(offspring.assignment, generation.settings.mutation, breeding);
  return offspring;
}

}  // namespace

void advance_memetic_ga(Generation& generation) {
  Landscape& landscape = generation.landscape;
  IslandState& state = generation.state;
  if (state.best.assignment.empty()) landscape.start(generation);
  if (state.generations - state.last_gain > landscape.restart_after()) {
    state.population.clear();
    state.last_gain = state.generations;
  }
  if (!generation.goes_on()) return;

  const Score before = state.best.score();
  const bool worth_breeding = landscape.polish(generation);
  if (!worth_breeding || !generation.goes_on() || generation.settings.algorithm == Algorithm::local_search)
    return;

  const Breeding breeding = landscape.plan_offspring(generation);
  landscape.improve_offspring(make_offspring(generation, breeding), breeding, state.best.score() < before,
                              generation);
}

}  // namespace uniga
