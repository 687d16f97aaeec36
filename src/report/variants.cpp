#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/sections.hpp"
#include "report/strip_chart.hpp"

namespace uniga::report {
namespace {

constexpr std::size_t kMaxIslandRows = 128;

std::string replicate_chart(const Run& run, const Comparison& comparison) {
  const bool by_tardiness = run.result.options.objective.is_tardiness();
  const auto outcome_of = [&](Tardiness tardiness, Time makespan) {
    return by_tardiness ? run.loaded.instance.tardiness_value(tardiness) : run.value(makespan);
  };
  const std::string title = by_tardiness ? "Tardiness" : "Makespan";
  std::vector<LegendEntry> rows;
  std::vector<Strip> outcomes;
  std::vector<Strip> efforts;
  for (const VariantScore& score : comparison.ranking) {
    const auto summary =
        std::find_if(run.variants.begin(), run.variants.end(),
                     [&](const VariantSummary& one) { return one.variant == score.variant; });
    rows.push_back({score.variant, series_pen(summary - run.variants.begin())});
    Strip& outcome = outcomes.emplace_back(Strip{{},
                                                 outcome_of(score.tardiness.low, score.makespan.low),
                                                 outcome_of(score.tardiness.median, score.makespan.median),
                                                 outcome_of(score.tardiness.high, score.makespan.high)});
    Strip& effort = efforts.emplace_back(Strip{{},
                                               static_cast<double>(score.effort.low),
                                               static_cast<double>(score.effort.median),
                                               static_cast<double>(score.effort.high)});
    if (score.makespan.high == Time::never()) continue;
    for (const std::uint32_t island : score.islands) {
      const IslandReport& replicate = run.result.islands[island];
      if (replicate.makespan == Time::never()) continue;
      outcome.values.push_back(outcome_of(replicate.tardiness, replicate.makespan));
      effort.values.push_back(static_cast<double>(replicate.work_to_best));
    }
  }
  const auto [best, worst] = value_range(outcomes);
  const auto [least, most] = value_range(efforts);
  const auto effort_label = [](double work) { return work < 1 ? "" : count_text(std::llround(work)); };
  return strip_chart(
      rows,
      {{padded_axis(best, worst, run.with_unit(title), 5), outcomes},
       {log_axis(std::max(1.0, least), most, "Counted effort to reach it (log scale)", effort_label),
        efforts}},
      title + " and effort of each replicate, by variant");
}

Table pair_table(const Comparison& comparison) {
  Table table = {{"pair", "first wins", "p", "p, corrected", "significant"}};
  for (const PairTest& pair : comparison.pairs) {
    table.push_back(
        {comparison.ranking[pair.first].variant + " vs " + comparison.ranking[pair.second].variant,
         fmt::format("{:.0f}%", 100 * pair.superiority), p_text(pair.p), p_text(pair.p_adjusted),
         pair.significant ? "yes" : "no"});
  }
  return table;
}

}  // namespace

void add_comparison(Page& page, const Run& run) {
  page.heading("Variants");
  if (!run.searched()) return page.paragraph("The run ended before the islands began.");
  const Objective objective = run.result.options.objective;
  const Comparison comparison = compare_variants(run.result);
  page.verdict(comparison.verdict);
  page.figure("replicates", replicate_chart(run, comparison),
              "Each mark is an independent replicate; lower is better. Black: the median and its confidence "
              "interval.");
  page.statistics(comparison_table(run.loaded.instance, comparison, objective),
                  comparison_legend(comparison, objective));
  if (comparison.pairs.size() < 2 || comparison.hardly_bred) return;
  page.statistics(
      pair_table(comparison),
      "Every pair of variants. First wins: how often a replicate of the first beats one of the second.");
}

void add_variants(Page& page, const Run& run) {
  if (run.variants.size() < 2) return;
  page.subheading("Variants");
  page.table(
      variant_table(run.loaded.instance, run.variants, run.result.options.objective),
      "Best alone: before the first immigrant. Records: improvements of the run's best schedule by the "
      "variant's own offspring. Migration spreads the winner, so this is no ranking: --compare gives one.");
}

void add_island_table(Page& page, const Run& run) {
  const std::vector<IslandReport>& islands = run.result.islands;
  if (islands.size() <= run.variants.size()) return;
  std::vector<VariantSummary> rows;
  for (std::uint32_t island = 0; island < std::min(islands.size(), kMaxIslandRows); ++island) {
    rows.push_back(summarize_islands(run.result, islands[island].variant, {island}));
  }
  Table table = variant_table(run.loaded.instance, rows, run.result.options.objective);
  table[0][1] = "island";
  for (std::size_t island = 0; island < rows.size(); ++island) table[island + 1][1] = std::to_string(island);
  page.table(table, rows.size() == islands.size()
                        ? "Every island."
                        : fmt::format("The first {} islands. The JSON result has them all.", rows.size()));
}

}  // namespace uniga::report
