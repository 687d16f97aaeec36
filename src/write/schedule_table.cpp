#include "write/schedule_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "report/plan_view.hpp"
#include "support/calendar.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

using CellType = TableCell::Type;

constexpr std::size_t kNumberWidth = 9;
constexpr std::size_t kMomentWidth = 20;

TableCell text_cell(std::string text) {
  return {text.empty() ? CellType::empty : CellType::text, 0, std::move(text)};
}

/// Fits a column to the names that it may hold.
TableColumn fitted_to(TableColumn column, const Names& names) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    column.width = std::max(column.width, names[index].size());
    column.is_ascii = column.is_ascii && std::all_of(names[index].begin(), names[index].end(), is_ascii);
  }
  return column;
}

/// Reads the two forms of InputColumn::Cell::date.
TableCell date_cell(std::string_view text) {
  constexpr std::size_t kDayLength = 10;
  const auto part = [&](std::size_t at, std::size_t length) {
    return static_cast<unsigned>(at < text.size() ? whole_number(text.substr(at, length)).value_or(0) : 0);
  };
  const std::optional<std::int64_t> moment = moment_of(
      {static_cast<int>(part(0, 4)), part(5, 2), part(8, 2), part(11, 2), part(14, 2), part(17, 2)});
  if (!moment) return text_cell(std::string(text));
  return {text.size() > kDayLength ? CellType::moment : CellType::day, static_cast<double>(*moment)};
}

TableCell input_cell(const InputColumn& column, Job job) {
  const std::string_view text = column.cells[job];
  if (text.empty() || column.kinds[job] == InputColumn::Cell::text) return text_cell(std::string(text));
  return column.kinds[job] == InputColumn::Cell::date ? date_cell(text)
                                                      : TableCell{CellType::numeral, 0, std::string(text)};
}

/// A duration of each job for which `applies` holds.
template <class Predicate>
TableColumn duration_column(std::string header, double ScheduleRow::*value, Predicate applies) {
  const auto cell = [=](const TableRow& row) {
    return row.is_setup || !applies(row.job) ? TableCell{} : TableCell{CellType::number, row.job.*value};
  };
  return {std::move(header), cell, kNumberWidth, true};
}

TableColumn late_by_column() {
  return duration_column("lateness", &ScheduleRow::lateness,
                         [](const ScheduleRow& job) { return job.lateness > 0; });
}

}  // namespace

std::string iso_text(const TableCell& cell) {
  const CalendarTime time = calendar_time(static_cast<std::int64_t>(cell.number));
  return fmt::format("{:04}-{:02}-{:02}", time.year, time.month, time.day) +
         (cell.type == CellType::day
              ? ""
              : fmt::format(" {:02}:{:02}:{:02}", time.hour, time.minute, time.second));
}

ScheduleTable::ScheduleTable(const LoadedInstance& loaded, const Schedule& schedule)
    : loaded_(&loaded),
      schedule_(&schedule),
      clock_(loaded,
             timetable(loaded.instance, schedule, loaded.job_names, loaded.machine_names).makespan()) {}

TableColumn ScheduleTable::job_column() const {
  const auto cell = [this](const TableRow& row) {
    return row.is_setup ? TableCell{} : text_cell(loaded_->job_names.label(row.job.job));
  };
  return fitted_to({"job", cell, kNumberWidth}, loaded_->job_names);
}

TableColumn ScheduleTable::machine_column() const {
  const auto cell = [this](const TableRow& row) {
    return text_cell(loaded_->machine_names.label(row.job.machine));
  };
  return fitted_to({"machine", cell}, loaded_->machine_names);
}

TableColumn ScheduleTable::activity_column() const {
  const auto cell = [this](const TableRow& row) {
    return text_cell(row.is_setup ? report::setup_name(*loaded_, row.job.machine, row.before, row.job.job)
                                  : "job");
  };
  TableColumn column =
      fitted_to({"activity", cell}, loaded_->families.empty() ? loaded_->job_names : loaded_->family_names);
  column.width = std::string_view("set-up from  to ").size() + 2 * std::max<std::size_t>(column.width, 4);
  return column;
}

TableColumn ScheduleTable::moment_column(std::string header,
                                         std::function<std::optional<double>(const TableRow&)> value) const {
  const auto cell = [this, value = std::move(value)](const TableRow& row) {
    const std::optional<double> time = value(row);
    if (!time) return TableCell{};
    return clock_.has_dates() ? TableCell{CellType::moment, static_cast<double>(clock_.wall_moment(*time))}
                              : TableCell{CellType::number, *time};
  };
  return {std::move(header), cell, clock_.has_dates() ? kMomentWidth : kNumberWidth + 3, !clock_.has_dates()};
}

