#pragma once

#include "common/brute_force.hpp"
#include "uniga/result.hpp"

namespace uniga::testing {

/// Times so fine that no test run comes near a proof.
inline Instance hard_instance(std::uint64_t seed = 1) {
  Random random(seed);
  return uniform_instance(random, 120, 40, 1'000'000'000, 1000);
}

/// Set-ups, releases, due dates and breaks, on too many jobs for a test run to prove.
inline Instance hard_order_instance() {
  constexpr Family kFamilies = 6;
  Random random(1);
  std::vector<Load> times(40);
  Rules rules{.machine_family = {0, kNoFamily, 2, 2}, .breaks = {{{900, 1200}}, {}, {{0, 300}}, {}}};
  for (Load& time : times) {
    time = random.between(100, 2000);
    rules.family.push_back(random.index(kFamilies));
    rules.release.push_back(random.between(-1000, 1000));
    rules.due.push_back(random.between(500, 3000));
    rules.weight.push_back(random.between(1, 5));
  }
  for (Family pair = 0; pair < kFamilies * kFamilies; ++pair)
    rules.setups.push_back({pair / kFamilies, pair % kFamilies, random.between(10, 300)});
  return {rules, times, {2, 3, 3, 5}};
}

/// The paper's GA takes microseconds a generation, and stays far from any bound.
inline Options cheap_options(std::uint32_t islands) {
  Options options;
  options.algorithm = Algorithm::paper;
  options.population = 10;
  options.islands = islands;
  options.time_limit = 200;
  return options;
}

/// Everything in a result that a reproducible run fixes.
inline std::vector<std::int64_t> trace(const Result& result) {
  std::vector<std::int64_t> all(result.schedule.assignment.begin(), result.schedule.assignment.end());
  const auto add = [&](auto... values) { (all.push_back(static_cast<std::int64_t>(values)), ...); };
  for (const std::vector<Job>& jobs : result.schedule.sequence)
    all.insert(all.end(), jobs.begin(), jobs.end());
  add(result.schedule.score().tardiness(), result.bound.score().tardiness());
  add(result.bound.time.load, result.bound.time.speed, result.source, result.island, result.stop_reason);
  for (const IslandReport& island : result.islands) {
    add(island.makespan.load, island.makespan_before_immigrants.load, island.generations, island.evaluations,
        island.work, island.work_to_best, island.global_improvements, island.migrants_sent,
        island.migrants_received, island.migrants_accepted, island.improvements.size(), island.tardiness,
        island.tardiness_before_immigrants);
  }
  return all;
}

}  // namespace uniga::testing
