#include "ga/memetic_ga.hpp"

#include <algorithm>
#include <bit>

#include "ga/replacement.hpp"

namespace uniga {
namespace {

struct MemeticParams {
  Work sweeps_per_generation = 10;  ///< The budget of the shortest.
  int most_doublings = 4;
  // Shares of a generation's budget.
  double polish_share = 0.25;
  double breeding_share = 1.2;
  double repair_share = 0.5;
  double fast_gain = 0.7;  ///< No offspring is bred if polishing leaves less of the gap than this.

  double aim_at_bound = 0.15;  ///< The chance that an offspring's target is the bound.
  double longest_step = 0.75;  ///< Else it lies below the best makespan by up to this share of the gap.
  // The chance that an offspring comes from the allocation, not from parents.
  double newcomers = 0.3;
  double newcomers_while_growing = 0.5;
  int rivals = 2;                     ///< In the tournament for the first parent.
  std::uint64_t restart_after = 200;  ///< Generations without a gain.
};
constexpr MemeticParams kMemetic;

/// Mostly short generations with a few long ones: 1, 2, 1, 4, 1, 2, 1, 8, ...
Work generation_budget(const Generation& generation) {
  const int doublings = std::min(std::countr_zero(std::max<std::uint64_t>(1, generation.state.generations)),
                                 kMemetic.most_doublings);
  return (kMemetic.sweeps_per_generation * sweep_work(generation.model.instance())) << doublings;
}

/// The bound is often the optimum, and then the easiest target to aim at; when it is not, smaller steps pay.
Time choose_target(const Generation& generation) {
  Random& random = generation.state.random;
  const Time best = generation.state.best.makespan;
  if (random.chance(kMemetic.aim_at_bound)) return generation.bound;
  const double step = random.fraction();
  return generation.model.target_between(generation.bound, best, 1 - kMemetic.longest_step * step * step);
}

/// Two different members, the first by a tournament.
std::pair<Assignment, Assignment> select_parents(const std::vector<Schedule>& population, Random& random) {
  std::size_t first = random.below(population.size());
  for (int round = 0; round < kMemetic.rivals; ++round) {
    const std::size_t rival = random.below(population.size());
    if (population[rival].makespan < population[first].makespan) first = rival;
  }
  const std::size_t second = random.index_except(population.size(), first);
  return {population[first].assignment, population[second].assignment};
}

}  // namespace

void MemeticGa::advance(Generation& generation) {
  IslandState& state = generation.state;
  const Work budget = generation_budget(generation);
  const auto unsolved = [&] { return state.best.makespan > generation.bound && !generation.meter.stopped(); };
  if (state.best.assignment.empty()) {
    found(generation, budget);
    return;
  }
  if (state.generations - state.last_gain > kMemetic.restart_after) {
    state.population.clear();
    state.last_gain = state.generations;
  }
  const double gap_before = relative_gap(state.best.makespan, generation.bound);
  const bool alone = generation.settings.algorithm == Algorithm::local_search;
  if (unsolved()) polish(generation, alone ? 2 * budget : scaled(budget, kMemetic.polish_share));
  // As long as polishing gains fast, offspring would only fall behind.
  const bool gaining = relative_gap(state.best.makespan, generation.bound) < kMemetic.fast_gain * gap_before;
  if (!alone && !gaining && unsolved()) breed(generation, budget);
}

void MemeticGa::found(Generation& generation, Work budget) {
  const Breeding breeding{generation.model, generation.bound, generation.effort(0)};
  generation.record(evaluate(generation.model.instance(), generation.variant.allocation->allocate(breeding)));
  polish(generation, budget);
}

void MemeticGa::breed(Generation& generation, Work budget) {
  const std::vector<Schedule>& population = generation.state.population;
  Random& random = generation.state.random;
  const Breeding breeding{generation.model, choose_target(generation),
                          generation.effort(scaled(budget, kMemetic.breeding_share))};
  Assignment genes;
  const bool room = population.size() < generation.settings.population;
  const bool fresh =
      population.size() < 2 || random.chance(room ? kMemetic.newcomers_while_growing : kMemetic.newcomers);
  if (fresh) {
    genes = generation.variant.allocation->allocate(breeding);
  } else {
    auto [first, second] = select_parents(population, random);
    generation.variant.crossover->cross(first, second, breeding);
    if (random.chance(generation.settings.mutation_rate)) {
      mutate(first, generation.settings.mutation, breeding);
    }
    genes = std::move(first);
  }
  if (generation.meter.stopped()) return;
  Schedule offspring = evaluate(generation.model.instance(), std::move(genes));
  search_.repair(offspring, breeding.target, generation.bound,
                 generation.effort(scaled(budget, kMemetic.repair_share)));
  admit(generation, std::move(offspring));
}

void MemeticGa::polish(Generation& generation, Work budget) {
  Schedule best = generation.state.best;
  search_.descend(best, generation.bound, generation.effort(budget),
                  [&](const Schedule& better) { generation.record(better, search_.take_evaluations()); });
  admit(generation, std::move(best));
}

void MemeticGa::admit(Generation& generation, Schedule schedule) {
  const Instance& instance = generation.model.instance();
  std::vector<Schedule>& population = generation.state.population;
  generation.record(schedule, 1 + search_.take_evaluations());
  if (generation.meter.stopped()) return;
  generation.meter.charge((1 + population.size()) *
                          (2 * instance.job_count() + 40 * instance.machine_count()));
  replace_most_similar(population, generation.settings.population, std::move(schedule), instance);
}

}  // namespace uniga
