#include "problem/instance_record.hpp"

#include <algorithm>
#include <numeric>

#include "problem/order.hpp"

namespace uniga {

InstanceRecord InstanceRecord::of(const Instance& instance) {
  return {instance.times_, instance.speeds_, instance.time_unit_, instance.speed_unit_, instance.rules_};
}

Instance InstanceRecord::to_instance() && {
  Instance instance;
  instance.total_work_ = std::accumulate(times.begin(), times.end(), Load{0});
  instance.times_ = std::move(times);
  instance.speeds_ = std::move(speeds);
  instance.time_unit_ = time_unit;
  instance.speed_unit_ = speed_unit;
  instance.rules_ = std::move(rules);
  instance.tardiness_step_ = choose_tardiness_step(instance);
  return instance;
}

std::optional<Instance> on_machines(const Instance& instance, std::span<const Machine> machines) {
  InstanceRecord record = InstanceRecord::of(instance);
  Rules& rules = record.rules;
  const auto select = [&](auto& by_machine) {
    if (by_machine.empty()) return;
    for (std::size_t place = 0; place < machines.size(); ++place)
      by_machine[place] = by_machine[machines[place]];
    by_machine.resize(machines.size());
  };
  select(record.speeds);
  select(rules.ready);
  select(rules.max_jobs);
  select(rules.machine_family);
  select(rules.machine_setups);
  select(rules.breaks);
  // Drops the other machines from a job's list. False if the list had some, and none is left.
  const auto renumber = [&](auto& list, const auto& machine_of) {
    const bool was_empty = list.empty();
    std::erase_if(list, [&](auto& entry) {
      return !std::binary_search(machines.begin(), machines.end(), machine_of(entry));
    });
    for (auto& entry : list)
      machine_of(entry) = static_cast<Machine>(
          std::lower_bound(machines.begin(), machines.end(), machine_of(entry)) - machines.begin());
    return was_empty || !list.empty();
  };
  for (std::vector<Machine>& allowed : rules.only_on) {
    if (!renumber(allowed, [](Machine& machine) -> Machine& { return machine; })) return std::nullopt;
  }
  for (std::vector<MachineTime>& times : rules.times) {
    if (!renumber(times, [](MachineTime& entry) -> Machine& { return entry.machine; })) return std::nullopt;
  }
  return std::move(record).to_instance();
}

Instance on_first_machines(const Instance& instance, std::size_t count) {
  std::vector<Machine> machines(count);
  std::iota(machines.begin(), machines.end(), Machine{0});
  return on_machines(instance, machines).value();
}

}  // namespace uniga
