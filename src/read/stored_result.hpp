#pragma once

#include <optional>

#include "uniga/result.hpp"

namespace uniga {

inline constexpr int kResultFormatVersion = 1;

/// What a result file claims. Only the assignment is required.
struct StoredResult {
  Assignment assignment;        ///< From 0.
  std::string assignment_flaw;  ///< Names the first entry that is no machine number, if any.
  std::string status;
  std::string makespan_exact;
  std::string lower_bound_exact;
  std::optional<double> makespan;
  std::optional<double> lower_bound;
  std::optional<double> gap;
  std::string fingerprint;
  std::optional<Proof> proof;
  std::vector<std::int64_t> weights;
};

/// Throws InputError, which names the file and the cause.
StoredResult read_result(const std::string& path);
StoredResult parse_result(std::string bytes, const std::string& source);

/// The schedule in a result file. Throws InputError unless it fits the instance. Times and speeds may have
/// changed since: any assignment of the right size is a start.
Assignment read_start_schedule(const std::string& path, const Instance& instance);

}  // namespace uniga
