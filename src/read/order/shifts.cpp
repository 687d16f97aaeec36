#include "read/order/shifts.hpp"

#include <algorithm>
#include <bitset>

#include "support/text.hpp"

namespace uniga::reading {
namespace {

using Weekdays = std::bitset<7>;

constexpr std::int64_t kOneInTheAfternoon = 13 * kSecondsPerDay / 24;

/// Reads groups of days, each followed by its hours. Days without hours are worked whole, and hours without
/// any day before them are those of every day.
class ShiftParser {
 public:
  explicit ShiftParser(std::string_view text) : rest_(text) {}

  std::optional<std::vector<Break>> run() && {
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
      if (days->any()) days_ = *days;
      has_whole_days = rest_.empty() || rest_[0] == ';' || rest_[0] == '|';
      if (has_whole_days) {
        add(0, kSecondsPerDay);
      } else if (!take_hours()) {
        return std::nullopt;
      }
    }
    return worked_.empty() ? std::nullopt : std::optional(std::move(worked_));
  }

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

  bool take_hours() {
    const std::optional<std::int64_t> begin = take_time_of_day(rest_);
    if (!begin || !take_dash()) return false;
    const std::string_view end_text = rest_;
    const std::optional<std::int64_t> end = take_time_of_day(rest_);
    if (!end) return false;
    // "9-5" is more likely an office's day than twenty hours over midnight, so it must say which it is.
    const bool names_its_half =
        end_text[0] == '0' ||
        std::ranges::any_of(end_text.substr(0, end_text.size() - rest_.size()), is_letter);
    if (*end <= *begin && *begin < kOneInTheAfternoon && !names_its_half) return false;
    add(*begin, *end > *begin ? *end : *end + kSecondsPerDay);
    return *end + kSecondsPerDay > *begin;
  }

  void add(std::int64_t begin, std::int64_t end) {
    for (unsigned day = 0; day < days_.size(); ++day) {
      if (days_[day]) worked_.push_back({day * kSecondsPerDay + begin, day * kSecondsPerDay + end});
    }
  }

  std::string_view rest_;
  Weekdays days_ = Weekdays().set();
  std::vector<Break> worked_;
};

}  // namespace

std::optional<Shifts> Shifts::parse(std::string_view text) {
  const std::string plain = text == "24/7" ? "daily" : lower(text);
  std::optional<std::vector<Break>> worked = ShiftParser(plain).run();
  return worked ? std::optional(Shifts(std::move(*worked))) : std::nullopt;
}

// A pause lies between one shift's end and the next one's beginning. The week starts with its first shift,
// and with whatever the week before has run over into it.
Shifts::Shifts(std::vector<Break> worked) {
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
