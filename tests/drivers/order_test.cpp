// Runs and deadlines where the order of the jobs matters.

#include "problem/order.hpp"

#include "common/catch.hpp"
#include "common/folder.hpp"
#include "common/network.hpp"
#include "common/runs.hpp"
#include "common/small_order.hpp"
#include "drivers/deadline/backward_fit.hpp"
#include "solvers/uniform/bounds/easy_bound.hpp"
#include "uniga/shard.hpp"
#include "uniga/verify.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

constexpr Objective kLeastTardiness{Objective::Kind::tardiness};

std::size_t machines_with_jobs(const Sequence& sequence) {
  return sequence.size() - std::count(sequence.begin(), sequence.end(), std::vector<Job>());
}

/// A deadline near the optimum, and the fewest machines that meet it; SIZE_MAX if none do.
struct SmallDeadline {
  Time in_user_units;
  std::size_t fewest = SIZE_MAX;

  SmallDeadline(const SmallOrder& order, Random& random) {
    const Sequence best = order.best();
    const Time optimum = best.empty() ? Time{5, 1} : order.values(best).makespan;
    in_user_units = {optimum.load * random.between(9, 18), optimum.speed * 10};
    order.for_each_assignment({}, [&](const Sequence& sequence, const OrderValues& values) {
      if (values.makespan <= in_user_units) fewest = std::min(fewest, machines_with_jobs(sequence));
    });
  }

  Options options(const Instance& instance) const {
    return {.generations = 200, .deadline = parse_deadline(instance, fraction_text(in_user_units)).time};
  }
};

/// Jobs without machines, read as for a deadline.
LoadedInstance with_invented_machines(const Rules& rules, const std::vector<Load>& times) {
  return {.instance = Instance(rules, times, std::vector<Speed>(times.size(), 1)), .machines_invented = true};
}

}  // namespace

TEST_CASE("with order, a deadline gives the fewest machines, with a proof, or no schedule") {
  int several = 0;
  for_small_orders(1, 400, [&](const SmallOrder& order, Random& random) {
    const Instance instance = order.instance();
    const SmallDeadline deadline(order, random);
    if (deadline.fewest == SIZE_MAX) {
      CHECK_THROWS_AS(solve(instance, deadline.options(instance)), NoSchedule);
      return;
    }
    const Result result = solve(instance, deadline.options(instance));
    CHECK(result.machines.value().used == deadline.fewest);
    CHECK(result.machines->proved());
    CHECK(verify_result({instance}, result).accepted);
    if (!instance.rules().has_order()) return;
    CHECK(order.values(result.schedule.sequence).makespan <= deadline.in_user_units);
    CHECK(machines_with_jobs(result.schedule.sequence) == deadline.fewest);
    several += static_cast<int>(deadline.fewest > 1 && deadline.fewest < instance.machine_count());
  });
  CHECK(several > 40);
}

TEST_CASE("with order, the shortcuts of a deadline are sound") {
  int nested = 0;
  int packed = 0;
  for_small_orders(
      2, 1500,
      [&](const SmallOrder& order, Random& random) {
        const Instance instance = order.instance();
        const SmallDeadline deadline(order, random);
        if (deadline.fewest == SIZE_MAX || !instance.rules().order_delays()) return;
        const Options options = deadline.options(instance);
        const Hooks hooks;
        const Stopwatch clock;
        const DeadlineQuestion question{instance, nullptr, options, hooks, clock};
        REQUIRE(question.ranking.least <= deadline.fewest);

        if (const Sequence packing = pack_backwards(question); !packing.empty()) {
          REQUIRE(order.values(packing).makespan <= deadline.in_user_units);
          ++packed;
        }
        if (!question.ranking.nested || deadline.fewest == instance.machine_count()) return;
        bool first_ones_do = false;
        order.for_each_assignment({}, [&](const Sequence& sequence, const OrderValues& values) {
          const auto is_idle = [&](Machine machine) { return sequence[machine].empty(); };
          const auto others = std::span(question.ranking.best_first).subspan(deadline.fewest);
          first_ones_do |=
              values.makespan <= deadline.in_user_units && std::all_of(others.begin(), others.end(), is_idle);
        });
        REQUIRE(first_ones_do);
        ++nested;
      },
      0, 5);
  CHECK(nested > 60);
  CHECK(packed > 450);
}

