#include "solvers/order/bounds/twin_machines.hpp"

#include <map>
#include <tuple>

namespace uniga {

std::vector<std::vector<Machine>> twin_machines(const Instance& instance) {
  const auto by_entries = [](const SetupTable* a, const SetupTable* b) { return a != b && *a < *b; };
  std::map<const SetupTable*, std::size_t, decltype(by_entries)> tables;
  using Traits =
      std::tuple<Speed, Load, std::uint32_t, Family, std::size_t, std::vector<Break>, std::vector<Load>>;
  std::map<Traits, std::size_t> known;
  std::vector<std::vector<Machine>> classes;
  const bool loads_differ = !instance.rules().only_on.empty() || !instance.rules().times.empty();
  for (Machine machine = 0; machine < instance.machine_count(); ++machine) {
    std::vector<Load> loads;
    for (Job job = 0; loads_differ && job < instance.job_count(); ++job)
      loads.push_back(instance.load(job, machine).value_or(-1));
    const std::size_t table = tables.try_emplace(&instance.setup_table(machine), tables.size()).first->second;
    const std::span<const Break> breaks = instance.breaks(machine);
    Traits traits(instance.speed(machine), instance.ready_load(machine), instance.max_jobs(machine),
                  instance.first_family(machine), table, std::vector(breaks.begin(), breaks.end()),
                  std::move(loads));
    const auto [entry, is_new] = known.try_emplace(std::move(traits), classes.size());
    if (is_new) classes.emplace_back();
    classes[entry->second].push_back(machine);
  }
  return classes;
}

}  // namespace uniga
