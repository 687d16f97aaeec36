#include "read/order/shifts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <span>

#include "support/text.hpp"

namespace uniga::reading {
namespace {

using Weekdays = std::bitset<7>;

constexpr std::int64_t kHalfDay = kSecondsPerDay / 2;
constexpr std::int64_t kOneInTheAfternoon = 13 * kSecondsPerDay / 24;

/// One end of a shift.
struct ShiftEnd {
  std::int64_t seconds = 0;
  bool is_unclear = false;  ///< Nothing shows in which half of the day it is.
  bool has_am_or_pm = false;

  std::string text() const { return fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60); }
};

/// Reads groups of days, each followed by its hours. Days without hours are worked whole, and hours without
/// any day before them are those of every day.
class ShiftParser {
 public:
  explicit ShiftParser(std::string_view text) : rest_(text) {}

  std::optional<std::vector<Break>> run() {
    bool has_days = false;
    bool has_whole_days = false;
    while (pass_gap(), !rest_.empty()) {
      const std::optional<Weekdays> days = take_days();
      if (!days) return std::nullopt;
      // In "06:00-22:00 Mon-Fri" the hours would have been taken for every day's.
      if (days->any() && !has_days && !worked_.empty()) return std::nullopt;
      // In "Mon-Fri; 6-14" the days would have been taken whole.
      if (days->none() && has_whole_days) return std::nullopt;
      has_days = has_days || days->any();
      if (days->any()) {
        days_ = *days;
        last_hours_ = {};
      }
      has_whole_days = rest_.empty() || rest_[0] == ';' || rest_[0] == '|';
      if (has_whole_days) {
        add(0, kSecondsPerDay);
      } else if (!take_hours()) {
        return std::nullopt;
      }
    }
    return worked_.empty() ? std::nullopt : std::optional(std::move(worked_));
  }

  /// See Shifts::doubt().
  const std::string& doubt() const { return doubt_; }

 private:
  bool take(std::string_view mark) {
    rest_ = trim(rest_);
    if (!rest_.starts_with(mark)) return false;
    rest_ = trim(rest_.substr(mark.size()));
    return true;
  }

  bool take_dash() { return take("-") || take("\u2013") || take("\u2014") || take("to ") || take("bis "); }
  bool take_link() { return take(",") || take("+") || take("&") || take("/") || take("and ") || take(":"); }

  void pass_gap() {
    while (take(";") || take("|") || take_link()) continue;
  }

