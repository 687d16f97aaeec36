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

TEST_CASE("instances with order are read back with every rule") {
  const Instance plant = parse_instance(generate_file({.machines = 4,
                                                       .jobs = 40,
                                                       .rules = {"release", "due", "breaks"},
                                                       .setup_times = "0.25..3.50",
                                                       .job_families = 3}),
                                        "in")
                             .instance;
  CHECK(plant.rules().setups.size() == 6);
  for (const Changeover& change : plant.rules().setups) {
    CHECK(plant.value({change.time, 1}) >= 0.25);
    CHECK(plant.value({change.time, 1}) <= 3.5);
  }
  CHECK(plant.first_family(3) != kNoFamily);
  CHECK(plant.breaks(2).size() >= 5);
  CHECK(plant.breaks(3).empty());
  CHECK_FALSE(plant.rules().release.empty());
  for (Job job = 0; job < plant.job_count(); ++job) CHECK(plant.due(job) > plant.release(job));

  const Recipe recipe{.family = Design::unrelated, .machines = 2, .jobs = 5, .setup_times = "1..99"};
  const Instance unrelated = parse_instance(generate_file(recipe), "in").instance;
  CHECK(unrelated.setup_table(1).size() == 20);
  CHECK(unrelated.setup_table(0) != unrelated.setup_table(1));
  CHECK(unrelated.first_family(0) == kNoFamily);
}

TEST_CASE("a planted optimum is claimed only while no rule delays a job") {
  const auto claims = [](const char* rule) {
    return generate_file({.family = Design::planted, .rules = {rule}}).find("optimum") != std::string::npos;
  };
  CHECK(claims("due"));
  CHECK_FALSE(claims("release"));
  CHECK_FALSE(claims("breaks"));
}

TEST_CASE("set-up tables that make no sense or would not fit are refused") {
  CHECK_THROWS_AS(generate_file({.job_families = 3}), InputError);
  CHECK_THROWS_AS(generate_file({.setup_times = "9..1"}), InputError);
  CHECK_THROWS_AS(generate_file({.jobs = 20'000, .setup_times = "1..9"}), InputError);
}
