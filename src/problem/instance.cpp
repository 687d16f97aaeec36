#include "uniga/instance.hpp"
#include "problem/rules.hpp"

#include <algorithm>
#include <numeric>

namespace uniga {
namespace {

void check_count(std::size_t count, std::size_t limit, const std::string& what) {
  if (count == 0) throw InputError("the instance has no " + what);
  if (count > limit) {
    throw InputError(std::to_string(count) + " " + what + " exceed the limit of " + std::to_string(limit));
  }
}

// Smaller integers make tighter capacities and smaller knapsack tables. `others` share the unit.
void move_common_factor(std::vector<std::int64_t>& values, Unit& unit,
                        const std::vector<Load*>& others = {}) {
  if (unit.numerator < 1 || unit.denominator < 1) throw InputError("a unit must be positive");
  std::int64_t factor = 0;
  for (const std::int64_t value : values) {
    factor = std::gcd(factor, value);
    if (factor == 1) return;
  }
  for (const Load* other : others) factor = std::gcd(factor, *other);
  if (factor == 0 || Wide{factor} * unit.numerator > std::numeric_limits<std::int64_t>::max()) return;
  for (std::int64_t& value : values) value /= factor;
  for (Load* other : others) *other /= factor;
  unit.numerator *= factor;
}

std::vector<Load*> loads_in(Rules& rules) {
  std::vector<Load*> loads;
  loads.reserve(rules.ready.size());
  for (Load& ready : rules.ready) loads.push_back(&ready);
  for (std::vector<MachineTime>& times : rules.times) {
    for (MachineTime& entry : times) loads.push_back(&entry.time);
  }
  return loads;
}

void check_times(std::span<const Load> times) {
  check_count(times.size(), kMaxJobs, "jobs");
  Load total = 0;
  for (std::size_t job = 0; job < times.size(); ++job) {
    if (times[job] < 0)
      throw InputError("job " + std::to_string(job + 1) + " has the negative time " +
                       std::to_string(times[job]));
    if (times[job] > kMaxTotalWork - total)
      throw InputError("the total work passes the limit of 2^60 at job " + std::to_string(job + 1));
    total += times[job];
  }
}

void check_speeds(std::span<const Speed> speeds) {
  check_count(speeds.size(), kMaxMachines, "machines");
  for (std::size_t machine = 0; machine < speeds.size(); ++machine) {
    if (speeds[machine] < 1 || speeds[machine] > kMaxSpeed) {
      throw InputError("machine " + std::to_string(machine + 1) + " has the speed " +
                       std::to_string(speeds[machine]) + ", outside 1 to 2^60");
    }
  }
}

}  // namespace

Instance::Instance(std::vector<Load> times, std::vector<Speed> speeds, Unit time_unit, Unit speed_unit)
    : Instance(Rules(), std::move(times), std::move(speeds), time_unit, speed_unit) {}

Instance::Instance(Rules rules, std::vector<Load> times, std::vector<Speed> speeds, Unit time_unit,
                   Unit speed_unit) {
  check_times(times);
  check_speeds(speeds);
  InstanceRecord record{std::move(times), std::move(speeds), time_unit, speed_unit, std::move(rules)};
  move_common_factor(record.speeds, record.speed_unit);
  normalise_rules(record);
  move_common_factor(record.times, record.time_unit, loads_in(record.rules));
  *this = std::move(record).to_instance();
}

std::optional<Load> Instance::load(Job job, Machine machine) const {
  if (!rules_.only_on.empty()) {
    const std::vector<Machine>& allowed = rules_.only_on[job];
    if (!allowed.empty() && !std::binary_search(allowed.begin(), allowed.end(), machine)) return std::nullopt;
  }
  if (rules_.times.empty() || rules_.times[job].empty()) return times_[job];
  const std::vector<MachineTime>& own = rules_.times[job];
  const auto found = std::lower_bound(own.begin(), own.end(), MachineTime{machine, 0});
  return found != own.end() && found->machine == machine ? std::optional(found->time) : std::nullopt;
}

}  // namespace uniga
