#include "stats/study_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "problem/enum_names.hpp"
#include "stats/rank_tests.hpp"

namespace uniga {
namespace {

/// Shows two decimals, or two significant digits where the decimals would both be 0.
std::string figure_text(double value) {
  return std::abs(value) > 1e-12 && std::abs(value) < 0.01 ? fmt::format("{:.2g}", value)
                                                           : fmt::format("{:.2f}", value);
}

std::string estimate_text(const MeanEstimate& estimate) {
  return fmt::format("{} [{}, {}]", figure_text(estimate.mean), figure_text(estimate.low),
                     figure_text(estimate.high));
}

std::vector<std::string> means_row(const VariantMeans& means) {
  return {means.name, estimate_text(means.deviation), means.p_adjusted ? p_text(*means.p_adjusted) : "",
          estimate_text(means.gap), std::to_string(means.at_optimum)};
}

std::string p_clause(double p) { return (p_text(p).front() == '<' ? "p " : "p = ") + p_text(p); }

std::string share_text(double share) { return fmt::format("{:.1f}%", 100 * share); }

std::string effect_sentence(const Effect& effect) {
  constexpr double kSmallShare = 0.01;
  const std::string share = "it explains " + share_text(effect.eta_squared) + " of the variation";
  if (effect.p_adjusted.value_or(1) <= kSignificanceLevel) {
    // The p of the variant is about all of them, and says nothing of any one pair.
    const std::string lead =
        effect.factor == "variant" ? "the best leads the worst" : effect.best + " leads " + effect.worst;
    return fmt::format(" The {} {} (corrected {}): {}, and {} by {} points.", effect.factor,
                       effect.eta_squared < kSmallShare ? "has a small effect" : "matters",
                       p_clause(effect.p_adjusted.value_or(1)), share, lead,
                       figure_text(effect.difference.mean));
  }
  const std::string p = p_clause(effect.p.value_or(1));
  return fmt::format(" No effect of the {} is shown: {}{}.", effect.factor, share,
                     effect.p.value_or(1) <= kSignificanceLevel
                         ? ", and its " + p + " does not survive the correction for the ANOVA's several tests"
                         : " (" + p + ")");
}

std::string effects_text(const StudyAnalysis& analysis) {
  std::string text;
  for (const Effect& effect : analysis.effects) {
    if (effect.p) text += effect_sentence(effect);
  }
  return text.empty() ? " The replications do not vary, so the ANOVA can test nothing." : text;
}

std::string friedman_sentence(const Study& study, const FriedmanTest& test) {
  constexpr std::size_t kFewInstances = 10;
  const std::string start =
      fmt::format(" Taking each of the {} instances once, Friedman's test finds", study.block_count());
  const std::string p =
      p_clause(test.p) + (study.block_count() < kFewInstances ? ", which is rough for so few" : "");
  if (test.p > kSignificanceLevel)
    return fmt::format("{} no difference ({}), so any lead may hold for these instances only.", start, p);
  const std::vector<std::size_t> order = test.best_first();
  std::vector<std::string> close;
  for (const std::size_t other : std::span(order).subspan(1)) {
    if (test.mean_ranks[other] - test.mean_ranks[order[0]] <= test.critical_difference)
      close.push_back(study.variants[other]);
  }
  return fmt::format("{} a difference ({}); {} ranks first, {}.", start, p, study.variants[order[0]],
                     close.empty() ? "by more than the critical difference"
                                   : "but within the critical difference of " + prose_list(close, "and"));
}

}  // namespace

std::string study_design(const Study& study) {
  std::string text =
      fmt::format("{} {}{} x {} replications x {} variants; ", study.block_count(), study.block_name(),
                  study.block_count() == 1 ? "" : "s", study.replications, study.variants.size());
  if (study.objective != Objective{}) text += "objective " + study.objective.name() + ", ";
  if (study.algorithm != Algorithm::paper)
    text += fmt::format("{}, ", study.algorithm ? name_of(*study.algorithm) : "unlike algorithms");
  if (study.population) text += fmt::format("N = {}, ", *study.population);
  if (study.generations) text += fmt::format("Q = {}, ", *study.generations);
  if (study.work) text += count_text(*study.work) + " units of work a run, ";
  return text + fmt::format("seed {}", study.seed);
}

std::string study_recommendation(const Study& study, const StudyAnalysis& analysis) {
  const VariantMeans& best = analysis.variants[analysis.recommended];
  std::vector<std::string> as_good;
  for (const VariantMeans& other : analysis.variants) {
    if (other.p_adjusted && *other.p_adjusted > kSignificanceLevel) as_good.push_back(other.name);
  }
  std::string text = fmt::format("Recommended: {}, with the least mean deviation ({}%)", best.name,
                                 figure_text(best.deviation.mean));
  if (as_good.size() + 1 == study.variants.size()) {
    text += ", but it is not significantly better than any other variant.";
  } else if (!as_good.empty()) {
    text += ", though it is not significantly better than " + prose_list(as_good, "or") + ".";
  } else {
    text += "; it is significantly better than every other variant.";
  }
  return text + effects_text(analysis) +
         (analysis.friedman ? friedman_sentence(study, *analysis.friedman) : "") +
         fmt::format(" On average the recommended variant ends {}%{} above the {}, and {} {}%.",
                     figure_text(best.gap.mean), study.objective.is_tardiness() ? " of its tardiness" : "",
                     analysis.proved == study.problems.size() ? "optimum" : "lower bound", study.baseline,
                     figure_text(analysis.baseline.gap.mean));
}

Table anova_table(const std::vector<AnovaRow>& anova) {
  Table table = {{"source", "SS", "df", "MS", "F", "p"}};
  for (const AnovaRow& row : anova) {
    table.push_back({row.source, figure_text(row.ss), std::to_string(row.df),
                     row.ms ? figure_text(*row.ms) : "", row.f ? fmt::format("{:.2f}", *row.f) : "",
                     row.p ? p_text(*row.p) : ""});
  }
  return table;
}

Table effects_table(const StudyAnalysis& analysis) {
  Table table = {{"factor: worst - best", "variation", "difference [CI]", "p, corrected"}};
  for (const Effect& effect : analysis.effects) {
    table.push_back({effect.factor + ": " + effect.worst + " - " + effect.best,
                     share_text(effect.eta_squared), estimate_text(effect.difference),
                     effect.p_adjusted ? p_text(*effect.p_adjusted) : ""});
  }
  return table;
}

std::string effects_legend() {
  return "Effect sizes. Variation: the factor's share of the total sum of squares (eta squared). Difference: "
         "between its best "
         "and worst level, in points of deviation, with a 95% confidence interval that is not corrected. p: "
         "the ANOVA's, with "
         "Bonferroni's correction over its tests.";
}

Table ranks_table(const Study& study, const StudyAnalysis& analysis) {
  const FriedmanTest& test = analysis.friedman.value();
  Table table = {{"variant", "mean rank", "best on", "worst deviation %"}};
  for (const std::size_t variant : test.best_first()) {
    const std::vector<double>& profile = analysis.variants[variant].profile;
    table.push_back({study.variants[variant], fmt::format("{:.2f}", test.mean_ranks[variant]),
                     fmt::format("{}/{}", std::count(profile.begin(), profile.end(), 0.0), profile.size()),
                     figure_text(profile.back())});
  }
  return table;
}

std::string ranks_legend(const FriedmanTest& test) {
  return fmt::format(
      "Ranks by the mean over the replications on each instance; 1 is best. Friedman's test: chi-squared "
      "{:.2f} with {} df, {}. "
      "Nemenyi's critical difference at the 5% level: {:.2f}.",
      test.statistic, test.mean_ranks.size() - 1, p_clause(test.p), test.critical_difference);
}

Table means_table(const StudyAnalysis& analysis) {
  Table table = {{"variant", "deviation % [CI]", "p vs best", "gap % [CI]", "optimal"}};
  for (const VariantMeans& means : analysis.variants) table.push_back(means_row(means));
  table.push_back(means_row(analysis.baseline));
  return table;
}

std::string means_legend(const Study& study, const StudyAnalysis& analysis) {
  const std::size_t count = study.problems.size();
  const std::string gap = analysis.proved == count ? "above the proved optimum"
                                                   : fmt::format(
                                                         "above the proved optimum, or above the lower bound "
                                                         "on the {} problems whose optimum is unproved",
                                                         count - analysis.proved);
  return fmt::format(
      "Means over {} problems with 95% confidence intervals. Deviation: above the best variant on the same "
      "problem. "
      "Gap: {}. {}p: paired t test with Holm's correction over all pairs.",
      count, gap,
      study.objective.is_tardiness()
          ? "Both are in percent of the larger tardiness, as the smaller may be 0. "
          : "");
}

std::string level_means_text(const StudyAnalysis& analysis) {
  if (analysis.crossovers.empty()) return "";
  const auto listed = [](const std::vector<LevelMean>& levels) {
    std::string text;
    for (const LevelMean& level : levels)
      text += fmt::format("{}{} {}%", text.empty() ? "" : ", ", level.name, figure_text(level.deviation));
    return text;
  };
  return fmt::format("Mean deviation by allocation: {}. By crossover: {}.", listed(analysis.allocations),
                     listed(analysis.crossovers));
}

std::string study_text(const Study& study, const StudyAnalysis& analysis) {
  const std::string levels = level_means_text(analysis);
  const std::string ranks = analysis.friedman ? table_text(ranks_table(study, analysis)) +
                                                    paragraph_text(ranks_legend(*analysis.friedman)) + '\n'
                                              : "";
  return study_design(study) + "\n\nANOVA of the percent deviation\n" +
         table_text(anova_table(analysis.anova)) + '\n' + table_text(effects_table(analysis)) +
         paragraph_text(effects_legend()) + '\n' + table_text(means_table(analysis)) +
         paragraph_text(means_legend(study, analysis)) + '\n' + ranks +
         (levels.empty() ? "" : paragraph_text(levels) + '\n') + paragraph_text(analysis.recommendation);
}

}  // namespace uniga
