#pragma once

#include <optional>
#include <string>

#include "uniga/read.hpp"

namespace uniga::report {

/// Words the moments and durations of a plan, which it takes in the user's units. With LoadedInstance::start
/// they are dates, and hours and minutes. Otherwise they stay numbers.
class PlanClock {
 public:
  /// `end` is the plan's last moment.
  PlanClock(const LoadedInstance& loaded, Time end);

  /// False without a start, and for a plan that would outlast the year 9999.
  bool has_dates() const { return seconds_per_unit_ > 0; }
  /// The second of the wall clock that is nearest to the value, and the way back. Both need has_dates().
  std::int64_t wall_moment(double value) const;
  double value_at(std::int64_t wall_moment) const;

  /// "Mon 11 Jan 06:00", or "12.5". Like a clock, it does not round up to the next minute.
  std::string moment(double value) const;
  /// The same, but a due date at midnight is 24:00 of the day that it ends.
  std::string due(double value) const;
  /// "Mon 11 Jan 2027 06:00". It needs has_dates().
  std::string moment_with_year(double value) const;
  /// "2 h 15 min", or "2.25", and not rounded up either. It suits a column that has the header().
  std::string duration(double value) const;
  /// "2 h 15 min", or "2.25 hours".
  std::string duration_with_unit(double value) const;
  /// "2.25 hours" even with dates.
  std::string amount(double value) const;
  /// "finish" becomes "finish (hours)" where the cells below it are bare numbers of a known unit.
  std::string header(const std::string& title) const;

 private:
  std::string number(double value) const;
  std::string time_of_day(std::int64_t seconds) const;

  std::string unit_;
  std::int64_t start_ = 0;
  double seconds_per_unit_ = 0;
  bool shows_seconds_ = false;
  bool shows_years_ = false;
  int decimals_ = 0;
};

/// "Mon 11 Jan" or "Mon 11 Jan 2027".
std::string day_text(std::int64_t wall_moment, bool with_year);

/// The start of that moment's day.
std::int64_t midnight_before(std::int64_t wall_moment);

}  // namespace uniga::report
