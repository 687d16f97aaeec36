#pragma once

// Dates on the plant's wall clock, which has no time zone and no summer time. A moment is a count of seconds
// since 1970 began.

#include <array>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

namespace uniga {

inline constexpr std::int64_t kSecondsPerDay = 86'400;
inline constexpr auto kWeekdayNames =
    std::to_array<std::string_view>({"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"});
inline constexpr auto kMonthNames = std::to_array<std::string_view>(
    {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"});

struct CalendarTime {
  int year = 1970;
  unsigned month = 1;  ///< From 1, as is the day.
  unsigned day = 1;
  unsigned hour = 0;
  unsigned minute = 0;
  unsigned second = 0;
  unsigned weekday = 0;  ///< Monday is 0. moment_of() does not read it.
};

/// The moment must lie in the years 0 to 9999.
constexpr CalendarTime calendar_time(std::int64_t moment) {
  const std::chrono::sys_seconds point{std::chrono::seconds(moment)};
  const std::chrono::sys_days midnight = std::chrono::floor<std::chrono::days>(point);
  const std::chrono::year_month_day date(midnight);
  const auto seconds = static_cast<unsigned>((point - midnight).count());
  return {.year = static_cast<int>(date.year()),
          .month = static_cast<unsigned>(date.month()),
          .day = static_cast<unsigned>(date.day()),
          .hour = seconds / 3600,
          .minute = seconds / 60 % 60,
          .second = seconds % 60,
          .weekday = std::chrono::weekday(midnight).iso_encoding() - 1};
}

/// Nothing if the years 0 to 9999 have no such day. The time of day is added as it stands, so 24:00 is the
/// day's end.
constexpr std::optional<std::int64_t> moment_of(const CalendarTime& time) {
  if (time.year < 0 || time.year > 9999 || time.month > 12 || time.day > 31) return std::nullopt;
  const std::chrono::year_month_day date{std::chrono::year(time.year), std::chrono::month(time.month),
                                         std::chrono::day(time.day)};
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count() * kSecondsPerDay +
         (std::int64_t{time.hour} * 60 + time.minute) * 60 + time.second;
}

/// How 01/02/2027 is meant.
enum class DateOrder : std::uint8_t { unknown, dmy, mdy };

struct WrittenDate {
  std::int64_t moment = 0;  ///< To the nearest second. For a day alone it is that day's beginning.
  bool has_time = false;
  DateOrder order = DateOrder::unknown;  ///< What the text itself shows, as 13/01/2027 does.
  const char* problem = nullptr;         ///< Why `moment` is not known, as in "is no day of the calendar".
};

/// A day such as 2027-01-11, 11.01.2027, 1/11/27 or "Mon, 11 Jan 2027", and perhaps a time of day. Nothing if
/// the text is not written as a date.
std::optional<WrittenDate> parse_date(std::string_view written, DateOrder order = DateOrder::unknown);

/// Takes 6, 06:00, 06:00:30 or 6 pm from the start of a text in lower case, and gives the seconds since
/// midnight. It leaves any other text alone.
std::optional<std::int64_t> take_time_of_day(std::string_view& text);

/// Monday is 0. The word is in lower case, and has at least two letters of the day's name.
std::optional<unsigned> weekday_named(std::string_view word);

}  // namespace uniga
