// The first bound with order and its certificate, against enumeration and on cases with known values.

#include "solvers/order/bounds/first_bound.hpp"

#include "solvers/order/bounds/attempts.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

LowerBound first_bound(const Instance& instance, Objective objective = {}) {
  Meter meter;
  LowerBound bound = first_order_bound(instance, objective, meter);
  REQUIRE(check_bound(instance, bound) == BoundCheck::holds);
  return bound;
}

std::string first_makespan(const Instance& instance) { return instance.exact(first_bound(instance).time); }

}  // namespace

TEST_CASE("the first bound holds for every mix of rules, and nothing certifies more than the optimum") {
  int solvable = 0;
  int tight = 0;
  for_small_orders(1, 600, [&](const SmallOrder& order, Random& random) {
    const Instance instance = order.instance();
    const LowerBound bound = first_bound(instance, kTardiness);
    const Sequence fastest = order.best();
    if (fastest.empty()) return;
    const Time makespan = schedule_of(instance, fastest, {}).makespan;
    REQUIRE(bound.time <= makespan);
    REQUIRE(bound.objective == Score(bound.score().tardiness(), bound.time));
    ++solvable;
    tight += bound.time == makespan ? 1 : 0;

    LowerBound forged{{makespan.load + 1, makespan.speed}, Proof::counting, {}};
    REQUIRE(check_bound(instance, forged) == BoundCheck::fails);
    forged.proof = Proof::prices;
    for (Machine machine = 0; machine < instance.machine_count(); ++machine)
      forged.weights.push_back(random.between(0, 9));
    REQUIRE(check_bound(instance, forged) == BoundCheck::fails);

    const Tardiness least = steps_within(order, instance, order.best(kTardiness));
    REQUIRE(bound.score().tardiness() <= least);
    forged = bound;
    forged.objective = Score(least + 1, bound.time);
    REQUIRE(check_bound(instance, forged) == BoundCheck::fails);
  });
  CHECK(tight > solvable / 3);
}

TEST_CASE("the first bound counts each family's set-up once, but not the first on a machine") {
  Rules rules{.family = {0, 0, 1, 1, 2, 2},
              .setups = {{0, 1, 3}, {0, 2, 3}, {1, 0, 3}, {1, 2, 3}, {2, 0, 3}, {2, 1, 3}}};
  const std::vector<Load> times(6, 10);
  CHECK(first_makespan({rules, times, {1}}) == "66");
  rules.machine_family = {0};
  CHECK(first_makespan({rules, times, {1}}) == "66");
  rules.machine_family = {};
  rules.setup.assign(6, 5);
  CHECK(first_makespan({rules, times, {1}}) == "69");
}

TEST_CASE("the first bound counts in working time, and from each release on") {
  CHECK(first_makespan({Rules{.breaks = {{{5, 100}}, {{2, 3}, {8, 9}}}}, std::vector<Load>(20, 1), {1, 1}}) ==
        "17");
  CHECK(first_makespan({Rules{.release = {0, 50, 50, 51, 51}}, {9, 4, 4, 4, 4}, {1, 1}}) == "58");
  const Instance late(Rules{.release = {4, 0}, .due = {5, 1}, .weight = {3, 1}}, {6, 4}, {1, 2});
  CHECK(late.exact_tardiness(first_bound(late, kTardiness).score().tardiness()) == "7");
}

TEST_CASE("with very many families the first bound still counts their set-ups") {
  constexpr std::size_t kJobs = 2000;
  const Instance instance(Rules{.setup = std::vector<Load>(kJobs, 3)}, std::vector<Load>(kJobs, 7),
                          std::vector<Speed>(100, 1));
  const Time bound = first_bound(instance).time;
  CHECK(instance.value(bound) <= 200);
  CHECK(instance.value(bound) >= 197);
}

TEST_CASE("a prover seeks the prices that the first bound of a large instance leaves out") {
  // All but one job may run only on the first half of the machines.
  constexpr Machine kMachines = 100;
  constexpr Job kJobs = 1001;
  Rules rules{.only_on = std::vector<std::vector<Machine>>(kJobs), .release = std::vector<Load>(kJobs, 1)};
  Sequence sequence(kMachines);
  sequence.back() = {0};
  for (Job job = 1; job < kJobs; ++job) {
    for (Machine machine = 0; machine < kMachines / 2; ++machine) rules.only_on[job].push_back(machine);
    sequence[job % (kMachines / 2)].push_back(job);
  }
  const Instance instance(rules, std::vector<Load>(kJobs, 2), std::vector<Speed>(kMachines, 1));
  CHECK(instance.value(first_bound(instance).time) < 23);
  const Attempts run(*late_prices_method(instance), schedule_of(instance, sequence, {}));
  CHECK(instance.exact(run.bounds.at(0).time) == "40");
  CHECK(check_bound(instance, run.bounds.at(0)) == BoundCheck::holds);
}
