// Writes the result as text for a terminal: the headline, each machine's share, the variants and the
// warnings.

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "problem/deadline.hpp"
#include "problem/enum_names.hpp"
#include "problem/machines_in_use.hpp"
#include "report/plan_changes.hpp"
#include "stats/risk_text.hpp"
#include "stats/text.hpp"
#include "support/text.hpp"
#include "uniga/timetable.hpp"
#include "uniga/write.hpp"
#include "write/plan_summary.hpp"

namespace uniga {
namespace {

constexpr std::size_t kAllMachines = 20;
constexpr std::size_t kLatestMachines = 8;
constexpr std::size_t kEarliestMachines = 2;
constexpr std::size_t kMostListedJobs = 500;
constexpr std::size_t kLongestJobList = 100;

std::string exact_text(const LoadedInstance& loaded, double value, const std::string& exact) {
  const std::string rounded = time_text(value);
  return rounded + (loaded.time_unit.empty() ? "" : " " + loaded.time_unit) +
         (exact == rounded || !is_short_fraction(exact) ? "" : " (" + exact + ")");
}

std::string exact_text(const LoadedInstance& loaded, Time time) {
  return exact_text(loaded, loaded.instance.value(time), loaded.instance.exact(time));
}

std::string headline(const LoadedInstance& loaded, const Result& result, const report::PlanView& plan) {
  std::string text;
  const auto row = [&](const char* label, const std::string& value) { text += headline_row(label, value); };
  if (const std::optional<MachineCount>& count = result.machines) {
    row("machines", std::to_string(count->used) +
                        (count->proved() ? ", the fewest possible"
                                         : fmt::format("; at least {} are needed", count->lower_bound)));
    const Deadline deadline = deadline_of(loaded.instance, result.options);
    row("deadline", exact_text(loaded, deadline.value, deadline.exact) +
                        (plan.clock().has_dates() ? ", at " + plan.clock().due(deadline.value) : ""));
  }
  if (const std::optional<Risk>& risk = result.risk) {
    const std::string unit = loaded.time_unit.empty() ? "" : " " + loaded.time_unit;
    row(result.options.objective.name().c_str(),
        fmt::format("{}{}, from {} that the search never used", sampled_text(risk->chosen.estimate), unit,
                    counted(risk->scenarios, "scenario")));
    row("lower bound",
        fmt::format("{}{}, by: {}", sampled_text(risk->lower_bound), unit, name_of(risk->bound_kind)));
  } else if (plan.is_for_planner()) {
    text += plan_headline(loaded, plan) + (result.machines ? "" : plan_status(loaded, result, plan));
  } else if (result.machines) {
    row("makespan", exact_text(loaded, result.schedule.makespan));
  } else {
    row("makespan", exact_text(loaded, result.schedule.makespan));
    row("status", result.optimal() ? "optimal" : "feasible, gap " + gap_text(result.gap()));
    row("lower bound",
        fmt::format("{}, proof: {}", exact_text(loaded, result.bound.time), name_of(result.bound.proof)));
  }
  if (loaded.origins) row("changes", report::plan_changes(loaded, plan, 0).sentence);
  row("found by", origin_text(result.source, result.island, result.options.variants));
  row("stopped by", fmt::format("{} after {:.3f} s; {} on {}, seed {}", stop_text(result.stop_reason),
                                result.seconds, counted(result.islands.size(), "island"),
                                workers_text(result.ranks, result.options), result.options.seed));
  return text;
}

std::string risk_tables(const LoadedInstance& loaded, const Result& result) {
  constexpr std::size_t kRiskyJobs = 5;
  const Table delays = printable_table(delay_table(loaded, result, kRiskyJobs));
  return table_text(outlook_table(result)) + "The plain schedule is the best found for the mean times.\n\n" +
         (delays.size() > 1
              ? table_text(delays) + "These jobs add most to the makespan when they run late.\n\n"
              : "");
}

/// Each machine's jobs as a line of text, or nothing if they would not fit.
std::vector<std::string> job_lists(const LoadedInstance& loaded, const Timetable& times) {
  const std::size_t machines = loaded.instance.machine_count();
  if (machines > kAllMachines || loaded.instance.job_count() > kMostListedJobs) return {};
  std::vector<std::string> lists(machines);
  times.for_each_slot([&](const Slot& slot) {
    std::string& list = lists[slot.machine];
    list += (list.empty() ? "" : ", ") + printable(loaded.job_names.label(slot.job));
  });
  const auto too_long = [](const std::string& list) { return list.size() > kLongestJobList; };
  if (std::any_of(lists.begin(), lists.end(), too_long)) lists.clear();
  return lists;
}

/// All machines in input order or, where there are many, the last and the first to finish.
std::vector<Machine> shown_machines(const Instance& instance, const Timetable& times) {
  std::vector<Machine> machines(instance.machine_count());
  std::iota(machines.begin(), machines.end(), Machine{0});
  if (machines.size() <= kAllMachines) return machines;
  const auto later = [&](Machine a, Machine b) {
    return std::pair(times.finish(b), a) < std::pair(times.finish(a), b);
  };
  const auto middle = machines.begin() + kLatestMachines;
  std::partial_sort(machines.begin(), middle, machines.end(), later);
  std::partial_sort(machines.rbegin(), machines.rbegin() + kEarliestMachines, std::reverse_iterator(middle),
                    [&](Machine a, Machine b) { return later(b, a); });
  machines.erase(middle, machines.end() - kEarliestMachines);
  return machines;
}

/// Says what a table of the `shown` machines leaves out.
std::string omissions_text(const Instance& instance, std::size_t shown, bool saved) {
  std::string text;
  if (shown < instance.machine_count()) {
    text += fmt::format("These are the {} last and the {} first to finish of {} machines.\n", kLatestMachines,
                        kEarliestMachines, instance.machine_count());
  }
  return saved ? text : text + "For each job's machine, add --output schedule.csv or --output result.json.\n";
}

std::string plan_text(const LoadedInstance& loaded, const report::PlanView& plan, bool saved) {
  const std::vector<Machine> shown = shown_machines(loaded.instance, plan.times());
  const std::string rows = plan_rows_text(loaded, plan);
  const std::string jobs = rows.empty() ? late_jobs_text(plan) : rows;
  return table_text(plan_machines(loaded, plan, shown)) +
         omissions_text(loaded.instance, shown.size(), saved || !rows.empty()) +
         (jobs.empty() ? "" : '\n' + jobs);
}

std::string machines_text(const LoadedInstance& loaded, const report::PlanView& plan, bool saved) {
  if (plan.is_for_planner()) return plan_text(loaded, plan, saved);
  const Instance& instance = loaded.instance;
  const Timetable& times = plan.times();
  const std::vector<Workload> workloads = times.workloads();
  const std::vector<Machine> shown = shown_machines(instance, times);
  Table table = {{"machine", "speed", "jobs", "load", plan.clock().header("finish")}};
  for (const Machine machine : shown) {
    table.push_back({printable(loaded.machine_names.label(machine)),
                     fmt::format("{:.10g}", instance.speed_value(machine)),
                     std::to_string(workloads[machine].jobs),
                     fmt::format("{:.10g}", instance.work_value(workloads[machine].work)),
                     time_text(instance, times.finish(machine))});
  }
  for (std::size_t row = 0; row < table.size() && !instance.rules().ready.empty(); ++row)
    table[row].insert(table[row].begin() + 2, row == 0 ? plan.clock().header("ready")
                                                       : time_text(instance, instance.ready(shown[row - 1])));
  std::string text = table_text(table);
  if (const std::vector<std::string> lists = job_lists(loaded, times); !lists.empty()) {
    std::size_t end = text.find('\n');
    text.insert(end, "  runs");
    for (const std::string& list : lists) {
      end = text.find('\n', text.find('\n', end) + 1);
      if (!list.empty()) text.insert(end, "  " + list);
    }
    return text;
  }
  return text + omissions_text(instance, shown.size(), saved);
}

std::string changes_text(const LoadedInstance& loaded, const report::PlanView& plan) {
  constexpr std::size_t kMostChanges = 15;
  if (!loaded.origins) return "";
  const report::PlanChanges changes = report::plan_changes(loaded, plan, kMostChanges);
  if (changes.table.size() == 1) return "";
  return table_text(printable_table(changes.table)) +
         (changes.omitted > 0 ? fmt::format("And {} more.\n", changes.omitted) : "") + '\n';
}

std::string warnings_text(const std::vector<std::string>& warnings) {
  std::string text = warnings.empty() ? "" : "\n";
  for (const std::string& warning : warnings) text += "warning: " + on_one_line(warning) + '\n';
  return text;
}

}  // namespace

std::string summary_text(const LoadedInstance& loaded, const Result& result, bool saved) {
  const MachinesInUse in_use(loaded, result);
  const report::PlanView plan(in_use.loaded(), result.schedule);
  const bool searched = std::any_of(result.islands.begin(), result.islands.end(),
                                    [](const IslandReport& island) { return island.evaluations > 0; });
  return headline(loaded, result, plan) + '\n' + (result.risk ? risk_tables(loaded, result) : "") +
         changes_text(in_use.loaded(), plan) + machines_text(in_use.loaded(), plan, saved) + '\n' +
         (searched ? variants_text(loaded.instance, result) : "The run ended before the islands began.\n") +
         warnings_text(all_warnings(loaded, result));
}

}  // namespace uniga
