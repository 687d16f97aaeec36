#include "problem/order_rules.hpp"

#include <numeric>
#include <utility>

#include "problem/rule_lists.hpp"

namespace uniga {
namespace {

bool is_zero(Load time) { return time == 0; }

void normalise_table(SetupTable& table) {
  std::erase_if(table, [](const Changeover& entry) { return entry.from == entry.to && entry.time >= 0; });
  if (!std::is_sorted(table.begin(), table.end())) std::sort(table.begin(), table.end());
  for (std::size_t place = 0; place < table.size(); ++place) {
    const auto [from, to, time] = table[place];
    if (from == kNoFamily || to == kNoFamily) throw InputError("a changeover must name two families");
    const bool repeats = place > 0 && table[place - 1].from == from && table[place - 1].to == to;
    if (time < 0 || repeats) {
      throw InputError(fmt::format("the changeover from family {} to family {} {}", from + 1, to + 1,
                                   repeats ? "is given twice" : "is negative"));
    }
  }
}

void normalise_setups(Rules& rules, std::size_t jobs, std::size_t machines) {
  check_length(rules.family, jobs, "family", "jobs");
  check_length(rules.setup, jobs, "setup", "jobs");
  check_length(rules.machine_family, machines, "machine_family", "machines");
  check_length(rules.machine_setups, machines, "machine_setups", "machines");
  for (std::size_t job = 0; job < jobs; ++job) {
    if (!rules.setup.empty() && rules.setup[job] < 0)
      throw InputError(fmt::format("job {} has a negative set-up", job + 1));
    if (!rules.family.empty() && rules.family[job] == kNoFamily)
      throw InputError(fmt::format("job {} needs a family, if only one of its own", job + 1));
  }
  clear_if_all(rules.setup, is_zero);
  bool takes_time = !rules.setup.empty();
  const auto add = [&](SetupTable& table) {
    normalise_table(table);
    takes_time = takes_time || std::any_of(table.begin(), table.end(),
                                           [](const Changeover& entry) { return entry.time > 0; });
  };
  add(rules.setups);
  for (std::optional<SetupTable>& table : rules.machine_setups) {
    if (table) add(*table);
  }
  clear_if_all(rules.machine_setups, [&](const auto& table) { return !table || !takes_time; });
  clear_if_all(rules.machine_family, [&](Family family) { return family == kNoFamily || !takes_time; });
  if (!takes_time) {
    rules.setups = {};
    rules.family = {};
  } else if (rules.family.empty()) {
    rules.family.resize(jobs);
    std::iota(rules.family.begin(), rules.family.end(), Family{0});
  }
}

void normalise_dates(Rules& rules, std::size_t jobs) {
  check_length(rules.release, jobs, "release", "jobs");
  check_length(rules.due, jobs, "due", "jobs");
  check_length(rules.weight, jobs, "weight", "jobs");
  for (Load& release : rules.release) release = std::max<Load>(release, 0);
  clear_if_all(rules.release, is_zero);
  clear_if_all(rules.due, [](Load due) { return due == kNeverDue; });

  if (rules.weight_divisor < 1) throw InputError("the divisor of the weights must be positive");
  std::int64_t factor = rules.weight_divisor;
  Wide total = 0;
  for (std::size_t job = 0; job < rules.weight.size(); ++job) {
    if (rules.weight[job] < 0) throw InputError(fmt::format("job {} has a negative weight", job + 1));
    factor = std::gcd(factor, rules.weight[job]);
    total += rules.weight[job];
  }
  if (total > kMaxTotalWork) throw InputError("the weights add up to more than 2^60; give them fewer digits");
  for (std::int64_t& weight : rules.weight) weight /= factor;
  rules.weight_divisor = rules.due.empty() ? 1 : rules.weight_divisor / factor;
  clear_if_all(rules.weight, [&](std::int64_t weight) {
    return rules.due.empty() || (weight == 1 && rules.weight_divisor == 1);
  });
}

void normalise_breaks(Rules& rules, std::size_t machines) {
  check_length(rules.breaks, machines, "breaks", "machines");
  for (std::size_t machine = 0; machine < rules.breaks.size(); ++machine) {
    std::vector<Break> given = std::exchange(rules.breaks[machine], {});
    std::vector<Break>& joined = rules.breaks[machine];
    std::sort(given.begin(), given.end());
    for (Break period : given) {
      if (period.end < period.begin)
        throw InputError(fmt::format("machine {} has a break that ends before it begins", machine + 1));
      period.begin = std::max<Load>(period.begin, 0);
      if (period.end <= period.begin) continue;
      if (joined.empty() || joined.back().end < period.begin) joined.push_back(period);
      joined.back().end = std::max(joined.back().end, period.end);
    }
  }
  clear_if_all(rules.breaks, [](const std::vector<Break>& breaks) { return breaks.empty(); });
}

}  // namespace

void normalise_order(Rules& rules, std::size_t jobs, std::size_t machines) {
  normalise_setups(rules, jobs, machines);
  normalise_dates(rules, jobs);
  normalise_breaks(rules, machines);
}

Wide most_delay(const Rules& rules, std::size_t jobs) {
  Load longest_setup = 0;
  const auto add = [&](const SetupTable& table) {
    for (const Changeover& entry : table) longest_setup = std::max(longest_setup, entry.time);
  };
  add(rules.setups);
  for (const std::optional<SetupTable>& table : rules.machine_setups) {
    if (table) add(*table);
  }
  for (const Load setup : rules.setup) longest_setup = std::max(longest_setup, setup);
  Load last_wait = 0;
  for (const Load release : rules.release) last_wait = std::max(last_wait, release);
  for (const std::vector<Break>& breaks : rules.breaks) {
    if (!breaks.empty()) last_wait = std::max(last_wait, breaks.back().end);
  }
  return last_wait + Wide{longest_setup} * jobs;
}

void check_order_limit(const InstanceRecord& record, Load heaviest) {
  const Speed fastest = *std::max_element(record.speeds.begin(), record.speeds.end());
  const Load delay = within_limit(most_delay(record.rules, record.times.size()));
  const Load latest = within_limit(Wide{delay} * fastest + heaviest);
  for (const Load due : record.rules.due) {
    if (due != kNeverDue) within_limit(Wide{latest} - within_limit(Wide{due} * fastest));
  }
}

}  // namespace uniga
