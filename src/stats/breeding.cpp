// A replicate begins by filling its population from the allocation. If the clock or a signal ends it about
// then, its makespan tells how quickly a variant starts, and nothing of its crossover. A rank test cannot
// know that, and would call such a difference significant. So a replicate must have had the generations to
// fill its population and then to breed as many offspring as that holds, unless it ended for a reason of its
// own.

#include "stats/breeding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problem/variant_settings.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

std::uint64_t generations_to_breed(const VariantSettings& settings) {
  // The paper's GA fills its population at once, and replaces about 30% of it in each generation.
  if (settings.algorithm == Algorithm::paper) return 4;
  // Local search has no offspring to wait for.
  if (settings.algorithm == Algorithm::local_search) return 1;
  // The memetic GA makes one chromosome in a generation.
  return 2 * std::uint64_t{settings.population_size()};
}

/// Whether it reached the bound, or used up a budget that the user chose for each replicate.
bool ended_by_itself(const IslandReport& island, const Result& result) {
  const Options& options = result.options;
  // With a sampled objective, only the history has the bound in the islands' terms.
  const Score bound =
      result.risk && !result.history.empty() ? result.history.back().bound_score() : result.bound.score();
  const std::uint64_t last_gain = island.improvements.empty() ? 0 : island.improvements.back().generation;
  return island.score() <= bound || (options.gap && score_gap(island.score(), bound) <= *options.gap) ||
         (budgets_by_work(options) ? result.stop_reason == StopReason::generations
                                   : options.generations && island.generations >= *options.generations) ||
         (options.stall && island.generations - last_gain > *options.stall);
}

std::string advice_on_budget(const Options& options) {
  if (budgets_by_work(options))
    return "Allow more time, more cores or more --generations, or compare fewer variants.";
  std::uint64_t needed = 1;
  for (const std::string& variant : options.variants)
    needed = std::max(needed, generations_to_breed({variant, options}));
  return fmt::format(
      "Allow more time or more cores, compare fewer variants, or give --generations {} or more and no time "
      "limit.",
      needed);
}

}  // namespace

std::optional<std::string> lack_of_breeding(const std::vector<VariantScore>& ranking, const Result& result) {
  const std::string advice = advice_on_budget(result.options);
  const auto never_started = [](const IslandReport& island) { return island.makespan == Time::never(); };
  if (std::any_of(result.islands.begin(), result.islands.end(), never_started))
    return "No verdict: some replicates never started. " + advice;
  for (const VariantScore& variant : ranking) {
    const std::uint64_t needed =
        generations_to_breed(VariantSettings::of_island(result.options, variant.islands.front()));
    const std::size_t cut_off =
        std::count_if(variant.islands.begin(), variant.islands.end(), [&](auto index) {
          const IslandReport& island = result.islands[index];
          return island.generations < needed && !ended_by_itself(island, result);
        });
    // A few slow replicates leave the variant's median alone.
    if (2 * cut_off < variant.islands.size()) continue;
    return fmt::format(
        "No verdict: the replicates hardly bred. When the run ended, {} of the {} replicates of {} had run "
        "fewer than {}, so the order shows how the variants start and not how they search. {}",
        cut_off, variant.islands.size(), variant.variant, counted(needed, "generation"), advice);
  }
  return std::nullopt;
}

}  // namespace uniga
