#include "problem/fingerprint.hpp"

#include <fmt/format.h>

#include "support/random.hpp"

namespace uniga {
namespace {

/// Labels are left out: they change no schedule.
std::uint64_t with_rules(std::uint64_t hash, const Rules& rules) {
  const auto add = [&](auto number) { hash = mix_bits(hash + static_cast<std::uint64_t>(number)); };
  const auto add_all = [&](const auto& list, const auto& add_entry) {
    add(list.size());
    for (const auto& entry : list) add_entry(entry);
  };
  const auto add_time = [&](MachineTime entry) {
    add(entry.machine);
    add(entry.time);
  };
  const auto add_group = [&](const JobGroup& group) { add_all(group.jobs, add); };
  add_all(rules.ready, add);
  add_all(rules.max_jobs, add);
  add_all(rules.only_on, [&](const auto& allowed) { add_all(allowed, add); });
  add_all(rules.times, [&](const auto& times) { add_all(times, add_time); });
  add_all(rules.together, add_group);
  add_all(rules.apart, add_group);
  if (!rules.has_order()) return hash;

  const auto add_changeover = [&](const Changeover& entry) {
    add(std::uint64_t{entry.from} << 32 | entry.to);
    add(entry.time);
  };
  const auto add_break = [&](Break period) {
    add(period.begin);
    add(period.end);
  };
  add_all(rules.family, add);
  add_all(rules.machine_family, add);
  add_all(rules.setups, add_changeover);
  add_all(rules.machine_setups, [&](const std::optional<SetupTable>& table) {
    add(table.has_value());
    if (table) add_all(*table, add_changeover);
  });
  for (const auto* by_job : {&rules.setup, &rules.release, &rules.due, &rules.weight}) add_all(*by_job, add);
  add(rules.weight_divisor);
  add_all(rules.breaks, [&](const auto& breaks) { add_all(breaks, add_break); });
  const Commitments& kept = rules.commitments;
  if (kept.empty()) return hash;

  add(kept.now);
  add_all(kept.begun, [&](const auto& jobs) { add_all(jobs, add); });
  add_all(kept.prepared, add);
  add_all(kept.home, add);
  add(kept.max_moves);
  return hash;
}

}  // namespace

std::uint64_t fingerprint(const Instance& instance) {
  std::uint64_t hash = 0;
  for (const std::span<const std::int64_t> values : {instance.times(), instance.speeds()}) {
    hash = mix_bits(hash + values.size());
    for (const std::int64_t value : values) hash = mix_bits(hash + static_cast<std::uint64_t>(value));
  }
  return instance.rules().empty() ? hash : with_rules(hash, instance.rules());
}

std::string fingerprint_text(const Instance& instance) {
  return fmt::format("{:016x}", fingerprint(instance));
}

}  // namespace uniga
