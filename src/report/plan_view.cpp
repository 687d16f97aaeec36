#include "report/plan_view.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problem/order.hpp"

namespace uniga::report {

PlanView::PlanView(const LoadedInstance& loaded, const Schedule& schedule)
    : loaded_(&loaded),
      times_(timetable(loaded.instance, schedule, loaded.job_names, loaded.machine_names)),
      clock_(loaded, times_.makespan()) {
  if (!has_setups() && !has_due_dates()) return;
  const Instance& instance = loaded.instance;
  by_machine_.resize(instance.machine_count());
  std::vector<Workload> loads(by_machine_.size());
  times_.for_each_slot([&](const Slot& slot) {
    loads[slot.machine].work += instance.load(slot.job, slot.machine).value();
    loads[slot.machine].setups += slot.setup.load;
    by_machine_[slot.machine].setups += slot.setup.load > 0 ? 1 : 0;
    by_machine_[slot.machine].late_jobs += slot.lateness.load > 0 ? 1 : 0;
  });
  for (Machine machine = 0; machine < loads.size(); ++machine) {
    PlanTotals& own = by_machine_[machine];
    own.setup_time = instance.value({loads[machine].setups, instance.speed(machine)});
    own.work_time = instance.value({loads[machine].work, instance.speed(machine)});
    totals_ = {totals_.setups + own.setups, totals_.setup_time + own.setup_time,
               totals_.work_time + own.work_time, totals_.late_jobs + own.late_jobs};
  }
}

std::string PlanView::setup_share() const {
  const double share =
      totals_.setups == 0 ? 0 : totals_.setup_time / (totals_.setup_time + totals_.work_time);
  return fmt::format("{:.1f}% of the working time", 100 * share);
}

std::string PlanView::due_text(Job job) const {
  const std::optional<double> due = due_value(loaded_->instance, job);
  return due ? clock_.due(*due) : "";
}

Table PlanView::late_table(std::size_t most) const {
  const auto is_later = [](const Slot& a, const Slot& b) {
    return std::pair(b.lateness, a.job) < std::pair(a.lateness, b.job);
  };
  std::vector<Slot> latest;  // A heap, with the least late on top.
  times_.for_each_slot([&](const Slot& slot) {
    if (slot.lateness.load == 0) return;
    latest.push_back(slot);
    std::push_heap(latest.begin(), latest.end(), is_later);
    if (latest.size() <= most) return;
    std::pop_heap(latest.begin(), latest.end(), is_later);
    latest.pop_back();
  });
  std::sort_heap(latest.begin(), latest.end(), is_later);

  Table table = {{"job", "machine", clock_.header("due"), clock_.header("finish"), clock_.header("late by")}};
  const bool has_weights = !rules().weight.empty();
  if (has_weights) table[0].emplace_back("weight");
  for (const Slot& slot : latest) {
    table.push_back({loaded_->job_names.label(slot.job), loaded_->machine_names.label(slot.machine),
                     due_text(slot.job), moment(slot.finish), duration(slot.lateness)});
    if (!has_weights) continue;
    table.back().push_back(fmt::format("{:.6g}", static_cast<double>(loaded_->instance.weight(slot.job)) /
                                                     static_cast<double>(rules().weight_divisor)));
  }
  return table;
}

std::vector<MachineList> PlanView::machine_lists() const {
  using Row = MachineList::Row;
  const auto cells = [&](const std::string& name, const std::string& family, const std::string& start,
                         const std::string& finish, const std::string& due, const std::string& lateness) {
    std::vector<std::string> row = {name, start, finish};
    if (!loaded_->families.empty()) row.insert(row.begin() + 1, family);
    if (has_due_dates()) row.insert(row.end(), {due, lateness});
    return row;
  };
  const MachineList empty{{cells("job", "family", clock_.header("start"), clock_.header("finish"),
                                 clock_.header("due"), clock_.header("late by"))},
                          {}};
  std::vector<MachineList> lists(loaded_->instance.machine_count(), empty);
  Job last = 0;
  times_.for_each_slot([&](const Slot& slot) {
    MachineList& list = lists[slot.machine];
    if (slot.setup.load > 0) {
      const std::optional<Job> before = list.rows.empty() ? std::nullopt : std::optional(last);
      list.table.push_back(cells(setup_name(*loaded_, slot.machine, before, slot.job), "",
                                 moment(slot.setup_start), moment(slot.setup_finish), "", ""));
      list.rows.push_back(Row::setup);
    }
    const bool is_late = slot.lateness.load > 0;
    list.table.push_back(cells(loaded_->job_names.label(slot.job), family_name(*loaded_, slot.job),
                               moment(slot.start), moment(slot.finish), due_text(slot.job),
                               is_late ? duration(slot.lateness) : ""));
    list.rows.push_back(is_late ? Row::late_job : Row::job);
    last = slot.job;
  });
  return lists;
}

std::optional<double> due_value(const Instance& instance, Job job) {
  const Load due = instance.due(job);
  return due == kNeverDue ? std::nullopt : std::optional(instance.value({due, 1}));
}

std::string family_name(const LoadedInstance& loaded, Job job) {
  if (loaded.families.empty() || loaded.families[job] == kNoFamily) return "";
  return loaded.family_names.label(loaded.families[job]);
}

std::string setup_name(const LoadedInstance& loaded, Machine machine, std::optional<Job> before, Job job) {
  const auto name_of_job = [&](Job which) {
    const std::string family = family_name(loaded, which);
    return family.empty() ? loaded.job_names.label(which) : family;
  };
  const Instance& instance = loaded.instance;
  const auto from_family = [&](Family family) {
    if (family >= loaded.family_names.size()) return "set-up for " + name_of_job(job);
    return "set-up from " + loaded.family_names.label(family) + " to " + name_of_job(job);
  };
  const Family last = before ? instance.family(*before) : instance.first_family(machine);
  // The first set-up after the begun jobs may be that from a family which the machine was prepared for.
  if (const Commitments& kept = instance.rules().commitments;
      kept.now > 0 && (!before || has_begun(instance, *before)) && !has_begun(instance, job)) {
    const Family prepared = kept.prepared[machine];
    if (prepared != kNoFamily && instance.setup(machine, prepared, job) > instance.setup(machine, last, job))
      return from_family(prepared);
  }
  return before ? "set-up from " + name_of_job(*before) + " to " + name_of_job(job) : from_family(last);
}

}  // namespace uniga::report
