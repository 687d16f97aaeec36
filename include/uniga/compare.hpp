#pragma once

// What the variants of a run did, and how they rank. docs/comparison.md explains the figures.

#include "uniga/result.hpp"

namespace uniga {

/// What the islands of one variant did. Counts are sums over them.
struct VariantSummary {
  std::string variant;                 ///< A second copy in a comparison is "NAME #2".
  std::vector<std::uint32_t> islands;  ///< Indices into Result::islands; never empty.
  Time makespan = Time::never();       ///< The best, or never() if no island had a chromosome yet.
  Time makespan_before_immigrants = Time::never();
  double seconds_to_best = 0;  ///< When the first of its islands reached `makespan`.
  std::uint64_t global_improvements = 0;
  std::uint64_t generations = 0;
  std::uint64_t evaluations = 0;
  std::uint64_t migrants_sent = 0;
  std::uint64_t migrants_received = 0;
  std::uint64_t migrants_accepted = 0;
  /// Where the tardiness is the objective. The makespans are then those of the same schedules.
  Tardiness tardiness = 0;
  Tardiness tardiness_before_immigrants = 0;

  Score score() const { return {tardiness, makespan}; }
  Score score_before_immigrants() const { return {tardiness_before_immigrants, makespan_before_immigrants}; }
};

/// The variants that ran, in the order of the options. A variant that is listed twice counts as one, except
/// in a comparison, where the two copies show what chance alone does.
std::vector<VariantSummary> summarize_variants(const Result& result);

/// A median and its distribution-free confidence interval. All three are values that occurred.
template <class Value>
struct MedianEstimate {
  Value low{};
  Value median{};
  Value high{};
};

struct VariantScore {
  std::string variant;
  std::vector<std::uint32_t> islands;    ///< Its replicates, as indices into Result::islands.
  double mean_rank = 0;                  ///< Among all replicates, by makespan and then by effort; 1 is best.
  Time best;                             ///< Times are never() where replicates had no chromosome yet.
  std::uint32_t replicates_at_best = 0;  ///< Those that reached the best makespan of any variant.
  MedianEstimate<Time> makespan;
  MedianEstimate<std::uint64_t> effort;  ///< IslandReport::work_to_best.
  double confidence = 0;                 ///< Of both intervals: at least 0.95 from 6 replicates on.
  /// Where the tardiness is the objective. It then ranks before the makespan.
  Tardiness best_tardiness = 0;
  MedianEstimate<Tardiness> tardiness = {};
};

/// A two-sided Mann-Whitney test of two variants.
struct PairTest {
  std::size_t first = 0;  ///< Places in Comparison::ranking; first < second.
  std::size_t second = 0;
  double superiority = 0;  ///< The chance that a replicate of the first beats one of the second.
  double p = 1;
  double p_adjusted = 1;  ///< By Holm's method, over all pairs.
  bool significant = false;
};

struct Comparison {
  std::vector<VariantScore> ranking;  ///< Best first.
  std::vector<PairTest> pairs;        ///< (0, 1), (0, 2), ... (1, 2), ...
  double alpha = 0;                   ///< The significance level.
  bool significant = false;           ///< Whether any pair is.
  std::string verdict;                ///< A few plain sentences.
  /// The run ended so early that the ranking reflects the first chromosomes and not the search. No pair is
  /// then significant, and `verdict` says what to change.
  bool hardly_bred = false;
};

/// Ranks and tests the variants. Throws InputError unless the run had Options::compare, as only then are its
/// islands independent replicates.
Comparison compare_variants(const Result& result);

}  // namespace uniga
