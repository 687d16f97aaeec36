// An anneal needs many tries for each job, and a generation must be short. So the local search anneals only
// as many machines at a time as its budget can afford: all of a small instance, and of a large one a machine
// that ends last or has late jobs, with some others that could take its jobs. Each anneal starts at a heat of
// its own, from a mere shake to one that melts the schedule, and so the search is good at any moment.

#include "solvers/order/annealing_landscape.hpp"

#include <cmath>

#include "ga/generation.hpp"
#include "solvers/order/search/annealer.hpp"
#include "solvers/order/search/list_beam.hpp"

namespace uniga {
namespace {

struct AnnealingParams {
  double sweep_per_pair = 400;  ///< The work of a sweep for each pair of jobs, within the next two limits.
  double least_sweep = 10'000;
  double most_sweep = 6'000'000;
  // An anneal takes on as many jobs as leaves each an amount of work that is drawn between these two.
  double least_work_per_job = 20'000;
  double most_work_per_job = 200'000;
  double more_for_tardiness = 2.5;  ///< It is so many times that where only the tardiness counts.
  // A large instance should be covered early. So a job gets no more than this share of what the island has
  // spent for each job so far, or else the least.
  double share_of_past_work = 0.25;
  double hasty_work_per_job = 5'000;
  /// The share of anneals with large steps is 1 over the square of their machines, but at least this.
  double least_kicking = 0.1;
  double kicking_before_list = 0.6;  ///< The same before a beam search, which does the fine work.
  /// The share of anneals that mind the makespan while the tardiness may still fall.
  double tie_breaks = 0.03;
  double listing = 0.5;        ///< The share of the work that goes to the beam search, where one suits.
  double listing_alone = 0.6;  ///< The chance that it gets all of the work on the fittest schedule.
  /// The share of the anneals of a whole instance that start afresh, once the search has long gained nothing.
  double restarts = 0.75;
  double restarts_beside_order_crossover = 0.35;  ///< A restart wastes what that has put together.
  double restart_patience = 8;  ///< After so many generations without a gain, it is half of that.
  double restart_work = 25;     ///< Times the cube of the jobs. A shorter anneal would not recover.
  double related = 0.7;  ///< The chance that the next machine is one with a family of those already chosen.
  int tries_for_related = 200;
  std::size_t most_machines = 64;
  std::size_t least_machines = 3;
  std::size_t most_bred_jobs = 300;  ///< With more, there is no breeding while the local search gains.
};
constexpr AnnealingParams kAnnealing;

/// The linear order crossover: a stretch of `jobs` stays where it is, and the others take the order that
/// they have in `second`. Jobs so stay near the times that they had in a parent, which due dates need.
void cross_orders(std::vector<Job>& jobs, const std::vector<Job>& second, Random& random) {
  const std::size_t size = jobs.size() / 4 + random.below(jobs.size() / 2 + 1);
  const std::size_t room = jobs.size() - size;
  const std::size_t begin = random.chance(0.5) ? random.below(room + 1) : room * random.below(2);
  std::vector<bool> stays(jobs.size());
  for (const Job job : std::span(jobs).subspan(begin, size)) stays[job] = true;
  std::size_t filled = 0;
  for (const Job job : second) {
    if (stays[job]) continue;
    jobs[filled < begin ? filled : filled + size] = job;
    ++filled;
  }
}

}  // namespace

// On one machine the parents can differ only in their order, so both crossovers cross that.
void AnnealingLandscape::cross_by_machines(Schedule& first, const Schedule& second,
                                           const Breeding& breeding) {
  if (shop().machine_count() == 1) {
    cross_orders(first.sequence.front(), second.sequence.front(), breeding.effort.random);
  } else {
    OrderLandscape::cross_by_machines(first, second, breeding);
  }
}

void AnnealingLandscape::cross_by_backbone(Schedule& first, const Schedule& second,
                                           const Breeding& breeding) {
  if (shop().machine_count() == 1) {
    cross_by_machines(first, second, breeding);
  } else {
    OrderLandscape::cross_by_backbone(first, second, breeding);
  }
}

Work AnnealingLandscape::sweep() const {
  const auto jobs = static_cast<double>(shop().job_count());
  return static_cast<Work>(std::clamp(kAnnealing.sweep_per_pair * jobs * jobs, kAnnealing.least_sweep,
                                      kAnnealing.most_sweep)) +
         shop().timing_work();
}

bool AnnealingLandscape::polish(Generation& generation) {
  const Score before = generation.state.best.score();
  const auto fruitless = static_cast<double>(generation.state.generations - generation.state.last_gain);
  restart_chance_ =
      (shop().machine_count() == 1 ? kAnnealing.restarts_beside_order_crossover : kAnnealing.restarts) *
      fruitless / (fruitless + kAnnealing.restart_patience);
  most_work_per_job_ = std::max(kAnnealing.hasty_work_per_job,
                                kAnnealing.share_of_past_work * static_cast<double>(generation.state.work) /
                                    static_cast<double>(shop().job_count()));
  is_polishing_ = !generation.state.population.empty();
  OrderLandscape::polish(generation);
  is_polishing_ = false;
  return shop().job_count() <= kAnnealing.most_bred_jobs || generation.state.best.score() == before;
}

void AnnealingLandscape::improve(Schedule& schedule, const Standing& known, const Effort& effort,
                                 const Observer& observer) {
  Random& random = effort.random;
  effort.meter.charge(floor().load(schedule.sequence));
  const bool minds_makespan =
      schedule.score().tardiness() <= known.bound.tardiness() || random.chance(kAnnealing.tie_breaks);
  const double work_per_job =
      std::min(most_work_per_job_,
               (minds_makespan ? 1 : kAnnealing.more_for_tardiness) * kAnnealing.least_work_per_job *
                   std::pow(kAnnealing.most_work_per_job / kAnnealing.least_work_per_job, random.fraction()));
  const std::vector<Machine> machines = choose_machines(
      static_cast<std::size_t>(static_cast<double>(effort.left()) / work_per_job), minds_makespan, random);
  const auto listed = std::span(machines).first(std::min(machines.size(), kListMachines));
  const bool lists =
      !minds_makespan && suits_list_beam(floor(), listed, scaled(effort.left(), kAnnealing.listing));
  const bool kicks = random.chance(std::max(lists ? kAnnealing.kicking_before_list : kAnnealing.least_kicking,
                                            std::pow(static_cast<double>(machines.size()), -2)));
  // The beam search only finishes a good schedule, so it follows an anneal unless the schedule has had one.
  if (!(lists && is_polishing_ && random.chance(kAnnealing.listing_alone))) {
    const bool is_whole = machines.size() == shop().machine_count();
    const double least_work = kAnnealing.restart_work * std::pow(static_cast<double>(shop().job_count()), 3);
    const bool restarts =
        is_whole && static_cast<double>(effort.left()) >= least_work && random.chance(restart_chance_);
    anneal(floor(), {machines, minds_makespan, kicks, is_whole, restarts},
           lists ? effort.at_most(scaled(effort.left(), 1 - kAnnealing.listing)) : effort);
  }
  if (lists) search_list_beam(floor(), listed, effort);
  schedule = floor().schedule(effort.meter);
  if (schedule.score() < known.best) observer(schedule);
}

std::vector<Machine> AnnealingLandscape::choose_machines(std::size_t jobs, bool minds_makespan,
                                                         Random& random) {
  const std::span<const Lane> lanes = floor().lanes();
  const Instance& instance = shop().instance();
  // The first is the one that ends last, or is drawn with a bias towards much tardiness.
  Machine first = 0;
  std::tuple<bool, double, double> highest;
  for (const Lane& lane : lanes) {
    const double chance = random.fraction();
    const std::tuple urgency(lane.size() > 0,
                             minds_makespan
                                 ? lane.finish()
                                 : lane.outcome().tardiness * lane.pace() / -std::log(chance / 2 + 1e-9),
                             chance);
    if (urgency < highest) continue;
    highest = urgency;
    first = lane.machine();
  }

  std::vector<Machine> chosen;
  std::vector<bool> is_chosen(lanes.size());
  std::vector<Job> held;
  const auto add = [&](Machine machine) {
    if (is_chosen[machine]) return;
    is_chosen[machine] = true;
    chosen.push_back(machine);
    lanes[machine].list_jobs(1, lanes[machine].size() + 1, held);
  };
  add(first);
  const std::size_t most = std::min(kAnnealing.most_machines, lanes.size());
  while (chosen.size() < most && (held.size() < jobs || chosen.size() < kAnnealing.least_machines)) {
    const Job job = held[random.below(held.size())];
    Machine machine = random.index(lanes.size());
    if (instance.rules().has_setups() && random.chance(kAnnealing.related)) {
      for (int tried = 0; tried < kAnnealing.tries_for_related; ++tried) {
        const Job other = random.index(instance.job_count());
        if (instance.family(other) != instance.family(job) || is_chosen[floor().spot(other).machine])
          continue;
        machine = floor().spot(other).machine;
        break;
      }
    } else if (const std::span<const MachineTime> choices =
                   shop().shop().choices(shop().shop().lots().of(job));
               !choices.empty() && random.chance(kAnnealing.related)) {
      machine = choices[random.below(choices.size())].machine;
    }
    add(machine);
  }
  return chosen;
}

}  // namespace uniga
