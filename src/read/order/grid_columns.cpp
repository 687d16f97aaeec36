#include "read/order/grid_columns.hpp"

#include <fmt/format.h>

#include "read/tables/headers.hpp"
#include "support/calendar.hpp"

namespace uniga::reading {
namespace {

/// Whether all that the column's first rows hold may be machines, and its header speaks of nothing else.
bool resembles_machines(const Grid& grid, std::size_t header_row, std::size_t column,
                        const MachineFinder& finder) {
  constexpr std::size_t kRowsToTry = 20;
  const std::string_view header = grid.cell(header_row, column);
  if (header == "#" || is_among(header_key(header), "no nr number index week") || names_no_time(header) ||
      value_score(header, Quantity::time) > 0 || !header_unit(header).empty())
    return false;
  bool has_cell = false;
  for (std::size_t row = header_row + 1; row < std::min(grid.rows(), header_row + 1 + kRowsToTry); ++row) {
    const std::string_view text = grid.cell(row, column);
    if (is_blank_mark(text) || finder.means_all(text)) continue;
    if (parse_date(text) || text.find(':') != kNowhere || !finder.resembles(text)) return false;
    has_cell = true;
  }
  return has_cell;
}

}  // namespace

std::optional<std::size_t> column_headed(const Grid& grid, std::size_t header_row, std::string_view keys) {
  for (std::size_t column = 0; column < grid.width(header_row); ++column) {
    if (is_among(stem_key(grid.cell(header_row, column)), keys)) return column;
  }
  return std::nullopt;
}

std::optional<std::size_t> column_of_machines(const Grid& grid, const FromAndTo& columns,
                                              const MachineFinder& finder, std::optional<std::size_t> times) {
  const std::size_t width = grid.width(columns.row);
  for (std::size_t column = 0; column < width; ++column) {
    if (heads_machines(grid.cell(columns.row, column))) return column;
  }
  for (std::size_t column = 0; column < width; ++column) {
    if (column == columns.from || column == columns.to) continue;
    for (std::size_t row = columns.row + 1; row < grid.rows(); ++row) {
      const std::string_view text = grid.cell(row, column);
      if (!is_numeric(text) && finder.knows(text)) return column;
    }
  }
  for (std::size_t column = 0; column < width; ++column) {
    if (column == columns.from || column == columns.to || column == times ||
        !resembles_machines(grid, columns.row, column, finder))
      continue;
    grid.document().warn(
        grid.line(columns.row),
        fmt::format(
            "every row holds for all machines, though {} seems to name some; if it does, head it 'Machine'",
            shown(grid.cell(columns.row, column))));
    break;
  }
  return std::nullopt;
}

std::string_view unit_in_column(const Grid& grid, std::size_t header_row) {
  const std::optional<std::size_t> column =
      column_headed(grid, header_row, "unit units timeunit uom einheit");
  std::string_view unit;
  for (std::size_t row = header_row + 1; column && row < grid.rows(); ++row) {
    const std::string_view own = time_unit_name(header_key(grid.cell(row, *column)));
    if (own.empty()) continue;
    if (!unit.empty() && own != unit) {
      grid.document().fail(
          grid.line(row),
          fmt::format(
              "{} has both {} and {}; keep to one unit, or write it in each time's cell, as in 15 min",
              shown(grid.cell(header_row, *column)), unit, own));
    }
    unit = own;
  }
  return unit;
}

}  // namespace uniga::reading
