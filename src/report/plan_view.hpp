#pragma once

// A schedule as a planner reads it. The summary and the report show the same figures and tables.

#include "report/plan_clock.hpp"
#include "support/text_table.hpp"
#include "uniga/timetable.hpp"

namespace uniga::report {

/// The set-ups and the late jobs of one machine or of all. Times are in the user's units.
struct PlanTotals {
  std::size_t setups = 0;
  double setup_time = 0;
  double work_time = 0;
  std::size_t late_jobs = 0;
};

/// A table of a machine's jobs and set-ups in order.
struct MachineList {
  enum class Row : std::uint8_t { job, late_job, setup };
  Table table;
  std::vector<Row> rows;  ///< For each row below the header.
};

class PlanView {
 public:
  /// Both must outlive it. Throws InputError as timetable() does.
  PlanView(const LoadedInstance& loaded, const Schedule& schedule);

  const Timetable& times() const { return times_; }
  const PlanClock& clock() const { return clock_; }
  /// Whether it has an order or dates, so that there is more to say than who does what.
  bool is_for_planner() const { return rules().has_order() || clock_.has_dates(); }
  bool has_setups() const { return rules().has_setups(); }
  bool has_due_dates() const { return !rules().due.empty(); }

  /// These two need has_setups() or has_due_dates().
  const PlanTotals& totals() const { return totals_; }
  const PlanTotals& totals(Machine machine) const { return by_machine_.at(machine); }
  /// "4.1% of the working time"
  std::string setup_share() const;

  /// The `most` jobs that are latest, the worst first.
  Table late_table(std::size_t most) const;
  /// One for each machine. They hold every job, so they suit only a small plan.
  std::vector<MachineList> machine_lists() const;

 private:
  const Rules& rules() const { return loaded_->instance.rules(); }
  std::string moment(Time time) const { return clock_.moment(loaded_->instance.value(time)); }
  std::string duration(Time time) const { return clock_.duration(loaded_->instance.value(time)); }
  std::string due_text(Job job) const;

  const LoadedInstance* loaded_;
  Timetable times_;
  PlanClock clock_;
  PlanTotals totals_;
  std::vector<PlanTotals> by_machine_;
};

/// In the user's units; nothing for a job that is never late.
std::optional<double> due_value(const Instance& instance, Job job);

/// Empty unless the input gives families.
std::string family_name(const LoadedInstance& loaded, Job job);

/// "set-up from Cola to Water". `before` is the machine's previous job, if it has one.
std::string setup_name(const LoadedInstance& loaded, Machine machine, std::optional<Job> before, Job job);

}  // namespace uniga::report
