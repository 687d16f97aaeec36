#include "stats/friedman.hpp"

#include <boost/math/distributions/chi_squared.hpp>
#include <cmath>
#include <numbers>
#include <numeric>

#include "stats/rank_tests.hpp"

namespace uniga {
namespace {

/// The chance that `count` standard normal values lie within `range` of each other: one is the greatest, at
/// z, and the others lie between z - range and z. So smooth an integrand needs only the trapezoid rule.
double chance_within(double range, double count) {
  constexpr int kSteps = 200;  // On each side of 0.
  constexpr double kStep = 0.05;
  const auto below = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
  double sum = 0;
  for (int step = -kSteps; step <= kSteps; ++step) {
    const double z = step * kStep;
    sum += std::exp(-z * z / 2) * std::pow(below(z) - below(z - range), count - 1);
  }
  return count * sum * kStep / std::sqrt(2 * std::numbers::pi);
}

/// The critical value of the studentized range with infinite degrees of freedom, by bisection.
double critical_range(double count) {
  double low = 0;
  double high = 16;
  while (high - low > 1e-12) {
    const double middle = (low + high) / 2;
    (chance_within(middle, count) < 1 - kSignificanceLevel ? low : high) = middle;
  }
  return high;
}

}  // namespace

std::vector<std::size_t> FriedmanTest::best_first() const {
  std::vector<std::size_t> order(mean_ranks.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return mean_ranks[a] < mean_ranks[b]; });
  return order;
}

FriedmanTest friedman_test(const std::vector<std::vector<double>>& values) {
  const auto instances = static_cast<double>(values.size());
  const auto variants = static_cast<double>(values.front().size());
  const double middle = (variants + 1) / 2;
  std::vector<double> sums(values.front().size());
  double spread = 0;  // Of all ranks about their mean. Ties lessen it.
  for (const std::vector<double>& row : values) {
    const std::vector<double> ranks = midranks(row);
    for (std::size_t variant = 0; variant < ranks.size(); ++variant) {
      sums[variant] += ranks[variant];
      spread += (ranks[variant] - middle) * (ranks[variant] - middle);
    }
  }
  FriedmanTest test;
  double between = 0;
  for (const double sum : sums) {
    test.mean_ranks.push_back(sum / instances);
    between += (sum - instances * middle) * (sum - instances * middle);
  }
  if (spread > 0) test.statistic = (variants - 1) * between / spread;
  test.p = cdf(complement(boost::math::chi_squared(variants - 1), test.statistic));
  test.critical_difference =
      critical_range(variants) * std::sqrt(variants * (variants + 1) / (12 * instances));
  return test;
}

}  // namespace uniga
