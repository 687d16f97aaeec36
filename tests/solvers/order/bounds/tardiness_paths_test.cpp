// The time-indexed bound on the tardiness and its certificate, against enumeration.

#include "solvers/order/bounds/tardiness_paths.hpp"

#include "solvers/order/bounds/attempts.hpp"
#include "solvers/order/bounds/tardiness_proof.hpp"
#include "solvers/order/bounds/twin_machines.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

/// The best bound from a plain ascent on a grid that is drawn at random.
Tardiness bound_on_any_grid(const Instance& instance, Time makespan, Random& random) {
  const SlotGrid grid{{1 + makespan.load * random.between(1, 6) / 4, makespan.speed}, random.between(1, 80)};
  Meter meter;
  TardinessPaths paths(instance, LeastSetups(instance), twin_machines(instance), grid, meter);
  Weights weights = paths.ceilings();
  Tardiness best = 0;
  std::vector<double> uses;
  for (std::int64_t round = 0; round < 60; ++round) {
    best = std::max(best, paths.bound(paths.value(weights, uses, meter)));
    for (Job job = 0; job < weights.size(); ++job) {
      const std::int64_t ceiling = paths.ceilings()[job];
      const std::int64_t change = uses[job] == 1 ? 0 : ceiling / (round + 3);
      weights[job] = std::clamp<std::int64_t>(weights[job] + (uses[job] > 1 ? -change : change), 0, ceiling);
    }
  }
  return best;
}

}  // namespace

TEST_CASE("no horizon, slots or weights prove more than the least tardiness") {
  int tight = 0;
  const auto check = [&](const SmallOrder& order, Random& random) {
    const Sequence optimal = order.best(kTardiness);
    if (optimal.empty()) return;
    const Instance instance = order.instance();
    const Tardiness least = steps_within(order, instance, optimal);
    for (int grid = 0; grid < 4; ++grid) {
      const Tardiness bound =
          bound_on_any_grid(instance, schedule_of(instance, optimal, {}).makespan, random);
      REQUIRE(bound <= least);
      tight += bound == least && least > 0 ? 1 : 0;
    }
  };
  for_small_orders(4, 600, check, kDue);
  CHECK(tight > 200);
}

TEST_CASE("with too many families for the paths, a job's cheapest set-up counts, but not before the first") {
  // In the only sensible order, the jobs end at 3, 8, 13 and so on.
  constexpr Load kJobs = 30;
  Rules rules{.due = std::vector<Load>(kJobs, 0)};
  Sequence sequence(1);
  for (Job job = 0; job < kJobs; ++job) {
    sequence[0].push_back(job);
    for (Family from = 0; from < kJobs; ++from)
      rules.setups.push_back({from, job, from + 1 == job ? 2 : 2 + job % 3});
  }
  const Instance instance(rules, std::vector<Load>(kJobs, 3), {1});
  const Attempts run(*tardiness_paths_method(instance), schedule_of(instance, sequence, kTardiness));
  CHECK(run.best.score().tardiness() == 3 * kJobs + 5 * kJobs * (kJobs - 1) / 2);
  CHECK(run.bounds.back().score().tardiness() <= run.best.score().tardiness());
  CHECK(run.bounds.back().score().tardiness() >= run.best.score().tardiness() * 97 / 100);
}

TEST_CASE("the search for weights comes close, certifies each bound, and comes to an end") {
  double shares = 0;
  int late = 0;
  const auto check = [&](const SmallOrder& order, Random& /*random*/) {
    const Sequence optimal = order.best(kTardiness);
    const Instance instance = order.instance();
    const Tardiness least = optimal.empty() ? 0 : steps_within(order, instance, optimal);
    if (least == 0 || *std::max_element(order.times.begin(), order.times.end()) > 100) return;
    const Attempts run(*tardiness_paths_method(instance), schedule_of(instance, optimal, kTardiness));
    ++late;
    if (run.bounds.empty()) return;
    LowerBound bound = run.bounds.back();
    REQUIRE(bound.score().tardiness() <= least);
    REQUIRE(check_bound(instance, bound) == BoundCheck::holds);
    shares += static_cast<double>(bound.score().tardiness()) / static_cast<double>(least);
    bound.objective = Score(bound.score().tardiness() + 1, {});
    REQUIRE(check_bound(instance, bound) == BoundCheck::fails);
  };
  for_small_orders(5, 150, check, kDue | kWeight);
  REQUIRE(late > 20);
  CHECK(shares / late > 0.85);
}
