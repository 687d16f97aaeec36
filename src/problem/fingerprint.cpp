#include "problem/fingerprint.hpp"

#include <fmt/format.h>

#include "support/random.hpp"

namespace uniga {

std::uint64_t fingerprint(const Instance& instance) {
  std::uint64_t hash = 0;
  for (const std::span<const std::int64_t> values : {instance.times(), instance.speeds()}) {
    hash = mix_bits(hash + values.size());
    for (const std::int64_t value : values) hash = mix_bits(hash + static_cast<std::uint64_t>(value));
  }
  return hash;
}

std::string fingerprint_text(const Instance& instance) {
  return fmt::format("{:016x}", fingerprint(instance));
}

}  // namespace uniga
