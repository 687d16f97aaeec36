#include <cmath>
#include <numeric>

#include "common/catch.hpp"
#include "common/small_order.hpp"
#include "problem/order.hpp"
#include "solvers/order/search/annealer.hpp"
#include "solvers/order/search/chain_search.hpp"
#include "solvers/order/search/exchange.hpp"
#include "solvers/order/search/insertion.hpp"
#include "solvers/order/search/list_beam.hpp"

using namespace uniga;
using namespace uniga::testing;

namespace {

const Objective kLeastTardiness{Objective::Kind::tardiness};

/// Any schedule that keeps the rules, in a random order. Empty if there is none.
Sequence random_sequence(const SmallOrder& small, Random& random) {
  Sequence drawn;
  std::uint64_t seen = 0;
  small.for_each_assignment({}, [&](const Sequence& sequence, const OrderValues& /*values*/) {
    if (random.below(++seen) == 0) drawn = sequence;
  });
  for (std::vector<Job>& jobs : drawn) random.shuffle(jobs);
  return drawn;
}

PieceExchange random_exchange(const Sequence& sequence, Random& random) {
  const Machine one = random.index(sequence.size());
  const Machine other = random.index(sequence.size());
  std::array<Place, 4> cuts{};
  for (std::size_t cut = 0; cut < cuts.size(); ++cut)
    cuts.at(cut) = 1 + random.index(sequence[cut < 2 ? one : other].size() + 1);
  if (one == other) std::sort(cuts.begin(), cuts.end());
  return {{one, std::min(cuts[0], cuts[1]), std::max(cuts[0], cuts[1])},
          {other, std::min(cuts[2], cuts[3]), std::max(cuts[2], cuts[3])}};
}

Sequence exchanged(Sequence sequence, const PieceExchange& move) {
  const Sequence before = sequence;
  for (const auto& [out, in] : {std::pair(move.second, move.first), std::pair(move.first, move.second)}) {
    std::vector<Job>& jobs = sequence[out.machine];
    const auto place = jobs.erase(jobs.begin() + out.begin - 1, jobs.begin() + out.end - 1);
    jobs.insert(place, before[in.machine].begin() + in.begin - 1, before[in.machine].begin() + in.end - 1);
  }
  return sequence;
}

double cost_of(const OrderShop& shop, const Sequence& sequence, const LaneCost& cost) {
  OrderFloor floor(shop);
  floor.load(sequence);
  double sum = 0;
  for (const Lane& lane : floor.lanes()) sum += cost(lane);
  return sum;
}

/// Calls `check(small, shop, sequence, random)` with a random schedule of each instance that has one.
template <class Check>
void for_random_schedules(std::uint64_t seed, int count, const Check& check) {
  for_small_orders(
      seed, count,
      [&](const SmallOrder& small, Random& random) {
        const Sequence sequence = random_sequence(small, random);
        if (sequence.empty()) return;
        const Instance instance = small.instance();
        check(small, OrderShop(instance, kLeastTardiness), sequence, random);
      },
      kDue);
}

/// Jobs of 50 to 150 with a set-up of up to 50 between any two. They are due between `first_due` and twice
/// that.
Instance sequencing_instance(Job jobs, std::size_t machines, Load first_due, Random& random) {
  Rules rules;
  std::vector<Load> times;
  for (Job job = 0; job < jobs; ++job) {
    times.push_back(random.between(50, 150));
    rules.family.push_back(job);
    rules.due.push_back(random.between(first_due, 2 * first_due));
    rules.weight.push_back(random.between(1, 9));
    for (Job next = 0; next < jobs; ++next) {
      if (next != job) rules.setups.push_back({job, next, random.between(0, 50)});
    }
  }
  return {std::move(rules), std::move(times), std::vector<Speed>(machines, 1)};
}

/// The tardiness if the job with the highest `priority(job, now)` always goes where it ends first.
template <class Priority>
double dispatched_tardiness(const OrderShop& shop, const Priority& priority) {
  const OrderFloor floor(shop);
  std::vector<LaneState> states(shop.machine_count());
  std::vector<Job> left(shop.job_count());
  std::iota(left.begin(), left.end(), 0);
  const auto clock = [](const LaneState& state) { return state.clock.now; };
  while (!left.empty()) {
    const Load now = clock(std::ranges::min(states, {}, clock));
    const Job job = std::ranges::max(left, {}, [&](Job one) { return priority(shop.task(one, 0), now); });
    std::erase(left, job);
    std::vector<LaneState> after = states;
    for (LaneState& state : after) floor.lane(0).run(state, shop.task(job, 0));
    const auto first = static_cast<std::size_t>(std::ranges::min_element(after, {}, clock) - after.begin());
    states[first] = after[first];
  }
  double sum = 0;
  for (const LaneState& state : states) sum += state.tardiness;
  return sum;
}

}  // namespace

