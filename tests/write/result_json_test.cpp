#include "common/folder.hpp"
#include "order_case.hpp"
#include "uniga/compare.hpp"
#include "uniga/stored.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("the JSON result has the times, the tardiness and both certificates, and reads back") {
  auto [loaded, result] = order_case();
  result.bound = {.time = loaded.instance.parse_exact("6"), .proof = Proof::sequences, .weights = {1, -2}};
  result.bound.objective = Score(0, result.bound.time);
  result.bound.tardiness_proof = Proof::exhaustive;
  result.certified_bound = result.bound;
  result.certified_bound.tardiness_proof = Proof::sequences;
  result.certified_bound.tardiness_weights = {3, 4};

  const std::string json = result_json(loaded, result);
  CHECK_THAT(json, says("\"gap\": null") && says("\"objective\": \"tardiness\""));
  const StoredResult stored = parse_result(json, "in");
  CHECK(stored.minimises_tardiness);
  CHECK(stored.objective.empty());
  CHECK(stored.schedule.sequence == result.schedule.sequence);
  CHECK(stored.starts == std::vector<double>{3, 0, 2, 9});
  CHECK(stored.finishes == std::vector<double>{8, 2, 5, 10.5});
  CHECK(stored.tardiness_exact == "13/2");
  CHECK(stored.tardiness == 6.5);
  CHECK(stored.late_jobs == 2);
  CHECK(stored.bound.weights == std::vector<std::int64_t>{1, -2});
  CHECK(stored.bound.tardiness_exact == "0");
  CHECK(stored.bound.tardiness_proof == Proof::exhaustive);
  REQUIRE(stored.certified);
  CHECK(stored.certified->tardiness_exact == "0");
  CHECK(stored.certified->tardiness_proof == Proof::sequences);
  CHECK(stored.certified->tardiness_weights == std::vector<std::int64_t>{3, 4});

  const Folder folder;
  save_result(folder / "plan.json", loaded, result);
  CHECK(read_stored_schedule(folder / "plan.json", loaded).sequence == result.schedule.sequence);
}

TEST_CASE("due dates that are not the objective give a tardiness, but no bound of it") {
  auto [loaded, result] = order_case();
  result.options.objective = {};
  result.schedule = evaluate(loaded.instance, result.schedule.assignment);
  const std::string json = result_json(loaded, result);
  CHECK_THAT(json, says("\"late_jobs\"") && !says("tardiness_lower_bound") && !says("tardiness_proof"));
  CHECK(parse_result(json, "in").schedule.sequence == Sequence{{0, 1, 3}, {2}});
}

TEST_CASE("variants rank by the tardiness before the makespan") {
  auto [loaded, result] = order_case();
  result.options.compare = true;
  result.options.variants = {"quick", "punctual"};
  const Tardiness step = result.schedule.score().tardiness();
  for (const Load copy : {0, 1, 2}) {
    result.islands.push_back(
        {.variant = "quick", .makespan = {10, 1}, .improvements = {}, .tardiness = (5 + copy) * step});
    result.islands.push_back({.variant = "punctual",
                              .makespan = {30 - copy, 1},
                              .improvements = {},
                              .tardiness = (1 + copy) * step});
  }
  const VariantScore first = compare_variants(result).ranking.at(0);
  CHECK(first.variant == "punctual");
  CHECK(first.replicates_at_best == 1);
  CHECK(Score(first.best_tardiness, first.best) == Score(step, {30, 1}));
  CHECK(Score(first.tardiness.median, first.makespan.median) == Score(2 * step, {29, 1}));
  CHECK_THAT(result_json(loaded, result), says(R"("tardiness": {"low": 6.5, "median": 13, "high": 19.5})"));
}
