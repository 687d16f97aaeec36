// The expected values are SciPy's and statsmodels', printed by reference.py.

#include "common/catch.hpp"
#include "stats/anova.hpp"
#include "stats/friedman.hpp"
#include "stats/rank_tests.hpp"
#include "stats/study.hpp"
#include "stats/text.hpp"

using namespace uniga;

namespace {

std::vector<double> sample(int count, int step, int modulus, int shift = 0) {
  std::vector<double> values(count);
  for (int i = 0; i < count; ++i) values[i] = (i * i * step + i) % modulus + shift;
  return values;
}

Approx close_to(double expected) { return Approx(expected).epsilon(1e-9); }

/// Two sizes with three replications. Variant k deviates by offsets[k] and some noise.
Study study_of(const std::vector<std::string>& variants, const std::vector<double>& offsets) {
  Study study{variants, 3, 10, 10, 1, std::vector<StudyProblem>(6)};
  for (std::size_t variant = 0; variant < variants.size(); ++variant) {
    const std::vector<double> noise = sample(6, static_cast<int>(offsets[variant]) + 2, 7);
    for (std::size_t problem = 0; problem < 6; ++problem) {
      study.problems[problem].runs.push_back({.deviation = offsets[variant] + noise[problem]});
    }
  }
  return study;
}

}  // namespace

TEST_CASE("the Mann-Whitney test agrees with SciPy") {
  CHECK(mann_whitney(sample(7, 3, 11), sample(9, 5, 7, 5)).p == close_to(0.008916083916083915));
  CHECK(mann_whitney(sample(9, 5, 7, 5), sample(7, 3, 11)).p == close_to(0.008916083916083915));

  std::vector<double> even;
  std::vector<double> odd;
  for (int value = 0; value < 50; value += 2) {
    even.push_back(value);
    odd.push_back(value + 13);
  }
  CHECK(mann_whitney(even, odd).p == close_to(0.00549521438434097));

  const RankTest large = mann_whitney(sample(40, 3, 11), sample(30, 5, 13, 1));
  CHECK(large.p == close_to(0.007871758109790778));
  CHECK(large.superiority == close_to(0.6858333333333333));
}

TEST_CASE("samples that only tie do not differ") {
  for (const std::size_t count : {1, 10, 100}) {
    const std::vector<double> same(count, 4);
    CHECK(mann_whitney(same, same).p == 1);
    CHECK(mann_whitney(same, same).superiority == 0.5);
  }
}

TEST_CASE("Holm's correction agrees with statsmodels") {
  const std::vector<double> adjusted = holm_adjust(std::vector{0.04, 0.001, 0.03, 0.6, 0.011, 0.7});
  const std::vector<double> expected = {0.12, 0.006, 0.12, 1, 0.055, 1};
  for (std::size_t test = 0; test < expected.size(); ++test)
    CHECK(adjusted[test] == close_to(expected[test]));
}

TEST_CASE("the median's interval agrees with SciPy, and admits a low confidence") {
  const auto check = [](std::size_t count, std::size_t low, std::size_t high, double confidence) {
    const MedianRanks places = median_ranks(count);
    CHECK(places.low == low);
    CHECK(places.high == high);
    CHECK(places.confidence == close_to(confidence).margin(1e-15));
  };
  check(6, 0, 5, 0.96875);
  check(10, 1, 8, 0.978515625);
  check(31, 9, 21, 0.9705506265163422);
  check(2000, 955, 1044, 0.9534471795082164);
  check(3, 0, 2, 0.75);
  check(1, 0, 0, 0);
}

TEST_CASE("Student's t agrees with SciPy") {
  CHECK(paired_t_test(sample(12, 3, 11, -3)) == close_to(0.5069179232229595));
  CHECK(estimate_mean(sample(12, 3, 11, -3)).low == close_to(-1.4723064316271213));
  CHECK(estimate_mean(sample(12, 3, 11, -3)).high == close_to(2.8056397649604543));
  CHECK(paired_t_test(std::vector<double>(5, 0)) == 1);
}

TEST_CASE("the ANOVA agrees with statsmodels") {
  std::vector<double> values = sample(72, 7, 23);
  for (int i = 0; i < 72; ++i) {
    const int interaction = i / 18 * (i / 3 % 2) * 4;
    values[i] += interaction;
  }
  const std::vector<AnovaRow> expected = {
      {"a", 323.444444444, 3, 107.814814815, 2.25790188094, 0.0936432628072},
      {"b", 16.3333333333, 2, 8.16666666667, 0.171029668412, 0.843307895968},
      {"a x b", 77.2222222222, 6, 12.8703703704, 0.269536552259, 0.948483875869},
      {"c", 709.388888889, 1, 709.388888889, 14.8563118092, 0.000344379818379},
      {"a x c", 267.833333333, 3, 89.2777777778, 1.86969168121, 0.14731260444},
      {"b x c", 24.7777777778, 2, 12.3888888889, 0.259453170448, 0.772548274516},
      {"a x b x c", 529, 6, 88.1666666667, 1.84642233857, 0.109887669858},
      {"error", 2292, 48, 47.75},
      {"total", 4240, 71}};
  const std::vector<AnovaRow> rows = three_factor_anova({{{"a", 4}, {"b", 3}, {"c", 2}}}, values);
  REQUIRE(rows.size() == expected.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    CHECK(rows[row].source == expected[row].source);
    CHECK(rows[row].df == expected[row].df);
    CHECK(rows[row].ss == close_to(expected[row].ss));
    for (const auto figure : {&AnovaRow::ms, &AnovaRow::f, &AnovaRow::p}) {
      CHECK((rows[row].*figure).value_or(-1) == close_to((expected[row].*figure).value_or(-1)));
    }
  }
}

