#include "ga/memetic_ga.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "ga/replacement.hpp"

namespace uniga {
namespace {

struct MemeticParams {
  // Budgets in sweeps, for the shortest generation.
  double breeding = 18;
  double polish = 0.4;
  double repair = 0.6;
  int most_doublings = 4;

  // With more jobs a machine, or more machines, local search gains sooner than a cover. It then has larger
  // budgets, and no offspring is bred while polishing leaves less than `fast_gain` of the gap.
  std::size_t many_jobs_each = 30;
  std::size_t many_machines = 5000;
  double long_polish = 2.5;
  double long_repair = 5;
  double fast_gain = 0.7;

  // An offspring's target lies below the best makespan by a share of the gap from `shortest_step` on.
  double shortest_step = 0.01;
  double step_spread = 0.15;
  double spread_per_doubling = 0.05;  ///< Of the team: more islands can afford more long shots.
  double aim_at_bound = 0.05;         ///< The chance that it is the bound instead,
  double bold_at_bound = 0.25;        ///< and again in a bold generation.
  double bold_generations = 6;        ///< After so many of the whole team, half are still bold.

  // The chance that an offspring comes from the allocation, not from parents. A team needs fewer from
  // each island.
  double newcomers = 0.2;
  double newcomers_while_growing = 0.8;
  std::size_t elite = 6;              ///< Chromosomes.
  std::uint64_t restart_after = 200;  ///< Generations without a gain.
};
constexpr MemeticParams kMemetic;

bool local_search_leads(const Instance& instance) {
  return instance.job_count() >= kMemetic.many_jobs_each * instance.machine_count() ||
         instance.machine_count() > kMemetic.many_machines;
}

/// Mostly short generations with a few long ones: 1, 2, 1, 4, 1, 2, 1, 8, ... A budget that grows `slowly`
/// doubles at every second of those steps.
Work budget(const Generation& generation, double sweeps, bool slowly = false) {
  const int steps = std::countr_zero(std::max<std::uint64_t>(1, generation.state.generations));
  return scaled(sweep_work(generation.model.instance()), sweeps)
         << std::min(slowly ? steps / 2 : steps, kMemetic.most_doublings);
}

double team_doublings(const Generation& generation) {
  return static_cast<double>(std::bit_width(generation.settings.team / 2));
}

/// A cover can jump straight to a small gap, but nobody knows how small. So early targets are bold: spread
/// evenly over the halvings of the gap, where many islands try them all at once. Later, small steps pay.
Time choose_target(const Generation& generation) {
  Random& random = generation.state.random;
  const Instance& instance = generation.model.instance();
  const Time best = generation.state.best.makespan;
  const double age = static_cast<double>(generation.state.generations * generation.settings.team) /
                     kMemetic.bold_generations;
  const bool bold = random.chance(1 / (1 + age));
  if (random.chance(kMemetic.aim_at_bound + (bold ? kMemetic.bold_at_bound : 0))) return generation.bound;

  const double step = random.fraction();
  const double spread = kMemetic.step_spread + kMemetic.spread_per_doubling * team_doublings(generation);
  double share = std::max(0.0, 1 - kMemetic.shortest_step - spread * step * step);
  if (bold) {
    const double mean_slack = relative_gap(best, generation.bound) *
                              static_cast<double>(instance.total_work()) /
                              static_cast<double>(instance.machine_count());
    // Down to a quarter of a unit of slack a machine.
    const auto halvings = std::bit_width(static_cast<std::uint64_t>(std::clamp(4 * mean_slack, 1.0, 1e15)));
    share = std::ldexp(1 - step / 2, -static_cast<int>(random.below(halvings)));
  }
  return generation.model.target_between(generation.bound, best, share);
}

Schedule make_offspring(const Generation& generation, const Breeding& breeding) {
  const Instance& instance = generation.model.instance();
  const std::vector<Schedule>& population = generation.state.population;
  const Variant& variant = generation.variant;
  Random& random = generation.state.random;
  const bool room = population.size() < generation.settings.population;
  const bool fresh = population.size() < 2 ||
                     random.chance(room ? kMemetic.newcomers_while_growing
                                        : kMemetic.newcomers / (1 + team_doublings(generation) / 2));
  Assignment genes;
  if (fresh) {
    genes = variant.allocation->allocate(breeding);
  } else {
    auto [first, second] = select_parents(population, random);
    variant.crossover->cross(first, second, breeding);
    genes = std::move(first);
  }
  if (!(fresh ? variant.allocation->covers : variant.crossover->covers)) cover_again(genes, breeding);
  if (generation.meter.stopped()) return {};

  Schedule offspring = evaluate(instance, std::move(genes));
  // A mutation would spoil a hit.
  if (fresh || offspring.makespan <= breeding.target || !random.chance(generation.settings.mutation_rate))
    return offspring;
  mutate(offspring.assignment, generation.settings.mutation, breeding);
  return evaluate(instance, std::move(offspring.assignment));
}

}  // namespace

std::size_t elite_size(const Instance& instance) {
  return Fitness::is_makespan(instance) || local_search_leads(instance) ? 0 : kMemetic.elite;
}

void MemeticGa::advance(Generation& generation) {
  IslandState& state = generation.state;
  const Instance& instance = generation.model.instance();
  const auto unsolved = [&] { return state.best.makespan > generation.bound && !generation.meter.stopped(); };
  if (state.best.assignment.empty()) {
    const Breeding breeding{generation.model, generation.bound, generation.effort(0)};
    admit(generation, evaluate(instance, generation.variant.allocation->allocate(breeding)));
  }
  if (state.generations - state.last_gain > kMemetic.restart_after) {
    state.population.clear();
    state.last_gain = state.generations;
  }
  if (generation.settings.algorithm == Algorithm::local_search) {
    if (unsolved()) polish(generation, budget(generation, kMemetic.breeding));
    return;
  }

  const bool leads = local_search_leads(instance);
  const Time before = state.best.makespan;
  const double gap_before = relative_gap(before, generation.bound);
  if (unsolved()) polish(generation, budget(generation, leads ? kMemetic.long_polish : kMemetic.polish));
  // With short times, say, local search can go all the way, so while it gains it has its long budgets.
  const bool gains = state.best.makespan < before;
  if (gains && !leads && unsolved()) polish(generation, budget(generation, kMemetic.long_polish));
  const bool gains_fast =
      relative_gap(state.best.makespan, generation.bound) < kMemetic.fast_gain * gap_before;
  if (unsolved() && !(leads && gains_fast))
    breed(generation, leads || gains ? kMemetic.long_repair : kMemetic.repair);
}

void MemeticGa::breed(Generation& generation, double repair_sweeps) {
  const Breeding breeding{generation.model, choose_target(generation),
                          generation.effort(budget(generation, kMemetic.breeding, true))};
  Schedule offspring = make_offspring(generation, breeding);
  if (generation.meter.stopped()) return;
  // A repair that fails has broken tight machines, so the offspring competes as it was.
  Schedule repaired = offspring;
  search_.repair(repaired, breeding.target, generation.bound,
                 generation.effort(budget(generation, repair_sweeps)));
  const bool keeps_repair =
      repaired.makespan < generation.state.best.makespan || local_search_leads(generation.model.instance());
  admit(generation, std::move(keeps_repair ? repaired : offspring));
}

void MemeticGa::polish(Generation& generation, Work work) {
  Schedule best = generation.state.best;
  const Time before = best.makespan;
  search_.descend(best, generation.bound, generation.effort(work),
                  [&](const Schedule& better) { generation.record(better, search_.take_evaluations()); });
  generation.record(best, search_.take_evaluations());
  if (best.makespan < before || generation.state.population.empty()) admit(generation, std::move(best));
}

void MemeticGa::admit(Generation& generation, Schedule schedule) {
  const Instance& instance = generation.model.instance();
  IslandState& state = generation.state;
  generation.meter.charge((1 + state.population.size()) *
                          (4 * instance.job_count() + 50 * instance.machine_count()));
  generation.record(schedule, 1 + search_.take_evaluations());
  if (generation.meter.stopped()) return;
  replace_most_similar(state.population, generation.settings.population, std::move(schedule),
                       Fitness(generation.model, generation.bound, state.best.makespan));
}

}  // namespace uniga
