#pragma once

#include <cstdint>
#include <string>

namespace uniga {

/// The cores that this process may use: those of its affinity mask, as far as its control groups' quotas
/// allow.
std::uint32_t usable_cores();

/// The cores' worth of time that the control groups allow, rounded up. `membership` is the text of
/// /proc/self/cgroup, and `mount` where the groups are.
std::uint32_t quota_cores(const std::string& membership, const std::string& mount);

}  // namespace uniga
