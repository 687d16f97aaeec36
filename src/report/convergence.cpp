// Scores fall by decades towards the bound, so the vertical axis is the logarithm of their distance from it.
// It turns linear near zero, where the bound itself lies.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/axis.hpp"
#include "report/sections.hpp"

namespace uniga::report {
namespace {

constexpr double kHeight = 280;

struct Series {
  LegendEntry entry;
  std::vector<Point> steps;  ///< x is in seconds, and y is the relative distance from the final bound.
};

/// The part of the scores that the chart shows: the tardiness if any schedule of the search had one, and
/// otherwise the makespan.
class Measure {
 public:
  explicit Measure(const Run& run) : run_(run) {
    const Result& result = run.result;
    const auto is_tardy = [](const auto& step) {
      return step.makespan != Time::never() && step.tardiness > 0;
    };
    is_tardiness_ = result.schedule.score().tardiness() > 0 ||
                    std::any_of(result.history.begin(), result.history.end(), is_tardy);
    for (const IslandReport& island : result.islands)
      is_tardiness_ =
          is_tardiness_ || std::any_of(island.improvements.begin(), island.improvements.end(), is_tardy);
    bound_ = value(result.bound.score());
  }

  bool is_tardiness() const { return is_tardiness_; }
  std::string name() const { return is_tardiness_ ? "tardiness" : "makespan"; }
  std::string title() const { return run_.with_unit(is_tardiness_ ? "Tardiness" : "Makespan"); }
  /// Distances are shares of the final bound. Above a bound of 0 they are in the user's units instead.
  bool is_relative() const { return bound_ > 0; }

  double distance(Score score) const {
    if (!is_relative()) return value(score);
    const Score bound = run_.result.bound.score();
    return is_tardiness_ ? relative_gap({score.tardiness(), 1}, {bound.tardiness(), 1})
                         : relative_gap(score.time(), bound.time());
  }
  double value_at(double distance) const { return is_relative() ? bound_ * (1 + distance) : distance; }

 private:
  double value(Score score) const {
    return is_tardiness_ ? run_.loaded.instance.tardiness_value(score.tardiness()) : run_.value(score.time());
  }

