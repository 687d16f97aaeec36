#include "islands/elite.hpp"

#include <set>

#include "common/catch.hpp"
#include "common/runs.hpp"
#include "islands/rank_islands.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("The fittest chromosome of all reaches every island, unless the search has long stood still") {
  const Instance instance = hard_instance();
  RankIslands rank(instance, {.islands = 8, .prove = false});
  std::vector<IslandRunner>& islands = rank.islands;
  const Incumbent& incumbent = rank.incumbent;
  for (IslandRunner& island : islands) {
    for (int generation = 0; generation < 3; ++generation) island.run_generation([] { return false; });
  }
  for (IslandRunner& island : islands) island.adopt(incumbent.schedule);

  const bool stands_still = GENERATE(false, true);
  if (stands_still) {
    const Time bound = incumbent.bound.time;
    for (IslandRunner& island : islands) {
      island.learn({Score({bound.load + 1, bound.speed}), Score(bound)});  // No island will beat this.
      for (int generation = 0; generation < 25; ++generation) island.run_generation([] { return true; });
    }
  }
  const auto least_costs = [&] {
    std::set<FitnessCost> costs;
    for (const IslandRunner& island : islands)
      costs.insert(rank.problem->fitness(incumbent.standing())(island.fittest(1).back()));
    return costs;
  };
  const std::set<FitnessCost> before = least_costs();
  REQUIRE(before.size() > 1);

  SoloTransport transport;
  Fault fault(transport);
  Elite elite(transport, *rank.problem, islands, rank.problem->elite_terms());
  elite.learn(incumbent.standing());
  const Work unranked = islands.back().work();
  elite.meet(fault, {});
  CHECK(islands.back().work() > unranked);
  CHECK(least_costs() == (stands_still ? before : std::set{*before.begin()}));
}
