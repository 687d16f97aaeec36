#include "read/workbook/cell_format.hpp"

#include <fmt/format.h>

#include <charconv>
#include <chrono>
#include <cmath>

#include "read/text/number.hpp"
#include "support/text.hpp"

namespace uniga::reading {
namespace {

/// To the 15 digits that a spreadsheet shows; the two more that it stores are round-off.
std::string shown_number(double value) {
  if (value == std::floor(value) && std::abs(value) < 0x1p53) return fmt::format("{:.0f}", value);
  const std::string text = fmt::format("{:.15g}", value);
  const bool may_be_thousands = text.size() >= 5 && text[text.size() - 4] == '.' && text[0] != '0';
  return may_be_thousands ? text + "e0" : text;
}

/// `ticks` count seconds with this many decimals.
std::string clock_text(long long ticks, int decimals) {
  const auto per_second = static_cast<long long>(Number{.digits = 1, .exponent = decimals}.value());
  const long long seconds = ticks / per_second;
  const std::string fraction =
      ticks % per_second == 0 ? "" : fmt::format(".{:0{}}", ticks % per_second, decimals);
  return fmt::format("{}:{:02}:{:02}{}", seconds / 3600, seconds / 60 % 60, seconds % 60, fraction);
}

/// A sheet counts in days, so hardly any duration is stored exactly. The difference of two dates is off by up
/// to a microsecond, and a day's fraction with nine decimals by up to 50. What is that close to a round
/// value is that value, and any other keeps its 15 digits.
std::string duration_text(double days) {
  const double seconds = std::abs(days) * 86'400;
  const bool is_round = std::abs(seconds - std::round(seconds * 1000) / 1000) <= 1e-6 ||
                        (seconds > 0.5 && std::abs(seconds - std::round(seconds)) <= 50e-6);
  const int decimals = is_round ? 3 : std::min(18, 14 - static_cast<int>(std::floor(std::log10(seconds))));
  return (days < 0 ? "-" : "") + clock_text(std::llround(seconds * std::pow(10.0L, decimals)), decimals);
}

/// Elapsed time, as in [h] or [mmm].
bool is_elapsed(std::string_view letters) {
  return !letters.empty() && is_among(letters.substr(0, 1), "h m s") &&
         letters.find_first_not_of(letters[0]) == kNowhere;
}

std::string date_text(double days, bool counts_from_1904) {
  using namespace std::chrono;
  const sys_days first = counts_from_1904 ? 1904y / January / 1 : 1899y / December / 30;
  const year_month_day date = first + std::chrono::days(static_cast<int>(std::floor(days)));
  return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()),
                     days == std::floor(days)
                         ? ""
                         : " at " + clock_text(std::llround((days - std::floor(days)) * 86'400'000), 3));
}

}  // namespace

// ECMA-376, part 1, 18.8.30.
CellFormat builtin_format(std::uint64_t id) {
  if (id == 9 || id == 10) return CellFormat::percentage;
  if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47)) return CellFormat::duration;
  if (id == 22) return CellFormat::date_and_time;
  if (id == 34 || id == 35) return CellFormat::duration_or_date;
  return (id >= 14 && id <= 36) || (id >= 50 && id <= 58) ? CellFormat::date : CellFormat::number;
}

CellFormat format_of_code(std::string_view code) {
  std::string letters;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      if (code[at] == '[' && is_elapsed(lower(code.substr(at + 1, end - at - 1))))
        return CellFormat::duration;
      at = end;
    } else {
      letters += lower(code.substr(at, 1));
    }
  }
  const auto has = [&](std::string_view part) { return letters.find(part) != kNowhere; };
  if (has("%")) return CellFormat::percentage;
  if (has("general") || has("standard")) return CellFormat::number;
  // An m is the minutes only after the hours or before the seconds.
  const bool has_month = letters.find('m') < letters.find('h') && (has("h") || !has("s"));
  if (has("y") || has_month) return has("h") ? CellFormat::date_and_time : CellFormat::date;
  return has("h") || has("s") ? CellFormat::duration : has("d") ? CellFormat::date : CellFormat::number;
}

std::string unit_of_code(std::string_view code) {
  std::string unit;
  bool quoted = false;
  for (std::size_t at = 0; at < code.size() && (quoted || code[at] != ';'); ++at) {
    quoted = quoted != (code[at] == '"');
    if ((quoted || (at > 0 && code[at - 1] == '\\')) && is_letter(code[at])) unit += code[at];
  }
  const Number one = parse_number("1 " + unit);
  return one.problem == nullptr && one.duration ? lower(unit) : "";
}

std::string cell_text(std::string_view stored, CellFormat format, bool counts_from_1904) {
  constexpr double kFirstLikelyDay = 10'000;  // In 1927.
  constexpr double kLastDay = 3e6;
  double value = 0;
  const auto [end, error] = std::from_chars(stored.data(), stored.data() + stored.size(), value);
  if (error != std::errc() || end != stored.data() + stored.size() || !std::isfinite(value))
    return std::string(stored);
  if (format == CellFormat::number) return shown_number(value);
  if (format == CellFormat::percentage) return shown_number(100 * value) + "%";
  if (std::abs(value) > kLastDay) return "#NUM!";
  const bool is_date = format == CellFormat::date || format == CellFormat::date_and_time ||
                       (format == CellFormat::duration_or_date && value >= kFirstLikelyDay);
  return is_date ? date_text(value, counts_from_1904) : duration_text(value);
}

}  // namespace uniga::reading
