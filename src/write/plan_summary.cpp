#include "write/plan_summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problem/enum_names.hpp"
#include "stats/text.hpp"
#include "support/text.hpp"

namespace uniga {

std::string headline_row(std::string_view label, std::string_view text) {
  return fmt::format("{:<13}{}\n", label, text);
}

std::string printable(std::string name) {
  constexpr std::size_t kLongestName = 32;
  name = on_one_line(std::move(name));
  if (name.size() <= kLongestName) return name;
  // The cut must not fall inside a UTF-8 character.
  std::size_t end = kLongestName - 3;
  while (end > 0 && (static_cast<unsigned char>(name[end]) & 0xc0U) == 0x80) --end;
  return name.substr(0, end) + "...";
}

Table printable_table(Table table) {
  for (auto& row : table) std::transform(row.begin(), row.end(), row.begin(), printable);
  return table;
}

std::string plan_headline(const LoadedInstance& loaded, const report::PlanView& plan) {
  const report::PlanClock& clock = plan.clock();
  const Timetable& times = plan.times();
  const double end = loaded.instance.value(times.makespan());
  std::string text = headline_row(
      "makespan",
      clock.amount(end) + (clock.has_dates() ? "; the work ends " + clock.moment_with_year(end) : ""));
  if (plan.has_due_dates()) {
    text += headline_row("tardiness",
                         fmt::format("{}{}; {} of {} late", clock.amount(times.tardiness_value()),
                                     loaded.instance.rules().weight.empty() ? "" : ", weighted",
                                     times.late_jobs(), counted(loaded.instance.job_count(), "job")));
  }
  if (plan.has_setups()) {
    text += headline_row("set-ups", fmt::format("{} in {}, {}", clock.amount(plan.totals().setup_time),
                                                counted(plan.totals().setups, "set-up"), plan.setup_share()));
  }
  return text;
}

std::string plan_status(const LoadedInstance& loaded, const Result& result, const report::PlanView& plan) {
  const LowerBound& bound = result.bound;
  const auto bound_text = [&](double value, Proof proof) {
    return fmt::format("{}, proof: {}", plan.clock().amount(value), name_of(proof));
  };
  const std::string makespan = bound_text(loaded.instance.value(bound.time), bound.proof);
  // Far above a bound near 0, a percentage tells nothing that the bound does not.
  const std::string gap = result.gap() < 10 ? "gap " + gap_text(result.gap()) : "not proved optimal";
  std::string status = "feasible, " + gap;
  std::string bounds = makespan;
  if (result.options.objective.is_tardiness()) {
    const Tardiness least = bound.score().tardiness();
    if (least == result.schedule.score().tardiness())
      status = "feasible, with the least tardiness; makespan " + gap;
    bounds = "tardiness " + bound_text(loaded.instance.tardiness_value(least), bound.tardiness_proof) +
             "; makespan " + makespan;
  }
  return headline_row("status", result.optimal() ? "optimal" : status) + headline_row("lower bound", bounds);
}

Table plan_machines(const LoadedInstance& loaded, const report::PlanView& plan,
                    const std::vector<Machine>& machines) {
  const report::PlanClock& clock = plan.clock();
  const std::vector<Workload> workloads = plan.times().workloads();
  Table table = {{"machine", "jobs"}};
  if (plan.has_due_dates()) table[0].emplace_back("late");
  if (plan.has_setups()) table[0].push_back(clock.header("set-ups"));
  table[0].push_back(clock.header("finish"));
  for (const Machine machine : machines) {
    const std::size_t jobs = workloads[machine].jobs;
    auto& row =
        table.emplace_back(std::vector{printable(loaded.machine_names.label(machine)), std::to_string(jobs)});
    if (plan.has_due_dates()) row.push_back(std::to_string(plan.totals(machine).late_jobs));
    if (plan.has_setups()) row.push_back(clock.duration(plan.totals(machine).setup_time));
    row.push_back(jobs == 0 ? "-" : clock.moment(loaded.instance.value(plan.times().finish(machine))));
  }
  return table;
}

std::string plan_rows_text(const LoadedInstance& loaded, const report::PlanView& plan) {
  constexpr std::size_t kMostRows = 60;
  if (loaded.instance.job_count() + plan.totals().setups > kMostRows) return "";
  const std::vector<report::MachineList> lists = plan.machine_lists();
  Table table = {lists.front().table.front()};
  table[0].insert(table[0].begin(), "machine");
  for (Machine machine = 0; machine < lists.size(); ++machine) {
    for (std::size_t row = 1; row < lists[machine].table.size(); ++row) {
      auto& cells = table.emplace_back(lists[machine].table[row]);
      cells.insert(cells.begin(), loaded.machine_names.label(machine));
    }
  }
  return table_text(printable_table(std::move(table)));
}

std::string late_jobs_text(const report::PlanView& plan) {
  constexpr std::size_t kMostLate = 10;
  const std::size_t late = plan.times().late_jobs();
  if (late == 0) return "";
  Table table = printable_table(plan.late_table(kMostLate));
  table[0][0] = "late job";
  return table_text(table) +
         (late > kMostLate ? fmt::format("These are the {} latest of {} late jobs.\n", kMostLate, late) : "");
}

}  // namespace uniga
