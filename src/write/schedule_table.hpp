#pragma once

// The rows and columns that the CSV file and the sheets of the workbook share.

#include "report/plan_clock.hpp"
#include "uniga/write.hpp"

namespace uniga {

struct TableCell {
  enum class Type : std::uint8_t {
    empty,
    text,
    numeral,  ///< A number of the input, in `text` as it was given.
    number,   ///< A time in the user's units.
    moment,   ///< `number` is a second of the wall clock.
    day,      ///< The same, but the time of day means nothing.
  };
  Type type = Type::empty;
  double number = 0;
  std::string text = {};
};

/// "2027-01-11 06:00:00" for a moment, and "2027-01-11" for a day.
std::string iso_text(const TableCell& cell);

/// A job, or the set-up before it.
struct TableRow {
  const ScheduleRow& job;
  bool is_setup = false;
  std::optional<Job> before = {};  ///< The machine's previous job.
};

struct TableColumn {
  std::string header;
  std::function<TableCell(const TableRow&)> cell;
  std::size_t width = 0;  ///< Of its longest cell, roughly, in characters.
  bool has_unit = false;  ///< Its cells are numbers in the unit of time.
  bool is_ascii = true;
};
using TableColumns = std::vector<TableColumn>;

class ScheduleTable {
 public:
  /// Both must outlive it and its columns. Throws InputError as timetable() does.
  ScheduleTable(const LoadedInstance& loaded, const Schedule& schedule);

  const LoadedInstance& loaded() const { return *loaded_; }

  /// The job, machine, start and finish, then what the rules of order add, then the job's input columns. A
  /// set-up has no job, so that no name can be mistaken for one.
  TableColumns schedule_columns() const;
  /// For the people at one machine. It has as many of the input columns as keep it within `width`.
  TableColumns machine_columns(std::size_t width) const;
  TableColumns late_columns() const;

  /// Machine by machine, and on each in the order of time.
  void for_each(const std::function<void(const TableRow&)>& visit) const;

 private:
  TableColumn job_column() const;
  TableColumn machine_column() const;
  TableColumn activity_column() const;
  TableColumn moment_column(std::string header,
                            std::function<std::optional<double>(const TableRow&)> value) const;
  TableColumn start_column() const;
  TableColumn finish_column() const;
  TableColumn due_column() const;
  void add_input_columns(TableColumns& columns) const;

  const LoadedInstance* loaded_;
  const Schedule* schedule_;
  report::PlanClock clock_;
};

inline constexpr std::size_t kCellPadding = 3;

/// The width of the header or of the cells, whichever is more, and the padding; but no more than suits a
/// page.
std::size_t printed_width(const TableColumn& column);

}  // namespace uniga
