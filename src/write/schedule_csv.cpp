#include "write/schedule_csv.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "problem/machines_in_use.hpp"
#include "support/text.hpp"
#include "write/schedule_table.hpp"

namespace uniga {
namespace {

/// Appends the shortest text that reads back as the same number.
void append_decimal(std::string& out, double number) {
  std::array<char, 48> text{};
  const bool plain = number == 0 || (number >= 1e-6 && number < 1e18);
  const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
  out.append(text.data(), std::to_chars(text.data(), text.data() + text.size(), number, format).ptr);
}

void append_csv_cell(std::string& out, const TableCell& cell) {
  switch (cell.type) {
    case TableCell::Type::empty:
      break;
    case TableCell::Type::text:
      append_csv_text(out, cell.text);
      break;
    case TableCell::Type::numeral:
      out += cell.text;
      break;
    case TableCell::Type::number:
      append_decimal(out, cell.number);
      break;
    case TableCell::Type::moment:
    case TableCell::Type::day:
      out += iso_text(cell);
  }
}

}  // namespace

void append_csv_text(std::string& out, std::string_view text) {
  const bool is_formula =
      trim(text).find_first_of("=+-@") == 0 || text.starts_with('\t') || text.starts_with('\r');
  if (!is_formula && text.find_first_of(",;\"\t\r\n") == std::string_view::npos) {
    out += text;
    return;
  }
  out += is_formula ? "\"'" : "\"";
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  out += '"';
}

void write_schedule_csv(const LoadedInstance& loaded, const Result& result,
                        const std::function<void(std::string_view)>& write) {
  constexpr std::size_t kPiece = 1 << 20;
  const MachinesInUse in_use(loaded, result);
  const ScheduleTable table(in_use.loaded(), result.schedule);
  const TableColumns columns = table.schedule_columns();
  const auto is_plain = [](const TableColumn& column) { return column.is_ascii; };
  // Without the byte-order mark, Excel garbles what is not ASCII.
  std::string text = std::all_of(columns.begin(), columns.end(), is_plain) ? "" : "\uFEFF";
  for (const TableColumn& column : columns) {
    append_csv_text(text, column.header);
    text += ',';
  }
  text.back() = '\n';
  table.for_each([&](const TableRow& row) {
    for (const TableColumn& column : columns) {
      append_csv_cell(text, column.cell(row));
      text += ',';
    }
    text.back() = '\n';
    if (text.size() < kPiece) return;
    write(text);
    text.clear();
  });
  write(text);
}

std::string schedule_csv(const LoadedInstance& loaded, const Result& result) {
  std::string text;
  write_schedule_csv(loaded, result, [&](std::string_view piece) { text += piece; });
  return text;
}

}  // namespace uniga