TableColumn ScheduleTable::start_column() const {
  return moment_column(
      "start", [](const TableRow& row) { return row.is_setup ? row.job.setup_start : row.job.start; });
}

TableColumn ScheduleTable::finish_column() const {
  return moment_column(
      "finish", [](const TableRow& row) { return row.is_setup ? row.job.setup_finish : row.job.finish; });
}

TableColumn ScheduleTable::due_column() const {
  return moment_column("due", [this](const TableRow& row) {
    return row.is_setup ? std::nullopt : report::due_value(loaded_->instance, row.job.job);
  });
}

void ScheduleTable::add_input_columns(TableColumns& columns) const {
  // Whoever reads the columns by their headers must find the plan's own.
  std::set<std::string> taken;
  for (const TableColumn& column : columns) taken.insert(lower(column.header));
  for (const InputColumn& input : loaded_->job_columns) {
    std::string header = input.header.empty() ? "input" : input.header;
    const std::string stem = header;
    for (int copy = 1; !taken.insert(lower(header)).second; ++copy)
      header = stem + (copy == 1 ? " (input)" : " (input " + std::to_string(copy) + ")");
    const auto cell = [&input](const TableRow& row) {
      return row.is_setup ? TableCell{} : input_cell(input, row.job.job);
    };
    TableColumn column = fitted_to({header, cell}, input.cells);
    column.is_ascii = column.is_ascii && std::all_of(header.begin(), header.end(), is_ascii);
    const bool has_dates =
        std::find(input.kinds.begin(), input.kinds.end(), InputColumn::Cell::date) != input.kinds.end();
    column.width += has_dates ? std::string_view("Mon ").size() : 0;
    columns.push_back(std::move(column));
  }
}

TableColumns ScheduleTable::schedule_columns() const {
  const Instance& instance = loaded_->instance;
  TableColumns columns = {job_column(), machine_column(), start_column(), finish_column()};
  if (instance.rules().has_setups()) {
    columns.push_back(activity_column());
    columns.push_back(duration_column("setup", &ScheduleRow::setup, [](const ScheduleRow&) { return true; }));
  }
  if (!instance.rules().due.empty()) {
    columns.push_back(
        duration_column("lateness", &ScheduleRow::lateness,
                        [&instance](const ScheduleRow& job) { return instance.due(job.job) != kNeverDue; }));
  }
  add_input_columns(columns);
  return columns;
}

TableColumns ScheduleTable::machine_columns(std::size_t width) const {
  const Rules& rules = loaded_->instance.rules();
  TableColumn task = job_column();
  if (rules.has_setups()) {
    task.cell = [job = task.cell](const TableRow& row) {
      return row.is_setup ? text_cell("set-up") : job(row);
    };
  }
  TableColumns columns = {task, start_column(), finish_column()};
  // A table of jobs brings its own columns for these two.
  if (loaded_->job_columns.empty() && !loaded_->families.empty()) {
    const auto cell = [this](const TableRow& row) {
      return row.is_setup ? TableCell{} : text_cell(report::family_name(*loaded_, row.job.job));
    };
    columns.push_back(fitted_to({"family", cell}, loaded_->family_names));
  }
  if (loaded_->job_columns.empty() && !rules.due.empty()) columns.push_back(due_column());
  if (!rules.due.empty()) columns.push_back(late_by_column());

  const std::size_t own = columns.size();
  add_input_columns(columns);
  std::size_t kept = 0;
  for (std::size_t used = 0; kept < columns.size(); ++kept) {
    used += printed_width(columns[kept]);
    if (kept >= own && used > width) break;
  }
  columns.resize(kept);
  return columns;
}

TableColumns ScheduleTable::late_columns() const {
  TableColumns columns = {job_column(), machine_column(), finish_column(), late_by_column()};
  // A table of jobs brings its own column for this.
  if (loaded_->job_columns.empty()) columns.insert(columns.begin() + 2, due_column());
  add_input_columns(columns);
  return columns;
}

void ScheduleTable::for_each(const std::function<void(const TableRow&)>& visit) const {
  std::optional<Job> before;
  Machine machine = 0;
  for_each_row(*loaded_, *schedule_, [&](const ScheduleRow& job) {
    if (job.machine != machine) before.reset();
    if (job.setup > 0) visit({job, true, before});
    visit({job, false, before});
    before = job.job;
    machine = job.machine;
  });
}

std::size_t printed_width(const TableColumn& column) {
  constexpr std::size_t kWidest = 36;
  constexpr std::size_t kWidestHeader = 14;  // A longer one is wrapped.

  return std::min(kWidest, std::max(column.width, std::min(column.header.size(), kWidestHeader))) +
         kCellPadding;
}

}  // namespace uniga
