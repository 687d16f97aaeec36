#include "common/catch.hpp"
#include "common/runs.hpp"
#include "common/small_order.hpp"
#include "ga/variant.hpp"
#include "problem/order.hpp"
#include "uniga/solve.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

const std::array<Objective, 2> kOrderObjectives{Objective{}, Objective{Objective::Kind::tardiness}};

/// One island without a prover, so that whatever is found is the search's.
Options search_alone(Objective objective, std::uint64_t generations) {
  Options options{.generations = generations};
  options.objective = objective;
  options.prove = false;
  options.reproducible = true;
  options.islands = 1;
  return options;
}

/// Checks a result against the definition of the times.
void check_times(const SmallOrder& small, const Instance& instance, const Schedule& schedule) {
  const OrderValues values = small.values(schedule.sequence);
  REQUIRE(values.makespan != Time::never());
  CHECK(instance.exact(schedule.makespan) == fraction_text(values.makespan));
}

}  // namespace

TEST_CASE("the search alone finds the optimum under each rule of order and under mixes") {
  int impossible = 0;
  for_small_orders(1, 360, [&](const SmallOrder& small, Random& random) {
    const Instance instance = small.instance();
    const Objective objective = kOrderObjectives.at(instance.rules().order_delays() ? random.below(2) : 1);
    const Sequence best = small.best(objective);
    if (best.empty()) {
      ++impossible;
      CHECK_THROWS_AS(solve(instance, search_alone(objective, 1)), NoSchedule);
      return;
    }
    const Score optimum = timed(instance, {.assignment = {}, .sequence = best}, objective).score();
    Schedule found;
    for (std::uint64_t generations = 4; generations <= 256 && found.score() > optimum; generations *= 4) {
      found = solve(instance, search_alone(objective, generations)).schedule;
      check_times(small, instance, found);
    }
    // Where the tardiness is rounded, a schedule other than the optimum may score better.
    CAPTURE(best, found.sequence);
    CHECK(found.score() <= optimum);
  });
  CHECK(impossible > 0);
}

TEST_CASE("every variant, algorithm and mutation keeps the rules and times its schedules") {
  const std::vector<std::string> variants = all_variants();
  std::size_t runs = 0;
  for_small_orders(
      2, 200,
      [&](const SmallOrder& small, Random& random) {
        if (small.best().empty()) return;
        const Instance instance = small.instance();
        Options options = search_alone(kOrderObjectives[1], 5);
        options.variants = {variants[runs % variants.size()]};
        options.algorithm = std::array{Algorithm::memetic, Algorithm::paper, Algorithm::local_search}.at(
            runs++ / variants.size() % 3);
        options.population = 4;
        options.mutation = random.chance(0.5) ? Mutation::swap : Mutation::reassign;
        options.mutation_rate = 1;
        check_times(small, instance, solve(instance, options).schedule);
      },
      kDue | kSetups);
  CHECK(runs >= 3 * variants.size());
}

TEST_CASE("each variant gains on its first schedule, and repeats itself") {
  const Instance instance = hard_order_instance();
  for (const std::string& variant : all_variants()) {
    Options options = search_alone(kOrderObjectives[1], 1);
    options.variants = {variant};
    options.algorithm = Algorithm::paper;
    options.population = 10;
    options.mutation_rate = 1;
    const Score first = solve(instance, options).schedule.score();
    options.algorithm = Algorithm::memetic;
    options.generations = 2;
    const Result result = solve(instance, options);
    CHECK(result.schedule.score() < first);
    if (variant == "machine/greedy") CHECK(trace(solve(instance, options)) == trace(result));
  }
}

TEST_CASE("operators of one's own see and make assignments, and the order follows") {
  const Instance instance = hard_order_instance();
  for (const Objective objective : kOrderObjectives) {
    int crossed = 0;
    Options options = search_alone(objective, 4);
    options.algorithm = Algorithm::paper;
    options.population = 4;
    options.mutation_rate = 0;
    options.variants = {"shifted/last"};
    options.allocations["last"] = [&](Rng&) { return Assignment(instance.job_count(), 3); };
    options.crossovers["shifted"] = [&](Assignment first, const Assignment& /*second*/, Rng&) {
      ++crossed;
      for (Job job = 0; job < first.size(); job += 2) first[job] = 2;
      return first;
    };
    const Schedule found = solve(instance, options).schedule;
    CHECK(crossed > 0);
    for (Job job = 0; job < instance.job_count(); ++job) CHECK(found.assignment[job] == 2 + job % 2);
    CHECK(found.score() == timed(instance, found, objective).score());
  }
}

TEST_CASE("a start without an order gets one") {
  const Instance instance = hard_order_instance();
  Options options = search_alone({}, 1);
  options.start_from.assign(instance.job_count(), 1);
  const Schedule found = solve(instance, options).schedule;
  CHECK(found.sequence.size() == instance.machine_count());
  CHECK(found.makespan < evaluate(instance, options.start_from).makespan);
}
