// Ranks the machines by the work that they can finish by a deadline, and then by their places for jobs. No k
// machines hold more than the k largest capacities and the k largest numbers of places. If counting shows
// that those are too few for the jobs, more than k machines are needed, and bisection finds the largest such
// k. Breaks lessen a capacity. Set-ups and releases are left out, which can only make the number smaller.

#include "drivers/deadline/machine_count.hpp"

#include <algorithm>
#include <numeric>

#include "problem/lots.hpp"
#include "solvers/uniform/bounds/counting.hpp"

namespace uniga {

namespace {

/// The work that the machine can do by the deadline, or -1 if it is not ready by then.
Load capacity_until(const Instance& instance, Machine machine, Time deadline) {
  const Speed speed = instance.speed(machine);
  const Load ready = instance.ready_load(machine);
  const Wide end = Wide{deadline.load} * speed / deadline.speed;
  Wide room = end - ready;
  for (const Break period : instance.breaks(machine))
    room -=
        std::max<Wide>(0, std::min<Wide>(period.end * speed, end) - std::max(period.begin * speed, ready));
  return static_cast<Load>(std::clamp<Wide>(room, -1, kMaxTotalWork));
}

/// Whether every sequence of jobs ends on `machine` no later than on `other`. A larger capacity is not enough
/// for that, as set-ups and releases take no account of the speed.
bool is_never_later(const Instance& instance, Machine machine, Machine other) {
  const auto ready = [&](Machine own) { return Time{instance.ready_load(own), instance.speed(own)}; };
  const std::span<const Break> breaks = instance.breaks(machine);
  const std::span<const Break> others = instance.breaks(other);
  const SetupTable& table = instance.setup_table(machine);
  return instance.speed(machine) >= instance.speed(other) && ready(machine) <= ready(other) &&
         instance.first_family(machine) == instance.first_family(other) &&
         std::includes(others.begin(), others.end(), breaks.begin(), breaks.end()) &&
         (&table == &instance.setup_table(other) || table == instance.setup_table(other));
}

}  // namespace

MachineRanking rank_machines(const Instance& instance, Time deadline, Objective objective) {
  const Rules& rules = instance.rules();
  const std::size_t machines = instance.machine_count();
  std::vector<std::pair<Load, std::uint32_t>> offers;
  offers.reserve(machines);
  for (Machine machine = 0; machine < machines; ++machine) {
    const Load capacity = capacity_until(instance, machine, deadline);
    offers.emplace_back(capacity, capacity < 0 ? 0 : instance.max_jobs(machine));
  }

  MachineRanking ranking{std::vector<Machine>(machines)};
  std::vector<Machine>& order = ranking.best_first;
  std::iota(order.begin(), order.end(), Machine{0});
  const auto is_better = [&](Machine a, Machine b) {
    return offers[a].first == offers[b].first && objective.is_sampled()
               ? instance.speed(a) > instance.speed(b)
               : offers[a] > offers[b];
  };
  // Invented machines are as many as the jobs, and all alike, so they need no sorting.
  if (!std::is_sorted(order.begin(), order.end(), is_better))
    std::stable_sort(order.begin(), order.end(), is_better);
  ranking.nested = rules.only_on.empty() && rules.times.empty() &&
                   (rules.ready.empty() || !objective.is_sampled()) &&
                   std::is_sorted(order.begin(), order.end(),
                                  [&](Machine a, Machine b) { return offers[a].second > offers[b].second; });
  for (std::size_t place = 1; rules.order_delays() && ranking.nested && place < machines; ++place)
    ranking.nested = is_never_later(instance, order[place - 1], order[place]);

  std::vector<std::uint32_t> places;
  places.reserve(machines);
  for (const Machine machine : order) places.push_back(offers[machine].second);
  if (!ranking.nested) std::sort(places.rbegin(), places.rend());
  const Instance merged = Lots(instance).merged(instance);
  const Model model(merged);
  const CountingTests tests(model);
  // A percentile may lie under the makespan at the mean times, and the mean never does.
  const auto too_few = [&](std::size_t count) {
    std::vector<Load> capacities(machines);
    for (std::size_t place = 0; place < count; ++place)
      capacities[model.slowest_first()[machines - 1 - place]] = std::max<Load>(0, offers[order[place]].first);
    return std::accumulate(places.begin(), places.begin() + static_cast<std::ptrdiff_t>(count),
                           std::size_t{0}) < instance.job_count() ||
           (objective.kind != Objective::Kind::percentile && tests.refute(capacities));
  };
  std::size_t least = 1;
  for (const JobGroup& group : rules.apart) least = std::max(least, group.jobs.size());
  for (std::size_t enough = machines; least < enough;) {
    const std::size_t middle = (least + enough) / 2;
    if (too_few(middle)) {
      least = middle + 1;
    } else {
      enough = middle;
    }
  }
  ranking.least = static_cast<std::uint32_t>(least);
  return ranking;
}

}  // namespace uniga
