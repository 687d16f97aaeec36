#include <algorithm>

#include "common/brute_force.hpp"
#include "common/catch.hpp"
#include "problem/model.hpp"
#include "problem/spread.hpp"

using namespace uniga;

TEST_CASE("times compare exactly where doubles cannot") {
  const Load big = kMaxTotalWork;
  CHECK(Time{big - 1, big} > Time{big - 2, big - 1});
  CHECK(Time{2, 4} == Time{3, 6});
  CHECK(relative_gap({big, 1}, {big - 1, 1}) > 0);
}

TEST_CASE("an instance reports in the user's units") {
  const Instance instance({2, 4, 6}, {10, 35}, {.exponent = -1}, {.exponent = -1});
  const Time makespan = evaluate(instance, {0, 1, 1}).makespan;
  CHECK(instance.exact(makespan) == "2/7");
  CHECK(instance.parse_exact("2/7") == makespan);
  CHECK(instance.work_value(instance.total_work()) == 1.2);
  CHECK(instance.speed_value(1) == 3.5);
  for (const char* text : {"", "1/0", "-1", "1.5", "99999999999999999999999999"}) {
    CHECK_THROWS_AS(instance.parse_exact(text), InputError);
  }
}

TEST_CASE("bad instances and schedules are refused") {
  CHECK_THROWS_WITH(Instance({1, -2}, {1}), "job 2 has the negative time -2");
  CHECK_THROWS_AS(Instance({1}, {0}), InputError);
  CHECK_THROWS_AS(Instance({}, {1}), InputError);
  CHECK_THROWS_AS(Instance({kMaxTotalWork, 1}, {1}), InputError);
  const Instance instance({1, 2}, {1, 1});
  CHECK_THROWS_AS(evaluate(instance, {0}), InputError);
  CHECK_THROWS_WITH(evaluate(instance, {0, 2}), "job 2 is on machine 3, but the instance has 2");
}

TEST_CASE("the model sorts jobs and steps between finish times") {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Instance instance = testing::small_instance(random);
    if (instance.total_work() == 0) continue;
    const Model model(instance);
    CHECK(std::is_sorted(model.sorted_times().rbegin(), model.sorted_times().rend()));
    CHECK(instance.time(model.longest_first().back()) == model.sorted_times().back());
    const Time optimum = testing::brute_force_optimum(instance);
    const Time before = model.just_before(optimum);
    CHECK(before < optimum);
    CHECK(model.just_after(before) == optimum);
    const std::vector<Load> earlier = model.capacities(model.between(before, optimum, 0.5));
    const std::vector<Load> later = model.capacities(optimum);
    for (Machine machine = 0; machine < later.size(); ++machine) CHECK(earlier[machine] <= later[machine]);
  }
}

TEST_CASE("spreading leaves no machine empty that could take a job, and evens out the jobs of time 0") {
  Random random(2);
  for (int round = 0; round < 2000; ++round) {
    const Instance instance = testing::small_instance(random);
    Assignment assignment(instance.job_count());
    for (Machine& machine : assignment) machine = random.index(1 + random.below(instance.machine_count()));
    const Schedule before = evaluate(instance, assignment);
    const Schedule kept = spread_jobs(instance, before, Makespan::stays);
    REQUIRE(evaluate(instance, kept.assignment).makespan == before.makespan);
    const Schedule after = spread_jobs(instance, before, Makespan::may_fall);
    REQUIRE(evaluate(instance, after.assignment).makespan == after.makespan);
    REQUIRE(after.makespan <= before.makespan);
    const auto jobs_on = [&](Machine machine) {
      return std::count(after.assignment.begin(), after.assignment.end(), machine);
    };
    for (Job job = 0; job < instance.job_count(); ++job) {
      for (Machine other = 0; other < instance.machine_count(); ++other) {
        const bool welcome =
            instance.time(job) == 0 ||
            (jobs_on(other) == 0 && Time{instance.time(job), instance.speed(other)} <= after.makespan);
        if (welcome) REQUIRE(jobs_on(after.assignment[job]) <= jobs_on(other) + 1);
      }
    }
  }
}
