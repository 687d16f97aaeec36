#include "read/tables/kept_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/rule_columns.hpp"
#include "support/calendar.hpp"

namespace uniga::reading {
namespace {

/// Empty unless a spreadsheet would show the number as it is written, as it would not 007 or 20 digits.
std::string as_json_number(std::string_view text, Mark mark) {
  constexpr std::size_t kMostDigits = 15;
  const bool is_negative = text.starts_with('-');
  if (is_negative) text.remove_prefix(1);
  // That is how a sheet's reader rules out thousands.
  const bool is_from_sheet = text.ends_with("e0") && text.find('.') != kNowhere;
  if (is_from_sheet) text.remove_suffix(2);
  std::string plain(text);
  if (mark == Mark::comma && !is_from_sheet) {
    if (plain.find('.') != kNowhere) return {};
    std::replace(plain.begin(), plain.end(), ',', '.');
  }
  const std::size_t point = std::min(plain.find('.'), plain.size());
  const bool is_decimal = whole_number(plain.substr(0, point)) && (point == 1 || plain[0] != '0') &&
                          (point == plain.size() || whole_number(plain.substr(point + 1)));
  return is_decimal && point <= kMostDigits ? (is_negative ? "-" : "") + plain : "";
}

/// Empty unless the year comes first, as no other order is sure without the flags.
std::string as_iso_date(std::string_view text) {
  const std::optional<WrittenDate> date = whole_number(text.substr(0, 4)) ? parse_date(text) : std::nullopt;
  if (!date || date->problem != nullptr) return {};
  const CalendarTime time = calendar_time(date->moment);
  return fmt::format("{:04}-{:02}-{:02}", time.year, time.month, time.day) +
         (date->has_time ? fmt::format(" {:02}:{:02}:{:02}", time.hour, time.minute, time.second) : "");
}

/// Among names such as 7a and 008, a 9 is a name too.
InputColumn classified(InputColumn column, Mark mark) {
  bool holds_numbers = true;
  for (std::size_t row = 0; holds_numbers && row < column.cells.size(); ++row) {
    const std::string_view text = column.cells[row];
    holds_numbers = is_blank_mark(text) || !as_json_number(text, mark).empty() || !as_iso_date(text).empty();
  }
  InputColumn typed{std::move(column.header)};
  for (std::size_t row = 0; row < column.cells.size(); ++row) {
    const std::string_view text = column.cells[row];
    const std::string number = holds_numbers ? as_json_number(text, mark) : "";
    const std::string date = number.empty() ? as_iso_date(text) : "";
    typed.cells.push_back(!number.empty() ? number : !date.empty() ? date : text);
    typed.kinds.push_back(!number.empty() ? InputColumn::Cell::number
                          : !date.empty() ? InputColumn::Cell::date
                                          : InputColumn::Cell::text);
  }
  return typed;
}

}  // namespace

void KeptColumns::put(std::size_t column, std::size_t row, std::string_view text) {
  if (text.empty()) return;
  Names& cells = columns_[column].cells;
  while (cells.size() < row) cells.push_back("");
  if (cells.size() == row) return cells.push_back(text);
  const std::string list = fmt::format("{}, {}", cells[row], text);
  cells.pop_back();
  cells.push_back(list);
}

void KeptColumns::truncate(std::size_t rows) {
  for (InputColumn& column : columns_) {
    while (column.cells.size() > rows) column.cells.pop_back();
  }
}

std::vector<InputColumn> KeptColumns::finish(std::size_t rows, Mark mark) && {
  truncate(rows);
  std::vector<InputColumn> kept;
  for (InputColumn& column : columns_) {
    if (column.header.empty() && column.cells.empty()) continue;
    while (column.cells.size() < rows) column.cells.push_back("");
    kept.push_back(classified(std::move(column), mark));
  }
  return kept;
}

}  // namespace uniga::reading
