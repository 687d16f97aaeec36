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
