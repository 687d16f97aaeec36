#include <cmath>
#include <numeric>

#include "common/catch.hpp"
#include "common/small_order.hpp"
#include "problem/order.hpp"
#include "solvers/order/search/annealer.hpp"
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
