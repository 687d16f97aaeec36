// A run with a sampled objective keeps to its time, its signals and its flags.

#include "common/catch.hpp"
#include "common/folder.hpp"
#include "common/runs.hpp"
#include "solvers/make_problem.hpp"
#include "solvers/risk/assessment.hpp"
#include "solvers/risk/risk_problem.hpp"
#include "solvers/uniform/uniform_problem.hpp"
#include "uniga/solve.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

Options far_tail(const Instance& instance) {
  return {.objective = {Objective::Kind::percentile, 99.9},
          .uncertainty = {std::vector(instance.job_count(), 0.3)}};
}

Instance many_jobs() {
  Random random(1);
  return uniform_instance(random, 100'000, 50, 1000, 1);
}

/// The plain problem, which notes the options that its islands get.
class WatchedProblem final : public Problem {
 public:
  WatchedProblem(const Instance& instance, std::vector<Options>& seen)
      : inner_(make_uniform_problem(instance)), seen_(seen) {}

  const Instance& instance() const override { return inner_->instance(); }
  Schedule evaluate(Schedule chromosome) const override { return inner_->evaluate(chromosome); }
  Schedule tidy(Schedule schedule, Makespan makespan) const override {
    return inner_->tidy(schedule, makespan);
  }
  Schedule prepare(const Schedule& known, Meter& meter) override { return inner_->prepare(known, meter); }
  LowerBound first_bound(Meter& meter) const override { return inner_->first_bound(meter); }
  Schedule first_schedule(Time bound, Meter& meter) const override {
    return inner_->first_schedule(bound, meter);
  }
  EliteTerms elite_terms() const override { return {}; }
  FitnessFunction fitness(const Standing& known) const override { return inner_->fitness(known); }
  std::vector<std::unique_ptr<IslandSearch>> make_islands(IslandRange own, IslandRange neighbours,
                                                          const Options& options,
                                                          const Schedule& first) const override {
    seen_.push_back(options);
    return inner_->make_islands(own, neighbours, options, first);
  }

 private:
  std::unique_ptr<Problem> inner_;
  std::vector<Options>& seen_;
};

}  // namespace

TEST_CASE("a signal cuts the assessment short, even one that has begun") {
  const Instance instance = many_jobs();
  Options options = far_tail(instance);
  REQUIRE(assessment_scenarios(instance, options.objective) == 4000);
  // The first schedule meets this gap, so all that follows it is the assessment.
  options.gap = 1;
  options.generations = 1;
  const auto scenarios_with_signal_at = [&](int poll) {
    int polls = -1;
    Callbacks callbacks;
    callbacks.on_progress = [&](const Progress&) { polls = 0; };
    callbacks.signalled = [&] {
      if (polls >= 0) ++polls;
      return polls > poll ? StopReason::sigterm : StopReason::running;
    };
    return solve(instance, options, callbacks).risk.value().scenarios;
  };
  CHECK(scenarios_with_signal_at(0) == 160);
  CHECK(scenarios_with_signal_at(500) == Approx(250).margin(16));
}

TEST_CASE("the assessment takes no more of a short time limit than its share") {
  const Instance instance = many_jobs();
  Options options = far_tail(instance);
  const double full = assessment_seconds(instance, options.objective);
  options.time_limit = full / 2;
  CHECK(assessment_reserve(instance, options) < *options.time_limit / 3);
  options.time_limit = 10 * full;
  CHECK(assessment_reserve(instance, options) == Approx(full).epsilon(0.02));
  options.time_limit = 0;
  CHECK(solve(instance, options).risk.value().scenarios == 160);
}

TEST_CASE("with a checkpoint too the preparation ends when it is told to") {
  const Instance instance = many_jobs();
  Options options = far_tail(instance);
  options.checkpoint = "never opened";
  Meter meter([] { return true; });
  make_problem(instance, options, {})->prepare({}, meter);
  REQUIRE(meter.stopped());
  CHECK(meter.spent() < 10 * Meter::kPollInterval);
}

TEST_CASE("a resumed run that has no time for a sample keeps the saved schedule") {
  const Folder folder;
  const Instance instance = many_jobs();
  Options options = far_tail(instance);
  options.objective = {Objective::Kind::mean};
  // At the mean times, any first schedule beats what the paper's GA has after one generation.
  options.algorithm = Algorithm::paper;
  options.population = 2;
  options.generations = 1;
  options.islands = 1;
  options.checkpoint = folder / "run";
  const Result saved = solve(instance, options);
  options.time_limit = 1;
  const Result resumed = solve_loaded({instance}, options, {}, {.reserved_seconds = 2});
  CHECK((resumed.schedule.assignment == saved.schedule.assignment));
}

TEST_CASE("the search at the mean times obeys the flags for the provers and for memory") {
  const Instance instance = hard_instance();
  const Shop shop(instance);
  Options options = far_tail(instance);
  options.prove = false;
  options.memory_limit = 5;
  std::vector<Options> seen;
  Meter meter([&] { return !seen.empty(); });
  make_risk_problem(shop, std::make_unique<WatchedProblem>(shop.relaxed().instance(), seen), options)
      ->prepare({}, meter);
  REQUIRE(seen.size() == 1);
  CHECK_FALSE(seen[0].prove);
  CHECK(seen[0].memory_limit == 5);
}
