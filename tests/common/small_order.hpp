#pragma once

// Small instances in which the order of the jobs matters, and their optima by enumeration. The times are
// computed from the numbers as they were drawn and share no code with the library, so they can judge it.

#include <utility>

#include "solvers/rules/small_shop.hpp"
#include "uniga/timetable.hpp"

namespace uniga::testing {

// These mix with the bits of RuleBit.
inline constexpr unsigned kSetups =
    1U << 6;  ///< A table with gaps and zeros, which breaks the triangle inequality.
inline constexpr unsigned kOwnTables = 1U << 7;    ///< Some machines have a table of their own.
inline constexpr unsigned kJobSetups = 1U << 8;    ///< Rules::setup.
inline constexpr unsigned kStartFamily = 1U << 9;  ///< It counts only beside one of the three above.
inline constexpr unsigned kRelease = 1U << 10;
inline constexpr unsigned kDue = 1U << 11;     ///< Some are negative, and some jobs have none.
inline constexpr unsigned kWeight = 1U << 12;  ///< It counts only beside kDue. Some are 0.
inline constexpr unsigned kBreaks =
    1U << 13;  ///< They are unsorted, and may overlap, touch, be empty or begin before 0.
inline constexpr unsigned kNoGrid =
    1U << 14;  ///< Large speeds, with which TardinessStep::is_exact is mostly false.
inline constexpr unsigned kAllOrder = (1U << 15) - 1 - kAllRules;

/// In the user's units. It compares by the tardiness first.
struct OrderValues {
  Wide tardiness = 0;  ///< Over SmallOrder::tardiness_divisor().
  Time makespan;       ///< Time::never() if a rule is broken.

  friend auto operator<=>(const OrderValues&, const OrderValues&) = default;
};

/// The fields are those of SmallShop, and a test may change them before it calls instance().
struct SmallOrder : private SmallShop {
  using SmallShop::half_speeds;
  using SmallShop::instance;
  using SmallShop::rules;
  using SmallShop::times;

  /// Up to 7 jobs on up to 4 machines. The rules may conflict, so that there is no schedule.
  SmallOrder(Random& random, unsigned wanted, std::size_t most_jobs = 6)
      : SmallShop(draw_shop(random, wanted, most_jobs)) {
    const Load scale = std::max<Load>(3, *std::max_element(times.begin(), times.end()));
    if ((wanted & (kSetups | kOwnTables | kJobSetups)) != 0) draw_setups(random, wanted, scale);
    draw_dates(random, wanted, scale);
    if ((wanted & kBreaks) != 0) draw_breaks(random, scale);
    if ((wanted & kNoGrid) != 0) {
      constexpr Speed kLarge = Speed{1} << 19;
      for (Speed& speed : half_speeds) speed = random.between(kLarge, 2 * kLarge);
      for (Load& time : times) time *= kLarge;
    }
  }

  /// When each job of the machine ends, in that order. All must be allowed on it.
  std::vector<Time> finishes(Machine machine, const std::vector<Job>& jobs) const {
    std::vector<Time> ends;
    ends.reserve(jobs.size());
    Run run = first_run(machine);
    for (const Job job : jobs) ends.push_back((run = extended(run, machine, job)).values.makespan);
    return ends;
  }

  OrderValues values(const Sequence& sequence) const {
    Assignment machine_of(times.size());
    for (Machine machine = 0; machine < sequence.size(); ++machine) {
      for (const Job job : sequence[machine]) machine_of[job] = machine;
    }
    if (makespan(machine_of) == Time::never()) return {0, Time::never()};
    OrderValues all;
    for (Machine machine = 0; machine < sequence.size(); ++machine) {
      Run run = first_run(machine);
      for (const Job job : sequence[machine]) run = extended(run, machine, job);
      all = joined(all, run.values);
    }
    return all;
  }

  /// Sees each assignment that keeps the rules, in its best order for the objective.
  void for_each_assignment(Objective objective,
                           const std::function<void(const Sequence&, const OrderValues&)>& visit) const {
    std::vector<std::vector<Order>> best(half_speeds.size(), std::vector<Order>(1U << times.size()));
    for (Machine machine = 0; machine < best.size(); ++machine) {
      std::vector<Job> jobs;
      try_orders(objective, machine, first_run(machine), jobs, 0, best[machine]);
    }
    Sequence sequence(best.size());
    enumerate([&](const Assignment& machine_of, Time /*without order*/) {
      std::array<unsigned, 32> subsets{};
      for (Job job = 0; job < machine_of.size(); ++job) subsets.at(machine_of[job]) |= 1U << job;
      OrderValues all;
      for (Machine machine = 0; machine < best.size(); ++machine) {
        sequence[machine] = best[machine][subsets.at(machine)].jobs;
        all = joined(all, best[machine][subsets.at(machine)].values);
      }
      visit(sequence, all);
    });
  }

