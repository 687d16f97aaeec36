// The exact search with order, and the method that gives it its turns.

#include "solvers/order/bounds/exact_order.hpp"

#include "solvers/order/bounds/attempts.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE(
    "the exact search finds and proves the optimum, and claims no more where the tardiness is rounded") {
  int improved = 0;
  int rounded = 0;
  for_small_orders(2, 450, [&](const SmallOrder& order, Random& random) {
    const Instance instance = order.instance();
    const Sequence start = any_sequence(order, random);
    if (start.empty()) return;
    for (const Objective objective : {Objective{}, kTardiness}) {
      const Sequence optimal = order.best(objective);
      const Attempts run(*exact_order_method(instance, objective), schedule_of(instance, start, objective));
      REQUIRE(run.best.score() == schedule_of(instance, run.best.sequence, objective).score());
      improved += run.best.sequence != start ? 1 : 0;
      const Score bound = run.bounds.empty() ? Score() : run.bounds.back().score();
      const OrderValues found = order.values(run.best.sequence);
      if (bound == run.best.score()) {
        REQUIRE(found.makespan == order.values(optimal).makespan);
        REQUIRE((!objective.is_tardiness() || found == order.values(optimal)));
        continue;
      }
      ++rounded;
      REQUIRE((objective.is_tardiness() && !instance.tardiness_step().is_exact));
      REQUIRE(bound.tardiness() <= steps_within(order, instance, optimal));
      REQUIRE(bound.time() == Time{});
      REQUIRE(run.best.score().tardiness() - bound.tardiness() <=
              static_cast<Tardiness>(instance.machine_count()));
    }
  });
  CHECK(improved > 250);
  CHECK(rounded > 5);
}

TEST_CASE("raising one part of a bound keeps the other, with its certificate") {
  int mixed = 0;
  const auto check = [&](const SmallOrder& order, Random& random) {
    const Instance instance = order.instance();
    const Sequence start = any_sequence(order, random);
    if (start.empty()) return;
    const Attempts run(*order_proof_method(instance, kTardiness), schedule_of(instance, start, kTardiness));
    const Schedule optimal = schedule_of(instance, order.best(kTardiness), kTardiness);
    LowerBound before;
    for (LowerBound bound : run.bounds) {
      REQUIRE(bound.time >= before.time);
      REQUIRE(bound.time <= optimal.makespan);
      REQUIRE(bound.score().tardiness() >= before.score().tardiness());
      REQUIRE(bound.objective == Score(bound.score().tardiness(), bound.time));
      REQUIRE(check_bound(instance, bound) ==
              (bound.is_exhaustive() ? BoundCheck::rests_on_search : BoundCheck::holds));
      mixed += (bound.proof == Proof::exhaustive) != (bound.tardiness_proof == Proof::exhaustive) ? 1 : 0;
      before = std::move(bound);
    }
    if (instance.tardiness_step().is_exact) REQUIRE(before.score() == optimal.score());
  };
  for_small_orders(3, 120, check, kDue);
  CHECK(mixed > 8);
}

TEST_CASE("the exact search gives up for good where the memory does not suffice") {
  const Instance instance(Rules{.release = std::vector<Load>(12, 1)},
                          {3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25}, {1, 2});
  const Schedule start = schedule_of(instance, {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, {}}, {});
  const auto method = exact_order_method(instance, {});
  for (const std::uint64_t bytes : {1000, 400'000}) {
    const Attempts run(*method, start, bytes);
    CHECK(run.bounds.empty());
    CHECK(run.proof.attempts == 1);
  }
  CHECK(instance.exact(Attempts(*method, start).bounds.at(0).time) == "57");
}
