#include "stats/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problem/variant_settings.hpp"
#include "stats/breeding.hpp"
#include "stats/text.hpp"

namespace uniga {
namespace {

/// Returns how many replicates each variant needs before even two samples without any overlap differ
/// significantly.
std::size_t replicates_needed(const Comparison& comparison) {
  double orders = 2;  // Two samples of n interleave in C(2n, n) ways, and two of those have no overlap.
  std::size_t n = 1;
  for (; 2 * static_cast<double>(comparison.pairs.size()) / orders > comparison.alpha; ++n) {
    orders *= static_cast<double>(4 * n + 2) / static_cast<double>(n + 1);
  }
  return n;
}

std::string no_difference(const Comparison& comparison) {
  const std::string text = fmt::format(
      "No difference between the variants is significant at the {:g}% level: their order may be chance.",
      100 * comparison.alpha);
  const std::size_t needed = replicates_needed(comparison);
  const bool enough = std::all_of(comparison.ranking.begin(), comparison.ranking.end(),
                                  [&](const VariantScore& row) { return row.islands.size() >= needed; });
  return enough ? text
                : text + fmt::format(" There are too few replicates to show one: use at least {} islands.",
                                     needed * comparison.ranking.size());
}

std::string leader(const Comparison& comparison) {
  std::vector<std::string> beaten;
  std::vector<std::string> others;
  for (const PairTest& pair : comparison.pairs) {
    if (pair.first != 0) break;
    (pair.significant && pair.superiority > 0.5 ? beaten : others)
        .push_back(comparison.ranking[pair.second].variant);
  }
  const std::string& name = comparison.ranking.front().variant;
  const double level = 100 * comparison.alpha;
  if (others.empty())
    return fmt::format("{} is better than every other variant at the {:g}% level.", name, level);
  if (beaten.empty()) {
    return fmt::format(
        "{} ranks first but is not significantly better than any other variant; "
        "only other pairs differ at the {:g}% level.",
        name, level);
  }
  return fmt::format(
      "{} ranks first. At the {:g}% level it is better than {}, but not significantly better than {}.", name,
      level, prose_list(beaten, "and"), prose_list(others, "or"));
}

bool cut_short(StopReason reason) {
  return reason == StopReason::running || reason == StopReason::cancelled || reason == StopReason::sigterm ||
         reason == StopReason::sigint || reason == StopReason::sigusr1 || reason == StopReason::failure;
}

/// What a reader must know of a budget in generations, where those do not cost all variants the same.
std::string budget_remark(const Result& result) {
  const Options& options = result.options;
  if (result.stop_reason != StopReason::generations) return "";
  if (budgets_by_work(options))
    return " The algorithms differ, so each replicate had the same counted work, not the same generations.";
  const auto has_other_size = [&](const std::string& variant) {
    return VariantSettings(variant, options).population_size() !=
           VariantSettings::of_island(options, 0).population_size();
  };
  if (!is_paper_run(options) ||
      std::none_of(options.variants.begin(), options.variants.end(), has_other_size))
    return "";
  return " A larger population did more work in its generations; --time-limit gives each the same.";
}

std::string finding(const Comparison& comparison, const Result& result) {
  std::string text = comparison.significant ? leader(comparison) : no_difference(comparison);
  const auto ties = [&](const IslandReport& island) { return island.score() == result.islands[0].score(); };
  if (std::all_of(result.islands.begin(), result.islands.end(), ties)) {
    text += fmt::format(" Every replicate reached the same {}makespan, so they are ranked by effort alone.",
                        result.options.objective.is_tardiness() ? "tardiness and " : "");
  }
  if (cut_short(result.stop_reason)) text += " The run had not finished, so the budgets may be unequal.";
  return text + budget_remark(result);
}

}  // namespace

void give_verdict(Comparison& comparison, const Result& result) {
  if (comparison.ranking.size() < 2) {
    comparison.verdict = "A comparison needs at least two variants.";
  } else if (result.optimal() && comparison.ranking.front().best == Time::never()) {
    comparison.verdict = "There was nothing to compare: the first schedule was optimal, and no island ran.";
  } else if (std::optional<std::string> lack = lack_of_breeding(comparison.ranking, result)) {
    comparison.hardly_bred = true;
    comparison.verdict = std::move(*lack);
  } else {
    for (PairTest& pair : comparison.pairs) {
      pair.significant = pair.p_adjusted <= comparison.alpha;
      comparison.significant = comparison.significant || pair.significant;
    }
    comparison.verdict = finding(comparison, result);
  }
}

}  // namespace uniga
