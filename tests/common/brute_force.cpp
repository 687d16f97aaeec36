#include "common/brute_force.hpp"

#include <algorithm>
#include <array>

namespace uniga::testing {
namespace {

void enumerate(const Instance& instance, Job job, std::vector<Load>& loads, Time so_far, Time& best) {
  if (so_far >= best) return;
  if (job == instance.job_count()) {
    best = so_far;
    return;
  }
  for (Machine machine = 0; machine < loads.size(); ++machine) {
    loads[machine] += instance.time(job);
    enumerate(instance, job + 1, loads, std::max(so_far, Time{loads[machine], instance.speed(machine)}),
              best);
    loads[machine] -= instance.time(job);
  }
}

}  // namespace

Time brute_force_optimum(const Instance& instance) {
  std::vector<Load> loads(instance.machine_count());
  Time best = Time::never();
  enumerate(instance, 0, loads, Time{}, best);
  return best;
}

Instance small_instance(Random& random, std::size_t max_jobs) {
  constexpr std::array<Load, 5> kLongest{3, 20, 100, 1'000'000, 1'000'000'000'000'000};
  constexpr std::array<Speed, 4> kFastest{1, 3, 40, 1'000'000'000'000};
  const Load longest = kLongest[random.below(kLongest.size())];
  const Load shortest = random.chance(0.5) ? 0 : longest / 2;
  const Speed fastest = kFastest[random.below(kFastest.size())];
  std::vector<Load> times(1 + random.below(max_jobs));
  std::vector<Speed> speeds(1 + random.below(4));
  for (Load& time : times) time = random.between(shortest, longest);
  for (Speed& speed : speeds) speed = random.between(1 + fastest / 4, fastest);
  return {times, speeds};
}

Instance uniform_instance(Random& random, std::size_t jobs, std::size_t machines, Load max_time,
                          Speed max_speed) {
  std::vector<Load> times(jobs);
  std::vector<Speed> speeds(machines);
  for (Load& time : times) time = random.between(1, max_time);
  for (Speed& speed : speeds) speed = random.between(1, max_speed);
  return {times, speeds};
}

}  // namespace uniga::testing
