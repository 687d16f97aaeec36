#include "solvers/order/arcs/tour_repair.hpp"

#include "problem/model.hpp"

namespace uniga {
namespace {

/// The length that a job adds to a machine between the jobs at two places. A place outside is the depot.
Ticks detour(const ArcCosts& costs, Machine machine, std::span<const Job> jobs, Job job, std::size_t before,
             std::size_t after) {
  const auto node_at = [&](std::size_t place) {
    return place < jobs.size() ? static_cast<Node>(jobs[place]) : costs.depot(machine);
  };
  const auto node = static_cast<Node>(job);
  return costs.setup(machine, node_at(before), node) + costs.time(machine, node) +
         costs.setup(machine, node, node_at(after)) - costs.setup(machine, node_at(before), node_at(after));
}

struct TourPlace {
  double cost = std::numeric_limits<double>::infinity();
  Machine machine = 0;
  std::size_t place = 0;
  Ticks added = 0;
};

}  // namespace

void settle_doubled_jobs(const ArcCosts& costs, Schedule& chromosome, const Effort& effort) {
  Sequence& sequence = chromosome.sequence;
  const auto saving = [&](Job job, Machine machine) {
    const std::vector<Job>& jobs = sequence[machine];
    const auto place = static_cast<std::size_t>(std::find(jobs.begin(), jobs.end(), job) - jobs.begin());
    effort.meter.charge(20 + place);
    return detour(costs, machine, jobs, job, place - 1, place + 1);
  };
  std::vector<std::pair<Job, Machine>> copies;
  for (Machine machine = 0; machine < sequence.size(); ++machine) {
    for (const Job job : sequence[machine]) {
      if (chromosome.assignment[job] != machine) copies.emplace_back(job, machine);
    }
  }
  effort.random.shuffle(copies);
  for (auto [job, loser] : copies) {
    Machine& keeper = chromosome.assignment[job];
    if (saving(job, keeper) > saving(job, loser)) std::swap(keeper, loser);
    std::erase(sequence[loser], job);
  }
}

void release_strays(const ArcCosts& costs, Schedule& chromosome) {
  Assignment& genes = chromosome.assignment;
  std::vector<bool> has_stayed(genes.size());
  for (Machine machine = 0; machine < chromosome.sequence.size(); ++machine) {
    for (const Job job : chromosome.sequence[machine])
      has_stayed[job] = has_stayed[job] || genes[job] == machine;
  }
  for (Job job = 0; job < genes.size(); ++job) {
    const std::span<const Machine> homes = costs.homes(static_cast<Node>(job));
    if (!has_stayed[job] && std::find(homes.begin(), homes.end(), genes[job]) == homes.end())
      genes[job] = kUnassigned;
  }
}

Sequence repair_tours(const ArcCosts& costs, const Schedule& chromosome, Ticks target, const Effort& effort) {
  const Assignment& genes = chromosome.assignment;
  const auto may_run = [&](Job job, Machine machine) {
    return machine != kUnassigned && costs.time(machine, static_cast<Node>(job)) != ArcCosts::kBarred;
  };
  Sequence tours(costs.machine_count());
  std::vector<Ticks> lengths(tours.size());
  std::vector<bool> is_placed(genes.size());
  for (Machine machine = 0; machine < chromosome.sequence.size(); ++machine) {
    for (const Job job : chromosome.sequence[machine]) {
      if (genes[job] != machine || is_placed[job] || !may_run(job, machine)) continue;
      tours[machine].push_back(job);
      is_placed[job] = true;
    }
    lengths[machine] = costs.length(machine, tours[machine]);
  }
  std::vector<Job> missing;
  for (Job job = 0; job < genes.size(); ++job) {
    if (!is_placed[job]) missing.push_back(job);
  }
  effort.random.shuffle(missing);
  effort.meter.charge(10 * (genes.size() + tours.size()));

  for (const Job job : missing) {
    TourPlace best;
    const auto try_machine = [&](Machine machine) {
      const std::vector<Job>& jobs = tours[machine];
      // Once the time is up, any schedule will do.
      const std::size_t first = effort.meter.stopped() ? jobs.size() : 0;
      for (std::size_t place = first; place <= jobs.size(); ++place) {
        const Ticks added = detour(costs, machine, jobs, job, place - 1, place);
        // This is the growth of the length's square, plus the target times that of the length.
        const double cost = added * (2.0 * lengths[machine] + added + target);
        if (cost < best.cost) best = {cost, machine, place, added};
      }
      effort.meter.charge(3 * (jobs.size() + 1 - first));
    };
    if (may_run(job, genes[job])) {
      try_machine(genes[job]);
    } else {
      for (Machine machine = 0; machine < tours.size(); ++machine) {
        if (may_run(job, machine)) try_machine(machine);
      }
    }
    std::vector<Job>& jobs = tours[best.machine];
    jobs.insert(jobs.begin() + static_cast<std::ptrdiff_t>(best.place), job);
    lengths[best.machine] += best.added;
  }
  return tours;
}

}  // namespace uniga
