#include <numeric>
#include <set>

#include "common/catch.hpp"
#include "ga/variant.hpp"
#include "solvers/order/arcs/arc_annealer.hpp"
#include "solvers/order/arcs/tour_repair.hpp"
#include "uniga/solve.hpp"
#include "uniga/timetable.hpp"

using namespace uniga;

namespace {

struct ArcShape {
  Job jobs = 16;
  Machine machines = 3;
  Load scale = 1;  ///< A large one makes the times too fine for ticks.
  bool awkward = true;
};

/// Unrelated machines with full tables. An awkward one has gaps and huge entries in them, shared families,
/// barred machines, jobs of no time, and machines that start late or set up.
Rules draw_arc_rules(Random& random, ArcShape shape) {
  const auto draw = [&](Load most) { return random.between(shape.awkward ? 0 : 1, most * shape.scale); };
  const auto rarely = [&] { return shape.awkward && random.chance(0.15); };
  Rules rules;
  rules.times.resize(shape.jobs);
  for (Job job = 0; job < shape.jobs; ++job) {
    rules.family.push_back(rarely() ? 0 : job);
    rules.setup.push_back(rarely() ? draw(20) : 0);
    for (Machine machine = 0; machine < shape.machines; ++machine) {
      if (machine == job % shape.machines || !rarely()) rules.times[job].push_back({machine, draw(30)});
    }
  }
  for (Machine machine = 0; machine < shape.machines; ++machine) {
    rules.ready.push_back(rarely() ? draw(200) : 0);
    rules.machine_family.push_back(rarely() ? random.index(shape.jobs) : kNoFamily);
    SetupTable& table = rules.machine_setups.emplace_back().emplace();
    for (Family from = 0; from < shape.jobs; ++from) {
      for (Family to = 0; to < shape.jobs; ++to) {
        if (!rarely())
          table.push_back({from, to, rarely() && random.chance(0.15) ? 1'000'000 * shape.scale : draw(60)});
      }
    }
  }
  return rules;
}

Instance arc_instance(Rules rules, ArcShape shape) {
  return {std::move(rules), std::vector<Load>(shape.jobs, 1), std::vector<Speed>(shape.machines, 1)};
}

/// The least makespan, by dynamic programming over sets of jobs. The machines must be two of speed 1.
Load least_of_two_machines(const Instance& instance) {
  constexpr Load kNone = Load{1} << 60;
  const std::size_t jobs = instance.job_count();
  const std::size_t sets = std::size_t{1} << jobs;
  std::array<std::vector<Load>, 2> shortest;
  for (const Machine machine : {0U, 1U}) {
    std::vector<Load> steps;  // By the job before, or after those none, and the job.
    for (Job before = 0; before <= jobs; ++before) {
      const Family family = before < jobs ? instance.family(before) : instance.first_family(machine);
      for (Job job = 0; job < jobs; ++job)
        steps.push_back(instance.setup(machine, family, job) + instance.load(job, machine).value_or(kNone));
    }
    std::vector<Load> ends(sets * jobs, kNone);
    shortest[machine].assign(sets, kNone);
    shortest[machine][0] = 0;
    for (std::size_t set = 1; set < sets; ++set) {
      for (std::size_t lasts = set; lasts != 0; lasts &= lasts - 1) {
        const auto last = static_cast<std::size_t>(std::countr_zero(lasts));
        const std::size_t rest = set ^ std::size_t{1} << last;
        Load end = rest == 0 ? instance.ready_load(machine) + steps[jobs * jobs + last] : kNone;
        for (std::size_t others = rest; others != 0; others &= others - 1) {
          const auto before = static_cast<std::size_t>(std::countr_zero(others));
          end = std::min(end, ends[rest * jobs + before] + steps[before * jobs + last]);
        }
        ends[set * jobs + last] = std::min(end, kNone);
        shortest[machine][set] = std::min(shortest[machine][set], end);
      }
    }
  }
  Load least = kNone;
  for (std::size_t set = 0; set < sets; ++set)
    least = std::min(least, std::max(shortest[0][set], shortest[1][sets - 1 - set]));
  return least;
}

Options arc_search_alone(std::uint64_t generations) {
  Options options{.generations = generations};
  options.prove = false;
  options.reproducible = true;
  options.islands = 1;
  return options;
}

}  // namespace

