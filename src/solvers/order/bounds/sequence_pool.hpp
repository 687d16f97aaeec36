#pragma once

#include <array>

#include "solvers/order/bounds/heaviest_sequences.hpp"
#include "support/effort.hpp"

namespace uniga {

/// Different jobs in an order in which one machine finishes them by a target.
struct ListedSequence {
  static constexpr std::size_t kMostJobs = 15;
  static constexpr std::size_t kJobNumbers = 256;  ///< The instance may have so many jobs.

  std::uint8_t size = 0;
  std::array<std::uint8_t, kMostJobs> places = {};

  std::span<const std::uint8_t> jobs() const { return {places.data(), size}; }
};

/// By machine. No set of jobs is there twice.
using SequencePool = std::vector<std::vector<ListedSequence>>;

/// Lists each set of jobs that a machine can have in a schedule that ends by the target, and some more. All
/// keep the rules. Better weights leave fewer. Returns nothing if the effort or the memory does not suffice,
/// or if a sequence would be too long.
std::optional<SequencePool> list_sequences(const SequenceModel& model, Time target, const Weights& weights,
                                           std::uint64_t memory_bytes, Effort effort);

}  // namespace uniga
