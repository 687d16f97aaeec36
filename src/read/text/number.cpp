#include "read/text/number.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "support/text.hpp"

namespace uniga::reading {
namespace {

constexpr std::size_t kMaxLength = 1000;
constexpr const char* kNegative = "is negative";
constexpr const char* kOutOfRange = "is outside the limits of 1e-100 to 1e100";

std::size_t leading_digits(std::string_view text) {
  return std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
}

void append_digits(Number& number, std::string_view digits, bool after_mark, bool& full) {
  constexpr std::int64_t kFull = 900'000'000'000'000'000;
  for (const char digit : digits) {
    if (!full && number.digits < kFull) {
      number.digits = number.digits * 10 + (digit - '0');
      number.exponent -= after_mark ? 1 : 0;
      continue;
    }
    if (!full && digit >= '5') ++number.digits;
    full = true;
    number.rounded |= digit != '0';
    number.exponent += after_mark ? 0 : 1;
  }
}

std::size_t separator_length(std::string_view text, char thousands) {
  if (text[0] == thousands || text[0] == '\'' || text[0] == '_') return 1;
  return text.starts_with("\u2019") ? 3 : blank_length(text);
}

/// Digits, perhaps in groups of three.
bool append_whole_part(Number& number, std::string_view text, char thousands, bool& full) {
  std::size_t length = leading_digits(text);
  if (length < text.size() && (length == 0 || length > 3 || text[0] == '0')) return false;
  while (true) {
    append_digits(number, text.substr(0, length), false, full);
    text.remove_prefix(length);
    if (text.empty()) return true;
    text.remove_prefix(separator_length(text, thousands));
    length = leading_digits(text);
    if (length != 3) return false;
  }
}

/// The last point or comma is the decimal mark, unless it repeats.
Mark mark_shown(std::string_view text) {
  const auto last = std::find_if(text.rbegin(), text.rend(), [](char c) { return c == '.' || c == ','; });
  if (last == text.rend()) return Mark::unknown;
  const bool repeats = std::find(last + 1, text.rend(), *last) != text.rend();
  return (*last == '.') != repeats ? Mark::point : Mark::comma;
}

const char* apply_exponent(Number& number, std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || leading_digits(text) != text.size()) return kNotANumber;
  const std::uint64_t power = std::min<std::uint64_t>(whole_number(text).value_or(9999), 9999);
  number.exponent += (negative ? -1 : 1) * static_cast<int>(power);
  return nullptr;
}

Number parse_fraction(std::string_view text, std::size_t slash, Mark mark) {
  Number number = parse_decimal(trim(text.substr(0, slash)), mark);
  const Number divisor = parse_decimal(trim(text.substr(slash + 1)), mark);
  if (number.problem != nullptr || divisor.problem != nullptr) return Number::refused(kNotANumber);
  if (divisor.digits == 0) return Number::refused("divides by zero");
  if (divisor.may_be_thousands) return Number::refused("has an unclear divisor; give --decimal-mark");
  number.denominator = divisor.digits;
  number.exponent -= divisor.exponent;
  number.rounded |= divisor.rounded;
  return number;
}

Number parse_unsigned(std::string_view text, NumberStyle style) {
  Number number = parse_decimal(text, style.mark);
  if (number.problem == nullptr) return number;
  if (text.size() <= 7 && is_among(lower(text), "n/a null #n/a #div/0! #value! #ref!")) {
    return Number::refused("stands for a missing value");
  }
  if (const std::size_t slash = text.find('/'); slash != kNowhere) {
    return parse_fraction(text, slash, style.mark);
  }
  if (text.ends_with('%')) {
    number = parse_decimal(trim(text.substr(0, text.size() - 1)), style.mark);
    number.exponent -= 2;
    return number;
  }
  if (text.size() <= 8 && is_among(lower(text), "nan inf infinity")) return Number::refused("is not finite");
  return parse_duration(text, style);
}

}  // namespace

long double Number::value() const {
  const long double ratio = static_cast<long double>(digits) / static_cast<long double>(denominator);
  long double power = 1;
  for (int step = std::abs(exponent); step > 0; --step) power *= 10;
  return exponent < 0 ? ratio / power : ratio * power;
}

int digit_count(std::int64_t digits) {
  int count = 1;
  for (; digits >= 10; digits /= 10) ++count;
  return count;
}

Number simplest_fraction(long double low, long double high) {
  std::array<long double, 2> numerators{0, 1};
  std::array<long double, 2> denominators{1, 0};
  while (true) {
    const bool last = std::ceil(low) <= high;
    const long double term = last ? std::ceil(low) : std::floor(low);
    numerators = {numerators[1], term * numerators[1] + numerators[0]};
    denominators = {denominators[1], term * denominators[1] + denominators[0]};
    const bool exact = numerators[1] < 1e15L && denominators[1] < 1e15L;
    if (!exact) return {};
    if (last) return {.digits = std::llround(numerators[1]), .denominator = std::llround(denominators[1])};
    low = 1 / (std::exchange(high, 1 / (low - term)) - term);
  }
}

Number parse_decimal(std::string_view text, Mark mark) {
  const std::size_t e =
      std::find_if(text.begin(), text.end(), [](char c) { return c == 'e' || c == 'E'; }) - text.begin();
  const std::string_view mantissa = text.substr(0, e);
  Number number{.mark = mark == Mark::unknown ? mark_shown(mantissa) : mark};
  const bool comma = number.mark == Mark::comma;
  const std::size_t split = mantissa.find(comma ? ',' : '.');
  const std::string_view whole = mantissa.substr(0, split);
  const std::string_view decimals = split == kNowhere ? std::string_view{} : mantissa.substr(split + 1);
  bool full = false;
  if ((whole.empty() && decimals.empty()) || leading_digits(decimals) != decimals.size() ||
      !append_whole_part(number, whole, comma ? '.' : ',', full)) {
    return Number::refused(kNotANumber);
  }
  append_digits(number, decimals, true, full);
  number.may_be_thousands = mark == Mark::unknown && e == text.size() && decimals.size() == 3 &&
                            !whole.empty() && whole.size() <= 3 && whole[0] != '0';
  if (e < text.size()) number.problem = apply_exponent(number, text.substr(e + 1));
  return number;
}

Number parse_number(std::string_view text, NumberStyle style) {
  if (Number plain; parse_plain(text, style.mark, plain)) return plain;
  if (text.empty()) return Number::refused("is missing");
  if (text.size() > kMaxLength) return Number::refused(kNotANumber);
  const std::size_t minus = text[0] == '-' ? 1 : text.starts_with("\u2212") ? 3 : 0;
  text.remove_prefix(text[0] == '+' ? 1 : minus);
  Number number = parse_unsigned(text, style);
  if (number.problem != nullptr) return number;
  if (number.digits == 0)
    return {.exponent = std::clamp(number.exponent, -kMaxMagnitude, 0), .mark = number.mark};
  if (minus > 0) return Number::refused(kNegative);
  const int magnitude = number.exponent + digit_count(number.digits) - digit_count(number.denominator);
  return std::abs(magnitude) > kMaxMagnitude ? Number::refused(kOutOfRange) : number;
}

bool is_negative(std::string_view text) {
  const char* problem = parse_number(text).problem;
  return problem != nullptr && std::string_view(problem) == kNegative;
}

bool is_numeric(std::string_view text) {
  const char* problem = parse_number(text).problem;
  return !text.empty() && (problem == nullptr || std::string_view(problem) != kNotANumber);
}

}  // namespace uniga::reading