TEST_CASE("a lane has the times of the timetable") {
  for_random_schedules(
      1, 200, [](const SmallOrder&, const OrderShop& shop, const Sequence& sequence, Random&) {
        OrderFloor floor(shop);
        floor.load(sequence);
        const Schedule schedule = timed(shop.instance(), {.assignment = {}, .sequence = sequence});
        timetable(shop.instance(), schedule).for_each_slot([&](const Slot& slot) {
          CHECK(floor.lane(slot.machine).after(floor.spot(slot.job).place).clock.now == slot.finish.load);
        });
      });
}

TEST_CASE("no bound rejects an exchange within the threshold, and the rules are those of the instance") {
  int priced = 0;
  int refused = 0;
  for_random_schedules(
      2, 1200, [&](const SmallOrder& small, const OrderShop& shop, const Sequence& sequence, Random& random) {
        OrderFloor floor(shop);
        floor.load(sequence);
        const LaneCost cost(shop, {1, 0.1, random.chance(0.5) ? 0.0 : 1.0}, floor.lane(0).finish());
        const double before = cost_of(shop, sequence, cost);
        for (int round = 0; round < 20; ++round) {
          const PieceExchange move = random_exchange(sequence, random);
          const Sequence after = exchanged(sequence, move);
          Work work = 0;
          const bool is_allowed =
              exchange_keeps_rules(floor, move, work) &&
              !std::isinf(price_exchange(floor, move, cost, std::numeric_limits<double>::max(), work));
          REQUIRE(is_allowed == (small.values(after).makespan != Time::never()));
          ++(is_allowed ? priced : refused);
          if (!is_allowed) continue;
          const double change = cost_of(shop, after, cost) - before;
          const double rounding = 1e-9 * (1 + before + std::abs(change));
          CHECK(std::abs(price_exchange(floor, move, cost, change + rounding, work) - change) <= rounding);
          CHECK(std::isinf(price_exchange(floor, move, cost, change - rounding, work)));
        }
      });
  CHECK(priced > 10'000);
  CHECK(refused > 500);
}

TEST_CASE("the repair keeps a valid chromosome, and the order of the jobs that stay") {
  for_random_schedules(
      3, 200, [](const SmallOrder& small, const OrderShop& shop, const Sequence& sequence, Random& random) {
        const Schedule parent = timed(shop.instance(), {.assignment = {}, .sequence = sequence});
        Schedule child =
            timed(shop.instance(), {.assignment = {}, .sequence = random_sequence(small, random)});
        child.sequence = sequence;
        OrderFloor floor(shop);
        Meter meter;
        REQUIRE(insert_missing_jobs(child, floor, random, meter));
        Schedule repaired = floor.schedule(meter);
        CHECK(repaired.assignment == child.assignment);
        const auto has_moved = [&](Job job) { return parent.assignment[job] != child.assignment[job]; };
        for (Machine machine = 0; machine < sequence.size(); ++machine) {
          std::erase_if(repaired.sequence[machine], has_moved);
          std::erase_if(child.sequence[machine], has_moved);
        }
        CHECK(repaired.sequence == child.sequence);
      });
}

TEST_CASE("an anneal of some machines keeps the rules, spares the others and loses nothing") {
  int gains = 0;
  for_random_schedules(
      4, 400, [&](const SmallOrder& small, const OrderShop& shop, const Sequence& sequence, Random& random) {
        std::vector<Machine> machines;
        for (Machine machine = 0; machine < sequence.size(); ++machine) {
          if (machines.empty() ? !sequence[machine].empty() : random.chance(0.7)) machines.push_back(machine);
        }
        OrderFloor floor(shop);
        floor.load(sequence);
        Meter meter;
        anneal(floor, {machines, random.chance(0.5), random.chance(0.5), false, random.chance(0.3)},
               {random, meter, 50'000});
        const Sequence after = floor.schedule(meter).sequence;
        CHECK(small.values(after) <= small.values(sequence));
        gains += small.values(after) < small.values(sequence) ? 1 : 0;
        for (Machine machine = 0; machine < sequence.size(); ++machine) {
          if (std::count(machines.begin(), machines.end(), machine) == 0)
            CHECK(after[machine] == sequence[machine]);
        }
      });
  CHECK(gains > 100);
}

TEST_CASE("the first schedule seldom has more tardiness than a dispatching rule gives") {
  Random random(6);
  int losses = 0;
  for (int round = 0; round < 200; ++round) {
    const std::size_t machines = 1 + random.below(4);
    const Instance instance =
        sequencing_instance(12, machines, random.between(100, 900) / static_cast<Load>(machines), random);
    const OrderShop shop(instance, kLeastTardiness);
    const auto earliest_due = [](const LaneTask& task, Load /*now*/) { return -task.due; };
    const auto apparent_cost = [](const LaneTask& task, Load now) {
      return task.weight / static_cast<double>(task.load) *
             std::exp(-static_cast<double>(std::max<Load>(0, task.due - task.load - now)) / 200);
    };
    OrderFloor floor(shop);
    Meter meter;
    REQUIRE(insert_missing_jobs({Assignment(12, kUnassigned)}, floor, random, meter));
    double tardiness = 0;
    for (const Lane& lane : floor.lanes()) tardiness += lane.outcome().tardiness;
    if (tardiness >
        std::min(dispatched_tardiness(shop, earliest_due), dispatched_tardiness(shop, apparent_cost)))
      ++losses;
  }
  CHECK(losses <= 20);
}

TEST_CASE("chains keep every job, lower the cost, and change more set-ups than an exchange can") {
  Random random(7);
  int long_chains = 0;
  for (int round = 0; round < 20; ++round) {
    const Instance instance = sequencing_instance(30, 1, 2000, random);
    const OrderShop shop(instance, kLeastTardiness);
    OrderFloor floor(shop);
    Meter meter;
    REQUIRE(insert_missing_jobs({Assignment(30, kUnassigned)}, floor, random, meter));
    const std::array<Machine, 1> machines{0};
    Focus focus(floor, machines);
    focus.survey(true, random);
    const LaneCost cost(shop, {1, 1, 0}, 0);
    ChainSearch chains(floor, focus, cost);
    const Lane& lane = floor.lane(0);
    for (const Job job : focus.jobs()) {
      const std::vector<Job> before = lane.jobs();
      const double cost_before = cost(lane);
      if (!chains.relink(job, 0, meter)) {
        REQUIRE(lane.jobs() == before);
        continue;
      }
      REQUIRE(std::ranges::is_permutation(lane.jobs(), before));
      CHECK(cost(lane) < cost_before);
      int broken = 0;
      for (std::size_t index = 1; index < before.size(); ++index)
        broken += floor.spot(before[index]).place != floor.spot(before[index - 1]).place + 1 ? 1 : 0;
      long_chains += broken > 4 ? 1 : 0;
    }
  }
  CHECK(long_chains > 10);
}

TEST_CASE("set-ups between too many families for a matrix are looked up in the table") {
  constexpr Family kFar = 3'000'000'000;
  const Instance instance(
      {.family = {0, kFar, 7}, .setups = {{0, kFar, 5}, {kFar, 7, 3}}, .setup = {1, 2, 4}}, {10, 10, 10},
      {1});
  const OrderShop shop(instance, {});
  CHECK(shop.setups(0).setup(0, kFar, 1) == 5);
  CHECK(shop.setups(0).setup(kFar, 7, 2) == 3);
  CHECK(shop.setups(0).setup(0, 7, 2) == 4);
}

TEST_CASE("the beam search takes any schedule of a few jobs on identical machines to the least tardiness") {
  constexpr Work kWork = 3'000'000;
  int gains = 0;
  Random random(5);
  for (int round = 0; round < 150; ++round) {
    SmallOrder small(random, kDue | kWeight | (round % 2 == 0 ? kRelease : 0), 5);
    std::fill(small.half_speeds.begin(), small.half_speeds.end(), small.half_speeds.front());
    const Instance instance = small.instance();
    const OrderShop shop(instance, kLeastTardiness);
    OrderFloor floor(shop);
    const Sequence start = random_sequence(small, random);
    floor.load(start);
    std::vector<Machine> machines(instance.machine_count());
    std::iota(machines.begin(), machines.end(), 0);
    if (!suits_list_beam(floor, machines, kWork)) continue;
    Meter meter;
    search_list_beam(floor, machines, {random, meter, kWork});
    const Wide found = small.values(floor.schedule(meter).sequence).tardiness;
    CAPTURE(round, start);
    CHECK(static_cast<std::int64_t>(found - small.values(small.best(kLeastTardiness)).tardiness) == 0);
    gains += found < small.values(start).tardiness ? 1 : 0;
  }
  CHECK(gains > 30);
}