TEST_CASE("a machine with more capacity is not the better one if it lacks the time for the set-ups") {
  // The fast machine can do 20 by the deadline and the slow one 10, but only the slow one has 7 to spare.
  const Instance instance(Rules{.ready = {8, 0}, .setup = {0, 7}}, {1, 1}, {10, 1});
  const Result result = solve(instance, {.generations = 50, .deadline = instance.parse_exact("10")});
  CHECK(result.schedule.assignment == Assignment{1, 1});
}

TEST_CASE("with order, machines invented for a deadline are packed even if there is no time") {
  Rules rules;
  for (Job job = 0; job < 60; ++job) {
    rules.family.push_back(job % 3);
    rules.setup.push_back(5);
    rules.release.push_back(job < 15 ? 30 : 0);
  }
  const LoadedInstance loaded = with_invented_machines(rules, std::vector<Load>(60, 10));
  const Result result =
      solve_loaded(loaded, {.time_limit = 0, .deadline = loaded.instance.parse_exact("45")});
  CHECK(result.machines.value().used == 15);
  CHECK(result.schedule.sequence.size() == 15);
  CHECK(verify_result(loaded, result).accepted);
  CHECK_THROWS_WITH(solve_loaded(loaded, {.deadline = loaded.instance.parse_exact("39")}),
                    says("job 1 alone needs until 40"));
}

TEST_CASE("a deadline keeps the order of a start, and that of its checkpoint") {
  const Folder folder;
  const Instance instance = hard_order_instance();
  const Result good = solve(instance, {.generations = 5, .reproducible = true, .prove = false});
  Options options{.time_limit = 0, .checkpoint = folder.path, .deadline = good.schedule.makespan};
  options.start_sequence = good.schedule.sequence;
  CHECK(solve(instance, options).schedule.makespan == good.schedule.makespan);
  options.start_sequence = {};
  CHECK(solve(instance, options).schedule.makespan == good.schedule.makespan);
}

TEST_CASE("a run is never worse than its start, whose order counts") {
  const Instance instance = hard_order_instance();
  const Result good =
      solve(instance, {.generations = 5, .reproducible = true, .prove = false, .objective = kLeastTardiness});
  Options options = cheap_options(2);
  options.generations = 1;
  options.objective = kLeastTardiness;
  options.start_from = good.schedule.assignment;
  const Score by_due =
      timed(instance, {options.start_from, {}, by_due_date(instance, options.start_from)}, kLeastTardiness)
          .score();
  CHECK(run_on_ranks(2, instance, options).result().schedule.score() <= by_due);
  options.start_sequence = good.schedule.sequence;
  const NetworkRun run = run_on_ranks(2, instance, options);
  CHECK(run.result().islands.at(1).score() <= good.schedule.score());
  CHECK(good.schedule.score() < by_due);
  options.start_sequence[3].pop_back();
  CHECK_THROWS_WITH(solve(instance, options), says("the sequence lacks job"));
}

TEST_CASE("the history and the islands' reports carry the tardiness") {
  const Instance instance = hard_order_instance();
  Options options = cheap_options(4);
  options.generations = 30;
  options.objective = kLeastTardiness;
  options.compare = GENERATE(false, true);
  const NetworkRun run = run_on_ranks(3, instance, options);
  const Result& result = run.result();
  CHECK(result.schedule.score().tardiness() > 0);
  CHECK(result.history.back().score() == result.schedule.score());
  CHECK(result.history.back().bound_score() == result.bound.score());
  Score best = Score::worst();
  for (const IslandReport& island : result.islands) {
    CHECK(island.improvements.back().score() == island.score());
    CHECK(island.score() <= island.score_before_immigrants());
    best = std::min(best, island.score());
  }
  CHECK(best == result.schedule.score());
}

