#include "report/strip_chart.hpp"

#include <algorithm>
#include <cmath>

namespace uniga::report {
namespace {

constexpr double kLeastRow = 46;
constexpr double kGutter = 36;
constexpr std::size_t kMaxPoints = 300;

void draw_strip(Svg& svg, const Plot& plot, Strip strip, const Pen& pen, double y) {
  if (strip.values.empty()) return;
  std::sort(strip.values.begin(), strip.values.end());
  const std::size_t count = std::min(strip.values.size(), kMaxPoints);
  const bool crowded = count > 40;
  svg.add(crowded ? "<g opacity='.55'>" : "<g opacity='.85'>");
  for (std::size_t point = 0; point < count; ++point) {
    // Evenly spaced quantiles keep the shape and both extremes; the golden ratio spreads ties evenly.
    const double value = strip.values[count == 1 ? 0 : point * (strip.values.size() - 1) / (count - 1)];
    const double jitter = std::fmod(0.5 + static_cast<double>(point) * 0.618034, 1.0) - 0.5;
    svg.marker({plot.x_at(value), y - 6 + 19 * jitter}, pen, crowded ? 1.9 : 3);
  }
  svg.add("</g>");
  const double bar = y + 13;
  svg.line({{plot.x_at(strip.low), bar}, {plot.x_at(strip.high), bar}}, {kInk, 2});
  svg.line({{plot.x_at(strip.centre), bar - 5}, {plot.x_at(strip.centre), bar + 5}}, {kInk, 2.5});
}

}  // namespace

std::pair<double, double> value_range(const std::vector<Strip>& strips) {
  std::vector<double> all;
  for (const Strip& strip : strips) all.insert(all.end(), strip.values.begin(), strip.values.end());
  if (all.empty()) return {0, 0};
  const auto [low, high] = std::minmax_element(all.begin(), all.end());
  return {*low, *high};
}

std::string strip_chart(const std::vector<LegendEntry>& rows, const std::vector<StripPanel>& panels,
                        std::string_view description) {
  double left = 0;
  double height = kLeastRow;
  for (const LegendEntry& row : rows) {
    const VariantLabel label(row.text);
    left = std::max(left, label.width + 20);
    height = std::max(height, label.height() + 8);
  }
  const double pitch = (kWidth - left + kGutter - 8) / static_cast<double>(panels.size());
  const double bottom = height * static_cast<double>(rows.size());
  const auto middle = [&](std::size_t row) { return height * (static_cast<double>(row) + 0.5); };

  Svg svg;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (row % 2 == 0) svg.rect({0, middle(row) - height / 2, kWidth, middle(row) + height / 2}, "#f5f6f8");
    VariantLabel(rows[row].text).draw(svg, {6, middle(row)});
  }
  for (const StripPanel& panel : panels) {
    const Plot plot{{left, 0, left + pitch - kGutter, bottom}, panel.axis};
    plot.draw(svg);
    for (std::size_t row = 0; row < rows.size(); ++row)
      draw_strip(svg, plot, panel.strips[row], rows[row].pen, middle(row));
    left += pitch;
  }
  return svg.finish(bottom + kAxisHeight, description);
}

}  // namespace uniga::report
