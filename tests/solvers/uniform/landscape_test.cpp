#include <algorithm>

#include "common/catch.hpp"
#include "ga/replacement.hpp"
#include "solvers/uniform/machine_crossovers.hpp"
#include "solvers/uniform/uniform_landscape.hpp"

using namespace uniga;

TEST_CASE("the machine crossover joins the full machines of two parents") {
  // Only jobs 2k and 2k + 1 fill a machine exactly; each parent has half of those pairs.
  std::vector<Load> times;
  Assignment left;
  Assignment right;
  for (Machine machine = 0; machine < 20; ++machine) {
    times.insert(times.end(), {600 + machine, 400 - Load{machine}});
    left.insert(left.end(), {machine, machine < 10 ? machine : machine ^ 1});
    right.insert(right.end(), {machine, machine < 10 ? machine ^ 1 : machine});
  }
  const Instance instance(times, std::vector<Speed>(20, 1));
  const Model model(instance);
  Random random(5);
  Meter meter;
  const auto full_machines = [&](const Assignment& genes) {
    const std::vector<Load> loads = machine_loads(instance, genes);
    return std::count(loads.begin(), loads.end(), 1000);
  };
  REQUIRE(full_machines(left) == 10);
  machine_crossover(left, right, {model, {1000, 1}, {random, meter, 0}});
  CHECK(full_machines(left) == 20);
}

TEST_CASE("the backbone crossover keeps the machines that the parents share") {
  const Instance instance({5, 5, 4, 3, 3, 6, 4, 8, 2}, {1, 1, 1, 1});
  const Model model(instance);
  Random random(7);
  Meter meter;
  Assignment first{0, 0, 1, 1, 1, 2, 3, 3, 2};
  Assignment second{3, 3, 2, 2, 2, 0, 1, 0, 1};
  backbone_crossover(first, second, {model, {10, 1}, {random, meter, 0}});
  CHECK(first[0] == first[1]);
  CHECK((first[2] == first[3] && first[3] == first[4]));
}

TEST_CASE("a cover repairs a chromosome whose machines a cut has broken") {
  const Instance instance({50, 50, 70, 30, 61, 39, 82, 18}, {1, 1, 1, 1});
  const Model model(instance);
  Random random(8);
  Meter meter;
  Assignment genes{0, 0, 1, 2, 2, 3, 1, 3};
  cover_again(genes, {model, {100, 1}, {random, meter, 100'000}});
  CHECK(evaluate(instance, genes).makespan == Time{100, 1});
}

TEST_CASE("with few jobs a machine, tight machines make a better parent than a short makespan") {
  const Instance instance({500, 500, 700, 300, 611, 389, 820, 180}, {1, 1, 1, 1});
  const Model model(instance);
  const Schedule two_tight = evaluate(instance, {0, 0, 1, 1, 2, 3, 2, 3});
  const Schedule none_tight = evaluate(instance, {0, 1, 2, 3, 0, 1, 3, 2});
  REQUIRE(none_tight.makespan < two_tight.makespan);
  const auto fittest = [&](Time best_makespan) {
    const Standing known{Score(best_makespan), Score({1000, 1})};
    std::vector<Schedule> population;
    replace_most_similar(population, {2}, none_tight, UniformLandscape(model), known);
    replace_most_similar(population, {2}, two_tight, UniformLandscape(model), known);
    return population.front().assignment;
  };
  CHECK(fittest({1010, 1}) == two_tight.assignment);
  CHECK(fittest({1000, 1}) == none_tight.assignment);  // At the bound there is no target to aim at.
}
