#include "read/order/breaks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/order/grid_columns.hpp"
#include "read/tables/headers.hpp"
#include "support/calendar.hpp"

namespace uniga::reading {
namespace {

constexpr std::string_view kBeginDays = "startdate fromdate datefrom";
constexpr std::string_view kBeginTimes = "from start begin starttime fromtime timefrom von beginn";
constexpr std::string_view kEndDays = "enddate todate dateto";
constexpr std::string_view kEndTimes = "to end until finish stop endtime totime timeto bis ende";

std::optional<FromAndTo> break_columns(const Grid& grid) {
  return find_from_and_to(grid, fmt::format("{} {}", kBeginDays, kBeginTimes),
                          fmt::format("{} {}", kEndDays, kEndTimes));
}

/// Where a table has one end of its breaks: in one column, or with the day and the time of day apart.
class EndColumns {
 public:
  EndColumns(const Grid& grid, std::size_t header_row, std::string_view day_keys, std::string_view time_keys)
      : grid_(grid),
        header_row_(header_row),
        own_day_(column_headed(grid, header_row, day_keys)),
        day_(own_day_ ? own_day_ : column_headed(grid, header_row, "date day days weekday datum tag")),
        time_(column_headed(grid, header_row, time_keys)) {}

  /// Whether the row has a day or a time for this end. One that has neither holds a remark at most.
  bool is_in(std::size_t row) const {
    return !cell(row, time_).empty() || !cell(row, own_day_).empty() || parse_date(cell(row, day_));
  }

  std::string text(std::size_t row) const {
    const std::string_view day = cell(row, day_);
    const std::string_view time = cell(row, time_);
    if (time.empty()) {
      if (own_day_ && !day.empty()) return std::string(day);
      grid_.document().fail(grid_.line(row), "the break has nothing under " +
                                                 shown(cell(header_row_, own_day_ ? own_day_ : time_)));
    }
    if (day.empty() || parse_date(time)) return std::string(time);
    std::string both = fmt::format("{} {}", day, time);
    if (!parse_date(both)) {
      grid_.document().fail(
          grid_.line(row),
          fmt::format(
              "{} under {} and {} under {} make no moment such as 2027-01-11 06:00; what recurs every "
              "week belongs in the machines' Shifts",
              shown(day), shown(cell(header_row_, day_)), shown(time), shown(cell(header_row_, time_))));
    }
    return both;
  }

 private:
  std::string_view cell(std::size_t row, std::optional<std::size_t> column) const {
    return column && !is_blank_mark(grid_.cell(row, *column)) ? grid_.cell(row, *column) : "";
  }

  const Grid& grid_;
  std::size_t header_row_;
  std::optional<std::size_t> own_day_;
  std::optional<std::size_t> day_;  ///< This end's own, or else the one for both ends.
  std::optional<std::size_t> time_;
};

std::array<EndColumns, 2> end_columns(const Grid& grid, std::size_t header_row) {
  return {EndColumns(grid, header_row, kBeginDays, kBeginTimes),
          EndColumns(grid, header_row, kEndDays, kEndTimes)};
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
  if (const std::string_view unit = unit_in_column(grid, columns->row);
      !unit.empty() && header_unit(ends.header).empty())
    ends.header += fmt::format(" ({})", unit);
  const std::array<EndColumns, 2> sides = end_columns(grid, columns->row);
  for (std::size_t row = columns->row + 1; row < grid.rows(); ++row) {
    if (!sides[0].is_in(row) && !sides[1].is_in(row)) continue;
    for (const EndColumns& side : sides)
      ends.cells.push_back({static_cast<std::uint32_t>(row), grid.line(row), side.text(row)});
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
  const EndColumns begins = end_columns(grid, columns.row)[0];
  for (std::size_t row = columns.row + 1; row < grid.rows(); ++row) {
    const std::string_view text = grid.cell(row, *column);
    if (!begins.is_in(row) || is_blank_mark(text) || finder.means_all(text)) continue;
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
