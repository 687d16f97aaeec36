// Dates and times of day as people write them.

#include "support/calendar.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace uniga {
namespace {

/// English first, then German. Any beginning of a name stands for it, if it is long enough to be no other's.
constexpr auto kWeekdaySpellings = std::to_array<std::string_view>(
    {"monday montag", "tuesday dienstag", "wednesday mittwoch", "thursday donnerstag", "friday freitag",
     "saturday samstag", "sunday sonntag"});
constexpr auto kMonthSpellings = std::to_array<std::string_view>(
    {"january januar", "february februar", "march m\u00E4rz", "april", "may mai", "june juni", "july juli",
     "august", "september", "october oktober", "november", "december dezember"});

template <class Spellings>
std::optional<unsigned> place_of_name(std::string_view word, const Spellings& spellings,
                                      std::size_t shortest) {
  for (unsigned place = 0; word.size() >= shortest && place < spellings.size(); ++place) {
    const std::string_view names = spellings[place];
    if (names.starts_with(word) || names.substr(names.find(' ') + 1).starts_with(word)) return place;
  }
  return std::nullopt;
}

std::size_t digits_at_start(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Takes a number of that many digits from the start of the text.
std::optional<unsigned> take_field(std::string_view& text, std::size_t fewest, std::size_t most) {
  const std::size_t length = digits_at_start(text);
  if (length < fewest || length > most) return std::nullopt;
  const auto value = static_cast<unsigned>(whole_number(text.substr(0, length)).value_or(0));
  text.remove_prefix(length);
  return value;
}

bool take_mark(std::string_view& text, std::string_view mark) {
  if (!text.starts_with(mark)) return false;
  text.remove_prefix(mark.size());
  return true;
}

/// Where the time of day begins in a text that may start with a date, or its size.
std::size_t start_of_time(std::string_view text) {
  std::size_t end = text.find(':');
  if (end == kNowhere && (text.ends_with("am") || text.ends_with("pm")))
    end = trim(text.substr(0, text.size() - 2)).size();
  if (end == kNowhere) return text.size();
  while (end > 0 && is_digit(text[end - 1])) --end;
  return end;
}

/// The words of a date, without its weekday and without the "th" and "of" of "11th of January".
std::vector<std::string> date_fields(std::string_view text) {
  std::vector<std::string> words = words_of(text);
  if (!words.empty() && weekday_named(words[0])) words.erase(words.begin());
  std::erase_if(words, [](const std::string& word) { return is_among(word, "st nd rd th of at t"); });
  return words;
}

/// Three numbers are a date only with the same mark between them, as "1 12 27" and "1,20.50" are none.
char mark_between_numbers(std::string_view text) {
  for (const char mark : {'-', '/', '.'}) {
    if (std::count(text.begin(), text.end(), mark) >= 2) return mark;
  }
  return 0;
}

struct DateFields {
  std::string_view year;
  std::string_view month;  ///< Empty if `named_month` gives it.
  std::string_view day;
  unsigned named_month = 0;
};

unsigned field_value(std::string_view digits) {
  return static_cast<unsigned>(whole_number(digits).value_or(0));
}

/// Sets WrittenDate::order and WrittenDate::problem.
std::optional<DateFields> arrange(const std::vector<std::string>& words, char mark, DateOrder order,
                                  WrittenDate& date) {
  constexpr std::size_t kShortestMonth = 3;
  const bool year_is_first = words[0].size() == 4 && is_digit(words[0][0]);
  if (const auto month = place_of_name(words[0], kMonthSpellings, kShortestMonth))
    return DateFields{words[2], "", words[1], *month + 1};
  if (const auto month = place_of_name(words[1], kMonthSpellings, kShortestMonth))
    return DateFields{words[year_is_first ? 0 : 2], "", words[year_is_first ? 2 : 0], *month + 1};
  if (mark == 0) return std::nullopt;
  if (year_is_first) return DateFields{words[0], words[1], words[2]};
  const unsigned first = field_value(words[0]);
  const unsigned second = field_value(words[1]);
  if (mark != '.' && (first > 12) != (second > 12)) date.order = first > 12 ? DateOrder::dmy : DateOrder::mdy;
  if (order == DateOrder::unknown) order = mark == '.' ? DateOrder::dmy : date.order;
  if (order == DateOrder::unknown && first != second && first <= 12)
    date.problem = "may have the day or the month first; give --date-order dmy or --date-order mdy";
  return order == DateOrder::mdy ? DateFields{words[2], words[0], words[1]}
                                 : DateFields{words[2], words[1], words[0]};
}

bool has_digits(std::string_view word, std::size_t fewest, std::size_t most) {
  return word.size() >= fewest && word.size() <= most && digits_at_start(word) == word.size();
}

}  // namespace

std::optional<unsigned> weekday_named(std::string_view word) {
  return place_of_name(word, kWeekdaySpellings, 2);
}

std::optional<std::int64_t> take_time_of_day(std::string_view& text) {
  std::string_view rest = text;
  const std::optional<unsigned> hour = take_field(rest, 1, 2);
  std::optional<unsigned> minute = 0;
  std::optional<unsigned> second = 0;
  bool rounds_up = false;
  if (take_mark(rest, ":") || (rest.size() > 2 && is_digit(rest[1]) && take_mark(rest, "."))) {
    minute = take_field(rest, 2, 2);
    if (take_mark(rest, ":")) second = take_field(rest, 2, 2);
    if (rest.size() > 1 && is_digit(rest[1]) && take_mark(rest, ".")) {
      rounds_up = rest[0] >= '5';
      rest.remove_prefix(digits_at_start(rest));
    }
  }
  if (!hour || !minute || !second || *minute > 59 || *second > 59) return std::nullopt;
  unsigned hours = *hour;
  std::string_view after = trim(rest);
  const bool is_afternoon = take_mark(after, "pm") || take_mark(after, "p.m.");
  if (is_afternoon || take_mark(after, "am") || take_mark(after, "a.m.")) {
    if (hours < 1 || hours > 12) return std::nullopt;
    hours = hours % 12 + (is_afternoon ? 12 : 0);
    rest = after;
  } else if (take_mark(after, "uhr") || take_mark(after, "h")) {
    rest = after;
  }
  const std::int64_t seconds = (std::int64_t{hours} * 60 + *minute) * 60 + *second + (rounds_up ? 1 : 0);
  if (seconds > kSecondsPerDay) return std::nullopt;
  text = rest;
  return seconds;
}

std::optional<WrittenDate> parse_date(std::string_view written, DateOrder order) {
  constexpr std::size_t kShortestDate = 6;
  constexpr std::size_t kLongestDate = 60;
  constexpr int kCentury = 2000;
  if (written.size() < kShortestDate || written.size() > kLongestDate) return std::nullopt;
  const std::string text = lower(trim(written));
  const std::string_view day_part = std::string_view(text).substr(0, start_of_time(text));
  const std::vector<std::string> words = date_fields(day_part);
  if (words.size() != 3) return std::nullopt;
  WrittenDate date;
  const std::optional<DateFields> fields = arrange(words, mark_between_numbers(day_part), order, date);
  if (!fields || !has_digits(fields->day, 1, 2) ||
      (fields->named_month == 0 && !has_digits(fields->month, 1, 2)) ||
      !(has_digits(fields->year, 4, 4) || has_digits(fields->year, 2, 2)))
    return std::nullopt;

  const std::optional<std::int64_t> midnight = moment_of(
      {.year = static_cast<int>(field_value(fields->year)) + (fields->year.size() == 2 ? kCentury : 0),
       .month = fields->named_month + field_value(fields->month),
       .day = field_value(fields->day)});
  if (!midnight) date.problem = "is no day of the calendar";
  date.moment = midnight.value_or(0);
  std::string_view time_part = std::string_view(text).substr(day_part.size());
  date.has_time = !time_part.empty();
  if (!date.has_time) return date;
  const std::optional<std::int64_t> seconds = take_time_of_day(time_part);
  time_part = trim(time_part);
  date.moment += seconds.value_or(0);
  if (seconds &&
      (is_among(time_part, "z utc gmt") || time_part.starts_with('+') || time_part.starts_with('-'))) {
    date.problem = "has a time zone; write the time that the plant's wall clock shows";
  } else if (!seconds || !time_part.empty()) {
    date.problem = "has no valid time of day";
  }
  return date;
}

}  // namespace uniga
