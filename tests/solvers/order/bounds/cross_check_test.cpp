// The techniques against one another and against known schedules, on instances too large to enumerate.

#include "solvers/order/bounds/attempts.hpp"
#include "solvers/order/bounds/exact_order.hpp"
#include "solvers/order/bounds/load_grid.hpp"
#include "solvers/order/bounds/sequence_proof.hpp"
#include "solvers/order/bounds/tardiness_paths.hpp"
#include "solvers/order/bounds/tardiness_proof.hpp"
#include "uniga/solve.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

constexpr Load kLongestSetup = 25;

/// A random mix of the rules of order, with some jobs of no time. Set-ups break the triangle inequality.
struct MixedOrder {
  Rules rules;
  std::vector<Load> times;
  std::vector<Speed> speeds;
  Family families;

  MixedOrder(Job jobs, Machine machines, Random& random)
      : families(random.chance(0.5) ? jobs : 2 + jobs / 4) {
    const Load span = 10 * jobs / machines;
    const bool has_releases = random.chance(0.5);
    for (Job job = 0; job < jobs; ++job) {
      times.push_back(random.chance(0.1) ? 0 : random.between(1, 40));
      rules.family.push_back(families == jobs ? job : random.index(families));
      rules.setup.push_back(random.between(1, kLongestSetup));
      rules.release.push_back(has_releases ? random.between(0, span) : 0);
      rules.due.push_back(random.between(-5, span));
      rules.weight.push_back(random.between(0, 4));
    }
    rules.setups = any_table(random);
    const bool are_twins = random.chance(0.25);
    for (Machine machine = 0; machine < machines; ++machine) {
      const auto differs = [&] { return !are_twins && random.chance(0.4); };
      const Load pause = random.between(0, span);
      speeds.push_back(differs() ? random.between(2, 3) : 1);
      rules.ready.push_back(differs() ? random.between(0, span) : 0);
      rules.machine_family.push_back(differs() ? random.index(families) : kNoFamily);
      rules.machine_setups.push_back(differs() ? std::optional(any_table(random)) : std::nullopt);
      rules.breaks.emplace_back();
      if (differs()) rules.breaks.back().push_back({pause, pause + random.between(1, 15)});
    }
  }

  SetupTable any_table(Random& random) const {
    SetupTable table;
    const double density = random.chance(0.5) ? 1 : 0.7;
    for (Family from = 0; from < families; ++from) {
      for (Family to = 0; to < families; ++to) {
        if (random.chance(density)) table.push_back({from, to, random.between(0, kLongestSetup)});
      }
    }
    return table;
  }

  /// Adds rules on where jobs may run, which dealt() keeps.
  void restrict(Random& random) {
    const auto machines = static_cast<Machine>(speeds.size());
    if (random.chance(0.4)) rules.together = {{"pair", {0, machines}}};
    if (random.chance(0.4)) rules.apart = {{"three", {1, 2, 3}}};
    if (random.chance(0.4))
      rules.max_jobs.assign(machines, static_cast<std::uint32_t>(times.size() / machines + 1));
    if (!random.chance(0.4)) return;
    rules.only_on.resize(times.size());
    for (Job job = 0; job < times.size(); job += 3)
      rules.only_on[job] = {job % machines, (job + 1) % machines};
  }

  /// Adds a job of a new family that is never due. The set-ups from and to it are no quicker than any other,
  /// so it is best run last, and leaves the least tardiness as it is.
  void add_bystander() {
    const auto add = [&](SetupTable& table) {
      for (Family to = 0; to < families; ++to) table.push_back({families, to, kLongestSetup});
    };
    add(rules.setups);
    for (std::optional<SetupTable>& table : rules.machine_setups) {
      if (table) add(*table);
    }
    times.push_back(1);
    rules.family.push_back(families++);
    rules.setup.push_back(kLongestSetup);
    rules.release.push_back(0);
    rules.due.push_back(kNeverDue);
    rules.weight.push_back(0);
  }

  Instance instance() const { return {rules, times, speeds}; }

  Schedule dealt(Objective objective = {}) const {
    Sequence sequence(speeds.size());
    for (Job job = 0; job < times.size(); ++job) sequence[job % sequence.size()].push_back(job);
    return schedule_of(instance(), sequence, objective);
  }
};

}  // namespace

