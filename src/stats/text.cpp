#include "stats/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "problem/enum_names.hpp"
#include "problem/variant_settings.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

std::string interval_text(const std::string& median, const std::string& low, const std::string& high) {
  return fmt::format("{} [{}, {}]", median, low, high);
}

std::string tardiness_text(const Instance& instance, Score score) {
  return score == Score::worst() ? "-" : rounded_text(instance.tardiness_value(score.tardiness()), 6);
}

}  // namespace

std::string on_one_line(std::string text) {
  const auto control = [](char letter) {
    return static_cast<unsigned char>(letter) < ' ' || letter == '\x7f';
  };
  std::replace_if(text.begin(), text.end(), control, ' ');
  return text;
}

std::string workers_text(int ranks, const Options& options) {
  const std::uint32_t threads = options.threads.value_or(1);
  if (threads == 1) return counted(ranks, "rank");
  return (ranks == 1 ? "" : counted(ranks, "rank") + " of ") + counted(threads, "thread");
}

std::string algorithms_text(const Options& options) {
  std::vector<std::string> names;
  for (const std::string& variant : options.variants) {
    const std::string name(name_of(VariantSettings(variant, options).algorithm));
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  return prose_list(names, "and");
}

std::string gap_text(double gap) {
  if (gap == 0) return "0";
  if (std::isinf(gap)) return "unknown";
  return gap < 999.5e-6 ? fmt::format("{:.3g} ppm", gap * 1e6) : fmt::format("{:.2f}%", gap * 100);
}

std::string origin_text(Source source, std::uint32_t island, const std::vector<std::string>& variants) {
  if (source != Source::island) return std::string(name_of(source));
  return fmt::format("island {} ({})", island, variants[island % variants.size()]);
}

std::string rounded_text(double value, int digits) {
  const double size = std::abs(value);
  const int whole_digits = size >= 1 && size < 1e15 ? 1 + static_cast<int>(std::log10(size + 0.5)) : 0;
  return fmt::format("{:.{}g}", value, std::max(digits, whole_digits));
}

std::string p_text(double p) {
  if (p < 1e-300) return "<1e-300";
  return p < 0.001 ? fmt::format("{:.1e}", p) : fmt::format("{:.3f}", p);
}

std::string time_text(const Instance& instance, Time time) {
  return time == Time::never() ? "-" : time_text(instance.value(time));
}

std::string time_text(double value) { return fmt::format("{:.10g}", value); }

bool is_short_fraction(std::string_view exact) { return exact.size() <= 10; }

TimeColumn::TimeColumn(const Instance& instance, std::vector<Time> times) : instance_(&instance) {
  std::erase(times, Time::never());
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  const double largest = times.empty() ? 0 : instance.value(times.back());
  if (largest < 1e-4 || largest > 1e15) return;
  for (int decimals = 0;; ++decimals) {
    const double scale = std::pow(10.0, decimals);
    bool exact = true;
    bool distinct = true;
    double previous = -1;
    for (const Time time : times) {
      const double scaled = instance.value(time) * scale;
      exact = exact && std::abs(scaled - std::round(scaled)) <= scaled * 1e-15;
      distinct = distinct && std::round(scaled) != previous;
      previous = std::round(scaled);
    }
    decimals_ = decimals;
    if (exact || (distinct && largest * scale >= 1e4) || largest * scale >= 1e12) return;
  }
}

std::string TimeColumn::operator()(Time time) const {
  if (!decimals_ || time == Time::never()) return time_text(*instance_, time);
  return fmt::format("{:.{}f}", instance_->value(time), *decimals_);
}

Table variant_table(const Instance& instance, const std::vector<VariantSummary>& summaries,
                    Objective objective) {
  std::vector<Time> times;
  for (const VariantSummary& row : summaries)
    times.insert(times.end(), {row.makespan, row.makespan_before_immigrants});
  const TimeColumn text(instance, times);
  Table table = {
      {"variant", "islands", "best alone", "best", "records", "to best", "evaluations", "sent", "accepted"}};
  if (objective.is_tardiness()) {
    table[0][3] = "tardiness";
    table[0].insert(table[0].begin() + 4, "makespan");
  }
  for (const VariantSummary& row : summaries) {
    table.push_back({row.variant, std::to_string(row.islands.size()), text(row.makespan_before_immigrants),
                     text(row.makespan), count_text(row.global_improvements),
                     row.makespan == Time::never() ? "-" : fmt::format("{:.3f} s", row.seconds_to_best),
                     count_text(row.evaluations), count_text(row.migrants_sent),
                     count_text(row.migrants_accepted)});
    if (!objective.is_tardiness()) continue;
    table.back()[2] = tardiness_text(instance, row.score_before_immigrants());
    table.back().insert(table.back().begin() + 3, tardiness_text(instance, row.score()));
  }
  return table;
}

Table comparison_table(const Instance& instance, const Comparison& comparison, Objective objective) {
  std::vector<Time> times;
  for (const VariantScore& row : comparison.ranking)
    times.insert(times.end(), {row.makespan.low, row.makespan.median, row.makespan.high});
  const TimeColumn text(instance, times);
  Table table = {
      {"variant", "mean rank", "at best", "median makespan [CI]", "median effort [CI]", "p vs first"}};
  if (objective.is_tardiness()) {
    table[0][3] = "median tardiness [CI]";
    table[0].insert(table[0].begin() + 4, "its makespan");
  }
  for (std::size_t place = 0; place < comparison.ranking.size(); ++place) {
    const VariantScore& row = comparison.ranking[place];
    table.push_back(
        {row.variant, fmt::format("{:.1f}", row.mean_rank),
         fmt::format("{}/{}", row.replicates_at_best, row.islands.size()),
         interval_text(text(row.makespan.median), text(row.makespan.low), text(row.makespan.high)),
         interval_text(count_text(row.effort.median), count_text(row.effort.low),
                       count_text(row.effort.high)),
         place == 0 ? "" : p_text(comparison.pairs[place - 1].p_adjusted)});
    if (!objective.is_tardiness()) continue;
    table.back()[3] = interval_text(tardiness_text(instance, {row.tardiness.median, row.makespan.median}),
                                    tardiness_text(instance, {row.tardiness.low, row.makespan.low}),
                                    tardiness_text(instance, {row.tardiness.high, row.makespan.high}));
    table.back().insert(table.back().begin() + 4, text(row.makespan.median));
  }
  // A small p would read as the verdict that is withheld.
  for (std::size_t row = 0; comparison.hardly_bred && row < table.size(); ++row) table[row].pop_back();
  return table;
}

std::string comparison_legend(const Comparison& comparison, Objective objective) {
  double confidence = 1;
  for (const VariantScore& row : comparison.ranking) confidence = std::min(confidence, row.confidence);
  return fmt::format(
      "Replicates are ranked by {}makespan, then by the counted effort to reach it. CI: {:.1f}% confidence "
      "interval.{}",
      objective.is_tardiness() ? "tardiness, then by " : "", 100 * confidence,
      comparison.hardly_bred ? "" : " p: two-sided Mann-Whitney test with Holm's correction over all pairs.");
}

std::string variants_text(const Instance& instance, const Result& result) {
  const Objective objective = result.options.objective;
  if (!result.options.compare)
    return table_text(variant_table(instance, summarize_variants(result), objective));
  const Comparison comparison = compare_variants(result);
  return table_text(comparison_table(instance, comparison, objective)) +
         paragraph_text(comparison_legend(comparison, objective)) + '\n' + paragraph_text(comparison.verdict);
}

}  // namespace uniga
