// Checks new plans against an enumeration that times every sequence tick by tick. It shares no code with the
// library.

#include "uniga/replan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "common/catch.hpp"
#include "support/random.hpp"
#include "uniga/solve.hpp"
#include "uniga/timetable.hpp"
#include "uniga/verify.hpp"

namespace uniga {
namespace {

constexpr Load kTicks = 12;  // In a unit of time. Speeds are 1 to 3, and `now` is in quarters.

/// A day's jobs and machines. Each has an id, from which its name follows.
struct Day {
  struct Order {
    int id;
    Load time;
    Family family;
    Load release;
    Load due;
    std::int64_t weight;
    int barred_from;
  };
  struct Line {
    int id;
    Speed speed;
    Load ready;
    Family family;
    Break pause;
    std::uint32_t max_jobs;
  };
  std::vector<Order> orders;
  std::vector<Line> lines;
  std::array<std::array<Load, 3>, 3> setups{};
  bool first_two_together = false;
  bool last_two_apart = false;

  LoadedInstance loaded() const {
    Rules rules;
    std::vector<Load> times;
    std::vector<Speed> speeds;
    Names jobs;
    Names machines;
    for (const Order& order : orders) {
      jobs.push_back("job " + std::to_string(order.id));
      times.push_back(order.time);
      rules.family.push_back(order.family);
      rules.release.push_back(order.release);
      rules.due.push_back(order.due);
      rules.weight.push_back(order.weight);
      rules.only_on.emplace_back();
      for (Machine machine = 0; machine < lines.size(); ++machine) {
        if (may_run(order, lines[machine])) rules.only_on.back().push_back(machine);
      }
    }
    for (const Line& line : lines) {
      machines.push_back("line " + std::to_string(line.id));
      speeds.push_back(line.speed);
      rules.ready.push_back(line.ready);
      rules.machine_family.push_back(line.family);
      rules.breaks.push_back({line.pause});
      rules.max_jobs.push_back(line.max_jobs);
    }
    for (Family pair = 0; pair < 9; ++pair)
      rules.setups.push_back({pair / 3, pair % 3, setups[pair / 3][pair % 3]});
    const auto count = static_cast<Job>(orders.size());
    if (first_two_together) rules.together.push_back({"pair", {0, 1}});
    if (last_two_apart) rules.apart.push_back({"pair", {count - 2, count - 1}});
    return {Instance(rules, times, speeds), jobs, machines};
  }

  bool may_run(const Order& order, const Line& line) const {
    return lines.size() == 1 || order.barred_from != line.id;
  }

  /// The first tick from `tick` on that is in no break.
  static Load working(const Line& line, Load tick) {
    return tick >= line.pause.begin * kTicks && tick < line.pause.end * kTicks ? line.pause.end * kTicks
                                                                               : tick;
  }
  static Load after(const Line& line, Load tick, Load ticks) {
    for (; ticks > 0; --ticks) tick = working(line, tick) + 1;
    return tick;
  }
};

/// Where and when a job ran in the earlier plan.
struct Past {
  int order;
  int line;
  Load start;
  Load finish;
};

struct Values {
  Load tardiness = 0;
  Load makespan = 0;
  std::size_t moves = 0;

  auto operator<=>(const Values&) const = default;
};

class TwoDays {
 public:
  Day before;
  Day today;
  Load now = 0;
  std::optional<std::uint32_t> max_moves;
  Objective objective;
  EarlierPlan plan;

  TwoDays(Random& random, int most_jobs) : has_order_(random.chance(0.7)), has_rules_(random.chance(0.4)) {
    for (int id = 0, count = static_cast<int>(random.between(3, most_jobs)); id < count; ++id)
      before.orders.push_back(draw_order(random, id));
    for (int id = 0, count = static_cast<int>(random.between(1, 3)); id < count; ++id) {
      const Load pause = random.between(0, 12);
      before.lines.push_back({id,
                              random.between(1, 3),
                              has_rules_ ? random.between(0, 2) : 0,
                              random.index(3),
                              {pause, pause + (has_order_ ? random.between(0, 2) : 0)},
                              kAnyNumber});
    }
    for (Family pair = 0; pair < 9; ++pair)
      before.setups[pair / 3][pair % 3] = has_order_ && pair % 4 != 0 ? random.between(0, 4) : 0;
    plan_the_past(random);
    change(random);
    if (random.chance(0.7)) now = 3 * random.between(1, 30);
    if (random.chance(0.6)) max_moves = random.index(3);
    if (has_order_ && random.chance(0.6)) objective.kind = Objective::Kind::tardiness;
  }

  ReplanLimits limits() const { return {now == 0 ? "" : std::to_string(now) + "/12", max_moves}; }

