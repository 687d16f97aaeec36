// How long the solver can go without looking at its clock and its signals, on instances of odd shapes.
// Usage: bench/run polls [SECONDS [PART-OF-A-NAME]]

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <numeric>

#include "comm/collectives.hpp"
#include "generate/generate.hpp"
#include "solvers/rules/large_shops.hpp"
#include "support/clock.hpp"
#include "support/random.hpp"
#include "uniga/solve.hpp"

namespace {

using namespace uniga;
using namespace uniga::testing;
using Numbers = std::vector<std::int64_t>;

Numbers drawn(std::size_t count, std::int64_t least, std::int64_t most) {
  Random random(count);
  Numbers numbers(count);
  for (std::int64_t& number : numbers) number = random.between(least, most);
  return numbers;
}

Numbers rising(std::size_t count, std::int64_t first) {
  Numbers numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

/// So many copies of each value.
Numbers repeated(std::size_t copies, const Numbers& values) {
  Numbers numbers;
  for (const std::int64_t value : values) numbers.insert(numbers.end(), copies, value);
  return numbers;
}

Numbers with(Numbers numbers, std::int64_t extra) {
  numbers.push_back(extra);
  return numbers;
}

Instance ready_late(Job jobs, Machine machines) {
  return {Rules{.ready = drawn(machines, 0, 100'000)}, drawn(jobs, 1, 1'000'000), drawn(machines, 1, 9)};
}

/// With the rules of order that uniga-generate would draw.
Instance with_order(OrderRecipe recipe, Speed fastest = 4) {
  Random random(recipe.jobs);
  Rules rules;
  recipe.mean_duration = 1000 / (1 + fastest);
  draw_order(rules, recipe, random);
  return {std::move(rules), drawn(recipe.jobs, 1, 1000), drawn(recipe.machines, 1, fastest)};
}

Instance plant(Job jobs, Machine machines, Speed fastest = 4) {
  return with_order({.jobs = jobs,
                     .machines = machines,
                     .setups = Range{10, 200},
                     .families = 50,
                     .releases = true,
                     .dues = true,
                     .breaks = true},
                    fastest);
}

Instance setups_between_jobs(Job jobs, Machine machines) {
  return with_order(
      {.jobs = jobs, .machines = machines, .setups = Range{1, 500}, .unrelated = true, .dues = true});
}

struct Shape {
  const char* name;
  Instance (*make)();
  const char* objective = "makespan";
};

constexpr std::int64_t kBillion = 1'000'000'000;
constexpr std::int64_t kFast = 10'000 * kBillion;

constexpr auto kShapes = std::to_array<Shape>({
    {"2 distinct times, 800,002 jobs",
     [] {
       return Instance(repeated(400'001, {244'272'509, 711'178'002}), {2, 3});
     }},
    {"5 distinct times, 5 x 10^6 jobs",
     [] {
       return Instance(repeated(1'000'001, drawn(5, kBillion, 9 * kBillion)), {2, 3, 7});
     }},
    {"40 distinct times, 1,000 machines",
     [] { return Instance(repeated(2501, drawn(40, kBillion, 2 * kBillion)), drawn(1000, 1, 9)); }},
    {"2,900 distinct times, 300 copies each",
     [] {
       return Instance(repeated(300, drawn(2900, 1, 100 * kBillion)), {3, 5, 8});
     }},
    {"near-equal speeds, equal jobs", [] { return Instance(repeated(30'000, {1}), rising(20'000, kFast)); }},
    {"near-equal speeds, 10^5 machines",
     [] { return Instance(drawn(250'000, 1, 1000), rising(100'000, kFast)); }},
    {"near-equal speeds, an LP", [] { return Instance(drawn(2500, 100, 1000), rising(1000, kFast)); }},
    {"one huge machine",
     [] { return Instance(drawn(1'000'000, 1, kBillion), with(drawn(1000, 1, 9), 1'000'000)); }},
    {"one huge machine, few distinct times",
     [] {
       return Instance(repeated(100'000, drawn(7, kBillion, 2 * kBillion)), with(drawn(200, 1, 9), 100'000));
     }},
    {"one huge job among tiny ones",
     [] {
       return Instance(with(drawn(1'000'000, 1000, 9000), 3 * kBillion), {7, 11, 13});
     }},
    {"10^5 machines, 3 jobs each",
     [] { return Instance(drawn(300'000, 1, kBillion), drawn(100'000, 1, 1'000'000)); }},
    {"10^5 machines, 10^6 jobs",
     [] { return Instance(drawn(1'000'000, 1, kBillion), drawn(100'000, 1, 1000)); }},
    {"10^5 machines, 20 distinct times",
     [] { return Instance(repeated(12'000, drawn(20, 1'000'000, 3'000'000)), drawn(100'000, 5, 9)); }},
    {"10^5 machines, 60 jobs",
     [] { return Instance(drawn(60, 2'000'000, 3'000'000), with(drawn(100'000, 1, 100), 3000)); }},
    {"10^6 machines", [] { return Instance(drawn(2'500'000, 1, 1'000'000), drawn(1'000'000, 1, 100)); }},
    {"the largest LP", [] { return Instance(drawn(2800, 100'000, 1'000'000), drawn(1300, 100, 250)); }},
    {"45 jobs of 50 bits",
     [] {
       return Instance(drawn(45, 1, kFast * 100), {1, 1, 1});
     }},
    {"10^7 jobs", [] { return Instance(drawn(10'000'000, 1, kBillion), drawn(10'000, 1, 1000)); }},
    {"10^7 jobs, 3 machines",
     [] {
       return Instance(drawn(10'000'000, 50 * kBillion, 100 * kBillion), {7, 11, 13});
     }},
    {"rules: 40,000 jobs apart in pairs", [] { return kept_apart(40'000, 10, 360'000, 2); }},
    {"rules: groups of 1,000 apart", [] { return kept_apart(100'000, 2000, 100, 1000); }},
    {"rules: groups that fill 30,000 machines", [] { return packed_groups(30'000); }},
    {"rules: 20,000 x 100 times", [] { return timed_by_machine(20'000, 100, 100); }},
    {"rules: times on 5 of 30,000 machines", [] { return timed_by_machine(200'000, 30'000, 5); }},
    {"rules: the largest Lagrangian", [] { return timed_by_machine(5000, 100, 100); }},
    {"rules: 10^6 jobs, 3 late machines", [] { return ready_late(1'000'000, 3); }},
    {"rules: 10^5 late machines", [] { return ready_late(500'000, 100'000); }},
    {"objective: p99.9, 10^6 jobs", [] { return Instance(drawn(1'000'000, 1, 1000), repeated(1000, {1})); },
     "p99.9"},
    {"objective: mean, 10^4 jobs",
     [] {
       return Instance(drawn(10'000, 1, 1000), {2, 3, 7});
     },
     "mean"},
    {"objective: p95, 10^5 machines", [] { return Instance(drawn(250'000, 1, 1000), drawn(100'000, 1, 9)); },
     "p95"},
    {"objective: p99, jobs apart", [] { return kept_apart(40'000, 10, 360'000, 2); }, "p99"},
    {"order: a plant of 10^4 jobs", [] { return plant(10'000, 100); }},
    {"order: a plant of 10^4 jobs, tardiness", [] { return plant(10'000, 100); }, "tardiness"},
    {"order: a plant of 10^5 jobs, 10^4 machines", [] { return plant(100'000, 10'000); }, "tardiness"},
    {"order: 20,000 jobs on one machine", [] { return plant(20'000, 1); }, "tardiness"},
    {"order: speeds without a grid", [] { return plant(2000, 100, 1000); }, "tardiness"},
    {"order: 24 jobs, 2 machines", [] { return plant(24, 2); }, "tardiness"},
    {"order: 250 x 250 x 30 set-ups", [] { return setups_between_jobs(250, 30); }},
    {"order: 1,500 x 1,500 x 2 set-ups", [] { return setups_between_jobs(1500, 2); }},
    {"order: 1,500 x 1,500 set-ups, tardiness", [] { return setups_between_jobs(1500, 1); }, "tardiness"},
    {"order: 10^5 releases", [] { return with_order({.jobs = 100'000, .machines = 10, .releases = true}); }},
});

struct Waits {
  double longest = 0;  ///< Between the start and a poll, or two polls.
  double overrun = 0;  ///< From the time limit to the return.
};

Waits measure(const Instance& instance, const Options& options) {
  Waits waits;
  const Stopwatch clock;
  double last = 0;
  const auto poll = [&] {
    const double now = clock.seconds();
    waits.longest = std::max(waits.longest, now - std::exchange(last, now));
    return false;
  };
  try {
    solve(instance, options, {.cancelled = poll});
  } catch (const Undecided& error) {
    fmt::print(stderr, "{}\n", error.what());
  }
  waits.overrun = std::max(0.0, clock.seconds() - options.time_limit.value_or(0));
  return waits;
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): an exception may end a benchmark.
int main(int argc, char** argv) {
  const double seconds = argc > 1 ? std::stod(argv[1]) : 4;
  const std::string_view wanted = argc > 2 ? argv[2] : "";
  fmt::print(
      "## Polls\n\nOne thread. Each shape runs with limits of 1/1000, 1/8, 1/2 and all of {} s, and the "
      "paper's "
      "GA with 1/4.\n\n",
      seconds);
  fmt::print("| Shape | Longest stretch, s | Largest overrun, s |\n| --- | --- | --- |\n");
  for (const Shape& shape : kShapes) {
    if (std::string_view(shape.name).find(wanted) == std::string_view::npos) continue;
    const Instance instance = shape.make();
    Waits worst;
    for (const double share : {0.001, 0.125, 0.25, 0.5, 1.0}) {
      const Algorithm algorithm = share == 0.25 ? Algorithm::paper : Algorithm::memetic;
      Options options{.time_limit = share * seconds,
                      .algorithm = algorithm,
                      .islands = 1,
                      .objective = Objective::parse(shape.objective)};
      if (options.objective.is_sampled()) options.uncertainty.cv.assign(instance.job_count(), 0.3);
      const Waits waits = measure(instance, options);
      if (!wanted.empty())
        fmt::print(stderr, "{:.3f} s: {:.3f}, {:.3f}\n", share * seconds, waits.longest, waits.overrun);
      worst = {std::max(worst.longest, waits.longest), std::max(worst.overrun, waits.overrun)};
    }
    fmt::print("| {} | {:.3f} | {:.3f} |\n", shape.name, worst.longest, worst.overrun);
    std::fflush(stdout);
  }
}