  std::string_view take_word() {
    const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, is_letter));
    rest_.remove_prefix(word.size());
    take(".");
    return word;
  }

  /// None if hours come next, and nothing for a word that is no day.
  std::optional<Weekdays> take_days() {
    Weekdays days;
    for (; !rest_.empty() && is_letter(rest_[0]); take_link()) {
      const std::string_view word = take_word();
      if (word == "daily") {
        days.set();
        continue;
      }
      const std::optional<unsigned> first = weekday_named(word);
      const std::optional<unsigned> last = take_dash() ? weekday_named(take_word()) : first;
      if (!first || !last) return std::nullopt;
      for (unsigned day = *first; days.set(day), day != *last;) day = (day + 1) % 7;
    }
    return days;
  }

  std::optional<ShiftEnd> take_end() {
    const std::string_view before = rest_;
    const std::optional<std::int64_t> seconds = take_time_of_day(rest_);
    if (!seconds) return std::nullopt;
    const std::string_view text = before.substr(0, before.size() - rest_.size());
    return ShiftEnd{*seconds,
                    *seconds < kOneInTheAfternoon && text[0] != '0' && std::ranges::none_of(text, is_letter),
                    text.find('m') != kNowhere};
  }

  bool take_hours() {
    const std::optional<ShiftEnd> begin = take_end();
    const std::optional<ShiftEnd> end = begin && take_dash() ? take_end() : std::nullopt;
    if (!begin || !end) return false;
    const bool passes_midnight = end->seconds <= begin->seconds;
    // "9-5" is more likely an office's day than twenty hours over midnight, so it must say which it is.
    if (passes_midnight && begin->seconds < kOneInTheAfternoon && end->is_unclear) return false;
    const Break hours{begin->seconds, end->seconds + (passes_midnight ? kSecondsPerDay : 0)};
    if (may_be_other_half(*begin, *end, hours)) {
      doubt_ = fmt::format("as work from {} to {}; if that is wrong, give both ends am or pm", begin->text(),
                           end->text());
    } else if (begin->seconds == 0 && end->seconds == 0) {
      doubt_ = "as work for a whole day; leave out a day without work, or write 00:00-24:00";
    }
    last_hours_ = hours;
    add(hours.begin, hours.end);
    return hours.end > hours.begin;
  }

  /// Whether an end without am or pm was more likely meant for the other half of the day, as the first in
  /// "2-10pm" and the last two in "8-12, 1-5" are.
  bool may_be_other_half(ShiftEnd begin, ShiftEnd end, Break hours) const {
    if ((begin.is_unclear && end.has_am_or_pm) || (end.is_unclear && begin.has_am_or_pm))
      return hours.end - hours.begin > kHalfDay;
    return begin.is_unclear && end.is_unclear && hours.begin < last_hours_.begin &&
           hours.begin + kHalfDay >= last_hours_.end;
  }

  void add(std::int64_t begin, std::int64_t end) {
    constexpr std::size_t kMostToCompare = 100;
    const std::size_t earlier = std::min(worked_.size(), kMostToCompare);
    for (unsigned day = 0; day < days_.size(); ++day) {
      if (!days_[day]) continue;
      const Break shift{day * kSecondsPerDay + begin, day * kSecondsPerDay + end};
      const auto covers = [&](const Break& other) {
        return other != shift && other.begin <= shift.begin && shift.end <= other.end;
      };
      // Hours that add nothing were meant as an exception, as in "Mon-Fri 6-22; Fri 6-14".
      if (std::ranges::any_of(std::span(worked_).first(earlier), covers))
        doubt_ = fmt::format("with the longer hours on {}, as shifts add up; name each day only once",
                             kWeekdayNames.at(day));
      worked_.push_back(shift);
    }
  }

  std::string_view rest_;
  Weekdays days_ = Weekdays().set();
  Break last_hours_;  ///< The last that were given for those days.
  std::vector<Break> worked_;
  std::string doubt_;
};

}  // namespace

std::optional<Shifts> Shifts::parse(std::string_view text) {
  const std::string plain = text == "24/7" ? "daily" : lower(text);
  ShiftParser parser(plain);
  std::optional<std::vector<Break>> worked = parser.run();
  return worked ? std::optional(Shifts(std::move(*worked), parser.doubt())) : std::nullopt;
}

// A pause lies between one shift's end and the next one's beginning. The week starts with its first shift,
// and with whatever the week before has run over into it.
Shifts::Shifts(std::vector<Break> worked, std::string doubt) : doubt_(std::move(doubt)) {
  std::sort(worked.begin(), worked.end());
  Load busy_until = worked[0].begin;
  for (const Break& shift : worked) busy_until = std::max(busy_until, shift.end - kSecondsPerWeek);
  worked.push_back({worked[0].begin + kSecondsPerWeek, worked[0].end + kSecondsPerWeek});
  for (const Break& shift : worked) {
    if (shift.begin > busy_until) pauses_.push_back({busy_until, shift.begin});
    busy_until = std::max(busy_until, shift.end);
  }
}

std::int64_t Shifts::seconds_a_week() const {
  std::int64_t seconds = kSecondsPerWeek;
  for (const Break& pause : pauses_) seconds -= pause.end - pause.begin;
  return seconds;
}

std::vector<Break> Shifts::breaks(std::int64_t start, std::int64_t weeks) const {
  const CalendarTime time = calendar_time(start);
  const std::int64_t into_week =
      time.weekday * kSecondsPerDay + (std::int64_t{time.hour} * 60 + time.minute) * 60 + time.second;
  std::vector<Break> all;
  for (std::int64_t week = -2; week <= weeks; ++week) {
    const std::int64_t monday = week * kSecondsPerWeek - into_week;
    for (const Break& pause : pauses_) {
      if (monday + pause.end > 0) all.push_back({monday + pause.begin, monday + pause.end});
    }
  }
  return all;
}

}  // namespace uniga::reading