  /// An optimal schedule; empty if there is none. timed() gives its Score.
  Sequence best(Objective objective = {}) const {
    OrderValues least;
    Sequence found;
    for_each_assignment(objective, [&](const Sequence& sequence, const OrderValues& all) {
      if (!found.empty() && !is_better(objective, all, least)) return;
      least = all;
      found = sequence;
    });
    return found;
  }

  Wide tardiness_divisor() const {
    return std::accumulate(half_speeds.begin(), half_speeds.end(), Wide{rules.weight_divisor},
                           std::multiplies<>());
  }

  /// As Timetable::exact_tardiness() writes it. fraction_text() does the same for the makespan.
  std::string tardiness_text(const OrderValues& all) const {
    Wide factor = tardiness_divisor();
    for (Wide other = all.tardiness; other != 0;) factor = std::exchange(other, factor % other);
    const Wide below = tardiness_divisor() / factor;
    return digits(all.tardiness / factor) + (below == 1 ? "" : "/" + digits(below));
  }

 private:
  /// A machine after some jobs. `now` is over its half speed.
  struct Run {
    Load now = 0;
    Family family = kNoFamily;
    OrderValues values = {};
  };
  struct Order {
    std::vector<Job> jobs;
    OrderValues values;
  };

  static SmallShop draw_shop(Random& random, unsigned wanted, std::size_t most_jobs) {
    for (;;) {
      SmallShop shop(random, wanted & kAllRules);
      if (shop.times.size() <= most_jobs && ((wanted & kNoGrid) == 0 || shop.half_speeds.size() >= 3))
        return shop;
    }
  }

  void draw_setups(Random& random, unsigned wanted, Load scale) {
    const bool shared = random.chance(0.6);
    const auto families = static_cast<Family>(shared ? random.between(1, 4) : times.size());
    const auto time = [&] { return random.between(0, random.chance(0.7) ? scale / 3 : 3 * scale); };
    // The family after the last is one that only machines start with.
    const auto table = [&, filled = random.chance(0.5) ? 1 : 0.6] {
      SetupTable entries;
      for (Family from = 0; from <= families; ++from) {
        for (Family to = 0; to < families; ++to) {
          if (random.chance(filled)) entries.push_back({from, to, time()});
        }
      }
      random.shuffle(entries);
      return entries;
    };
    for (Job job = 0; job < times.size(); ++job) {
      if (shared) rules.family.push_back(random.index(families));
      if ((wanted & kJobSetups) != 0) rules.setup.push_back(random.chance(0.2) ? 0 : time());
    }
    if ((wanted & kSetups) != 0) rules.setups = table();
    for (Machine machine = 0; machine < half_speeds.size(); ++machine) {
      if ((wanted & kOwnTables) != 0)
        rules.machine_setups.push_back(random.chance(0.7) ? std::optional(table()) : std::nullopt);
      if ((wanted & kStartFamily) != 0)
        rules.machine_family.push_back(random.chance(0.7) ? random.index(families + 1) : kNoFamily);
    }
  }

  void draw_dates(Random& random, unsigned wanted, Load scale) {
    for (Job job = 0; job < times.size(); ++job) {
      if ((wanted & kRelease) != 0)
        rules.release.push_back(random.chance(0.3) ? 0 : random.between(-1, 3 * scale));
      if ((wanted & kDue) != 0)
        rules.due.push_back(random.chance(0.15) ? kNeverDue : random.between(-scale / 2, 4 * scale));
      if ((wanted & kWeight) != 0) rules.weight.push_back(random.between(0, 5));
    }
    if ((wanted & kWeight) != 0) rules.weight_divisor = random.between(1, 2);
  }

  void draw_breaks(Random& random, Load scale) {
    rules.breaks.resize(half_speeds.size());
    for (std::vector<Break>& breaks : rules.breaks) {
      for (std::size_t count = random.below(4); count > 0; --count) {
        const Load begin = random.between(-1, 4 * scale);
        breaks.push_back({begin, begin + random.between(0, scale)});
      }
    }
  }

