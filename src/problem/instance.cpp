#include "uniga/instance.hpp"
#include "problem/order_rules.hpp"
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

// Smaller integers make tighter capacities and smaller knapsack tables. `for_each_value` visits all that
// share the unit.
template <class ForEach>
void move_common_factor(Unit& unit, const ForEach& for_each_value) {
  if (unit.numerator < 1 || unit.denominator < 1) throw InputError("a unit must be positive");
  std::int64_t factor = 0;
  for_each_value([&](std::int64_t value) { factor = factor == 1 ? 1 : std::gcd(factor, value); });
  if (factor <= 1 || Wide{factor} * unit.numerator > std::numeric_limits<std::int64_t>::max()) return;
  for_each_value([&](std::int64_t& value) { value /= factor; });
  unit.numerator *= factor;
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
  move_common_factor(record.speed_unit, [&](const auto& visit) {
    std::for_each(record.speeds.begin(), record.speeds.end(), visit);
  });
  normalise_rules(record);
  move_common_factor(record.time_unit, [&](const auto& visit) { for_each_load(record, visit); });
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

const SetupTable& Instance::setup_table(Machine machine) const {
  if (rules_.machine_setups.empty()) return rules_.setups;
  const std::optional<SetupTable>& own = rules_.machine_setups[machine];
  return own ? *own : rules_.setups;
}

Load Instance::setup(Machine machine, Family before, Job job) const {
  const Family after = family(job);
  if (after == before) return 0;
  const SetupTable& table = setup_table(machine);
  if (!table.empty()) {
    // In a full matrix, with or without its diagonal, the entry's place is known. That saves a search through
    // a table that no cache holds.
    const std::size_t rows = table.back().from + std::size_t{1};
    const bool skips_diagonal = table.size() < rows * rows;
    const std::size_t place =
        before * (skips_diagonal ? rows - 1 : rows) + after - (skips_diagonal && after > before ? 1 : 0);
    if (place < table.size() && table[place].from == before && table[place].to == after)
      return table[place].time;
  }
  const auto found = std::lower_bound(table.begin(), table.end(), Changeover{before, after, 0});
  if (found != table.end() && found->from == before && found->to == after) return found->time;
  return rules_.setup.empty() ? 0 : rules_.setup[job];
}

}  // namespace uniga
