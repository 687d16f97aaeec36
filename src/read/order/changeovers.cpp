#include "read/order/changeovers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "read/order/grid_columns.hpp"
#include "read/tables/column_times.hpp"
#include "read/tables/doubts.hpp"
#include "read/tables/headers.hpp"
#include "read/tables/totals.hpp"

namespace uniga::reading {
namespace {

constexpr std::string_view kFromKeys = "from fromfamily familyfrom fromproduct fromjob previous before von";
constexpr std::string_view kToKeys = "to tofamily familyto toproduct tojob next after nach";

struct ChangeoverLayout {
  std::size_t header_row = 0;
  std::size_t first_row = 0;  ///< Of the times.
  std::size_t from = 0;       ///< Of a matrix: the column of the rows' names.
  std::string_view unit = {};
  // Of rows.
  std::size_t to = 0;
  std::size_t time = 0;
  std::optional<std::size_t> machine = {};
  // Of a matrix.
  bool is_matrix = false;
  bool lacks_corner = false;  ///< Its header starts with the first family, as text between blanks does.
  bool rows_are_targets = false;
};

struct ChangeoverCell {
  std::string_view from;
  std::string_view to;
  std::string_view time;
  std::string_view machine;
  std::size_t line;
};

/// Of "Changeovers (min), week 2", "All times in minutes" or "Changeover minutes". There is none in
/// "Changeover(s)", "Hall D", "Plant in US", "Changeovers by day" or "The last 30 days".
std::string_view unit_in_remark(std::string_view remark) {
  const std::vector<std::string> words = header_words(remark);
  const std::string text = lower(remark);
  const auto has = [&](const std::string& part) { return text.find(part) != kNowhere; };
  for (std::size_t place = 0; place < words.size(); ++place) {
    const std::string& word = words[place];
    const std::string_view unit = time_unit_name(word);
    if (unit.empty()) continue;
    const std::string before = place > 0 ? words[place - 1] : "";
    const bool is_plural =
        word == "s" && !before.empty() && !is_among(before, "time duration") && has(before + "(s)");
    if ((has("(" + word + ")") && !is_plural) || has("[" + word + "]")) return unit;
    const bool is_period = has(fmt::format("{} {}", before, word)) &&
                           (is_among(before, "a the this next last each every per by and") ||
                            (unit == "days" && whole_number(before)));
    if (word != "us" && (before == "in" || (place + 1 == words.size() && word.size() > 1 && !is_period)))
      return unit;
  }
  return {};
}

/// From the header, or else from a title above it, or else from a remark below the table.
std::string_view unit_around(const Grid& grid, std::size_t header_row, std::string_view header) {
  std::string_view unit = header_unit(header);
  for (std::size_t row = header_row; unit.empty() && row-- > 0;) {
    for (std::size_t column = 0; unit.empty() && column < grid.width(row); ++column)
      unit = unit_in_remark(grid.cell(row, column));
  }
  for (std::size_t row = grid.rows() - 1; unit.empty() && row > header_row; --row) {
    std::string_view remark;
    for (std::size_t column = 0; column < grid.width(row); ++column) {
      if (grid.cell(row, column).empty()) continue;
      if (!remark.empty()) return {};
      remark = grid.cell(row, column);
    }
    // A remark with a number, such as "Cleaning takes 2 hours", is about that number.
    if (std::ranges::none_of(remark, is_digit)) unit = unit_in_remark(remark);
  }
  return unit;
}

/// The unit of a row that holds nothing else, as one below a header may.
std::string_view unit_in_row(const Grid& grid, std::size_t row) {
  std::string_view unit;
  for (std::size_t column = 0; row < grid.rows() && column < grid.width(row); ++column) {
    if (is_blank_mark(grid.cell(row, column))) continue;
    const std::string_view own = time_unit_name(header_key(grid.cell(row, column)));
    if (own.empty() || (!unit.empty() && own != unit)) return {};
    unit = own;
  }
  return unit;
}

ChangeoverLayout layout_under(const Grid& grid, std::size_t row) {
  const std::string_view unit = unit_in_row(grid, row + 1);
  return {.header_row = row, .first_row = row + (unit.empty() ? 1 : 2), .unit = unit};
}

std::optional<ChangeoverLayout> layout_of_rows(const Grid& grid) {
  const std::optional<FromAndTo> found = find_from_and_to(grid, kFromKeys, kToKeys);
  if (!found) return std::nullopt;
  ChangeoverLayout layout = layout_under(grid, found->row);
  layout.from = found->from;
  layout.to = found->to;
  std::vector<std::size_t> named;
  std::vector<std::size_t> others;
  for (std::size_t column = 0; column < grid.width(found->row); ++column) {
    const std::string_view header = grid.cell(found->row, column);
    if (column == found->from || column == found->to || header.empty()) continue;
    const bool is_time = value_score(header, Quantity::time) > 0 || !header_unit(header).empty() ||
                         is_among(stem_key(header), "setup setuptime changeover changeovertime");
    if (!heads_machines(header)) (is_time ? named : others).push_back(column);
  }
  const std::vector<std::size_t>& times = named.empty() ? others : named;
  if (times.size() != 1) return std::nullopt;
  layout.time = times[0];
  if (layout.unit.empty()) layout.unit = unit_around(grid, found->row, grid.cell(found->row, layout.time));
  return layout;
}

/// Whether the corner says "To/From", or "From" stands above the columns, or "To" beside the rows.
bool has_targets_in_rows(const Grid& grid, const ChangeoverLayout& layout) {
  const std::string_view corner = grid.cell(layout.header_row, layout.from);
  const std::vector<std::string> words = header_words(corner);
  if (!words.empty() && is_among(words[0], kToKeys) && has_word(corner, kFromKeys)) return true;
  if (layout.header_row > 0 &&
      column_headed(grid, layout.header_row - 1, kFromKeys).value_or(0) > layout.from)
    return true;
  for (std::size_t row = layout.first_row; row < grid.rows(); ++row) {
    for (std::size_t column = 0; column < layout.from; ++column) {
      if (is_among(stem_key(grid.cell(row, column)), kToKeys)) return true;
    }
  }
  return false;
}

/// A matrix has times under its header, and some of the header's names begin a row too.
std::optional<ChangeoverLayout> matrix_under(const Grid& grid, std::size_t row) {
  ChangeoverLayout layout = layout_under(grid, row);
  layout.is_matrix = true;
  const std::size_t first = layout.first_row;
  if (first >= grid.rows()) return std::nullopt;
  const auto is_margin = [&](std::size_t column) {
    const std::string key = stem_key(grid.cell(first, column));
    return grid.cell(first, column).empty() ||
           ((is_among(key, kFromKeys) || is_among(key, kToKeys)) && grid.cell(row, column).empty() &&
            grid.cell(row, column + 1).empty());
  };
  while (layout.from < grid.width(first) && is_margin(layout.from)) ++layout.from;
  const std::string_view corner = grid.cell(row, layout.from);
  layout.lacks_corner = grid.width(first) == grid.width(row) + 1 && corner == grid.cell(first, layout.from);
  if (!layout.lacks_corner && is_numeric(corner)) return std::nullopt;
  std::set<std::string> names;
  for (std::size_t column = layout.from + (layout.lacks_corner ? 0 : 1); column < grid.width(row); ++column) {
    if (!grid.cell(row, column).empty()) names.insert(lower(grid.cell(row, column)));
  }
  bool shares_a_name = false;
  for (std::size_t below = first; below < grid.rows() && !shares_a_name; ++below)
    shares_a_name = names.contains(lower(grid.cell(below, layout.from)));
  int balance = 0;
  for (std::size_t below = first; below < std::min(grid.rows(), first + 2); ++below) {
    for (std::size_t column = layout.from + 1; column < grid.width(below); ++column) {
      const std::string_view text = grid.cell(below, column);
      if (!is_blank_mark(text) && lower(text) != "x") balance += is_numeric(text) ? 1 : -1;
    }
  }
  if (!shares_a_name || balance <= 0) return std::nullopt;
  if (layout.lacks_corner) return layout;
  layout.rows_are_targets = has_targets_in_rows(grid, layout);
  if (layout.unit.empty()) layout.unit = unit_around(grid, row, corner);
  return layout;
}

/// Whether the row has the headers from and to, and others beside them. No matrix stands below those.
bool heads_rows(const Grid& grid, std::size_t row) {
  std::size_t filled = 0;
  for (std::size_t column = 0; column < grid.width(row); ++column)
    filled += grid.cell(row, column).empty() ? 0 : 1;
  return filled > 2 && column_headed(grid, row, kFromKeys) && column_headed(grid, row, kToKeys);
}

std::optional<ChangeoverLayout> changeover_layout(const Grid& grid) {
  std::optional<ChangeoverLayout> layout = layout_of_rows(grid);
  const std::size_t end = std::min(grid.rows(), kGridHeaderRows);
  for (std::size_t row = 0; !layout && row + 1 < end && !heads_rows(grid, row); ++row)
    layout = matrix_under(grid, row);
  return layout;
}

template <class Visit>
void for_each_changeover(const Grid& grid, const ChangeoverLayout& layout, const Visit& visit) {
  const std::size_t shift = layout.lacks_corner ? 1 : 0;
  for (std::size_t row = layout.first_row; row < grid.rows(); ++row) {
    const std::string_view name = grid.cell(row, layout.from);
    if (!layout.is_matrix) {
      if (grid.cell(row, layout.to).empty() && is_total_label(name)) continue;
      visit(ChangeoverCell{name, grid.cell(row, layout.to), grid.cell(row, layout.time),
                           layout.machine ? grid.cell(row, *layout.machine) : "", grid.line(row)});
      continue;
    }
    const std::size_t end = std::max(grid.width(row), grid.width(layout.header_row) + shift);
    bool is_remark = true;
    for (std::size_t column = layout.from + 1; is_remark && column < end; ++column)
      is_remark = grid.cell(row, column).empty() && grid.cell(layout.header_row, column - shift) != name;
    for (std::size_t column = layout.from + 1; column < end && !is_remark; ++column) {
      ChangeoverCell cell{name, grid.cell(layout.header_row, column - shift), grid.cell(row, column), "",
                          grid.line(row)};
      if (layout.rows_are_targets) std::swap(cell.from, cell.to);
      visit(cell);
    }
  }
}

std::string changeover_name(const ChangeoverCell& cell) {
  return fmt::format("the changeover from {} to {}", shown(cell.from), shown(cell.to));
}

/// For a table whose bare numbers were taken in the jobs' unit, as it seemed to give none.
void doubt_missing_unit(const Grid& grid, const ChangeoverLayout& layout, const Listing& jobs) {
  const auto doubt = [&](std::size_t row, std::size_t column) {
    doubt_unit(grid.cell(row, column), jobs, grid.document(), grid.line(row));
  };
  const std::size_t headed = layout.is_matrix ? layout.from : layout.time;
  const std::string_view header = layout.lacks_corner ? "" : grid.cell(layout.header_row, headed);
  if (layout.is_matrix ? names_other_unit(header, jobs)
                       : may_mean_other_unit(header, jobs) || names_no_time(header))
    return doubt(layout.header_row, headed);
  for (std::size_t row = 0; row < layout.header_row; ++row) {
    for (std::size_t column = 0; column < grid.width(row); ++column) {
      if (names_other_unit(grid.cell(row, column), jobs)) return doubt(row, column);
    }
  }
}

void note_reading(const Grid& grid, const ChangeoverLayout& layout, std::string_view unit) {
  std::string text = "read the rule setups from " + grid.title();
  if (layout.is_matrix)
    text += layout.rows_are_targets ? ", from each column's family to each row's"
                                    : ", from each row's family to each column's";
  if (!unit.empty()) text.append(", in ").append(unit);
  grid.document().note(0, text);
}

}  // namespace

bool is_changeover_table(const Grid& grid) { return changeover_layout(grid).has_value(); }

// A matrix has each name twice, and its header is often in capitals.
Family ChangeoverReader::named(std::string_view name, bool in_matrix) {
  const Family family = in_matrix ? families_.add_in_any_case(name) : families_.add(name);
  sides_.resize(families_.size());
  return family;
}

bool ChangeoverReader::is_about_the_jobs(const SetupGrid& table) {
  const std::optional<ChangeoverLayout> layout = changeover_layout(table.grid);
  bool has_time = false;
  bool has_family = false;
  if (!layout) return false;
  for_each_changeover(table.grid, *layout, [&](const ChangeoverCell& cell) {
    has_time = has_time || is_numeric(cell.time);
    has_family = has_family ||
                 std::min(named(cell.from, layout->is_matrix), named(cell.to, layout->is_matrix)) < of_jobs_;
  });
  return has_time && has_family;
}

void ChangeoverReader::read(const SetupGrid& table) {
  const Grid& grid = table.grid;
  Document& document = grid.document();
  if (table.misshapen_line != 0)
    document.fail(table.misshapen_line, grid.title() + R"( must have the form {"from": {"to": time}})");
  std::optional<ChangeoverLayout> layout = changeover_layout(grid);
  if (!layout) {
    document.fail(
        0,
        "found no changeovers; expected the headers from, to, time and perhaps machine, or a matrix "
        "with the families' names above its columns and before its rows");
  }
  has_matrix_ = has_matrix_ || layout->is_matrix;
  const MachineFinder finder(machines_);
  if (!layout->is_matrix) {
    layout->machine =
        column_of_machines(grid, {layout->header_row, layout->from, layout->to}, finder, layout->time);
    if (const std::string_view unit = unit_in_column(grid, layout->header_row); !unit.empty())
      layout->unit = unit;
  }
  const auto table_of = [&](std::optional<Machine> machine) -> SetupTable& {
    if (!machine) return result_.shared;
    result_.by_machine.resize(machines_.size());
    std::optional<SetupTable>& own = result_.by_machine[*machine];
    return own ? *own : own.emplace();
  };
  table_of(table.machine);

  NumberList times = grid.parser();
  RowWarnings empty(document, "changeovers have no time");
  RowWarnings diagonal(document, "changeovers within a family are left out");
  for_each_changeover(grid, *layout, [&](const ChangeoverCell& cell) {
    const bool is_blank = is_blank_mark(cell.time);
    // A program says with such a row that a machine has a table of its own with nothing in it.
    if (is_blank && cell.to.empty() && grid.origin() != Grid::Origin::program) return;
    const bool is_for_all = is_blank_mark(cell.machine) || finder.means_all(cell.machine);
    SetupTable& own = table_of(is_for_all ? table.machine : finder.find(cell.machine, document, cell.line));
    if (cell.from.empty() || cell.to.empty()) {
      if (!is_blank)
        document.fail(cell.line, "the changeover " + shown(cell.time) + " lacks a family's name");
      return;
    }
    const Changeover entry{named(cell.from, layout->is_matrix), named(cell.to, layout->is_matrix),
                           static_cast<Load>(lines_.size())};
    sides_[entry.from].is_from = sides_[entry.to].is_to = true;
    const bool is_needed = entry.from < in_use_ && entry.to < of_jobs_;
    if (entry.from == entry.to) {
      if (is_needed && parse_number(cell.time).digits != 0)
        diagonal.add(cell.line, "left out " + changeover_name(cell) + ": jobs of one family need no set-up");
    } else if (is_blank) {
      if (is_needed)
        empty.add(cell.line, changeover_name(cell) + " has no time, so it takes the job's own setup, or 0");
    } else {
      const Number time = times.try_parse(cell.time);
      if (!is_needed && !is_numeric(cell.time)) return;  // A matrix may have a column of remarks.
      if (time.problem != nullptr)
        document.fail(cell.line,
                      fmt::format("{} {}: {}", changeover_name(cell), time.problem, shown(cell.time)));
      times.add(time, cell.time, cell.line);
      lines_.push_back(cell.line);
      if (is_needed) own.push_back(entry);
    }
  });
  empty.finish();
  diagonal.finish();
  const std::vector<Number> converted =
      in_jobs_unit(times, layout->unit, jobs_, document, grid.line(layout->header_row), grid.title());
  if (layout->unit.empty() && !times.holds_durations()) doubt_missing_unit(grid, *layout, jobs_);
  result_.times.insert(result_.times.end(), converted.begin(), converted.end());

  drop_repeats(table_of(table.machine), document);
  for (Machine machine = 0; layout->machine && machine < result_.by_machine.size(); ++machine) {
    std::optional<SetupTable>& own = result_.by_machine[machine];
    if (own) drop_repeats(*own, document);
    if (own && grid.origin() != Grid::Origin::program && own->size() < result_.shared.size()) {
      document.warn(0,
                    fmt::format("the rows of machine {} replace all rows without a machine, though they are "
                                "fewer; give it a row for each of its changeovers",
                                shown(machines_.names.label(machine))));
    }
  }
  note_reading(grid, *layout,
               times.holds_durations() ? std::string_view()
               : layout->unit.empty()  ? jobs_.unit
                                       : layout->unit);
}

void ChangeoverReader::drop_repeats(SetupTable& entries, const Document& document) const {
  std::sort(entries.begin(), entries.end());
  const auto repeats = [&](const Changeover& a, const Changeover& b) {
    if (a.from != b.from || a.to != b.to) return false;
    if (result_.times[a.time].value() == result_.times[b.time].value()) return true;
    document.fail(lines_[b.time], changeover_name({families_.name(a.from), families_.name(a.to), "", "", 0}) +
                                      " stands twice, with different times");
  };
  entries.erase(std::unique(entries.begin(), entries.end(), repeats), entries.end());
}

std::string ChangeoverReader::nearest_name(std::string_view name) const {
  NearestName nearest(name);
  for (Family family = 0; family < sides_.size(); ++family) {
    if (names(family)) nearest.consider(families_.name(family));
  }
  return nearest.name();
}

}  // namespace uniga::reading
