#include "stats/study.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "problem/variant_settings.hpp"
#include "stats/rank_tests.hpp"
#include "stats/study_text.hpp"

namespace uniga {
namespace {

using LevelOf = std::string (*)(const std::string& variant);

std::vector<LevelMean> level_means(const std::vector<VariantMeans>& variants, LevelOf level_of) {
  std::vector<LevelMean> levels;
  for (const VariantMeans& variant : variants) {
    const std::string name = level_of(variant.name);
    if (std::none_of(levels.begin(), levels.end(),
                     [&](const LevelMean& level) { return level.name == name; }))
      levels.push_back({name});
  }
  const double share = static_cast<double>(levels.size()) / static_cast<double>(variants.size());
  for (LevelMean& level : levels) {
    for (const VariantMeans& variant : variants) {
      if (level_of(variant.name) == level.name) level.deviation += variant.deviation.mean * share;
    }
  }
  return levels;
}

std::vector<AnovaRow> deviation_anova(const Study& study, const StudyAnalysis& analysis) {
  std::array<AnovaFactor, 3> factors = {
      {{study.block_name(), study.block_count()}, {"variant", study.variants.size()}, {}}};
  std::vector<std::string> order = study.variants;
  if (!analysis.crossovers.empty()) {
    factors[1] = {"crossover", analysis.crossovers.size()};
    factors[2] = {"allocation", analysis.allocations.size()};
    std::sort(order.begin(), order.end());  // Now the variants of one crossover stand together.
  }
  std::vector<double> values;
  for (std::size_t first = 0; first < study.problems.size(); first += study.replications) {
    for (const std::string& name : order) {
      const auto variant =
          std::find(study.variants.begin(), study.variants.end(), name) - study.variants.begin();
      for (const StudyProblem& problem : std::span(study.problems).subspan(first, study.replications)) {
        values.push_back(problem.runs[variant].deviation);
      }
    }
  }
  return three_factor_anova(factors, values);
}

VariantMeans means(std::string name, const std::vector<double>& deviations, const std::vector<double>& gaps) {
  return {std::move(name), estimate_mean(deviations), estimate_mean(gaps),
          static_cast<std::size_t>(std::count(gaps.begin(), gaps.end(), 0.0))};
}

// The winner was chosen from the data, so the correction covers every pair, not only the winner's.
void test_against_recommended(const Study& study, StudyAnalysis& analysis) {
  std::vector<double> p_values;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t first = 0; first < study.variants.size(); ++first) {
    const std::vector<double> base = study.column(first, &StudyRun::deviation);
    for (std::size_t second = first + 1; second < study.variants.size(); ++second) {
      std::vector<double> differences = study.column(second, &StudyRun::deviation);
      std::transform(differences.begin(), differences.end(), base.begin(), differences.begin(), std::minus());
      p_values.push_back(paired_t_test(differences));
      pairs.emplace_back(first, second);
    }
  }
  const std::vector<double> adjusted = holm_adjust(p_values);
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    if (pairs[pair].first == analysis.recommended)
      analysis.variants[pairs[pair].second].p_adjusted = adjusted[pair];
    if (pairs[pair].second == analysis.recommended)
      analysis.variants[pairs[pair].first].p_adjusted = adjusted[pair];
  }
}

bool share_settings(const std::vector<std::string>& variants) {
  const auto settings_of = [](std::string_view variant) {
    return variant.substr(operators_of(variant).size());
  };
  return std::all_of(variants.begin(), variants.end(), [&](const std::string& variant) {
    return settings_of(variant) == settings_of(variants.front());
  });
}

Effect effect_of(const Study& study, const StudyAnalysis& analysis, const AnovaRow& row, LevelOf level_of) {
  const std::vector<LevelMean> levels = level_means(analysis.variants, level_of);
  const auto [best, worst] =
      std::minmax_element(levels.begin(), levels.end(),
                          [](const LevelMean& a, const LevelMean& b) { return a.deviation < b.deviation; });
  const double share = static_cast<double>(levels.size()) / static_cast<double>(study.variants.size());
  std::vector<double> differences(study.problems.size());
  for (std::size_t variant = 0; variant < study.variants.size(); ++variant) {
    const std::string level = level_of(study.variants[variant]);
    if (level != best->name && level != worst->name) continue;
    for (std::size_t problem = 0; problem < differences.size(); ++problem)
      differences[problem] +=
          (level == best->name ? -share : share) * study.problems[problem].runs[variant].deviation;
  }
  const double total = analysis.anova.back().ss;
  const auto tests = static_cast<double>(analysis.anova.size() - 2);  // The error and the total have none.
  return {row.source,
          total > 0 ? row.ss / total : 0,
          best->name,
          worst->name,
          estimate_mean(differences),
          row.p,
          row.p ? std::optional(std::min(1.0, *row.p * tests)) : std::nullopt};
}