  Load setup_before(Machine machine, Family before, Job job) const {
    if (before == family_of(job)) return 0;
    const bool has_own = !rules.machine_setups.empty() && rules.machine_setups[machine];
    for (const Changeover& entry : has_own ? rules.machine_setups[machine].value() : rules.setups) {
      if (entry.from == before && entry.to == family_of(job)) return entry.time;
    }
    return rules.setup.empty() ? 0 : rules.setup[job];
  }

  Family family_of(Job job) const { return rules.family.empty() ? job : rules.family[job]; }

  /// Both moments and the length are over the machine's half speed.
  Load end_of_work(Machine machine, Load now, Load length) const {
    if (rules.breaks.empty()) return now + length;
    const Speed speed = half_speeds[machine];
    std::vector<Break> breaks = rules.breaks[machine];
    std::sort(breaks.begin(), breaks.end());
    for (const auto [begin, end] : breaks) {
      if (now + length <= begin * speed || length == 0) break;
      if (now < end * speed) {
        length -= std::max<Load>(0, begin * speed - now);
        now = end * speed;
      }
    }
    return now + length;
  }

  Run first_run(Machine machine) const {
    return {rules.ready.empty() ? 0 : rules.ready[machine] * half_speeds[machine],
            rules.machine_family.empty() ? kNoFamily : rules.machine_family[machine]};
  }

  Run extended(Run run, Machine machine, Job job) const {
    const Speed speed = half_speeds[machine];
    Load length = 2 * times[job];
    for (const MachineTime& own : rules.times[job]) {
      if (own.machine == machine) length = own.time * speed;
    }
    run.now = end_of_work(machine, run.now, setup_before(machine, run.family, job) * speed);
    if (!rules.release.empty()) run.now = std::max(run.now, rules.release[job] * speed);
    run.now = end_of_work(machine, run.now, length);
    run.family = family_of(job);
    run.values.makespan = {run.now, speed};
    if (!rules.due.empty() && rules.due[job] != kNeverDue) {
      const Wide weight = rules.weight.empty() ? rules.weight_divisor : rules.weight[job];
      run.values.tardiness += weight * std::max<Load>(0, run.now - rules.due[job] * speed) *
                              (tardiness_divisor() / rules.weight_divisor / speed);
    }
    return run;
  }

  /// Keeps the best order of each subset of the jobs, among all that begin with `jobs`.
  void try_orders(Objective objective, Machine machine, const Run& run, std::vector<Job>& jobs,
                  unsigned subset, std::vector<Order>& best) const {
    if (best[subset].jobs.empty() || is_better(objective, run.values, best[subset].values))
      best[subset] = {jobs, run.values};
    for (Job job = 0; job < times.size(); ++job) {
      if ((subset >> job & 1U) != 0) continue;
      jobs.push_back(job);
      try_orders(objective, machine, extended(run, machine, job), jobs, subset | 1U << job, best);
      jobs.pop_back();
    }
  }

  static bool is_better(Objective objective, const OrderValues& a, const OrderValues& b) {
    return objective.is_tardiness() ? a < b : a.makespan < b.makespan;
  }

  static OrderValues joined(const OrderValues& a, const OrderValues& b) {
    return {a.tardiness + b.tardiness, std::max(a.makespan, b.makespan)};
  }

  static std::string digits(Wide number) {
    return (number < 10 ? "" : digits(number / 10)) + static_cast<char>('0' + number % 10);
  }
};

/// Each rule of order alone, then mixes of them, then mixes with the other rules. Every instance also has the
/// bits of `always`.
inline void for_small_orders(std::uint64_t seed, int count,
                             const std::function<void(const SmallOrder&, Random&)>& check,
                             unsigned always = 0, std::size_t most_jobs = 6) {
  constexpr std::array<unsigned, 8> kAlone{kSetups,  kOwnTables, kJobSetups,     kSetups | kStartFamily,
                                           kRelease, kDue,       kDue | kWeight, kBreaks};
  Random random(seed);
  for (int round = 0; round < count; ++round) {
    unsigned wanted = random.index(kAllOrder + kAllRules + 1);
    if (random.chance(0.6)) wanted &= ~kNoGrid;
    if (round % 3 == 0) wanted = kAlone.at(round / 3 % kAlone.size());
    if (round % 3 == 1) wanted &= kAllOrder;
    check(SmallOrder(random, wanted | always, most_jobs), random);
  }
}

}  // namespace uniga::testing
