#pragma once

#include "comm/layout.hpp"
#include "uniga/solve.hpp"

namespace uniga {

inline constexpr std::uint32_t kMaxThreads = 4096;
/// Islands for each variant under Options::compare, unless the user sets their number.
inline constexpr std::uint32_t kReplicates = 10;

struct Hardware {
  std::uint32_t processes = 1;
  std::uint32_t free_cores = 1;  ///< See Host::free_cores.
};

/// Checks the options and fills in every automatic choice.
Options complete_options(const Instance& instance, Options options, Hardware hardware);

/// Options::start_from with its order. It has no times yet, and is empty if the options have none.
inline Schedule start_schedule(const Options& options) {
  return {.assignment = options.start_from, .sequence = options.start_sequence};
}

}  // namespace uniga
