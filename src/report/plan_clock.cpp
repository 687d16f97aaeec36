#include "report/plan_clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "read/order/moments.hpp"
#include "support/calendar.hpp"

namespace uniga::report {
namespace {

constexpr std::int64_t kFirstMoment = *moment_of({.year = 1});
constexpr std::int64_t kLastMoment = *moment_of({.year = 9999, .month = 12, .day = 31});

}  // namespace

PlanClock::PlanClock(const LoadedInstance& loaded, Time end) : unit_(loaded.time_unit) {
  constexpr int kDigits = 5;
  const double length = loaded.instance.value(end);
  decimals_ = length > 0 ? std::max(2, kDigits - 1 - static_cast<int>(std::floor(std::log10(length)))) : 2;
  if (!loaded.start) return;
  start_ = *loaded.start;
  const double seconds = length * reading::seconds_in(unit_);
  if (seconds > static_cast<double>(kLastMoment - start_)) return;
  seconds_per_unit_ = reading::seconds_in(unit_);
  shows_seconds_ = seconds < 2 * 3600;
  shows_years_ = seconds > 300 * kSecondsPerDay;
}

std::int64_t PlanClock::wall_moment(double value) const {
  // A due date may lie beyond the calendar.
  return std::llround(std::clamp(static_cast<double>(start_) + value * seconds_per_unit_,
                                 static_cast<double>(kFirstMoment), static_cast<double>(kLastMoment)));
}

double PlanClock::value_at(std::int64_t wall_moment) const {
  return static_cast<double>(wall_moment - start_) / seconds_per_unit_;
}

std::string PlanClock::number(double value) const {
  // What is too small for the plan's decimals must not read as 0.
  if (value != 0 && std::abs(value) < std::pow(10.0, -decimals_)) return fmt::format("{:.2g}", value);
  if (std::abs(value) >= 1e15 || decimals_ > 12) return fmt::format("{:.6g}", value);
  std::string text = fmt::format("{:.{}f}", value, decimals_);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string PlanClock::time_of_day(std::int64_t seconds) const {
  return fmt::format(" {:02}:{:02}", seconds / 3600, seconds / 60 % 60) +
         (shows_seconds_ ? fmt::format(":{:02}", seconds % 60) : "");
}

std::string PlanClock::moment(double value) const {
  if (!has_dates()) return number(value);
  const std::int64_t wall = wall_moment(value);
  return day_text(wall, shows_years_) + time_of_day(wall - midnight_before(wall));
}

std::string PlanClock::due(double value) const {
  if (!has_dates()) return number(value);
  const std::int64_t wall = wall_moment(value);
  const std::int64_t day = midnight_before(wall - 1);
  const bool is_far = std::abs(day - start_) > 300 * kSecondsPerDay;
  return day_text(day, shows_years_ || is_far) + time_of_day(wall - day);
}

std::string PlanClock::moment_with_year(double value) const {
  const std::int64_t wall = wall_moment(value);
  return day_text(wall, true) + time_of_day(wall - midnight_before(wall));
}

std::string PlanClock::duration(double value) const {
  if (!has_dates()) return number(value);
  const double seconds = value * seconds_per_unit_;
  if (seconds < 1) return seconds == 0 ? "0 min" : fmt::format("{:.2g} s", seconds);
  if (const std::int64_t whole = std::llround(seconds); whole < 60 || (shows_seconds_ && whole < 3600)) {
    if (whole < 60) return fmt::format("{} s", whole);
    if (whole % 60 != 0) return fmt::format("{} min {} s", whole / 60, whole % 60);
  }
  const std::int64_t minutes = std::llround(seconds) / 60;
  if (minutes < 60) return fmt::format("{} min", minutes);
  return fmt::format("{} h", minutes / 60) + (minutes % 60 == 0 ? "" : fmt::format(" {} min", minutes % 60));
}

std::string PlanClock::duration_with_unit(double value) const {
  return has_dates() ? duration(value) : amount(value);
}

std::string PlanClock::amount(double value) const {
  std::string text = number(value);
  if (unit_.empty()) return text;
  return text + " " + unit_.substr(0, unit_.size() - (text == "1" && unit_.ends_with('s') ? 1 : 0));
}

std::string PlanClock::header(const std::string& title) const {
  return has_dates() || unit_.empty() ? title : title + " (" + unit_ + ")";
}

std::string day_text(std::int64_t wall_moment, bool with_year) {
  const CalendarTime time = calendar_time(wall_moment);
  return fmt::format("{} {} {}", kWeekdayNames.at(time.weekday), time.day, kMonthNames.at(time.month - 1)) +
         (with_year ? fmt::format(" {}", time.year) : "");
}

std::int64_t midnight_before(std::int64_t wall_moment) {
  return wall_moment - (wall_moment % kSecondsPerDay + kSecondsPerDay) % kSecondsPerDay;
}

}  // namespace uniga::report
