#include "report/date_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/calendar.hpp"

namespace uniga::report {
namespace {

constexpr std::int64_t kHour = 3600;
constexpr std::int64_t kFirstMonday = 4 * kSecondsPerDay;

/// The seconds between ticks, so that their labels have room.
std::int64_t tick_step(std::int64_t span, double width) {
  const auto fits = [&](std::int64_t step, double label) {
    return static_cast<double>(step) * width >= static_cast<double>(span) * label;
  };
  for (const std::int64_t step : {1, 5, 15, 30}) {
    if (fits(step, 72)) return step;
  }
  for (const std::int64_t minutes : {1, 5, 15, 30, 60, 120, 180, 360, 720}) {
    if (fits(minutes * 60, 48)) return minutes * 60;
  }
  for (const std::int64_t days : {1, 2}) {
    if (fits(days * kSecondsPerDay, 96)) return days * kSecondsPerDay;
  }
  std::int64_t step = 7 * kSecondsPerDay;
  while (!fits(step, 132)) step *= 2;
  return step;
}

std::string tick_label(std::int64_t moment, std::int64_t step) {
  if (step >= kSecondsPerDay) return day_text(moment, step > 7 * kSecondsPerDay);
  const CalendarTime time = calendar_time(moment);
  return fmt::format("{:02}:{:02}", time.hour, time.minute) +
         (step < 60 ? fmt::format(":{:02}", time.second) : "");
}

}  // namespace

Axis date_axis(const PlanClock& clock, double low, double high, double width) {
  Axis axis = linear_axis(low, high, "");
  axis.ticks.clear();
  const std::int64_t first = clock.wall_moment(low);
  const std::int64_t last = clock.wall_moment(high);
  const std::int64_t step = tick_step(last - first, width);
  // Counting from a Monday's midnight makes every step fall on round times, and weeks on Mondays.
  const std::int64_t wait = ((kFirstMonday - first) % step + step) % step;
  for (std::int64_t moment = first + wait; moment <= last; moment += step)
    axis.ticks.push_back({std::clamp(clock.value_at(moment), low, high), tick_label(moment, step)});
  return axis;
}

void draw_days(Svg& svg, const Plot& plot, const PlanClock& clock, double low, double high, double y) {
  const std::int64_t first = clock.wall_moment(low);
  const std::int64_t last = clock.wall_moment(high);
  if (tick_step(last - first, plot.box.right - plot.box.left) > 12 * kHour) return;
  for (std::int64_t day = midnight_before(first); day < last; day += kSecondsPerDay) {
    const double left = plot.x_at(std::max(low, clock.value_at(day)));
    const double right = plot.x_at(std::min(high, clock.value_at(day + kSecondsPerDay)));
    if (day > first) svg.line({{left, y - 7}, {left, plot.box.bottom + 4}}, {kGrey});
    std::string name = day_text(day, false);
    if (text_width(name) + 8 > right - left) name.resize(kWeekdayNames[0].size());
    if (text_width(name) + 8 > right - left) continue;
    // A day that is wider than the window is named again, so that its name is always in sight.
    const int copies = 1 + static_cast<int>((right - left) / (0.8 * kWidth));
    for (int copy = 0; copy < copies; ++copy)
      svg.text({left + (right - left) * (copy + 0.5) / copies, y}, name, "middle strong");
  }
}

}  // namespace uniga::report
