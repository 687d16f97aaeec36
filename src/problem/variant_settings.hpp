#pragma once

// A variant is written as CROSSOVER/ALLOCATION, perhaps followed by settings of its own, as in
// two-point/equal:algorithm=paper:population=20. Whatever it does not set, it takes from the run. Its name is
// all that travels between ranks and into a checkpoint.

#include <algorithm>
#include <string_view>

#include "support/meter.hpp"
#include "uniga/options.hpp"

namespace uniga {

/// What stands before the first colon.
inline std::string_view operators_of(std::string_view variant) {
  return variant.substr(0, variant.find(':'));
}
inline bool has_settings(std::string_view variant) { return variant.find(':') != std::string_view::npos; }

/// The options with which the islands of one variant run.
struct VariantSettings {
  Algorithm algorithm;
  std::optional<std::uint32_t> population;  ///< Unset if neither the variant nor the run gives one.
  Mutation mutation;
  double mutation_rate;

  /// Throws InputError for a setting that is unknown, repeated or out of range.
  VariantSettings(std::string_view variant, const Options& run);
  static VariantSettings of_island(const Options& run, std::size_t island) {
    return {run.variants[island % run.variants.size()], run};
  }

  /// `population`, or else the size that suits the algorithm.
  std::uint32_t population_size() const;
};

/// The algorithm of all the variants, or nothing if they differ in it.
std::optional<Algorithm> common_algorithm(const Options& options);
/// Whether the run is the published GA with nothing added.
inline bool is_paper_run(const Options& options) { return common_algorithm(options) == Algorithm::paper; }

/// About 2 ms of counted work.
inline constexpr Work kWorkUnit = 1'000'000;

/// A generation of one algorithm can cost a thousand times that of another. So in a comparison of unlike
/// algorithms each of Options::generations stands for one kWorkUnit.
inline bool budgets_by_work(const Options& options) { return options.compare && !common_algorithm(options); }
inline Work work_of_generations(std::uint64_t generations) {
  return std::min(generations, ~Work{0} / kWorkUnit) * kWorkUnit;
}

}  // namespace uniga
