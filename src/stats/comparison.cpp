// Ranks the replicates of all variants together, by score and then by effort, and tests each pair of
// variants on those ranks. Ranks assume nothing about the distribution of scores, which is skewed and full
// of ties.

#include "uniga/compare.hpp"

#include <algorithm>
#include <numeric>

#include "stats/rank_tests.hpp"
#include "stats/verdict.hpp"

namespace uniga {
namespace {

std::vector<double> rank_islands(const std::vector<IslandReport>& islands) {
  std::vector<std::pair<Score, std::uint64_t>> outcomes;
  outcomes.reserve(islands.size());
  for (const IslandReport& island : islands) outcomes.emplace_back(island.score(), island.work_to_best);
  return midranks(outcomes);
}

std::vector<double> ranks_of(const std::vector<std::uint32_t>& islands, const std::vector<double>& ranks) {
  std::vector<double> sample;
  sample.reserve(islands.size());
  for (const std::uint32_t island : islands) sample.push_back(ranks[island]);
  return sample;
}

template <class Value>
MedianEstimate<Value> estimate(std::vector<Value> values, const MedianRanks& places) {
  std::sort(values.begin(), values.end());
  return {values[places.low], values[places.median], values[places.high]};
}

/// A replicate without a chromosome has none.
Tardiness tardiness_of(Score score) { return score == Score::worst() ? 0 : score.tardiness(); }

VariantScore score(const VariantSummary& summary, const Result& result, const std::vector<double>& ranks,
                   Score best_of_all) {
  std::vector<Score> scores;
  std::vector<std::uint64_t> efforts;
  for (const std::uint32_t island : summary.islands) {
    scores.push_back(result.islands[island].score());
    efforts.push_back(result.islands[island].work_to_best);
  }
  const std::vector<double> sample = ranks_of(summary.islands, ranks);
  const MedianRanks places = median_ranks(sample.size());
  const auto [low, median, high] = estimate(scores, places);
  return {
      .variant = summary.variant,
      .islands = summary.islands,
      .mean_rank = std::accumulate(sample.begin(), sample.end(), 0.0) / static_cast<double>(sample.size()),
      .best = summary.makespan,
      .replicates_at_best = static_cast<std::uint32_t>(std::count(scores.begin(), scores.end(), best_of_all)),
      .makespan = {low.time(), median.time(), high.time()},
      .effort = estimate(efforts, places),
      .confidence = places.confidence,
      .best_tardiness = summary.tardiness,
      .tardiness = {tardiness_of(low), tardiness_of(median), tardiness_of(high)}};
}

std::vector<PairTest> test_pairs(const std::vector<VariantScore>& ranking, const std::vector<double>& ranks) {
  std::vector<PairTest> pairs;
  std::vector<double> p_values;
  for (std::size_t first = 0; first < ranking.size(); ++first) {
    for (std::size_t second = first + 1; second < ranking.size(); ++second) {
      const RankTest test =
          mann_whitney(ranks_of(ranking[first].islands, ranks), ranks_of(ranking[second].islands, ranks));
      pairs.push_back({.first = first, .second = second, .superiority = test.superiority, .p = test.p});
      p_values.push_back(test.p);
    }
  }
  const std::vector<double> adjusted = holm_adjust(p_values);
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) pairs[pair].p_adjusted = adjusted[pair];
  return pairs;
}

}  // namespace

Comparison compare_variants(const Result& result) {
  if (!result.options.compare)
    throw InputError(
        "only a run with the option compare ranks its variants: migration spreads the best schedule");
  const std::vector<double> ranks = rank_islands(result.islands);
  Score best = Score::worst();
  for (const IslandReport& island : result.islands) best = std::min(best, island.score());

  Comparison comparison;
  for (const VariantSummary& summary : summarize_variants(result)) {
    comparison.ranking.push_back(score(summary, result, ranks, best));
  }
  std::stable_sort(comparison.ranking.begin(), comparison.ranking.end(),
                   [](const VariantScore& a, const VariantScore& b) { return a.mean_rank < b.mean_rank; });
  comparison.pairs = test_pairs(comparison.ranking, ranks);
  comparison.alpha = kSignificanceLevel;
  give_verdict(comparison, result);
  return comparison;
}

}  // namespace uniga
