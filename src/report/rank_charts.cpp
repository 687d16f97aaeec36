#include "report/rank_charts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/axis.hpp"

namespace uniga::report {
namespace {

/// The first and the last place of each longest run of `ranks`, which ascend, that spans at most `reach`.
std::vector<std::pair<std::size_t, std::size_t>> close_groups(const std::vector<double>& ranks,
                                                              double reach) {
  std::vector<std::pair<std::size_t, std::size_t>> groups;
  for (std::size_t first = 0, last = 0; first < ranks.size(); ++first) {
    const std::size_t covered = last;
    while (last + 1 < ranks.size() && ranks[last + 1] - ranks[first] <= reach) ++last;
    if (last > std::max(first, covered)) groups.emplace_back(first, last);
  }
  return groups;
}

}  // namespace

std::string critical_difference_chart(const Study& study, const FriedmanTest& test) {
  constexpr double kAxisY = 62;
  constexpr double kBarPitch = 8;
  const std::vector<std::size_t> order = test.best_first();
  std::vector<double> ranks;
  std::vector<VariantLabel> labels;
  double margin = 0;
  double pitch = 0;
  for (const std::size_t variant : order) {
    ranks.push_back(test.mean_ranks[variant]);
    const VariantLabel& label = labels.emplace_back(study.variants[variant]);
    margin = std::max(margin, label.width + 60);
    pitch = std::max(pitch, label.height() + 12);
  }
  // With few instances the critical difference is longer than the ranks can lie apart.
  const double span = std::max(static_cast<double>(order.size() - 1), test.critical_difference);
  const auto x_of = [&](double rank) { return margin + (rank - 1) / span * (kWidth - 2 * margin); };

  Svg svg;
  const double reach = x_of(1 + test.critical_difference);
  svg.text({margin, 8}, fmt::format("Critical difference: {:.2f}", test.critical_difference));
  svg.line({{margin, 19}, {margin, 27}, {margin, 23}, {reach, 23}, {reach, 19}, {reach, 27}}, {kInk, 1.5});
  svg.text({margin - 14, kAxisY - 16}, "Mean rank", "end muted");
  svg.line({{margin, kAxisY}, {x_of(static_cast<double>(order.size())), kAxisY}}, {kGrey});
  for (std::size_t rank = 1; rank <= order.size(); rank += 1 + order.size() / 16) {
    const double x = x_of(static_cast<double>(rank));
    svg.line({{x, kAxisY - 6}, {x, kAxisY}}, {kGrey});
    svg.text({x, kAxisY - 16}, std::to_string(rank), "middle muted");
  }

  const auto groups = close_groups(ranks, test.critical_difference);
  const double top = kAxisY + 16 + kBarPitch * static_cast<double>(groups.size()) + pitch / 2;
  const std::size_t on_left = (order.size() + 1) / 2;
  for (std::size_t place = 0; place < order.size(); ++place) {
    const bool left = place < on_left;
    const double x = x_of(ranks[place]);
    const double y = top + pitch * static_cast<double>(left ? place : order.size() - 1 - place);
    const double outwards = left ? -1 : 1;
    const double edge = left ? margin : kWidth - margin;
    const Pen pen = series_pen(order[place]);
    svg.line({{x, kAxisY}, {x, y}, {edge + 44 * outwards, y}}, {pen.colour, 1.5});
    svg.marker({x, kAxisY}, pen);
    svg.text({edge + 24 * outwards, y - 9}, fmt::format("{:.2f}", ranks[place]), "middle muted small");
    labels[place].draw(svg, {edge + 50 * outwards, y}, left ? "end" : "");
  }
  double y = kAxisY + 6;
  for (const auto& [first, last] : groups) {
    y += kBarPitch;
    svg.line({{x_of(ranks[first]) - 4, y}, {x_of(ranks[last]) + 4, y}}, {kInk, 4});
  }
  return svg.finish(top + pitch * (static_cast<double>(on_left) - 0.5),
                    "Critical differences of the mean ranks");
}

std::string performance_profile_chart(const Study& study, const StudyAnalysis& analysis) {
  double most = 0;
  for (const VariantMeans& variant : analysis.variants) most = std::max(most, variant.profile.back());
  const double end = most > 0 ? 1.05 * most : 1;
  const Plot plot{{70, 8, kWidth - 20, 268},
                  linear_axis(-0.01 * end, end,
                              "Deviation of a variant's mean from the best mean on the instance (%)", 9),
                  linear_axis(0, 103, "Instances within it (%)")};
  Svg svg;
  plot.draw(svg);
  std::vector<LegendEntry> legend;
  for (const VariantMeans& variant : analysis.variants) {
    const Pen pen =
        legend.emplace_back(LegendEntry{study.variants[legend.size()], series_pen(legend.size())}).pen;
    const std::vector<double>& profile = variant.profile;
    std::vector<Point> points = {plot.at(0, 0)};
    for (std::size_t within = 1; within <= profile.size(); ++within) {
      const Point step = plot.at(profile[within - 1],
                                 100 * static_cast<double>(within) / static_cast<double>(profile.size()));
      // Steps within a pixel of each other are drawn as one.
      if (points.size() > 1 && step.x - points.back().x < 1) {
        points.back().y = step.y;
      } else {
        points.insert(points.end(), {{step.x, points.back().y}, step});
      }
    }
    for (std::size_t corner = 2; corner < points.size(); corner += 2 * (1 + points.size() / 40))
      svg.marker(points[corner], pen, 3.5);
    points.push_back(plot.at(end, 100));
    svg.line(points, pen);
  }
  const double height = svg.legend({70, plot.box.bottom + kAxisHeight + 14}, legend);
  return svg.finish(height - 6, "Performance profile");
}

}  // namespace uniga::report
