#include "common/catch.hpp"
#include "common/runs.hpp"
#include "islands/publisher.hpp"
#include "islands/rank_islands.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("A migrant that waits is not displaced by a worse one") {
  const Instance instance({40, 31, 29, 23, 17, 11, 7, 5, 3, 2}, {1, 1, 1, 1, 1, 1, 1, 1, 1, 1});
  // So small a population does not hold the best migrant by chance.
  RankIslands rank(instance, {.algorithm = Algorithm::paper, .population = 2, .mutation_rate = 0});
  IslandRunner& island = rank.islands.front();
  island.run_generation([] { return false; });
  const Assignment best{0, 1, 2, 3, 4, 5, 5, 5, 5, 5};
  REQUIRE(island.fittest(1).front().assignment != best);

  // They claim to be better than they are.
  const auto all_on = [](Machine machine) { return Schedule{Assignment(10, machine), Time{1, 1}}; };
  island.deliver({{best}, all_on(0)}, 2);
  island.deliver({all_on(1)}, 2);
  island.deliver({all_on(2)}, 2);
  island.admit_immigrants();
  CHECK(island.report().migrants_received == 4);
  CHECK(island.report().migrants_accepted == 1);
  const std::vector<Schedule> members = island.fittest(2);
  CHECK(std::count_if(members.begin(), members.end(),
                      [&](const Schedule& member) { return member.assignment == best; }) == 1);
  CHECK(island.report().makespan == Time{40, 1});
}

TEST_CASE("Evaluating a migrant and letting it compete are charged to its island") {
  const Instance instance = hard_instance();
  RankIslands rank(instance, {.prove = false});
  IslandRunner& island = rank.islands.front();
  island.run_generation([] { return false; });
  const Work bred = island.work();
  island.deliver({{Assignment(instance.job_count(), 0)}}, 1);
  CHECK(island.work() == bred + rank.problem->evaluation_work());
  island.admit_immigrants();
  CHECK(island.work() > bred + 2 * rank.problem->evaluation_work());
}

TEST_CASE("An island's work is exactly what its generations and its prover have spent") {
  const Instance instance = hard_instance();
  RankIslands rank(instance, {});
  const std::unique_ptr<IslandSearch> search =
      std::move(rank.problem->make_islands({0, 1}, {0, 1}, rank.options, rank.no_first_schedule).front());
  const Score bound = rank.incumbent.bound.score();
  Meter breeding;
  Meter proving;
  for (int generation = 0; generation < 5; ++generation) {
    const Work before = breeding.spent();
    search->advance(bound, breeding);
    search->prove(breeding.spent() - before, {search->best().score(), bound}, proving);
  }
  REQUIRE(proving.spent() > breeding.spent() / 10);
  CHECK(search->counts().work == breeding.spent() + proving.spent());
}

TEST_CASE("A run whose start-up has used the whole time limit says so") {
  const auto warnings_with = [](double time_limit, double reserved_seconds) {
    return solve_loaded({hard_instance()}, {.time_limit = time_limit, .generations = 1}, {},
                        {.reserved_seconds = reserved_seconds})
        .warnings;
  };
  const std::vector<std::string> late = warnings_with(100, 101);
  REQUIRE(late.size() == 1);
  CHECK(late.front().find("used all of the time limit of 100 s") != std::string::npos);
  CHECK(warnings_with(100, 1).empty());
  CHECK(warnings_with(0, 1).empty());
}

TEST_CASE("A result claims no stop that its own schedule and bound do not bear out") {
  const Instance instance({3, 3, 2, 2, 2}, {1, 1});
  Preparation preparation;
  preparation.plan.options = complete_options(instance, {.gap = 0.1}, {});
  preparation.problem = make_problem(instance);
  const Hooks hooks;
  const Stopwatch clock;
  const auto reason_beside = [&](const Assignment& assignment, StopReason news) {
    Incumbent incumbent;
    incumbent.offer(evaluate(instance, assignment), Source::island, 0);
    incumbent.offer(LowerBound{{6, 1}, Proof::counting, {}}, 0);
    return Publisher(preparation, hooks, clock).deliver(incumbent, {}, news).stop_reason;
  };
  CHECK(reason_beside({0, 1, 0, 1, 0}, StopReason::optimal) == StopReason::running);
  CHECK(reason_beside({0, 1, 0, 1, 0}, StopReason::gap) == StopReason::running);
  CHECK(reason_beside({0, 1, 0, 1, 0}, StopReason::stall) == StopReason::stall);
  CHECK(reason_beside({0, 0, 1, 1, 1}, StopReason::time_limit) == StopReason::optimal);
  preparation.plan.options.gap.reset();  // Then the news is of the default gap.
  CHECK(reason_beside({0, 1, 0, 1, 0}, StopReason::gap) == StopReason::running);
}

TEST_CASE("A first schedule that is interrupted is still valid, and its bound true") {
  Random random(8);
  const Instance instance = uniform_instance(random, 20'000, 50, 1'000'000, 9);
  for (int polls_allowed = 0; polls_allowed < 8; ++polls_allowed) {
    int polls = 0;
    Meter meter([&] { return ++polls > polls_allowed; });
    const std::unique_ptr<Problem> problem = make_problem(instance);
    problem->prepare({}, meter);
    const LowerBound bound = problem->first_bound(meter);
    const Schedule schedule = problem->first_schedule(bound.time, meter);
    CHECK(check_bound(instance, bound) == BoundCheck::holds);
    CHECK(evaluate(instance, schedule.assignment).makespan == schedule.makespan);
    CHECK(relative_gap(schedule.makespan, bound.time) < 0.05);
    if (polls_allowed == 0) CHECK(meter.stopped());
  }
}

TEST_CASE("A bound for the schedules of least tardiness is held back until one of them has arrived") {
  // To be on time, the short job must run first, and the machine waits for it.
  const Instance instance(Rules{.release = {2, 0}, .due = {3, kNeverDue}}, {1, 3}, {1});
  Preparation preparation;
  preparation.plan.options.objective = Objective::parse("tardiness");
  preparation.problem = make_problem(instance, preparation.plan.options, {});
  const Hooks hooks;
  const Stopwatch clock;
  Publisher publisher(preparation, hooks, clock);
  Incumbent incumbent;
  incumbent.offer(LowerBound{{4, 1}, Proof::counting, {}, {}, Score(0, {4, 1})}, 0);
  incumbent.offer(LowerBound{{6, 1}, Proof::exhaustive, {}, {}, Score(0, {6, 1})}, 0);
  const auto result_with = [&](Sequence sequence) {
    incumbent.offer(preparation.problem->evaluate({{0, 0}, {}, std::move(sequence)}), Source::island, 0);
    return publisher.deliver(incumbent, {}, StopReason::optimal);
  };

  const Result early = result_with({{1, 0}});
  CHECK(early.schedule.makespan == Time{4, 1});
  CHECK(early.bound.time == Time{4, 1});
  CHECK(early.stop_reason == StopReason::running);

  const Result last = result_with({{0, 1}});
  CHECK(last.bound.time == Time{6, 1});
  CHECK(last.stop_reason == StopReason::optimal);
}
