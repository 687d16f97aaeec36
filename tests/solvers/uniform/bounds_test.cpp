#include <algorithm>
#include <map>

#include "common/brute_force.hpp"
#include "common/catch.hpp"
#include "prove/prover.hpp"
#include "solvers/uniform/bounds/easy_bound.hpp"
#include "solvers/uniform/bounds/exact_search.hpp"
#include "solvers/uniform/bounds/subset_sums.hpp"
#include "solvers/uniform/bounds/uniform_proof.hpp"
#include "solvers/uniform/search/greedy.hpp"

using namespace uniga;

namespace {

constexpr std::uint64_t kMemory = 1 << 28;
constexpr Work kPlenty = 10'000'000'000;

/// Calls `check` with 300 small instances that have work to do, and their optima.
template <class Check>
void for_small_instances(std::uint64_t seed, Check check) {
  Random random(seed);
  for (int round = 0; round < 300; ++round) {
    const Instance instance = testing::small_instance(random, 10);
    if (instance.total_work() == 0) continue;
    INFO("round " << round);
    Meter meter;
    check(Model(instance), testing::brute_force_optimum(instance), Effort(random, meter, kPlenty));
  }
}

Weights random_weights(const GroupedInstance& grouped, Random& random) {
  std::vector<double> values;
  values.reserve(grouped.times.size());
  for (const Load time : grouped.times) {
    values.push_back(random.chance(0.2) ? 0 : static_cast<double>(time) * (1 + random.fraction()));
  }
  Weights weights;
  Knapsack(grouped).round(values, weights);
  return weights;
}

std::int64_t heaviest_by_enumeration(const GroupedInstance& grouped, const Weights& weights,
                                     std::size_t group, Load room) {
  if (group == grouped.times.size()) return 0;
  std::int64_t best = 0;
  for (Load copies = 0; copies <= grouped.job_counts[group] && copies * grouped.times[group] <= room;
       ++copies) {
    best = std::max(
        best, copies * weights[group] +
                  heaviest_by_enumeration(grouped, weights, group + 1, room - copies * grouped.times[group]));
  }
  return best;
}

/// A prover with nothing but a greedy schedule beside it.
struct LoneProver {
  Prover prover;
  Schedule best;
  LowerBound bound;

  LoneProver(const Model& model, const Options& options)
      : prover(uniform_proof_method(model), options, 0),
        best(lpt_schedule(model)),
        bound(easy_bound(model)) {}

  void slice() {
    Meter meter;
    Findings findings = prover.advance(1'000'000, best, {best.score(), bound.score()}, meter);
    if (findings.bound) bound = *findings.bound;
    if (findings.schedule) best = *findings.schedule;
  }
};

}  // namespace

TEST_CASE("the easy bound never passes the optimum, and a later one is not certified") {
  for_small_instances(1, [](const Model& model, Time optimum, const Effort&) {
    const LowerBound bound = easy_bound(model);
    CHECK(bound.time <= optimum);
    CHECK(check_bound(model.instance(), bound) == BoundCheck::holds);
    for (const Proof proof : {Proof::counting, Proof::subset_sum}) {
      CHECK(check_bound(model.instance(), {model.just_after(optimum), proof, {}}) == BoundCheck::fails);
    }
  });
}

TEST_CASE("the easy bound counts volume, long jobs and places") {
  const auto bound_of = [](const Instance& instance) {
    return instance.exact(easy_bound(Model(instance)).time);
  };
  CHECK(bound_of({{3, 3, 2, 2, 1}, {1, 1}}) == "6");
  CHECK(bound_of({{7, 0, 4}, {3, 1, 2, 2, 5}}) == "7/5");
  CHECK(bound_of({{10, 10, 10, 1}, {1, 1}}) == "20");
  CHECK(bound_of({{0, 0}, {1}}) == "0");
}

TEST_CASE("subset sums cut capacities to loads that exist") {
  const Instance instance({100, 70, 33}, {1});
  Meter meter;
  const SubsetSums sums(Model(instance), 180, meter);
  CHECK(sums.tighten({32, 69, 102, 169, 180, 181}) == std::vector<Load>{0, 33, 100, 133, 170, 181});
}