TEST_CASE("an anneal of tours reports only schedules, each as long as it says and shorter than the last") {
  Random random(1);
  int records = 0;
  for (int round = 0; round < 60; ++round) {
    const ArcShape shape{16 + random.index(20), 1 + random.index(round % 5 == 0 ? 40 : 5),
                         round % 3 == 0 ? 100'003 : 1};
    const Instance instance = arc_instance(draw_arc_rules(random, shape), shape);
    REQUIRE(ArcCosts::suits(instance, {}));
    Options first_only;
    first_only.time_limit = 0;
    const Schedule start = solve(instance, first_only).schedule;
    Meter meter;
    const ArcCosts costs(instance, start.makespan, meter);
    Ticks best = costs.ticks(start.makespan);
    const auto check = [&](Sequence sequence) {
      const Schedule schedule = timed(instance, {.assignment = {}, .sequence = std::move(sequence)});
      Ticks longest = 0;
      for (Machine machine = 0; machine < shape.machines; ++machine)
        longest = std::max(longest, costs.length(machine, schedule.sequence[machine]));
      // Each time, each set-up and the ready time may be off by half a tick.
      const bool is_exact = start.makespan < Time{10'000, 1};
      CHECK(std::abs(longest - costs.ticks(schedule.makespan)) <=
            (is_exact ? 0 : static_cast<Ticks>(shape.jobs) + 1));
      CHECK(longest < std::exchange(best, longest));
      ++records;
      return true;
    };
    Sequence last =
        ArcAnnealer(costs).anneal(start.sequence, best, {0, 1}, {random, meter, 1'000'000}, check);
    CHECK_NOTHROW(timed(instance, {.assignment = {}, .sequence = std::move(last)}));
  }
  CHECK(records > 60);
}

TEST_CASE("the search of arcs alone finds the optimum on two machines") {
  Random random(2);
  for (int round = 0; round < 4; ++round) {
    const ArcShape shape{.machines = 2, .awkward = round > 0};
    const Instance instance = arc_instance(draw_arc_rules(random, shape), shape);
    const Schedule found = solve(instance, arc_search_alone(30)).schedule;
    CHECK(ArcCosts::setups_dominate(instance, found));
    CHECK(found.makespan == Time{least_of_two_machines(instance), 1});
  }
}

TEST_CASE("every variant and algorithm improves on the first schedule with the search of arcs") {
  Random random(3);
  const ArcShape shape{.jobs = 30, .awkward = false};
  const Instance instance = arc_instance(draw_arc_rules(random, shape), shape);
  Options options = arc_search_alone(5);
  options.time_limit = 0;
  const Time first = solve(instance, options).schedule.makespan;
  options.time_limit = {};
  for (const std::string& variant : all_variants()) {
    options.variants = {variant};
    CHECK(solve(instance, options).schedule.makespan < first);
  }
  options.algorithm = Algorithm::local_search;
  CHECK(solve(instance, options).schedule.makespan < first);
}

TEST_CASE("the repair of tours keeps every allowed gene, and the order of the jobs that stay") {
  Random random(5);
  for (int round = 0; round < 100; ++round) {
    const ArcShape shape{16 + random.index(20), 1 + random.index(6)};
    const Instance instance = arc_instance(draw_arc_rules(random, shape), shape);
    Meter meter;
    const ArcCosts costs(instance, {5000, 1}, meter);
    const Effort effort(random, meter, 0);
    Schedule chromosome{Assignment(shape.jobs, kUnassigned)};
    chromosome = timed(instance, {.assignment = {}, .sequence = repair_tours(costs, chromosome, 0, effort)});
    const Assignment before = chromosome.assignment;
    for (Machine& gene : chromosome.assignment) {
      if (random.chance(0.3)) gene = random.chance(0.3) ? kUnassigned : random.index(shape.machines);
    }
    Schedule repaired =
        timed(instance, {.assignment = {}, .sequence = repair_tours(costs, chromosome, 0, effort)});
    for (Job job = 0; job < shape.jobs; ++job) {
      const Machine gene = chromosome.assignment[job];
      if (gene != kUnassigned && instance.load(job, gene)) CHECK(repaired.assignment[job] == gene);
    }
    for (Schedule* schedule : {&chromosome, &repaired}) {
      for (std::vector<Job>& jobs : schedule->sequence)
        std::erase_if(jobs, [&](Job job) { return chromosome.assignment[job] != before[job]; });
    }
    CHECK(repaired.sequence == chromosome.sequence);
  }
}

TEST_CASE("a job that two parents bring stays where it costs less") {
  Random random(6);
  const ArcShape shape{.machines = 2, .awkward = false};
  Rules rules = draw_arc_rules(random, shape);
  const Machine quick = GENERATE(0U, 1U);
  rules.times[0] = {{0, quick == 0 ? 1 : 500}, {1, quick == 1 ? 1 : 500}};
  const Instance instance = arc_instance(std::move(rules), shape);
  Meter meter;
  const ArcCosts costs(instance, {5000, 1}, meter);
  Schedule chromosome{.assignment = Assignment(shape.jobs, kUnassigned), .sequence = {{1, 0}, {0, 2}}};
  chromosome.assignment[0] = chromosome.assignment[1] = 0;
  chromosome.assignment[2] = 1;
  settle_doubled_jobs(costs, chromosome, {random, meter, 0});
  CHECK(chromosome.assignment[0] == quick);
  CHECK(chromosome.sequence == (quick == 0 ? Sequence{{1, 0}, {2}} : Sequence{{1}, {0, 2}}));
}

TEST_CASE("moves start from the arc that no member of the population has") {
  Random random(7);
  const ArcShape shape{.machines = 1, .awkward = false};
  const Instance instance = arc_instance(draw_arc_rules(random, shape), shape);
  Meter meter;
  const ArcCosts costs(instance, {5000, 1}, meter);
  std::vector<Job> jobs(shape.jobs);
  std::iota(jobs.begin(), jobs.end(), Job{0});
  KnownArcs known(costs);
  known.learn(std::vector{Schedule{.assignment = {}, .sequence = {jobs}}});
  // The new arcs lead from the depot to job 5, from the last job to job 0, and from job 4 to the depot.
  std::rotate(jobs.begin(), jobs.begin() + 5, jobs.end());
  Tours tours(costs);
  tours.load({jobs});
  std::set<Node> tails;
  std::set<Node> heads;
  for (int draw = 0; draw < 100; ++draw) {
    tails.insert(known.prefer_new<kForward>(tours, 1, random.next(), 200));
    heads.insert(known.prefer_new<kBackward>(tours, 1, random.next(), 200));
  }
  CHECK(tails == std::set<Node>{4, 15, costs.depot(0)});
  CHECK(heads == std::set<Node>{0, 5, costs.depot(0)});
}

TEST_CASE(
    "from eight islands on the search of arcs runs the paper's variants, with one result on any threads") {
  Random random(8);
  const ArcShape shape{.jobs = 60, .machines = 4, .awkward = false};
  const Instance instance = arc_instance(draw_arc_rules(random, shape), shape);
  Options options = arc_search_alone(6);
  options.islands = GENERATE(8U, 19U);
  const Result alone = solve(instance, options);
  for (const std::string& variant : paper_variants()) {
    CHECK(std::any_of(alone.islands.begin(), alone.islands.end(),
                      [&](const IslandReport& island) { return island.variant == variant; }));
  }
  options.threads = 3;
  const Result shared = solve(instance, options);
  CHECK(shared.schedule.sequence == alone.schedule.sequence);
  for (std::size_t island = 0; island < alone.islands.size(); ++island)
    CHECK(shared.islands[island].work == alone.islands[island].work);
}

TEST_CASE("the search of arcs takes no instance with a rule that it does not know") {
  Random random(4);
  const ArcShape shape;
  const Rules plain = draw_arc_rules(random, shape);
  const auto suits = [&](const std::function<void(Rules&)>& change) {
    Rules rules = plain;
    change(rules);
    return ArcCosts::suits(arc_instance(std::move(rules), shape), {});
  };
  CHECK(suits([&](Rules& rules) { rules.due.assign(shape.jobs, 5); }));
  CHECK_FALSE(ArcCosts::suits(arc_instance(plain, shape), {Objective::Kind::tardiness}));
  CHECK_FALSE(suits([&](Rules& rules) { rules.release.assign(shape.jobs, 5); }));
  CHECK_FALSE(suits([&](Rules& rules) { rules.breaks.assign(shape.machines, {{1, 2}}); }));
  CHECK_FALSE(suits([&](Rules& rules) { rules.max_jobs.assign(shape.machines, 7); }));
  CHECK_FALSE(suits([](Rules& rules) { rules.together = {{"pair", {0, 3}}}; }));
  CHECK_FALSE(suits([](Rules& rules) { rules.apart = {{"pair", {0, 1}}}; }));
  // Its tables would be far larger than this one.
  CHECK_FALSE(suits([](Rules& rules) {
    rules.machine_setups = {};
    rules.setups = {{0, 1, 5}};
  }));
}
