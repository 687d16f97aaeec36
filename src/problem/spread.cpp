#include "problem/spread.hpp"

#include <algorithm>
#include <queue>

namespace uniga {
namespace {

/// Of the jobs that take time.
using JobCounts = std::vector<std::uint32_t>;

// The shortest job goes first, to the slowest machine that will do, which leaves no pair that would fit.
void fill_empty_machines(const Instance& instance, Schedule& schedule, JobCounts& counts, Makespan makespan) {
  std::vector<Machine> empty;
  for (Machine machine = 0; machine < counts.size(); ++machine) {
    if (counts[machine] == 0) empty.push_back(machine);
  }
  if (empty.empty()) return;
  std::stable_sort(empty.begin(), empty.end(),
                   [&](Machine a, Machine b) { return instance.speed(a) < instance.speed(b); });
  const auto fits = [&](Job job, Machine machine) {
    return Time{instance.time(job), instance.speed(machine)} <= schedule.makespan;
  };
  std::vector<std::pair<Load, Job>> shortest;
  for (Job job = 0; job < instance.job_count(); ++job) {
    if (instance.time(job) > 0 && fits(job, empty.back())) shortest.emplace_back(instance.time(job), job);
  }
  // At most one job of each machine is passed over, so these are enough.
  const std::size_t needed =
      makespan == Makespan::stays ? shortest.size() : std::min(shortest.size(), counts.size());
  std::partial_sort(shortest.begin(), shortest.begin() + static_cast<std::ptrdiff_t>(needed), shortest.end());

  const std::vector<Load> loads = machine_loads(instance, schedule.assignment);
  Machine last_to_finish = 0;
  while (last_to_finish < loads.size() &&
         Time{loads[last_to_finish], instance.speed(last_to_finish)} < schedule.makespan)
    ++last_to_finish;
  auto taker = empty.begin();
  for (const auto& [time, job] : std::span(shortest).first(needed)) {
    Machine& machine = schedule.assignment[job];
    if (counts[machine] < 2 || (makespan == Makespan::stays && machine == last_to_finish)) continue;
    while (taker != empty.end() && !fits(job, *taker)) ++taker;
    if (taker == empty.end()) break;
    --counts[machine];
    machine = *taker++;
    ++counts[machine];
  }
  schedule.makespan = latest_finish(instance, machine_loads(instance, schedule.assignment));
}

void deal_instant_jobs(const Instance& instance, Assignment& assignment, const JobCounts& counts) {
  using Entry = std::pair<std::uint32_t, Machine>;
  std::vector<Entry> entries;
  entries.reserve(counts.size());
  for (Machine machine = 0; machine < counts.size(); ++machine)
    entries.emplace_back(counts[machine], machine);
  std::priority_queue fewest(std::greater<>{}, std::move(entries));
  for (Job job = 0; job < assignment.size(); ++job) {
    if (instance.time(job) > 0) continue;
    const auto [count, machine] = fewest.top();
    fewest.pop();
    fewest.emplace(count + 1, machine);
    assignment[job] = machine;
  }
}

}  // namespace

Schedule spread_jobs(const Instance& instance, Schedule schedule, Makespan makespan) {
  JobCounts counts(instance.machine_count());
  bool any_instant = false;
  for (Job job = 0; job < instance.job_count(); ++job) {
    if (instance.time(job) > 0) ++counts[schedule.assignment[job]];
    any_instant |= instance.time(job) == 0;
  }
  fill_empty_machines(instance, schedule, counts, makespan);
  if (any_instant) deal_instant_jobs(instance, schedule.assignment, counts);
  return schedule;
}

}  // namespace uniga
