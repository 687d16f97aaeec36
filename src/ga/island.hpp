#pragma once

#include "ga/island_state.hpp"
#include "ga/variant.hpp"

namespace uniga {

struct PopulationChoice {
  /// For Options::population. It stays unset if no one size serves the variants that have none of their own.
  std::optional<std::uint32_t> common;
  std::uint32_t largest = 0;  ///< Of any island.
};

/// Keeps `options.population`, or finds a size that suits the algorithm and fits the memory limit. Throws
/// InputError if the populations of `islands_per_rank` islands cannot fit. Pass 1 where the rank count must
/// not matter. A search that suits another size than the memetic GA's usual one passes it as `wanted`.
PopulationChoice choose_population(const Instance& instance, const Options& options,
                                   std::uint32_t islands_per_rank, std::optional<std::uint32_t> wanted = {});

/// One population. It knows nothing of other islands, and reads no clock.
class Island {
 public:
  /// `index` picks the variant and the random stream. It is cheap, as advance() makes the population. The
  /// landscape and any operators of the options must outlive the island.
  Island(Landscape& landscape, const Options& options, std::uint32_t index);

  /// One generation; it ends early when `meter` stops. Even then the island has a best() afterwards. The
  /// meter's callback may read the island but not change it. `bound` is the best lower bound known.
  void advance(Score bound, Meter& meter);
  /// Lets a generation pass without offspring.
  void sit_out() { ++state_.generations; }

  /// The `count` fittest members. The memetic GA's best schedule need not be one, and comes before them.
  std::vector<Schedule> emigrants(std::size_t count) const;

  /// Lets an evaluated chromosome compete for a place. False if it is a duplicate or too weak.
  bool receive(Schedule migrant, Score bound);
  /// Adds work that was done for the island outside of its generations.
  void charge(Work work) { state_.work += work; }

  const Schedule& best() const { return state_.best; }
  const GaSettings& settings() const { return settings_; }
  const IslandState& state() const { return state_; }
  void restore(IslandState state) { state_ = std::move(state); }

 private:
  Landscape* landscape_;
  Variant variant_;
  GaSettings settings_;
  bool budgets_by_work_;
  IslandState state_;
};

inline bool migrates(const Options& options) {
  return options.islands > 1U && options.migration_interval > 0 && options.migrants > 0;
}
/// Whether every island gets the best schedule and the elite of the whole run.
inline bool broadcasts(const Options& options) { return options.broadcast && migrates(options); }

}  // namespace uniga
