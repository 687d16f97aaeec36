#include "uniga/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace uniga {
namespace {

void check_groups(const Rules& rules, std::span<const Machine> assignment, std::size_t machines) {
  for (const auto& [label, jobs] : rules.together) {
    for (const Job job : jobs) {
      if (assignment[job] == assignment[jobs[0]]) continue;
      throw InputError(fmt::format("jobs {} and {} must be together ({}), but are on machines {} and {}",
                                   jobs[0] + 1, job + 1, shown(label), assignment[jobs[0]] + 1,
                                   assignment[job] + 1));
    }
  }
  std::vector<std::optional<Job>> holders(rules.apart.empty() ? 0 : machines);
  for (const auto& [label, jobs] : rules.apart) {
    for (const Job job : jobs) {
      if (const std::optional<Job> other = std::exchange(holders[assignment[job]], job)) {
        throw InputError(fmt::format("jobs {} and {} must be apart ({}), but share machine {}", *other + 1,
                                     job + 1, shown(label), assignment[job] + 1));
      }
    }
    for (const Job job : jobs) holders[assignment[job]].reset();
  }
}

/// From the input's own rules: it shares nothing with the search, whose results it checks.
std::vector<Load> loads_under_rules(const Instance& instance, std::span<const Machine> assignment) {
  std::vector<Load> loads(instance.machine_count());
  std::vector<std::uint32_t> counts(loads.size());
  for (Job job = 0; job < assignment.size(); ++job) {
    const Machine machine = assignment[job];
    const std::optional<Load> load = instance.load(job, machine);
    if (!load) throw InputError(fmt::format("job {} may not run on machine {}", job + 1, machine + 1));
    loads[machine] += *load + (counts[machine] == 0 ? instance.ready_load(machine) : 0);
    if (++counts[machine] > instance.max_jobs(machine)) {
      throw InputError(fmt::format("machine {} has more than its max_jobs of {}", machine + 1,
                                   instance.max_jobs(machine)));
    }
  }
  check_groups(instance.rules(), assignment, loads.size());
  return loads;
}

}  // namespace

std::vector<Load> machine_loads(const Instance& instance, std::span<const Machine> assignment) {
  if (assignment.size() != instance.job_count()) {
    throw InputError("the schedule has " + std::to_string(assignment.size()) + " jobs, the instance " +
                     std::to_string(instance.job_count()));
  }
  std::vector<Load> loads(instance.machine_count());
  for (Job job = 0; job < assignment.size(); ++job) {
    if (assignment[job] >= loads.size()) {
      throw InputError("job " + std::to_string(job + 1) + " is on machine " +
                       std::to_string(std::uint64_t{assignment[job]} + 1) + ", but the instance has " +
                       std::to_string(loads.size()));
    }
    loads[assignment[job]] += instance.time(job);
  }
  if (instance.rules().empty()) return loads;
  return loads_under_rules(instance, assignment);
}

Time latest_finish(const Instance& instance, std::span<const Load> loads) {
  Time latest;
  for (Machine machine = 0; machine < loads.size(); ++machine) {
    latest = std::max(latest, Time{loads[machine], instance.speed(machine)});
  }
  return latest;
}

Schedule evaluate(const Instance& instance, Assignment assignment) {
  const Time makespan = latest_finish(instance, machine_loads(instance, assignment));
  return {std::move(assignment), makespan};
}

}  // namespace uniga
