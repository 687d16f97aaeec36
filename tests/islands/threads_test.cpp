#include <thread>

#include "common/catch.hpp"
#include "common/network.hpp"
#include "common/runs.hpp"
#include "islands/complete_options.hpp"

using namespace uniga;
using namespace uniga::testing;

TEST_CASE("A reproducible run is the same on any threads of any processes") {
  Options options;
  options.reproducible = true;
  options.islands = 18;  // Two provers.
  options.population = 2;
  options.generations = 3;
  Random random(4);
  const Instance instance = uniform_instance(random, 45, 15, 1'000'000'000, 1000);
  const auto alone = trace(solve(instance, options));
  options.threads = 3;
  CHECK(trace(solve(instance, options)) == alone);
  const Result hybrid = run_on_ranks(2, instance, options).result();
  CHECK(trace(hybrid) == alone);
  CHECK(hybrid.ranks == 2);
  CHECK(hybrid.islands[8].rank == 0);
  CHECK(hybrid.islands[9].rank == 1);
}

TEST_CASE("Free threads lose no migrant, and callbacks stay on the calling thread") {
  Options options = cheap_options(7);
  options.threads = 3;
  options.generations = 300;
  const std::thread::id caller = std::this_thread::get_id();
  int elsewhere = 0;
  const auto check = [&] { return (elsewhere += std::this_thread::get_id() == caller ? 0 : 1) > 0; };
  const Result result = GENERATE(false, true)
                            ? run_on_ranks(2, hard_instance(), options).result()
                            : solve(hard_instance(), options,
                                    {.on_progress = [&](const Progress&) { check(); }, .cancelled = check});
  CHECK(elsewhere == 0);
  for (std::size_t island = 0; island < 7; ++island) {
    CHECK(result.islands[island].generations == 300);
    CHECK(result.islands[island].migrants_sent == result.islands[(island + 1) % 7].migrants_received);
  }
}

TEST_CASE("Islands follow the cores, except in a run that can be repeated") {
  const auto chosen = [](const Options& options, const Instance& instance = hard_instance()) {
    const Options completed = complete_options(instance, options, {.processes = 1, .free_cores = 12});
    return std::to_string(*completed.islands) + " on " + std::to_string(*completed.threads);
  };
  CHECK(chosen({}) == "12 on 12");
  CHECK(chosen({.islands = 5}) == "5 on 5");
  CHECK(chosen({.threads = 3}) == "3 on 3");
  CHECK(chosen({.reproducible = true}) == "1 on 1");
  CHECK(chosen({.islands = 30, .reproducible = true}) == "30 on 12");
  CHECK(chosen({.compare = true}) == "60 on 12");
  CHECK(chosen({.algorithm = Algorithm::paper}) == "4 on 1");
  const Instance large(std::vector<Load>(30'000, 1), {1, 2});
  CHECK(chosen({.memory_limit = 8}, large) == "3 on 3");
  CHECK_THROWS_WITH(chosen({.population = 30, .memory_limit = 8, .threads = 3}, large), says("memory limit"));
  CHECK(solve(hard_instance(), {.generations = 1}).options.threads == 1U);
}
