#include "problem/order.hpp"

#include "common/catch.hpp"
#include "common/small_order.hpp"
#include "problem/fingerprint.hpp"
#include "problem/instance_record.hpp"
#include "problem/unused_order.hpp"

namespace uniga::testing {
namespace {

constexpr Objective kTardiness{Objective::Kind::tardiness};

Sequence random_sequence(const SmallOrder& order, Random& random) {
  Sequence sequence(order.half_speeds.size());
  for (Job job = 0; job < order.times.size(); ++job) sequence[random.below(sequence.size())].push_back(job);
  for (std::vector<Job>& jobs : sequence) random.shuffle(jobs);
  return sequence;
}

Schedule schedule_of(const Instance& instance, const Sequence& sequence) {
  return timed(instance, {.assignment = {}, .sequence = sequence}, kTardiness);
}

TEST_CASE("a schedule with order has the times and the tardiness of the definition") {
  int rounded = 0;
  for_small_orders(1, 3000, [&](const SmallOrder& order, Random& random) {
    const Instance instance = order.instance();
    const Sequence sequence = random_sequence(order, random);
    const OrderValues values = order.values(sequence);
    if (values.makespan == Time::never()) {
      REQUIRE_THROWS_AS(schedule_of(instance, sequence), InputError);
      return;
    }
    const Schedule schedule = schedule_of(instance, sequence);
    const Timetable table = timetable(instance, schedule);
    REQUIRE(instance.exact(schedule.makespan) == fraction_text(values.makespan));
    REQUIRE(table.exact_tardiness() == order.tardiness_text(values));
    if (instance.tardiness_step().is_exact) {
      REQUIRE(instance.exact_tardiness(schedule.score().tardiness()) == table.exact_tardiness());
    } else {
      ++rounded;
      REQUIRE(instance.tardiness_value(table.tardiness()) >= table.tardiness_value());
      REQUIRE(instance.tardiness_value(std::max<Tardiness>(0, table.tardiness() - 4)) <=
              table.tardiness_value());
    }
    std::vector<std::size_t> places(sequence.size());
    table.for_each_slot([&](const Slot& slot) {
      const std::size_t place = places[slot.machine]++;
      REQUIRE(slot.job == sequence[slot.machine][place]);
      REQUIRE(instance.exact(slot.finish) ==
              fraction_text(order.finishes(slot.machine, sequence[slot.machine])[place]));
      REQUIRE((slot.setup_start <= slot.setup_finish && slot.setup_finish <= slot.start &&
               Time{instance.release(slot.job), 1} <= slot.start && slot.start <= slot.finish));
    });
  });
  CHECK(rounded > 20);
}

TEST_CASE("no schedule beats the enumeration's best") {
  for_small_orders(2, 200, [&](const SmallOrder& order, Random& random) {
    const Sequence shortest = order.best();
    const Sequence least_late = order.best(kTardiness);
    for (int round = 0; round < 30; ++round) {
      const OrderValues values = order.values(random_sequence(order, random));
      if (values.makespan == Time::never()) continue;
      REQUIRE(!shortest.empty());
      REQUIRE((order.values(shortest).makespan <= values.makespan && order.values(least_late) <= values));
    }
  });
}

TEST_CASE("a schedule keeps its times on the machines that it uses") {
  for_small_orders(3, 1500, [&](const SmallOrder& order, Random& random) {
    const Sequence sequence = random_sequence(order, random);
    const OrderValues values = order.values(sequence);
    if (values.makespan == Time::never()) return;
    std::vector<Machine> used;
    Sequence on_used;
    for (Machine machine = 0; machine < sequence.size(); ++machine) {
      if (sequence[machine].empty()) continue;
      used.push_back(machine);
      on_used.push_back(sequence[machine]);
    }
    const Instance part = on_machines(order.instance(), used).value();
    const Schedule schedule = schedule_of(part, on_used);
    REQUIRE(part.exact(schedule.makespan) == fraction_text(values.makespan));
    REQUIRE(timetable(part, schedule).exact_tardiness() == order.tardiness_text(values));
  });
}

TEST_CASE("the fingerprint follows every rule of order, but not the way in which it was written") {
  const auto print = [](const Rules& rules) { return fingerprint(Instance(rules, {3, 5}, {1, 2})); };
  const SetupTable table{{0, 1, 2}, {1, 0, 4}};
  const std::vector<Rules> all{{},
                               {.setups = table},
                               {.setups = {{0, 1, 4}, {1, 0, 2}}},
                               {.family = {1, 0}, .setups = table},
                               {.machine_family = {0, kNoFamily}, .setups = table},
                               {.machine_setups = {table, std::nullopt}},
                               {.machine_setups = {std::nullopt, table}},
                               {.setup = {1, 2}},
                               {.release = {1, 2}},
                               {.due = {1, 2}},
                               {.due = {1, 2}, .weight = {1, 2}},
                               {.due = {1, 2}, .weight = {1, 2}, .weight_divisor = 3},
                               {.breaks = {{{1, 2}}, {}}},
                               {.breaks = {{}, {{1, 2}}}}};
  std::set<std::uint64_t> prints;
  for (const Rules& rules : all) prints.insert(print(rules));
  CHECK(prints.size() == all.size());
  CHECK(print({.family = {0, 1}, .setups = {{1, 0, 4}, {1, 1, 9}, {0, 1, 2}}}) == print({.setups = table}));
  CHECK(print({.breaks = {{{3, 5}, {-2, 3}, {7, 7}}, {}}}) == print({.breaks = {{{0, 5}}, {}}}));
  CHECK(print({.family = {1, 1}, .setup = {0, 0}, .release = {0, -4}, .weight = {2, 3}}) == print({}));
  CHECK(fingerprint(without_due_dates(Instance(Rules{.due = {1, 2}, .weight = {1, 2}}, {3, 5}, {1, 2}))) ==
        print({}));
}

TEST_CASE("rules of order at the limits are refused or timed without overflow") {
  constexpr Load kHuge = std::numeric_limits<Load>::max() - 1;
  for (const Rules& rules :
       {Rules{.setup = {kHuge, 1}}, Rules{.release = {kHuge, 1}}, Rules{.due = {kHuge, 1}},
        Rules{.due = {-kHuge, 1}}, Rules{.due = {1, 1}, .weight = {kHuge, 1}},
        Rules{.breaks = {{{1, kHuge}}, {}}}, Rules{.setup = {kMaxTotalWork / 3, 1}}})
    CHECK_THROWS_AS(Instance(rules, {3, 5}, {1, 2}), InputError);

  const Instance heavy(Rules{.due = {-(Load{1} << 58), 1}, .weight = {Load{1} << 59, 1}}, {1, 1}, {1, 3});
  const Schedule schedule = schedule_of(heavy, {{0, 1}, {}});
  CHECK(timetable(heavy, schedule).exact_tardiness() == "166153499473114484689436634838466561");
  CHECK(!heavy.tardiness_step().is_exact);
  CHECK(heavy.tardiness_value(schedule.score().tardiness()) == Approx(0x1p117));
}

}  // namespace
}  // namespace uniga::testing
