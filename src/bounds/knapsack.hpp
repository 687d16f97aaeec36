#pragma once

#include <functional>
#include <optional>

#include "search/effort.hpp"
#include "search/partial_schedule.hpp"

namespace uniga {

/// A whole number for each job time of a GroupedInstance.
using Weights = std::vector<std::int64_t>;

/// Finds heavy configurations for every machine. One table, up to the largest capacity, bounds the weight
/// that any room can take; a search guided by it makes the answers exact. Long times are rounded down in the
/// table, which keeps it small and its bounds valid.
class Knapsack {
 public:
  /// Whether a table for these jobs is small enough to be of use.
  static bool suits(const GroupedInstance& grouped, std::uint64_t memory_bytes);

  /// `grouped` must outlive the knapsack; after it changes, weigh() again.
  explicit Knapsack(const GroupedInstance& grouped) : grouped_(grouped) {}

  /// Scales non-negative numbers to the largest weights that the table can hold. Returns the factor.
  double round(std::span<const double> values, Weights& weights) const;

  /// Builds the table. False if a weight is negative or too large, or the meter stopped.
  bool weigh(const Weights& weights, Meter& meter);

  /// The weight of all jobs that remain.
  Wide total_weight() const;

  /// The heaviest configuration of each kind of machine. If the effort ends first, the weights are upper
  /// bounds.
  std::vector<std::int64_t> heaviest(const Effort& effort,
                                     std::vector<Configuration>* configurations = nullptr);

  /// At least the weight of any configuration of `kind` whose longest job is `group`.
  std::int64_t ceiling(std::uint32_t kind, std::uint32_t group) const;
  /// Some configuration like that which weighs `least` or more, if one is found quickly.
  std::optional<Configuration> find(std::uint32_t kind, std::uint32_t group, std::int64_t least,
                                    const Effort& effort);

  /// Takes a configuration, its weight and its unused room; returns false to end the listing.
  using Visit = std::function<bool(const Configuration&, std::int64_t weight, Load room)>;
  /// Visits every configuration of `kind` that weighs `least` or more and leaves at most `waste`. False if
  /// cut short.
  bool list(std::uint32_t kind, std::int64_t least, Load waste, const Effort& effort, const Visit& visit);

 private:
  struct Walk;
  struct Heaviest {
    std::int64_t ceiling;
    std::optional<Configuration> configuration;
  };

  Heaviest heaviest_of(std::uint32_t kind, const Effort& effort) const;
  int rounding_bits() const;
  template <class Number>
  double relaxed_maximum(std::span<const Number> values) const;
  std::int64_t bound(std::size_t from, Load room) const { return table_[from * width_ + (room >> shift_)]; }
  bool extend(Walk& walk, std::uint32_t from, Load room, std::int64_t weight) const;

  const GroupedInstance& grouped_;
  Weights weights_;
  std::vector<std::int32_t> table_;  ///< Row i uses the times from i on.
  std::vector<std::int32_t> spare_row_;
  std::vector<Load> work_from_;
  std::size_t width_ = 0;
  int shift_ = 0;
};

/// Capacity for weight minus the jobs' weight, given each kind's heaviest configuration. Below 0, no schedule
/// exists.
Wide weight_margin(const GroupedInstance& grouped, const Knapsack& knapsack,
                   std::span<const std::int64_t> heaviest);

/// Whether `weights` prove that the machines cannot hold the jobs.
bool weights_refute(const GroupedInstance& grouped, const Weights& weights, const Effort& effort);

}  // namespace uniga
