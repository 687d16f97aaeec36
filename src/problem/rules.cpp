#include "problem/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "problem/order_rules.hpp"
#include "problem/rule_lists.hpp"

namespace uniga {
namespace {

void check_index(std::uint32_t index, std::size_t count, const char* rule, const char* noun) {
  if (index >= count)
    throw InputError(
        fmt::format("the rule {} names {} {} of {}", rule, noun, index + std::uint64_t{1}, count));
}

template <class List>
void sort_distinct(List& list) {
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

void normalise_machine_rules(Rules& rules, std::size_t jobs, std::size_t machines) {
  check_length(rules.ready, machines, "ready", "machines");
  check_length(rules.max_jobs, machines, "max_jobs", "machines");
  for (const Load ready : rules.ready) {
    if (ready < 0) throw InputError(fmt::format("the ready time {} is negative", ready));
  }
  for (std::uint32_t& cap : rules.max_jobs) cap = cap >= jobs ? kAnyNumber : cap;
  clear_if_all(rules.ready, [](Load ready) { return ready == 0; });
  clear_if_all(rules.max_jobs, [](std::uint32_t cap) { return cap == kAnyNumber; });
}

void normalise_job_rules(Rules& rules, std::size_t jobs, std::size_t machines) {
  check_length(rules.only_on, jobs, "only_on", "jobs");
  check_length(rules.times, jobs, "times", "jobs");
  for (std::vector<Machine>& allowed : rules.only_on) {
    sort_distinct(allowed);
    if (!allowed.empty()) check_index(allowed.back(), machines, "only_on", "machine");
    if (allowed.size() == machines) allowed = {};
  }
  for (std::vector<MachineTime>& times : rules.times) {
    std::sort(times.begin(), times.end());
    for (std::size_t place = 0; place < times.size(); ++place) {
      const auto [machine, time] = times[place];
      check_index(machine, machines, "times", "machine");
      if (time < 0 || (place > 0 && times[place - 1].machine == machine)) {
        throw InputError(fmt::format("job {} has {} on machine {}", &times - rules.times.data() + 1,
                                     time < 0 ? "a negative time" : "two times", machine + 1));
      }
    }
  }
  const auto is_empty = [](const auto& entry) { return entry.empty(); };
  clear_if_all(rules.only_on, is_empty);
  clear_if_all(rules.times, is_empty);
}

void normalise_groups(std::vector<JobGroup>& groups, std::size_t jobs, const char* rule) {
  for (JobGroup& group : groups) {
    sort_distinct(group.jobs);
    if (!group.jobs.empty()) check_index(group.jobs.back(), jobs, rule, "job");
  }
  std::erase_if(groups, [](const JobGroup& group) { return group.jobs.size() < 2; });
  std::stable_sort(groups.begin(), groups.end(),
                   [](const auto& a, const auto& b) { return a.jobs < b.jobs; });
}

/// A speed unit as a fraction in lowest terms. Past kMaxTotalWork, a term is any larger value.
std::pair<Wide, Wide> as_fraction(Unit unit) {
  Wide above = unit.numerator;
  Wide below = unit.denominator;
  Wide& scaled = unit.exponent > 0 ? above : below;
  for (int power = std::abs(unit.exponent); power > 0 && scaled < Wide{1} << 123; --power) scaled *= 10;
  Wide factor = above;
  for (Wide other = below; other != 0;) factor = std::exchange(other, factor % other);
  return {std::min<Wide>(above / factor, kMaxTotalWork + 1),
          std::min<Wide>(below / factor, kMaxTotalWork + 1)};
}

// With the speed unit a / b, a machine of s steps does s * a loads in a time step if a job's step is b loads.
void turn_into_loads(InstanceRecord& record) {
  Rules& rules = record.rules;
  const auto [above, below] = as_fraction(record.speed_unit);
  const auto as_load = [&, step = above](Load time, Machine machine) {
    return within_limit(Wide{within_limit(step * record.speeds[machine])} * time);
  };
  Load heaviest = 0;
  for (Machine machine = 0; machine < rules.ready.size(); ++machine)
    heaviest = std::max(heaviest, rules.ready[machine] = as_load(rules.ready[machine], machine));
  for (Job job = 0; job < record.times.size(); ++job) {
    Load most = record.times[job] = within_limit(below * record.times[job]);
    if (!rules.times.empty() && !rules.times[job].empty()) {
      most = 0;
      record.times[job] = kMaxTotalWork;
      for (auto& [machine, time] : rules.times[job]) {
        time = as_load(time, machine);
        most = std::max(most, time);
        record.times[job] = std::min(record.times[job], time);
      }
    }
    heaviest = within_limit(Wide{heaviest} + most);
  }
  for_each_order_time(rules, [step = above](Load& time) { time = within_limit(step * time); });
  if (rules.has_order()) check_order_limit(record, heaviest);
  record.time_unit.denominator = within_limit(below * record.time_unit.denominator);
}

}  // namespace

void normalise_rules(InstanceRecord& record) {
  Rules& rules = record.rules;
  const std::size_t jobs = record.times.size();
  if (rules.commitments != Commitments{}) throw InputError("only replan() can give an instance commitments");
  normalise_machine_rules(rules, jobs, record.speeds.size());
  normalise_job_rules(rules, jobs, record.speeds.size());
  normalise_groups(rules.together, jobs, "together");
  normalise_groups(rules.apart, jobs, "apart");
  normalise_order(rules, jobs, record.speeds.size());
  if (!rules.ready.empty() || !rules.times.empty() || rules.has_order()) turn_into_loads(record);
}

std::vector<std::string> rule_names(const Rules& rules) {
  std::vector<std::string> names;
  const auto add = [&](const auto& rule, const char* name) {
    if (!rule.empty()) names.emplace_back(name);
  };
  add(rules.ready, "ready");
  add(rules.max_jobs, "max_jobs");
  add(rules.only_on, "only_on");
  add(rules.times, "times");
  add(rules.together, "together");
  add(rules.apart, "apart");
  if (!rules.setups.empty() || !rules.machine_setups.empty()) names.emplace_back("setups");
  add(rules.setup, "setup");
  add(rules.release, "release");
  add(rules.due, "due");
  add(rules.weight, "weight");
  add(rules.breaks, "breaks");
  add(rules.commitments.begun, "now");
  add(rules.commitments.home, "max_moves");
  return names;
}

Wide load_growth(std::span<const Speed> speeds, Unit speed_unit) {
  const auto [above, below] = as_fraction(speed_unit);
  return std::max(below, above * *std::max_element(speeds.begin(), speeds.end()));
}

}  // namespace uniga
