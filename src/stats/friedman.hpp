#pragma once

// Compares variants over instances that have no common scale, by their ranks on each instance alone.
// Friedman's test asks whether the mean ranks differ at all, and Nemenyi's critical difference says which do.

#include <cstddef>
#include <vector>

namespace uniga {

struct FriedmanTest {
  std::vector<double> mean_ranks;  ///< By variant; 1 is best.
  double statistic = 0;            ///< Corrected for ties, and 0 if all values tie on every instance.
  double p = 1;                    ///< From the chi-squared distribution.
  /// Two mean ranks that lie further apart differ at kSignificanceLevel, over all pairs.
  double critical_difference = 0;

  /// The variants in the order of their mean ranks.
  std::vector<std::size_t> best_first() const;
};

/// `values` is indexed [instance][variant], and lower is better. It needs at least two variants.
FriedmanTest friedman_test(const std::vector<std::vector<double>>& values);

}  // namespace uniga
