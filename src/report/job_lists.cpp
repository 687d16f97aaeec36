// The plan in tables: what has changed, what is late, and what each machine does when.

#include <fmt/format.h>

#include "report/plan_changes.hpp"
#include "report/sections.hpp"

namespace uniga::report {
namespace {

constexpr std::size_t kMaxChangeRows = 200;
constexpr std::size_t kMaxLateRows = 15;
constexpr std::size_t kMaxListedJobs = 3000;
constexpr std::size_t kMaxListedMachines = 256;

Table with_short_names(Table table) {
  for (std::vector<std::string>& row : table) {
    for (std::string& cell : row) cell = shorten(cell, 4 * kMaxName);
  }
  return table;
}

std::string list_title(const Run& run, Machine machine, const MachineList& list) {
  const std::string name = shorten(run.loaded.machine_names.label(machine), kMaxName);
  // U+2068 and U+2069 keep a right-to-left name from reordering the numbers behind it.
  std::string title = run.loaded.machine_names.empty() ? "Machine " + name : "\u2068" + name + "\u2069";
  if (list.rows.empty()) return title + ": no jobs";
  const auto count = [&](MachineList::Row row) {
    return std::count(list.rows.begin(), list.rows.end(), row);
  };
  title += ": " + counted(list.rows.size() - count(MachineList::Row::setup), "job");
  if (const auto late = count(MachineList::Row::late_job); late > 0) title += fmt::format(", {} late", late);
  if (count(MachineList::Row::setup) > 0)
    title += ", set-ups of " + run.clock().duration_with_unit(run.plan.totals(machine).setup_time);
  return title;
}

}  // namespace

void add_changes(Page& page, const Run& run) {
  const PlanChanges changes = plan_changes(run.loaded, run.plan, kMaxChangeRows);
  page.heading("Changes from the earlier plan");
  page.paragraph(changes.sentence + ".");
  if (changes.table.size() == 1) return;
  page.table(with_short_names(changes.table),
             "The jobs that became late, moved or are new." +
                 (changes.omitted > 0 ? fmt::format(" {} more are not listed.", changes.omitted) : ""),
             "list");
}

void add_late_jobs(Page& page, const Run& run) {
  const std::size_t late = run.times().late_jobs();
  if (late == 0) return;
  page.heading("Late jobs");
  page.table(with_short_names(run.plan.late_table(kMaxLateRows)),
             late <= kMaxLateRows
                 ? "The jobs that end after their due date, the latest first."
                 : fmt::format("The {} latest of {}. An output that ends in .xlsx lists them all.",
                               kMaxLateRows, counted(late, "late job")),
             "list");
}

void add_machine_lists(Page& page, const Run& run) {
  const Instance& instance = run.loaded.instance;
  if (instance.job_count() > kMaxListedJobs || instance.machine_count() > kMaxListedMachines) return;
  page.heading("Each machine's jobs");
  const std::vector<MachineList> lists = run.plan.machine_lists();
  for (Machine machine = 0; machine < lists.size(); ++machine) {
    const MachineList& list = lists[machine];
    page.subheading(list_title(run, machine, list));
    std::vector<std::string_view> styles;
    styles.reserve(list.rows.size());
    for (const MachineList::Row row : list.rows)
      styles.emplace_back(row == MachineList::Row::setup ? "setup"
                          : row == MachineList::Row::job ? ""
                                                         : "late");
    if (!styles.empty()) page.list(with_short_names(list.table), styles);
  }
}

}  // namespace uniga::report