TEST_CASE("a tardiness that is rounded is called optimal only if it is") {
  int rounded = 0;
  for_small_orders(
      3, 45,
      [&](SmallOrder order, Random& random) {
        // A job that is due long ago makes the steps coarse, so that many schedules round alike.
        if (random.chance(0.7)) {
          order.half_speeds.assign(order.half_speeds.size(), 2);
          order.rules.due[0] = -(Load{1} << 54);
          order.rules.weight[0] = 1 << 12;
        }
        const Sequence best = order.best(kLeastTardiness);
        const Instance instance = order.instance();
        if (best.empty() || instance.tardiness_step().is_exact) return;
        ++rounded;
        const Result result =
            solve(instance, {.generations = 2, .population = 2, .objective = kLeastTardiness});
        const Schedule optimum = timed(instance, {.assignment = {}, .sequence = best}, kLeastTardiness);
        CHECK(result.bound.score() <= optimum.score());
        if (result.optimal() || result.stop_reason == StopReason::optimal)
          CHECK((order.values(result.schedule.sequence) == order.values(best)));
      },
      kDue | kWeight | kNoGrid);
  CHECK(rounded > 15);
}

TEST_CASE("due dates alone order the result, and a warning counts the late jobs") {
  const LoadedInstance loaded = with_invented_machines({.due = {9, 7, 1}}, {2, 3, 4});
  const Instance one_machine(Rules{.due = {9, 7, 1}}, {2, 3, 4}, {1});
  Options options{.generations = 2};
  SECTION("for the makespan") {}
  SECTION("for a deadline") { options.deadline = Time{20, 1}; }
  SECTION("for a sampled objective") {
    options.objective = Objective::parse("mean");
    options.uncertainty.cv = {0.1, 0.1, 0.1};
    if (GENERATE(false, true)) options.deadline = Time{20, 1};
  }
  const Result result = options.deadline ? solve_loaded(loaded, options) : solve(one_machine, options);
  CHECK(result.schedule.sequence == Sequence{{2, 1, 0}});
  REQUIRE(result.warnings.size() == 1);
  CHECK_THAT(result.warnings[0], says("1 of 3 jobs ends late"));
}

TEST_CASE("due dates that need finer steps than the times leave the bounds as they are") {
  Random random(4);
  for (int round = 0; round < 150; ++round) {
    const Instance plain = small_instance(random, 12);
    std::vector<Load> times(plain.times().begin(), plain.times().end());
    for (Load& time : times) time *= 60;
    const Instance dated(Rules{.due = std::vector<Load>(times.size(), 7)}, times,
                         {plain.speeds().begin(), plain.speeds().end()});
    const auto in_plain_steps = [](Time time) { return Time{time.load, 60 * time.speed}; };
    if (plain.total_work() == 0) continue;
    CHECK(in_plain_steps(easy_bound(Model(dated)).time) >= easy_bound(Model(plain)).time);
    const Result result = solve(dated, {.generations = 1000, .keep_proof = true});
    CHECK(result.optimal());
    CHECK(in_plain_steps(result.schedule.makespan) == solve(plain, {.generations = 1000}).schedule.makespan);
    CHECK(check_bound(dated, result.bound) != BoundCheck::fails);
  }
}

TEST_CASE("the tardiness without due dates is solved, with a warning") {
  const Result result =
      solve(Instance({3, 3, 2, 2, 2}, {1, 1}), {.generations = 100, .objective = kLeastTardiness});
  CHECK(result.schedule.makespan == Time{6, 1});
  CHECK_THAT(result.warnings.at(0), says("no job has a due date"));
}

TEST_CASE("what cannot serve an order says how to leave it out") {
  const Instance instance(Rules{.release = {0, 4}, .breaks = {{{1, 2}}}}, {2, 3}, {1});
  CHECK_THROWS_WITH(solve(instance, {.objective = Objective::parse("p95"), .uncertainty = {{0.1, 0.1}, {}}}),
                    says("give --release-column none --breaks none"));
  CHECK_THROWS_WITH(solve(instance, {.deadline = Time{9, 1}, .objective = kLeastTardiness}),
                    says("exclude each other"));
  Options options{.objective = kLeastTardiness};
  CHECK_THROWS_WITH(Shard::settle(options), says("--objective tardiness does not apply"));
}