TEST_CASE("the knapsack agrees with enumeration, and no weights refute a target that can be met") {
  for_small_instances(2, [](const Model& model, Time optimum, const Effort& effort) {
    const GroupedInstance grouped = PartialSchedule(model, optimum).remaining();
    const Weights weights = random_weights(grouped, effort.random);
    Knapsack knapsack(grouped);
    REQUIRE(knapsack.weigh(weights, effort.meter));
    const std::vector<std::int64_t> heaviest = knapsack.heaviest(effort);
    for (std::size_t machine_class = 0; machine_class < heaviest.size(); ++machine_class) {
      CHECK(heaviest[machine_class] ==
            heaviest_by_enumeration(grouped, weights, 0, grouped.capacities[machine_class]));
    }
    CHECK(check_bound(model.instance(), {model.just_after(optimum), Proof::weights, weights}) ==
          BoundCheck::fails);
  });
}

TEST_CASE("malformed weights certify nothing") {
  const Instance instance({5, 4, 4}, {1, 1});
  CHECK(check_bound(instance, {{8, 1}, Proof::weights, {1, 1}}) == BoundCheck::holds);
  for (const Weights& weights : {Weights{}, Weights{1}, Weights{1, -1}, Weights{INT64_MAX, INT64_MAX}}) {
    CHECK(check_bound(instance, {{8, 1}, Proof::weights, weights}) == BoundCheck::fails);
  }
}

TEST_CASE("both exact searches decide every target as enumeration does") {
  for_small_instances(3, [](const Model& model, Time optimum, const Effort& effort) {
    for (const bool by_job : {true, false}) {
      const auto decide = [&](PartialSchedule& schedule) {
        return by_job ? search_by_job(schedule, effort)
                      : search_by_machine(schedule, random_weights(schedule.remaining(), effort.random),
                                          kMemory, effort);
      };
      PartialSchedule too_early(model, model.just_before(optimum));
      CHECK(decide(too_early) == Verdict::refuted);
      PartialSchedule in_time(model, optimum);
      REQUIRE(decide(in_time) == Verdict::feasible);
      CHECK(evaluate(model.instance(), in_time.complete(effort.meter)).makespan == optimum);
    }
  });
}

TEST_CASE("an exact search out of memory or effort decides nothing") {
  Random random(4);
  const Instance instance = testing::uniform_instance(random, 30, 8, 100'000, 1);
  const Model model(instance);
  PartialSchedule schedule(model, lpt_schedule(model).makespan);
  const Weights weights = random_weights(schedule.remaining(), random);
  Meter meter;
  CHECK(search_by_machine(schedule, weights, 10'000, {random, meter, kPlenty}) == Verdict::undecided);
  CHECK(search_by_machine(schedule, weights, kMemory, {random, meter, 10}) == Verdict::undecided);
  CHECK(search_by_job(schedule, {random, meter, 10}) == Verdict::undecided);
}

TEST_CASE("the prover alone solves small instances, with bounds that check") {
  std::map<Proof, int> proofs;
  for_small_instances(5, [&](const Model& model, Time optimum, const Effort&) {
    LoneProver run(model, {});
    for (int slice = 0; slice < 10'000 && run.bound.time < run.best.makespan; ++slice) {
      run.slice();
      REQUIRE(run.bound.time <= optimum);
      REQUIRE(check_bound(model.instance(), run.bound) != BoundCheck::fails);
    }
    CHECK(run.bound.time == optimum);
    CHECK(evaluate(model.instance(), run.best.assignment).makespan == optimum);
    ++proofs[run.bound.proof];
  });
  CHECK(proofs[Proof::subset_sum] > 0);
  CHECK(proofs[has_lp_solver() ? Proof::weights : Proof::exhaustive] > 0);
}

TEST_CASE("a restored prover goes on exactly as the original") {
  Random random(6);
  const Instance instance = testing::uniform_instance(random, 70, 25, 100'000, 9);
  const Model model(instance);
  Options options;
  options.reproducible = true;
  LoneProver original(model, options);
  LoneProver resumed(model, options);
  for (int slice = 0; slice < 60; ++slice) {
    original.slice();
    resumed.slice();
    if (slice % 13 == 0) resumed.prover.restore(resumed.prover.state());
    REQUIRE(resumed.best.assignment == original.best.assignment);
    REQUIRE(resumed.bound.time == original.bound.time);
    REQUIRE(resumed.prover.state().budget.balance == original.prover.state().budget.balance);
  }
  CHECK(original.prover.state().proof.attempts > 0);
}