TEST_CASE("without variation between replications there is no F") {
  const std::vector<double> values = {0.1, 0.1, 0.1, 0.7, 0.7, 0.7};
  const std::vector<AnovaRow> rows = three_factor_anova({{{"a", 2}, {"b", 1}, {"c", 1}}}, values);
  REQUIRE(rows.size() == 3);
  CHECK(rows[0].ss == close_to(0.54));
  CHECK_FALSE(rows[0].f);
  CHECK_FALSE(rows[0].p);
}

TEST_CASE("a study finds the factor that matters, in any order of the variants") {
  const StudyAnalysis sorted = analyse(study_of({"x/p", "x/q", "y/p", "y/q"}, {50, 0, 51, 1}));
  const StudyAnalysis mixed = analyse(study_of({"y/q", "x/p", "x/q", "y/p"}, {1, 50, 0, 51}));
  REQUIRE(sorted.anova[3].source == "allocation");
  CHECK(sorted.anova[3].p.value_or(1) < 1e-9);
  CHECK(sorted.anova[1].p.value_or(0) > 0.05);
  for (std::size_t row = 0; row < sorted.anova.size(); ++row)
    CHECK(mixed.anova[row].ss == sorted.anova[row].ss);
  CHECK(sorted.allocations[0].deviation ==
        close_to((sorted.variants[0].deviation.mean + sorted.variants[2].deviation.mean) / 2));
  CHECK(mixed.recommendation.starts_with("Recommended: x/q"));
  CHECK(mixed.recommendation.find("not significantly better than y/q.") != std::string::npos);
}

TEST_CASE("variants that are no full grid are one factor") {
  const StudyAnalysis analysis = analyse(study_of({"x/p", "y/q", "x/q"}, {0, 20, 40}));
  REQUIRE(analysis.anova.size() == 5);
  CHECK(analysis.anova[2].source == "size x variant");
  CHECK(analysis.anova[2].df == 2);
  CHECK(analysis.allocations.empty());
}

TEST_CASE("variants that differ in their settings are no crossover-by-allocation design") {
  const auto sources = [](const std::vector<std::string>& variants) {
    std::vector<std::string> found;
    for (const Effect& effect : analyse(study_of(variants, {50, 0, 51, 1})).effects)
      found.push_back(effect.factor);
    return found;
  };
  CHECK(sources({"x/p", "x/q", "y/p", "y/q:population=9"}) == std::vector<std::string>{"variant"});
  CHECK(sources({"x/p:population=9", "x/q:population=9", "y/p:population=9", "y/q:population=9"}) ==
        std::vector<std::string>{"allocation", "crossover"});
}

TEST_CASE("Friedman's test and the critical difference agree with SciPy") {
  const auto test_of = [](std::size_t instances, std::size_t variants) {
    std::vector<std::vector<double>> values(instances);
    const std::vector<double> noise = sample(static_cast<int>(instances * variants), 3, 7);
    for (std::size_t index = 0; index < noise.size(); ++index)
      values[index / variants].push_back(noise[index] + static_cast<double>(index % variants));
    return friedman_test(values);
  };
  const FriedmanTest few = test_of(9, 4);
  CHECK(few.statistic == close_to(8.48148148148));
  CHECK(few.p == close_to(0.0370416105249));
  CHECK(few.critical_difference == close_to(1.56346294752));
  CHECK(few.mean_ranks.front() == close_to(1.55555555556));
  const FriedmanTest many = test_of(30, 15);
  CHECK(many.statistic == close_to(385.913299663));
  CHECK(many.p == close_to(1.17236497184e-73));
  CHECK(many.critical_difference == close_to(3.91585543443));
  CHECK(friedman_test({{1, 1}, {2, 2}}).p == 1);
}

TEST_CASE("a column of times has the fewest decimals that serve") {
  const Instance instance({1}, {1});
  CHECK(TimeColumn(instance, {{7, 2}, {3, 1}})({3, 1}) == "3.0");
  CHECK(TimeColumn(instance, {{100, 3}, Time::never()})({100, 3}) == "33.333");
  CHECK(TimeColumn(instance, {{100, 3}, {3'333'334, 100'000}})({100, 3}) == "33.33333");
  CHECK(TimeColumn(instance, {Time::never()})(Time::never()) == "-");
}
