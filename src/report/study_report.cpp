#include "report/study_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "problem/variant_settings.hpp"
#include "report/html.hpp"
#include "report/rank_charts.hpp"
#include "report/strip_chart.hpp"
#include "stats/study_text.hpp"

namespace uniga {
namespace report {
namespace {

constexpr double kPanelHeight = 230;
constexpr std::size_t kMaxSizePoints = 30;
constexpr const char* kMeanDeviation = "Mean deviation (%)";

double quantile(const std::vector<double>& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double next = sorted[std::min(below + 1, sorted.size() - 1)];
  return sorted[below] + (place - static_cast<double>(below)) * (next - sorted[below]);
}

Strip quartile_strip(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return {values, quantile(values, 0.25), quantile(values, 0.5), quantile(values, 0.75)};
}

StripPanel distribution_panel(const Study& study, double StudyRun::*figure, const std::string& title) {
  std::vector<Strip> strips;
  strips.reserve(study.variants.size() + 1);
  for (std::size_t variant = 0; variant < study.variants.size(); ++variant) {
    strips.push_back(quartile_strip(study.column(variant, figure)));
  }
  strips.push_back(quartile_strip(study.baseline_column(figure)));
  const auto [low, high] = value_range(strips);
  return {padded_axis(std::min(0.0, low), high, title, 7), strips};
}

std::vector<LegendEntry> variant_legend(const Study& study) {
  std::vector<LegendEntry> entries;
  entries.reserve(study.variants.size());
  for (const std::string& variant : study.variants) entries.push_back({variant, series_pen(entries.size())});
  return entries;
}

std::string distribution_chart(const Study& study, const std::string& reference) {
  std::vector<LegendEntry> rows = variant_legend(study);
  rows.push_back({study.baseline, {kGrey, 1, "none", Shape::circle}});
  return strip_chart(rows,
                     {distribution_panel(study, &StudyRun::deviation, "Deviation from the best variant (%)"),
                      distribution_panel(study, &StudyRun::gap, "Gap to the " + reference + " (%)")},
                     "Distributions of deviation and gap, by variant");
}

/// Draws the allocations along the axis, and a line for each crossover.
std::string interaction_chart(const StudyAnalysis& analysis) {
  const auto count = static_cast<double>(analysis.allocations.size());
  Axis allocations{[count](double place) { return (place + 0.5) / count; }, {}, "Allocation"};
  for (const LevelMean& level : analysis.allocations)
    allocations.ticks.push_back({static_cast<double>(allocations.ticks.size()), level.name});
  double low = 0;
  double high = 0;
  for (const VariantMeans& variant : analysis.variants) {
    low = std::min(low, variant.deviation.low);
    high = std::max(high, variant.deviation.high);
  }
  const Plot plot{
      {200, 8, 640, 8 + kPanelHeight}, allocations, linear_axis(low, high * 1.06, kMeanDeviation)};

  Svg svg;
  plot.draw(svg);
  std::vector<LegendEntry> legend;
  for (const LevelMean& crossover : analysis.crossovers) {
    // Colours stand for variants on this page, so a crossover must not have one.
    Pen pen = series_pen(legend.size());
    pen.colour = legend.size() % 2 == 0 ? kInk : kGrey;
    const double shift =
        12 * (static_cast<double>(legend.size()) - static_cast<double>(analysis.crossovers.size() - 1) / 2);
    std::vector<Point> means;
    for (const Tick& allocation : allocations.ticks) {
      const auto variant =
          std::find_if(analysis.variants.begin(), analysis.variants.end(), [&](const VariantMeans& one) {
            return operators_of(one.name) == crossover.name + "/" + allocation.label;
          });
      const double x = plot.x_at(allocation.value) + shift;
      means.push_back({x, plot.y_at(variant->deviation.mean)});
      svg.line({{x, plot.y_at(variant->deviation.low)}, {x, plot.y_at(variant->deviation.high)}},
               {pen.colour, 1.5});
      svg.marker(means.back(), pen, 3.5);
    }
    svg.line(means, pen);
    legend.push_back({crossover.name + " crossover", pen});
  }
  svg.legend({665, 20}, legend);
  return svg.finish(plot.box.bottom + kAxisHeight, "Interaction of crossover and allocation");
}

/// Draws each variant's mean deviation against the count of machines or jobs. Many counts are pooled.
std::vector<std::vector<Point>> size_curves(const Study& study, std::uint64_t StudyProblem::*size) {
  std::map<std::uint64_t, std::size_t> places;
  for (const StudyProblem& problem : study.problems) places[problem.*size] = 0;
  const std::size_t count = std::min(places.size(), kMaxSizePoints);
  std::size_t seen = 0;
  for (auto& place : places) place.second = seen++ * count / places.size();

  std::vector<std::vector<Point>> curves(study.variants.size(), std::vector<Point>(count));
  std::vector<double> problems(count);
  for (const StudyProblem& problem : study.problems) {
    const std::size_t place = places[problem.*size];
    problems[place] += 1;
    for (std::size_t variant = 0; variant < curves.size(); ++variant) {
      Point& mean = curves[variant][place];
      mean.x += (static_cast<double>(problem.*size) - mean.x) / problems[place];
      mean.y += (problem.runs[variant].deviation - mean.y) / problems[place];
    }
  }
  return curves;
}

std::string size_chart(const Study& study) {
  const std::array panels = {size_curves(study, &StudyProblem::machines),
                             size_curves(study, &StudyProblem::jobs)};
  double high = 0;
  for (const auto& curves : panels) {
    for (const auto& curve : curves) {
      for (const Point& point : curve) high = std::max(high, point.y);
    }
  }
  Svg svg;
  for (std::size_t panel = 0; panel < panels.size(); ++panel) {
    const auto& curves = panels[panel];
    const double left = kWidth / 2 * static_cast<double>(panel) + 70;
    const Plot plot{
        {left, 8, left + kWidth / 2 - 80, 8 + kPanelHeight},
        padded_axis(curves[0].front().x, curves[0].back().x, panel == 0 ? "Machines" : "Jobs", 9, 1),
        linear_axis(0, high * 1.06, kMeanDeviation)};
    plot.draw(svg);
    for (std::size_t variant = 0; variant < curves.size(); ++variant) {
      std::vector<Point> points;
      for (const Point& point : curves[variant])
        svg.marker(points.emplace_back(plot.at(point.x, point.y)), series_pen(variant), 3.5);
      svg.line(points, series_pen(variant));
    }
  }
  const double height = svg.legend({70, kPanelHeight + kAxisHeight + 22}, variant_legend(study));
  return svg.finish(height - 6, "Interaction of problem size and variant");
}

Page study_page(const Study& study, const StudyAnalysis& analysis, const std::string& command) {
  Page page("Study of the GA's variants", study_design(study));
  page.verdict(analysis.recommendation);

  page.heading("Analysis of variance");
  page.statistics(
      anova_table(analysis.anova),
      fmt::format(
          "Fixed-effects ANOVA of the percent deviation: how far a {} lies above that of the best "
          "variant on the same problem.",
          study.objective.is_sampled() ? "sampled " + study.objective.name() : study.objective.name()));
  page.statistics(effects_table(analysis), effects_legend());

  page.heading("Variants");
  page.figure("distributions",
              distribution_chart(study, analysis.proved == study.problems.size() ? "optimum" : "lower bound"),
              "Each mark is a problem, or a quantile where there are more than 300; lower is better. Black: "
              "the median and the quartiles.");
  page.statistics(means_table(analysis), means_legend(study, analysis));

  if (analysis.friedman) {
    page.heading("Across the instances");
    page.figure("critical-difference", critical_difference_chart(study, *analysis.friedman),
                "Mean ranks over the instances; further left is better. A black bar joins variants that lie "
                "within the "
                "critical difference, so that Nemenyi's test cannot tell them apart.");
    page.statistics(ranks_table(study, analysis), ranks_legend(*analysis.friedman));
    page.figure("performance-profile", performance_profile_chart(study, analysis),
                "Performance profile; higher is better. A curve starts at the share of the instances on "
                "which its variant is best or tied.");
  }

  page.heading("Interactions");
  if (!analysis.crossovers.empty()) {
    page.figure(
        "interaction", interaction_chart(analysis),
        "Crossover and allocation, with 95% confidence intervals. Parallel lines mean no interaction. " +
            level_means_text(analysis));
  }
  page.figure("sizes", size_chart(study), "Problem size and variant.");

  if (command.empty()) return page;
  page.heading("Repeat this study");
  page.code(command);
  page.paragraph("The results are the same on any number of ranks.");
  return page;
}

}  // namespace
}  // namespace report

std::string study_report(const Study& study, const StudyAnalysis& analysis, const std::string& command) {
  return report::study_page(study, analysis, command).finish();
}

Exhibits study_exhibits(const Study& study, const StudyAnalysis& analysis) {
  return report::study_page(study, analysis, "").exhibits();
}

}  // namespace uniga
