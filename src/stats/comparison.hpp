#pragma once

#include "uniga/result.hpp"

namespace uniga {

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
};

/// Valid only where the islands were independent replicates: in a run with Options::compare.
Comparison compare_variants(const Result& result);

}  // namespace uniga