  /// Nothing if it breaks a rule or a limit. It fills `starts`.
  std::optional<Values> values(const Sequence& sequence, std::vector<Load>& starts) const {
    Values all;
    std::vector<Machine> machine_of(today.orders.size());
    starts.resize(today.orders.size());
    for (Machine machine = 0; machine < sequence.size(); ++machine) {
      if (!run(today.lines[machine], sequence[machine], all, starts)) return std::nullopt;
      for (const Job job : sequence[machine]) machine_of[job] = machine;
    }
    const bool keeps_groups = (!today.first_two_together || machine_of[0] == machine_of[1]) &&
                              (!today.last_two_apart || machine_of.back() != machine_of.rbegin()[1]);
    return keeps_groups && all.moves <= max_moves.value_or(kAnyNumber) ? std::optional(all) : std::nullopt;
  }

  std::optional<Values> best() const {
    // The entries past the jobs divide them among the machines.
    const auto jobs = static_cast<Job>(today.orders.size());
    std::vector<Job> row(jobs + today.lines.size() - 1, jobs);
    std::iota(row.begin(), row.begin() + jobs, Job{0});
    std::optional<Values> least;
    std::vector<Load> starts;
    do {
      Sequence sequence(1);
      for (const Job job : row) job == jobs ? void(sequence.emplace_back()) : sequence.back().push_back(job);
      if (const auto own = values(sequence, starts); own && (!least || *own < *least)) least = own;
    } while (std::next_permutation(row.begin(), row.end()));
    return least;
  }

 private:
  Day::Order draw_order(Random& random, int id) const {
    return {id,
            random.between(1, 8),
            random.index(3),
            has_order_ && random.chance(0.3) ? random.between(0, 8) : 0,
            has_order_ ? random.between(0, 14) : kNeverDue,
            random.between(1, 3),
            -1};
  }

  void plan_the_past(Random& random) {
    Sequence sequence(before.lines.size());
    std::vector<Job> jobs(before.orders.size());
    std::iota(jobs.begin(), jobs.end(), Job{0});
    if (has_order_) random.shuffle(jobs);
    for (const Job job : jobs) sequence[random.below(sequence.size())].push_back(job);
    const LoadedInstance loaded = before.loaded();
    const Schedule schedule = timed(loaded.instance, {.assignment = {}, .sequence = sequence});
    plan = plan_of(loaded, schedule);
    for (Machine machine = 0; machine < sequence.size(); ++machine) {
      for (const Job job : sequence[machine]) {
        past_.push_back({static_cast<int>(job), static_cast<int>(machine),
                         std::llround(plan.starts[job] * kTicks), std::llround(plan.finishes[job] * kTicks)});
      }
    }
  }

  void change(Random& random) {
    today = before;
    random.shuffle(today.orders);
    random.shuffle(today.lines);
    if (random.chance(0.4)) today.orders.pop_back();
    if (random.chance(0.5)) today.orders.front().time = random.between(1, 10);
    if (random.chance(0.6)) today.orders.push_back(draw_order(random, 100));
    if (today.lines.size() > 1 && random.chance(0.15)) today.lines.pop_back();
    if (!has_rules_) return;
    for (Day::Order& order : today.orders) order.barred_from = static_cast<int>(random.below(12));
    for (Day::Line& line : today.lines) line.max_jobs = 2 + random.index(4);
    today.first_two_together = random.chance(0.4);
    today.last_two_apart = random.chance(0.4);
  }

  const Day::Order* todays(int id) const {
    const auto found = std::ranges::find(today.orders, id, &Day::Order::id);
    return found == today.orders.end() ? nullptr : &*found;
  }

  /// The family whose set-up the machine has begun by now, if it has run these jobs and stands at `tick`.
  Family prepared(const Day::Line& line, Family family, Load tick) const {
    const auto next =
        std::ranges::find_if(past_, [&](const Past& one) { return one.line == line.id && one.start >= now; });
    if (next == past_.end() || todays(next->order) == nullptr || Day::working(line, tick) >= now)
      return kNoFamily;
    const Past* last = next != past_.begin() && next[-1].line == line.id ? &next[-1] : nullptr;
    if (last != nullptr && (todays(last->order) == nullptr || last->finish >= now)) return kNoFamily;
    const Family wanted = todays(next->order)->family;
    return today.setups[family][wanted] > 0 ? wanted : kNoFamily;
  }

  bool run(const Day::Line& line, const std::vector<Job>& jobs, Values& all,
           std::vector<Load>& starts) const {
    Load tick = line.ready * kTicks;
    Family family = line.family;
    for (const Job job : jobs) {
      const Day::Order& order = today.orders[job];
      const auto past = std::ranges::find(past_, order.id, &Past::order);
      const bool has_begun = past != past_.end() && past->start < now;
      const bool has_moved = past != past_.end() && past->line != line.id;
      Load setup = today.setups[family][order.family];
      if (const Family ready_for = prepared(line, family, tick);
          !has_begun && tick < now && ready_for != order.family) {
        tick = now;
        if (ready_for != kNoFamily) setup = std::max(setup, today.setups[ready_for][order.family]);
      }
      tick = std::max(
          {Day::after(line, tick, setup * kTicks), order.release * kTicks, has_begun ? past->start : now});
      starts[job] = Day::working(line, tick);
      if (!today.may_run(order, line) || (has_begun && (has_moved || starts[job] != past->start)))
        return false;
      tick = Day::after(line, tick, order.time * kTicks / line.speed);
      family = order.family;
      all.makespan = std::max(all.makespan, tick);
      all.moves += has_moved ? 1 : 0;
      if (objective.is_tardiness())
        all.tardiness += order.weight * std::max<Load>(0, tick - order.due * kTicks);
    }
    return jobs.size() <= line.max_jobs;
  }