std::vector<Effect> main_effects(const Study& study, const StudyAnalysis& analysis) {
  const LevelOf whole_name = [](const std::string& variant) { return variant; };
  std::vector<Effect> effects;
  for (const AnovaRow& row : analysis.anova) {
    if (row.source == "crossover") effects.push_back(effect_of(study, analysis, row, crossover_of));
    if (row.source == "allocation") effects.push_back(effect_of(study, analysis, row, allocation_of));
    if (row.source == "variant") effects.push_back(effect_of(study, analysis, row, whole_name));
  }
  std::stable_sort(effects.begin(), effects.end(),
                   [](const Effect& a, const Effect& b) { return a.eta_squared > b.eta_squared; });
  return effects;
}

/// Each variant's mean of the objective over the replications of one instance.
std::vector<double> mean_values(std::span<const StudyProblem> replications) {
  constexpr double kRoundOff = 1e-14;
  std::vector<double> means;
  for (std::size_t variant = 0; variant < replications.front().runs.size(); ++variant) {
    long double sum = 0;
    for (const StudyProblem& problem : replications) sum += problem.runs[variant].value;
    const auto mean = static_cast<double>(sum / static_cast<long double>(replications.size()));
    // Round-off must not break a tie, as a rank takes no account of how small a difference is.
    const auto tied = std::find_if(means.begin(), means.end(),
                                   [&](double other) { return std::abs(other - mean) <= kRoundOff * mean; });
    means.push_back(tied == means.end() ? mean : *tied);
  }
  return means;
}

/// The replications of one instance are no evidence about other instances, so each instance counts once.
void rank_on_instances(const Study& study, StudyAnalysis& analysis) {
  std::vector<std::vector<double>> values;
  for (std::size_t first = 0; first < study.problems.size(); first += study.replications) {
    const std::vector<double>& row =
        values.emplace_back(mean_values(std::span(study.problems).subspan(first, study.replications)));
    const double best = *std::min_element(row.begin(), row.end());
    for (std::size_t variant = 0; variant < row.size(); ++variant) {
      const bool of_own_value = study.objective.is_tardiness() || best == 0;
      analysis.variants[variant].profile.push_back(of_own_value ? tardiness_percent(row[variant], best)
                                                                : 100 * (row[variant] - best) / best);
    }
  }
  for (VariantMeans& variant : analysis.variants) std::sort(variant.profile.begin(), variant.profile.end());
  analysis.friedman = friedman_test(values);
}

}  // namespace

std::vector<double> Study::column(std::size_t variant, double StudyRun::*figure) const {
  std::vector<double> values;
  values.reserve(problems.size());
  for (const StudyProblem& problem : problems) values.push_back(problem.runs[variant].*figure);
  return values;
}

std::vector<double> Study::baseline_column(double StudyRun::*figure) const {
  std::vector<double> values;
  values.reserve(problems.size());
  for (const StudyProblem& problem : problems) values.push_back(problem.baseline.*figure);
  return values;
}

double tardiness_percent(double tardiness, double base) {
  return tardiness == base ? 0 : 100 * (tardiness - base) / std::max(tardiness, base);
}

std::string crossover_of(const std::string& variant) { return variant.substr(0, variant.find('/')); }
std::string allocation_of(const std::string& variant) {
  return std::string(operators_of(variant).substr(variant.find('/') + 1));
}

StudyAnalysis analyse(const Study& study) {
  StudyAnalysis analysis;
  for (std::size_t variant = 0; variant < study.variants.size(); ++variant) {
    analysis.variants.push_back(means(study.variants[variant], study.column(variant, &StudyRun::deviation),
                                      study.column(variant, &StudyRun::gap)));
    if (analysis.variants.back().deviation.mean < analysis.variants[analysis.recommended].deviation.mean) {
      analysis.recommended = variant;
    }
  }
  analysis.baseline = means(study.baseline, study.baseline_column(&StudyRun::deviation),
                            study.baseline_column(&StudyRun::gap));
  analysis.crossovers = level_means(analysis.variants, crossover_of);
  analysis.allocations = level_means(analysis.variants, allocation_of);
  if (analysis.crossovers.size() * analysis.allocations.size() != study.variants.size() ||
      !share_settings(study.variants)) {
    analysis.crossovers.clear();
    analysis.allocations.clear();
  }
  analysis.anova = deviation_anova(study, analysis);
  analysis.effects = main_effects(study, analysis);
  if (study.is_of_files() && study.block_count() > 1) rank_on_instances(study, analysis);
  analysis.proved =
      std::count_if(study.problems.begin(), study.problems.end(), std::mem_fn(&StudyProblem::proved));
  test_against_recommended(study, analysis);
  analysis.recommendation = study_recommendation(study, analysis);
  return analysis;
}

}  // namespace uniga