TEST_CASE("with too many families for the paths, the bound is at most the least tardiness") {
  Random random(11);
  int close = 0;
  for (int round = 0; round < 40; ++round) {
    MixedOrder order(3 + random.index(6), 1 + random.index(3), random);
    const Instance few = order.instance();
    Schedule optimal = Attempts(*exact_order_method(few, kTardiness), order.dealt(kTardiness)).best;
    while (order.times.size() < 32) {
      optimal.sequence[0].push_back(static_cast<Job>(order.times.size()));
      order.add_bystander();
    }
    const Instance many = order.instance();
    // With one state, a slot has five cells beside those of the jobs that can be late.
    REQUIRE(TardinessPaths::cells_per_slot(many, LeastSetups(many), 1, Time::never()) <= 5 + 8);
    const Tardiness least = schedule_of(many, optimal.sequence, kTardiness).score().tardiness();
    // A poor schedule to start from lets the weights aim beyond the optimum.
    const Attempts run(*tardiness_paths_method(many), order.dealt(kTardiness));
    if (run.bounds.empty()) continue;
    REQUIRE(run.bounds.back().score().tardiness() <= least);
    REQUIRE(check_bound(many, run.bounds.back()) == BoundCheck::holds);
    close += 10 * run.bounds.back().score().tardiness() >= 9 * least ? 1 : 0;
  }
  CHECK(close > 5);
}

TEST_CASE("with any mix of rules, the searches over sequences and over subsets agree, and can be repeated") {
  Random random(12);
  int repeated = 0;
  for (int round = 0; round < 12; ++round) {
    MixedOrder order(11 + random.index(4), 3 + random.index(3), random);
    order.restrict(random);
    const Instance instance = order.instance();
    const Time optimum = Attempts(*exact_order_method(instance, {}), order.dealt()).best.makespan;
    const Attempts run(*sequence_proof_method(instance), order.dealt());
    REQUIRE(run.best.makespan == optimum);
    REQUIRE(run.proof.bound == optimum);
    Meter meter;
    REQUIRE(first_order_bound(instance, {}, meter).time <= optimum);
    LowerBound bound = run.bounds.back();
    for (int search = 0; search < 2; ++search, bound.weights.clear()) {
      bound.time = optimum;
      REQUIRE(repeat_order_search(instance, bound) == BoundCheck::holds);
      bound.time = LoadGrid(instance).just_after(optimum);
      REQUIRE(repeat_order_search(instance, bound) == BoundCheck::fails);
    }
    repeated += run.bounds.back().is_exhaustive() ? 1 : 0;
  }
  CHECK(repeated > 3);
}

TEST_CASE("the repeated search over subsets proves the best score and no higher one") {
  const auto check = [](const SmallOrder& order, Random& /*random*/) {
    const Sequence optimal = order.best(kTardiness);
    const Instance instance = order.instance();
    if (optimal.empty() || !instance.tardiness_step().is_exact) return;
    const Score best = schedule_of(instance, optimal, kTardiness).score();
    const auto repeat = [&](Tardiness tardiness, Time time) {
      return repeat_order_search(instance,
                                 {.time = time, .weights = {}, .objective = Score(tardiness, time)});
    };
    REQUIRE(repeat(best.tardiness(), {}) == BoundCheck::holds);
    REQUIRE(repeat(best.tardiness(), best.time()) == BoundCheck::holds);
    REQUIRE(repeat(best.tardiness() + 1, {}) == BoundCheck::fails);
    REQUIRE(repeat(best.tardiness(), LoadGrid(instance).just_after(best.time())) == BoundCheck::fails);
  };
  for_small_orders(13, 200, check, kDue);
}

TEST_CASE("beyond the search over subsets, no bound passes a schedule that the islands find alone") {
  Random random(14);
  int close = 0;
  for (int round = 0; round < 3; ++round) {
    const Job jobs = 21 + random.index(20);
    MixedOrder order(jobs, jobs / 4, random);
    order.restrict(random);
    const Instance instance = order.instance();
    const Objective objective = round % 3 == 2 ? kTardiness : Objective{};
    const Schedule known =
        solve(instance, {.generations = 10, .reproducible = true, .prove = false, .objective = objective})
            .schedule;
    // The prover is not told of that schedule, so nothing but its arguments holds its bounds down.
    const std::unique_ptr<ProofMethod> method = order_proof_method(instance, objective);
    ProofState proof;
    proof.learn(order.dealt(objective), {order.dealt(objective).score(), {}});
    Meter meter([&meter] { return meter.spent() > 150'000'000; });
    while (method->has_attempt(proof) && proof.standing().bound < proof.standing().best && !meter.stopped())
      method->attempt(1 << 28, proof, meter, [](const Findings& /*found*/) {});
    REQUIRE(proof.held.score() <= std::min(known.score(), proof.standing().best));
    REQUIRE(proof.held.time <= known.makespan);
    REQUIRE(check_bound(instance, proof.held) != BoundCheck::fails);
    close += relative_gap(known.makespan, proof.held.time) < 0.05 ? 1 : 0;
  }
  CHECK(close > 0);
}
