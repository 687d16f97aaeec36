#include "stats/variant_summary.hpp"

#include <algorithm>
#include <map>

namespace uniga {
namespace {

/// Returns a label for each listed variant. Island k has label k modulo their number.
std::vector<std::string> labels(const Result& result) {
  const std::size_t count = std::min(result.options.variants.size(), result.islands.size());
  std::vector<std::string> names;
  std::map<std::string, int> copies;
  for (std::size_t slot = 0; slot < count; ++slot) {
    const std::string& name = result.islands[slot].variant;
    const int copy = ++copies[name];
    names.push_back(result.options.compare && copy > 1 ? name + " #" + std::to_string(copy) : name);
  }
  return names;
}

void add(VariantSummary& summary, const IslandReport& island) {
  if (island.score() < summary.score() ||
      (island.score() == summary.score() && island.seconds_to_best < summary.seconds_to_best)) {
    summary.tardiness = island.tardiness;
    summary.makespan = island.makespan;
    summary.seconds_to_best = island.seconds_to_best;
  }
  if (island.score_before_immigrants() < summary.score_before_immigrants()) {
    summary.tardiness_before_immigrants = island.tardiness_before_immigrants;
    summary.makespan_before_immigrants = island.makespan_before_immigrants;
  }
  summary.global_improvements += island.global_improvements;
  summary.generations += island.generations;
  summary.evaluations += island.evaluations;
  summary.migrants_sent += island.migrants_sent;
  summary.migrants_received += island.migrants_received;
  summary.migrants_accepted += island.migrants_accepted;
}

}  // namespace

VariantSummary summarize_islands(const Result& result, std::string name, std::vector<std::uint32_t> islands) {
  VariantSummary summary{std::move(name), std::move(islands)};
  for (const std::uint32_t island : summary.islands) add(summary, result.islands[island]);
  return summary;
}

std::vector<VariantSummary> summarize_variants(const Result& result) {
  const std::vector<std::string> names = labels(result);
  std::vector<VariantSummary> summaries;
  if (names.empty()) return summaries;
  std::map<std::string, std::size_t> places;
  for (std::uint32_t island = 0; island < result.islands.size(); ++island) {
    const auto [place, is_new] = places.try_emplace(names[island % names.size()], summaries.size());
    if (is_new) summaries.emplace_back().variant = place->first;
    VariantSummary& summary = summaries[place->second];
    summary.islands.push_back(island);
    add(summary, result.islands[island]);
  }
  return summaries;
}

}  // namespace uniga
