#include "generate/generate.hpp"

#include <algorithm>

#include "common/brute_force.hpp"
#include "common/catch.hpp"
#include "uniga/read.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("planted instances have the optimum that they claim") {
  Random random(5);
  for (int trial = 0; trial < 60; ++trial) {
    const std::vector<Speed> speeds = draw_uniform(1 + trial % 3, {1, 6}, random);
    const Load mean = random.between(0, 40);
    const std::size_t count = speeds.size() + random.below(6);
    const Planted cut = plant_cuts(speeds, count, mean, random);
    const Planted triplets = plant_triplets(speeds, mean, random);
    CHECK(cut.times.size() == count);
    CHECK(triplets.times.size() == 3 * speeds.size());
    for (const Planted& planted : {cut, triplets}) {
      const Instance instance(planted.times, speeds);
      CHECK(*std::min_element(planted.times.begin(), planted.times.end()) > 0);
      CHECK(instance.value(brute_force_optimum(instance)) ==
            Approx(static_cast<double>(planted.makespan.load) / static_cast<double>(planted.makespan.speed)));
    }
  }
}

TEST_CASE("the generator's defaults are the paper's problems") {
  const Instance expected = paper_instance(4, 17, 2, 9);
  CHECK(parse_instance(generate_file({.machines = 4, .jobs = 17, .seed = 9, .replication = 2}), "in")
            .instance == expected);
  CHECK_FALSE(paper_instance(4, 17, 1, 9) == expected);
  CHECK(expected.speed(3) == 4);
}
