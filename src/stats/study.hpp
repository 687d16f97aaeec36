#pragma once

// A study after the paper's: every variant solves every problem, and an ANOVA explains their percent
// deviations.

#include <cstdint>

#include "stats/anova.hpp"
#include "stats/friedman.hpp"
#include "uniga/options.hpp"

namespace uniga {

/// A schedule that a variant or the baseline made.
struct StudyRun {
  double makespan = 0;
  double deviation = 0;  ///< Percent above the best variant on this problem.
  double gap = 0;        ///< Percent above the lower bound, which is the optimum where that is proved.
  double value = 0;      ///< Of the objective, which the two percents are of.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& makespan& deviation& gap& value;
  }
};

struct StudyProblem {
  std::string instance;  ///< The file's name; empty for a generated problem.
  std::uint64_t machines = 0;
  std::uint64_t jobs = 0;
  std::uint64_t replication = 0;  ///< From 1.
  double lower_bound = 0;
  bool proved = false;  ///< The lower bound is the optimum.
  StudyRun baseline;
  std::vector<StudyRun> runs;  ///< One for each variant.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& instance& machines& jobs& replication& lower_bound& proved& baseline& runs;
  }
};

struct Study {
  std::vector<std::string> variants;         ///< There are at least 2, and all differ.
  std::uint64_t replications = 0;            ///< At least 2.
  std::optional<std::uint32_t> population;   ///< Unset if the variants differ in it.
  std::optional<std::uint64_t> generations;  ///< Unset if `work` is the budget.
  std::uint64_t seed = 0;
  std::vector<StudyProblem> problems;  ///< The replications of one size or instance stand together.
  std::optional<Algorithm> algorithm = Algorithm::paper;  ///< Unset if the variants differ in it.
  Objective objective = {};
  std::optional<std::uint64_t> work = {};
  std::string baseline = "LPT";  ///< Or "greedy".

  bool is_of_files() const { return !problems.front().instance.empty(); }
  /// The first factor.
  std::string block_name() const { return is_of_files() ? "instance" : "size"; }
  std::size_t block_count() const { return problems.size() / replications; }
  /// One figure of one variant, on every problem.
  std::vector<double> column(std::size_t variant, double StudyRun::*figure) const;
  std::vector<double> baseline_column(double StudyRun::*figure) const;
};

/// The least tardiness is often 0, so the excess over `base` is given in percent of the larger of the two.
double tardiness_percent(double tardiness, double base);

std::string crossover_of(const std::string& variant);
std::string allocation_of(const std::string& variant);

struct VariantMeans {
  std::string name;  ///< A variant, or the baseline.
  MeanEstimate deviation;
  MeanEstimate gap;
  std::size_t at_optimum = 0;
  std::optional<double> p_adjusted = {};  ///< Paired t test against the recommended variant, Holm-corrected.
  /// With Friedman's test: the deviation of its mean from the best mean on each instance, in rising order.
  std::vector<double> profile = {};
};

/// The mean deviation of a crossover or an allocation.
struct LevelMean {
  std::string name;
  double deviation = 0;
};

/// How much the crossover, the allocation or the variant matters.
struct Effect {
  std::string factor;
  double eta_squared = 0;  ///< Its share of the total sum of squares.
  std::string best;        ///< The levels of the least and the greatest mean deviation.
  std::string worst;
  MeanEstimate difference;  ///< Between those two, in points of deviation, paired by problem.
  std::optional<double> p;  ///< The ANOVA's.
  /// That p times the number of the ANOVA's tests. A table of several tests has a p below 0.05 far more often
  /// than once in twenty, so only this one bears a claim.
  std::optional<double> p_adjusted;
};

struct StudyAnalysis {
  /// Unless the variants pair every crossover with every allocation under the same settings, one factor
  /// "variant" replaces both.
  std::vector<AnovaRow> anova;
  std::vector<LevelMean> crossovers;  ///< Empty where "variant" is the factor.
  std::vector<LevelMean> allocations;
  std::vector<VariantMeans> variants;
  VariantMeans baseline;
  std::vector<Effect> effects;           ///< The largest first.
  std::optional<FriedmanTest> friedman;  ///< For two or more of the user's instances.
  std::size_t proved = 0;                ///< The number of problems whose optimum is proved.
  std::size_t recommended = 0;           ///< The variant of least mean deviation.
  std::string recommendation;
};

StudyAnalysis analyse(const Study& study);

}  // namespace uniga
