#pragma once

#include "read/reader.hpp"
#include "support/calendar.hpp"

namespace uniga::reading {

inline constexpr std::string_view kAdviceOnStart =
    "give --start with the date and time at which the plan begins";

/// What --date-order says. Throws InputError for a value that it does not take.
DateOrder date_order_of(const ReadOptions& options);

/// The number by which a spreadsheet holds the first day of 1970.
inline constexpr std::int64_t kSheetDayOf1970 = 25'569;

/// How many seconds the unit has, or 0 for a word that is no unit of time.
double seconds_in(std::string_view unit);

/// Seconds in a unit that time_unit_name() gives. Those before 0 have negative digits.
class SecondsInUnit {
 public:
  explicit SecondsInUnit(std::string_view unit) : second_(in_unit({.digits = 1}, "seconds", unit)) {}

  Number operator()(std::int64_t seconds) const;

 private:
  Number second_;
};

/// Reads ready times, release dates, due dates and the ends of breaks. Each is a time after 0, or with
/// --start a date.
class Moments {
 public:
  /// Throws InputError if --start is no date. The rules' columns show how the file orders day and month.
  Moments(const Listing& jobs, const Listing& machines, const ReadOptions& options);

  std::optional<std::int64_t> start() const { return start_; }
  /// Lets a further column show how the file orders day and month.
  void learn_order(const RuleColumn& column);

  /// One for each cell, in the unit of the jobs' times. Those before time 0 have negative digits. Throws
  /// InputError.
  std::vector<Number> read(const RuleColumn& column) const;

 private:
  DateOrder order() const;
  void doubt_dates(const RuleColumn& column, std::span<const std::optional<WrittenDate>> dates) const;
  void doubt_amounts(const RuleColumn& amounts) const;

  const Listing& jobs_;
  DateOrder flagged_order_;
  bool has_day_first_ = false;
  bool has_month_first_ = false;
  std::optional<std::int64_t> start_;
};

/// Whether some cell is written as a date, if not as a valid one.
bool holds_dates(const RuleColumn& column);

}  // namespace uniga::reading
