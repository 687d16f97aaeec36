#include "read/order/breaks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/tables/headers.hpp"
#include "support/calendar.hpp"

namespace uniga::reading {
namespace {

std::optional<FromAndTo> break_columns(const Grid& grid) {
  return find_from_and_to(grid, "from start begin starttime startdate fromdate datefrom von beginn",
                          "to end until finish stop endtime enddate todate dateto bis ende");
}

/// A row with neither end holds a remark at most.
bool is_break_row(const Grid& grid, const FromAndTo& columns, std::size_t row) {
  return !is_blank_mark(grid.cell(row, columns.from)) || !is_blank_mark(grid.cell(row, columns.to));
}

/// By its header, or else the first column that names a machine. A plain number may be anything else.
std::optional<std::size_t> column_of_machines(const Grid& grid, const FromAndTo& columns,
                                              const MachineFinder& finder) {
  const std::size_t width = grid.width(columns.row);
  for (std::size_t column = 0; column < width; ++column) {
    if (heads_machines(grid.cell(columns.row, column))) return column;
  }
  for (std::size_t column = 0; column < width; ++column) {
    for (std::size_t row = columns.row + 1; row < grid.rows(); ++row) {
      const std::string_view text = grid.cell(row, column);
      if (!is_numeric(text) && finder.knows(text)) return column;
    }
  }
  return std::nullopt;
}

bool is_moment(std::string_view text) { return is_numeric(text) || parse_date(text); }

/// A dash may stand within a date too, so the right one has a moment on both sides.
std::optional<std::array<std::string_view, 2>> split_period(std::string_view text) {
  constexpr std::size_t kLongestPeriod = 130;
  for (const std::string_view dash : {" to ", " - ", "\u2013", "..", "-"}) {
    for (std::size_t at = text.find(dash, 1); at < kLongestPeriod; at = text.find(dash, at + 1)) {
      const std::array ends{trim(text.substr(0, at)), trim(text.substr(at + dash.size()))};
      if (is_moment(ends[0]) && is_moment(ends[1])) return ends;
    }
  }
  return std::nullopt;
}

/// Empty if the text has another form.
std::vector<std::string_view> ends_in_cell(std::string_view text) {
  if (text.starts_with('[')) {
    const std::vector<std::string_view> ends = split_at(text, "[](),'\"");
    return ends.size() % 2 == 0 ? ends : std::vector<std::string_view>();
  }
  // A comma may be a decimal mark, and a blank may stand within a date, so they part breaks only at need.
  for (const std::string_view separators : {";|\n", ";|\n,", ";|\n, "}) {
    std::vector<std::string_view> ends;
    const std::vector<std::string_view> periods = split_at(text, separators);
    for (const std::string_view period : periods) {
      if (const auto pair = split_period(period)) ends.insert(ends.end(), pair->begin(), pair->end());
    }
    if (ends.size() == 2 * periods.size()) return ends;
  }
  return {};
}

}  // namespace

bool is_break_table(const Grid& grid) { return break_columns(grid).has_value(); }

RuleColumn ends_of_breaks(const Grid& grid) {
  Document& document = grid.document();
  const std::optional<FromAndTo> columns = break_columns(grid);
  if (!columns) document.fail(0, "found no breaks; expected the headers from, to and perhaps machine");
  const std::string_view from = grid.cell(columns->row, columns->from);
  const std::string_view to = grid.cell(columns->row, columns->to);
  if (!header_unit(from).empty() && !header_unit(to).empty() && header_unit(from) != header_unit(to))
    document.fail(grid.line(columns->row), shown(to) + " is not in the unit of " + shown(from));
  RuleColumn ends{&kBreaks, std::string(header_unit(to).empty() ? from : to), &document, grid.parser(), {}};
  for (std::size_t row = columns->row + 1; row < grid.rows(); ++row) {
    if (!is_break_row(grid, *columns, row)) continue;
    for (const std::size_t column : {columns->from, columns->to}) {
      const std::string_view text = grid.cell(row, column);
      if (is_blank_mark(text))
        document.fail(grid.line(row),
                      "the break has nothing under " + shown(grid.cell(columns->row, column)));
      ends.cells.push_back({static_cast<std::uint32_t>(row), grid.line(row), std::string(text)});
    }
  }
  return ends;
}

std::vector<std::vector<Machine>> machines_of_breaks(const Grid& grid, const MachineFinder& finder) {
  const FromAndTo columns = break_columns(grid).value_or(FromAndTo{});
  const std::optional<std::size_t> column = column_of_machines(grid, columns, finder);
  std::vector<std::vector<Machine>> machines(grid.rows());
  if (!column) {
    grid.document().note(0, "the breaks hold for every machine, as no column names one");
    return machines;
  }
  for (std::size_t row = columns.row + 1; row < grid.rows(); ++row) {
    const std::string_view text = grid.cell(row, *column);
    if (!is_break_row(grid, columns, row) || is_blank_mark(text) || finder.means_all(text)) continue;
    for (const std::string_view name : finder.knows(text) ? std::vector{text} : split_at(text, ",;|\n"))
      machines[row].push_back(finder.find(name, grid.document(), grid.line(row)));
  }
  return machines;
}

RuleColumn ends_of_breaks(const RuleColumn& column) {
  RuleColumn ends{column.name, column.header, column.document, column.parser, {}};
  for (const RuleColumn::Cell& cell : column.cells) {
    if (cell.is_whole) ends.cells.push_back(cell);
    if (cell.is_whole || cell.text == "[]") continue;
    const std::vector<std::string_view> texts = ends_in_cell(cell.text);
    if (texts.empty())
      column.document->fail(cell.line, shown(cell.text) + " is no list of breaks, such as 16-24; 40-48");
    for (const std::string_view text : texts)
      ends.cells.push_back({cell.owner, cell.line, std::string(text)});
  }
  return ends;
}

}  // namespace uniga::reading
