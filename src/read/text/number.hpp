#pragma once

#include <cstdint>
#include <string_view>

namespace uniga::reading {

enum class Mark : std::uint8_t { unknown, point, comma };
enum class Clock : std::uint8_t { unknown, minutes_seconds, hours_minutes };

struct NumberStyle {
  Mark mark = Mark::unknown;
  Clock clock = Clock::unknown;
};

inline constexpr int kMaxMagnitude = 100;  ///< Numbers lie between 1e-100 and 1e100, or are 0.

/// digits / denominator * 10^exponent. Trailing zeros are kept, so the exponent is the precision given.
struct Number {
  std::int64_t digits = 0;
  std::int64_t denominator = 1;
  int exponent = 0;
  Mark mark = Mark::unknown;      ///< The decimal mark that the text shows.
  bool may_be_thousands = false;  ///< As in 1,234: under the other mark it is 1000 times as much.
  bool duration = false;          ///< Written as a clock or with a unit, and held in seconds.
  bool rounded = false;           ///< It had more digits than fit.
  const char* problem = nullptr;  ///< Why the text is no number, as in "is negative".

  long double value() const;
  static Number refused(const char* why) { return {.problem = why}; }
};

/// The fast path for what nearly all files hold: up to 18 digits, perhaps with a decimal point. It leaves
/// `number` alone for any other text.
inline bool parse_plain(std::string_view text, Mark mark, Number& number) {
  if (text.empty() || text.size() > 18) return false;
  std::int64_t digits = 0;
  std::size_t point = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto digit = static_cast<unsigned>(text[at] - '0');
    if (digit < 10) {
      digits = digits * 10 + digit;
    } else if (text[at] == '.' && point == 0 && at > 0 && mark != Mark::comma) {
      point = at;
    } else {
      return false;
    }
  }
  number.digits = digits;
  if (point == 0) return true;
  number.exponent = static_cast<int>(point + 1) - static_cast<int>(text.size());
  number.mark = Mark::point;
  number.may_be_thousands = mark == Mark::unknown && number.exponent == -3 && point <= 3 && text[0] != '0';
  return true;
}

/// A decimal with optional thousands separators and exponent, a fraction, a percentage or a duration.
Number parse_number(std::string_view text, NumberStyle style = {});

/// The decimal alone, without a sign.
Number parse_decimal(std::string_view text, Mark mark);
/// 1-02:03:04, 12:30, "2 days, 1:00:00", 1h30m, "250 ms" or PT1H30M.
Number parse_duration(std::string_view text, NumberStyle style);

/// "minutes" for "min"; empty for a word that is no unit of time.
std::string_view time_unit_name(std::string_view word);

/// The same time in another unit; both are names that time_unit_name() gives.
Number in_unit(Number number, std::string_view from, std::string_view to);

/// True for a number, and for text that was meant as one, such as -5, NaN or 1e999.
bool is_numeric(std::string_view text);

/// Whether it is a number below 0.
bool is_negative(std::string_view text);

int digit_count(std::int64_t digits);

/// The fraction with the smallest terms in the range, by continued fractions; 0 if they pass 10^15.
Number simplest_fraction(long double low, long double high);

inline constexpr const char* kNotANumber = "is not a number";

}  // namespace uniga::reading
