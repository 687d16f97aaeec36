// The sheets of the plan's workbook: the whole schedule, the late jobs, and one for each machine.

#include <algorithm>

#include "problem/machines_in_use.hpp"
#include "write/workbook_writer.hpp"

namespace uniga {
namespace {

// Beyond these nobody would print or even find a machine's sheet. The filter of the first sheet serves then.
constexpr std::size_t kMostMachineSheets = 200;
constexpr std::size_t kMostJobsOnMachineSheets = 50'000;

/// So many characters fit across a landscape A4 page in type of about 7 points.
constexpr std::size_t kWidestMachineSheet = 180;

RowLook look_of(const TableRow& row) {
  return row.is_setup ? RowLook::muted : row.job.lateness > 0 ? RowLook::alarming : RowLook::plain;
}

void add_schedule_sheet(WorkbookWriter& book, const ScheduleTable& table, SheetLayout layout) {
  const TableColumns columns = table.schedule_columns();
  layout.name = "Schedule";
  layout.rounds_numbers = layout.rounds_numbers && table.loaded().instance.rules().has_order();
  SheetWriter sheet(std::move(layout), columns);
  table.for_each([&](const TableRow& row) { sheet.add(row, look_of(row)); });
  book.add(std::move(sheet));
}

void add_late_sheet(WorkbookWriter& book, const ScheduleTable& table, SheetLayout layout) {
  std::vector<ScheduleRow> late;
  table.for_each([&](const TableRow& row) {
    if (!row.is_setup && row.job.lateness > 0) late.push_back(row.job);
  });
  std::stable_sort(late.begin(), late.end(),
                   [](const ScheduleRow& a, const ScheduleRow& b) { return a.lateness > b.lateness; });
  const TableColumns columns = table.late_columns();
  layout.name = "Late jobs";
  SheetWriter sheet(std::move(layout), columns);
  for (const ScheduleRow& job : late) sheet.add({job}, RowLook::plain);
  book.add(std::move(sheet));
}

void add_machine_sheets(WorkbookWriter& book, const ScheduleTable& table, SheetLayout layout) {
  const LoadedInstance& loaded = table.loaded();
  const TableColumns columns = table.machine_columns(kWidestMachineSheet);
  std::vector<SheetWriter> sheets;
  for (Machine machine = 0; machine < loaded.instance.machine_count(); ++machine) {
    layout.title = (loaded.machine_names.empty() ? "Machine " : "") + loaded.machine_names.label(machine);
    layout.name = layout.title;
    sheets.emplace_back(layout, columns);
  }
  table.for_each([&](const TableRow& row) { sheets[row.job.machine].add(row, look_of(row)); });
  for (SheetWriter& sheet : sheets) book.add(std::move(sheet));
}

}  // namespace

void check_fits_workbook(const Instance& instance) {
  constexpr std::size_t kMostRows = (1 << 20) - 1;
  if (instance.job_count() > kMostRows)
    throw InputError("a sheet of .xlsx holds at most 1,048,575 jobs; write .csv");
  if (instance.rules().has_setups() && 2 * instance.job_count() > kMostRows)
    throw InputError("a sheet of .xlsx holds at most 524,287 jobs with their set-ups; write .csv");
  zip_entries({});
}

std::string schedule_xlsx(const LoadedInstance& loaded, const Result& result) {
  check_fits_workbook(loaded.instance);
  const MachinesInUse in_use(loaded, result);
  const Instance& instance = in_use.loaded().instance;
  const ScheduleTable table(in_use.loaded(), result.schedule);
  // Two decimals would hide the times of a plan that lasts less than a few units.
  const SheetLayout layout{
      .name = {}, .unit = loaded.time_unit, .rounds_numbers = instance.value(result.schedule.makespan) >= 10};
  WorkbookWriter book;
  add_schedule_sheet(book, table, layout);
  if (!instance.rules().due.empty()) add_late_sheet(book, table, layout);
  if (instance.machine_count() <= kMostMachineSheets && instance.job_count() <= kMostJobsOnMachineSheets)
    add_machine_sheets(book, table, layout);
  return std::move(book).finish();
}

}  // namespace uniga
