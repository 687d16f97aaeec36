#include "report/axis.hpp"

#include <algorithm>
#include <cmath>

#include "report/html.hpp"

namespace uniga::report {
namespace {

double round_step(double least) {
  const double decade = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= least) return factor * decade;
  }
  return 10 * decade;
}

/// Widens the span, if need be, until labels of 12 digits can tell its ticks apart.
double usable_span(double low, double high) {
  if (high > low) return std::max(high - low, std::abs(high) * 1e-10);
  return high == 0 ? 1 : std::abs(high) / 50;
}

}  // namespace

Axis linear_axis(double low, double high, std::string title, double ticks, double min_step) {
  const double span = usable_span(low, high);
  const double step = round_step(std::max(span / ticks, min_step));
  Axis axis{[=](double value) { return (value - low) / span; }, {}, std::move(title)};
  for (auto index = std::llround(std::ceil(low / step)); static_cast<double>(index) * step <= low + span;
       ++index) {
    const double value = static_cast<double>(index) * step;
    axis.ticks.push_back({value, number_text(value, 12)});
  }
  return axis;
}

Axis padded_axis(double low, double high, std::string title, double ticks, double min_step) {
  const double margin = usable_span(low, high) * (high > low ? 0.04 : 0.5);
  return linear_axis(low - margin, high + margin, std::move(title), ticks, min_step);
}

Axis log_axis(double low, double high, std::string title, const std::function<std::string(double)>& label) {
  const double last = std::log10(std::max(low, high));
  const double decades = std::max(1.0, last - std::log10(low)) * 1.06;
  const double first = last - decades * 0.97;
  Axis axis{[=](double value) { return value <= 0 ? 0 : std::max(0.0, std::log10(value) - first) / decades; },
            {},
            std::move(title)};
  const int stride = 1 + static_cast<int>(decades / 8);
  for (auto decade = static_cast<int>(std::floor(first)); decade <= first + decades; decade += stride) {
    for (const double factor : {1, 2, 5}) {
      const double value = factor * std::pow(10.0, decade);
      const double share = axis.share(value);
      if ((factor == 1 || decades < 2.2) && share > 0 && share <= 1)
        axis.ticks.push_back({value, label(value)});
    }
  }
  return axis;
}

double widest_label(const std::vector<Tick>& ticks) {
  double width = 0;
  for (const Tick& tick : ticks) width = std::max(width, text_width(tick.label));
  return width;
}

void Plot::draw(Svg& svg) const {
  double free_from = 0;
  for (const Tick& tick : x.ticks) {
    const double place = x_at(tick.value);
    const double half = text_width(tick.label) / 2;
    svg.line({{place, box.top}, {place, box.bottom + 4}}, {kFaint});
    if (place - half < free_from || place + half > svg.width()) continue;
    svg.text({place, box.bottom + 14}, tick.label, "middle muted");
    free_from = place + half + 8;
  }
  for (const Tick& tick : y.ticks) {
    svg.line({{box.left - 4, y_at(tick.value)}, {box.right, y_at(tick.value)}}, {kFaint});
    svg.text({box.left - 7, y_at(tick.value)}, tick.label, "end muted");
  }
  svg.line({{box.left, box.bottom}, {box.right, box.bottom}}, {kGrey});
  svg.text({(box.left + box.right) / 2, box.bottom + 33}, x.title, "middle");
  if (!y.title.empty())
    svg.upright_text({box.left - widest_label(y.ticks) - 22, (box.top + box.bottom) / 2}, y.title);
}

}  // namespace uniga::report