  const Run& run_;
  bool is_tardiness_ = false;
  double bound_ = 0;
};

std::vector<Point> variant_steps(const Run& run, const Measure& measure, const VariantSummary& variant) {
  std::vector<Improvement> all;
  for (const std::uint32_t island : variant.islands) {
    const auto& improvements = run.result.islands[island].improvements;
    all.insert(all.end(), improvements.begin(), improvements.end());
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Improvement& a, const Improvement& b) { return a.seconds < b.seconds; });
  std::vector<Point> steps;
  Score best = Score::worst();
  for (const Improvement& improvement : all) {
    if (improvement.score() >= best) continue;
    best = improvement.score();
    steps.push_back({improvement.seconds, measure.distance(best)});
  }
  return steps;
}

std::vector<Series> all_series(const Run& run, const Measure& measure) {
  Series best{{"best of the run", {"#c9ced4", 7}}, {}};
  Series bound{{"lower bound", kBoundPen}, {}};
  for (const Progress& moment : run.result.history) {
    if (moment.makespan != Time::never())
      best.steps.push_back({moment.seconds, measure.distance(moment.score())});
    if (moment.bound.load > 0 || measure.is_tardiness())
      bound.steps.push_back({moment.seconds, measure.distance(moment.bound_score())});
  }
  const double end = run.result.earlier_seconds + run.result.seconds;
  best.steps.push_back({end, measure.distance(run.result.schedule.score())});
  bound.steps.push_back({end, 0});
  std::vector<Series> series = {best, bound};
  for (std::size_t variant = 0; variant < run.variants.size(); ++variant) {
    std::vector<Point> steps = variant_steps(run, measure, run.variants[variant]);
    if (!steps.empty())
      series.push_back({{run.variants[variant].variant, series_pen(variant)}, std::move(steps)});
  }
  return series;
}

Axis distance_axis(const std::vector<Series>& series, const Measure& measure) {
  double low = 0;
  double high = 0;
  double nearest = measure.is_relative() ? 1 : std::max(1.0, series.front().steps.back().y);
  for (const Series& one : series) {
    for (const Point& step : one.steps) {
      low = std::min(low, step.y);
      high = std::max(high, step.y);
      if (step.y != 0) nearest = std::min(nearest, std::abs(step.y));
    }
  }
  const double unit = std::max(nearest, 1e-11);
  const int first = static_cast<int>(std::floor(std::log10(unit)));
  const auto warp = [unit](double value) { return std::asinh(value / unit); };
  const double top = warp(high);
  const double margin = std::max(top - warp(low), 1e-3) * 0.05;
  const double bottom = warp(low) - margin;
  Axis axis{
      [=](double value) { return (warp(value) - bottom) / (top + margin - bottom); }, {}, measure.title()};

  const auto add_tick = [&](double value) {
    const double share = axis.share(value);
    const auto too_close = [&](const Tick& tick) {
      return std::abs(axis.share(tick.value) - share) * kHeight < 26;
    };
    if (share < 0 || share > 1 || value <= -1 || std::any_of(axis.ticks.begin(), axis.ticks.end(), too_close))
      return;
    axis.ticks.push_back({value, number_text(measure.value_at(value), std::max(5, 3 - first))});
  };
  add_tick(0);
  add_tick(series.front().steps.back().y);
  const bool few_decades = axis.share(30 * unit) > 1;
  for (const double factor : {1, -1, 5, -5, 2, -2}) {
    for (int decade = first; decade < 40 && (std::abs(factor) == 1 || few_decades); ++decade) {
      add_tick(factor * std::pow(10.0, decade));
    }
  }
  return axis;
}

Axis clock_axis(const std::vector<Series>& series, double end) {
  double start = end;
  for (const Series& one : series) start = std::min(start, one.steps.front().x);
  return log_axis(
      std::max({start, end * 1e-5, 1e-6}), end, "Time since the start (log scale)", [](double seconds) {
        return seconds < 1 ? fmt::format("{:g} ms", seconds * 1000) : fmt::format("{:g} s", seconds);
      });
}

void draw_series(Svg& svg, const Plot& plot, const Series& series, double end) {
  std::vector<Point> corners;
  Point marked{-100, -100};
  for (const Point& step : series.steps) {
    const Point at = plot.at(step.x, step.y);
    if (!corners.empty() && at.x - corners.back().x < 1 && corners.size() > 1) {
      corners.back().y = at.y;
    } else {
      if (!corners.empty()) corners.push_back({at.x, corners.back().y});
      corners.push_back(at);
    }
    if (std::hypot(at.x - marked.x, at.y - marked.y) > 60) {
      svg.marker(marked = at, series.entry.pen);
    }
  }
  corners.push_back({std::max(plot.x_at(end), corners.front().x + 6), corners.back().y});
  svg.line(corners, series.entry.pen);
}

std::string caption(const Result& result, const Measure& measure) {
  return "The best " + measure.name() +
         std::string(
             " on each variant's islands, and the lower bound. The vertical scale is "
             "logarithmic in the distance from the final bound. The best of the run includes schedules that "
             "no island made.") +
         (std::ssize(result.islands) > result.ranks ? " Islands on one rank take turns, so some start later."
                                                    : "");
}

}  // namespace

bool shows_progress(const Run& run) {
  const Result& result = run.result;
  const auto is_worse = [&](const Progress& step) {
    return step.makespan != Time::never() && step.score() > result.schedule.score();
  };
  const auto improved = [](const IslandReport& island) { return island.improvements.size() > 1; };
  return std::any_of(result.history.begin(), result.history.end(), is_worse) ||
         std::any_of(result.islands.begin(), result.islands.end(), improved);
}

void add_convergence(Page& page, const Run& run) {
  const Measure measure(run);
  const std::vector<Series> series = all_series(run, measure);
  double end = 0;
  for (const Series& one : series) end = std::max(end, one.steps.back().x);
  Plot plot{{}, clock_axis(series, end), distance_axis(series, measure)};
  plot.box = {widest_label(plot.y.ticks) + 32, 8, kWidth - (measure.is_relative() ? 104 : 20), 8 + kHeight};

  Svg svg;
  plot.draw(svg);
  if (measure.is_relative()) {
    for (const Tick& tick : plot.y.ticks) {
      svg.text({plot.box.right + 7, plot.y_at(tick.value)},
               (tick.value > 0 ? "+" : "") + gap_text(tick.value), "muted");
    }
    svg.upright_text({kWidth - 9, 8 + kHeight / 2}, "Distance from the final bound");
  }
  std::vector<LegendEntry> legend;
  for (const Series& one : series) {
    draw_series(svg, plot, one, end);
    legend.push_back(one.entry);
  }
  svg.marker(plot.at(end, series[0].steps.back().y), {kInk, 1, "none", Shape::circle}, 3);
  const double bottom = svg.legend({plot.box.left, plot.box.bottom + kAxisHeight + 14}, legend);

  page.subheading("Progress");
  page.figure("progress",
              svg.finish(bottom - 6, "The best " + measure.name() + " and the lower bound over time"),
              caption(run.result, measure));
}

}  // namespace uniga::report