  bool has_order_;
  bool has_rules_;
  std::vector<Past> past_;
};

/// Solves the second day, and checks the result's times against the oracle's.
Values checked_values(const TwoDays& days, Options options) {
  LoadedInstance loaded = days.today.loaded();
  options.objective = days.objective;
  options.reproducible = true;
  replan(loaded, options, days.plan, days.limits());
  const Result result = solve_loaded(loaded, options);
  Sequence sequence(loaded.instance.machine_count());
  std::vector<Load> starts(loaded.instance.job_count());
  timetable(loaded.instance, result.schedule).for_each_slot([&](const Slot& slot) {
    sequence[slot.machine].push_back(slot.job);
    starts[slot.job] = std::llround(loaded.instance.value(slot.start) * kTicks);
  });
  std::vector<Load> expected_starts;
  const std::optional<Values> values = days.values(sequence, expected_starts);
  REQUIRE(values);
  CHECK(starts == expected_starts);
  CHECK(loaded.origins.value().moved_jobs(result.schedule.assignment) == values.value().moves);
  if (options.prove) {
    CHECK(result.optimal());
    const Verification verification = verify_result(loaded, result);
    CAPTURE(verification.flaw);
    CHECK(verification.accepted);
  }
  return values.value();
}

TEST_CASE("a new plan is the best that keeps the limits, and of those it has the fewest moves") {
  int refused = 0;
  int moving = 0;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const TwoDays days(random, 5);
    const std::optional<Values> best = days.best();
    const Options options{.generations = 2000, .population = 4};
    if (!best) {
      CHECK_THROWS_AS(checked_values(days, options), NoSchedule);
      ++refused;
      continue;
    }
    const Values found = checked_values(days, options);
    CHECK(found.tardiness == best->tardiness);
    CHECK(found.makespan == best->makespan);
    CHECK(found.moves == best->moves);
    moving += found.moves > 0 ? 1 : 0;
  }
  CHECK(refused > 50);
  CHECK(moving > 50);
}

TEST_CASE("every search keeps the limits where the exact search cannot help") {
  int solved = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    TwoDays days(random, 25);
    for (Day::Line& line : days.today.lines) line.max_jobs = seed % 2 == 0 ? 11 : kAnyNumber;
    const auto algorithm = static_cast<Algorithm>(seed % 3);
    try {
      checked_values(
          days, {.generations = 1, .algorithm = algorithm, .population = 4, .islands = 2, .prove = false});
      ++solved;
    } catch (const NoSchedule&) {  // NOLINT(bugprone-empty-catch): the other test checks these.
    }
  }
  CHECK(solved > 30);
}

TEST_CASE("moves that gain nothing are taken back in a large instance") {
  // One long job decides the makespan, so only the short one beside it need move.
  constexpr Job kJobs = 300;
  std::vector<Load> times(kJobs, 1);
  times[0] = 1000;
  LoadedInstance loaded{Instance(times, {1, 1, 1, 1})};
  Assignment earlier(kJobs);
  for (Job job = 1; job < kJobs; ++job) earlier[job] = 1 + job % 3;
  earlier[1] = 0;
  Options options{.generations = 3};
  replan(loaded, options, plan_of(loaded, {earlier}));
  const Result result = solve_loaded(loaded, options);
  CHECK(loaded.instance.value(result.schedule.makespan) == 1000);
  CHECK(loaded.origins.value().moved_jobs(result.schedule.assignment) == 1);
}

TEST_CASE("a tight plan takes a new job with few moves") {
  Random random(1);
  std::vector<Load> times(2000);
  for (Load& time : times) time = random.between(10, 1000);
  const std::vector<Speed> speeds{1, 2, 3, 1, 2, 3};
  Names names;
  while (names.size() < times.size()) names.push_back(std::to_string(names.size()));
  const LoadedInstance before{Instance(times, speeds), names};
  Options options{.generations = 20};
  const EarlierPlan plan = plan_of(before, solve_loaded(before, options).schedule);
  times.push_back(3000);
  names.push_back("new");
  LoadedInstance today{Instance(times, speeds), names};
  replan(today, options, plan);
  const Result result = solve_loaded(today, options);
  CHECK(result.optimal());
  CHECK(today.origins.value().moved_jobs(result.schedule.assignment) <= 30);
}

}  // namespace
}  // namespace uniga
