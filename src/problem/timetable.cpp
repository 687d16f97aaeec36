// Turns a schedule into times. Each machine has a clock, which state_after() moves past one job after
// another.
//
// Machines do not wait for each other. Their finishes therefore take one pass over the jobs and no memory by
// job; the jobs are sorted by machine only for a caller who visits them.

#include "uniga/timetable.hpp"

#include <algorithm>
#include <numeric>

#include "problem/order.hpp"
#include "problem/schedule_check.hpp"

namespace uniga {
namespace {

Time start_of(const Instance& instance, Machine machine, Load clock, Load load) {
  return {work_begins(instance, machine, clock, load), instance.speed(machine)};
}

/// Runs the job as early as it can, and moves the machine's state past it.
Slot run_next(const Instance& instance, Job job, Machine machine, MachineState& state) {
  const Speed speed = instance.speed(machine);
  const Load load = instance.load(job, machine).value();
  if (!instance.rules().has_order()) {
    state.clock += load;
    return {job, machine, {state.clock - load, speed}, {state.clock, speed}};
  }
  const auto [setup, set_up, ready, after] = run_job(instance, machine, state, job, load);
  state = after;
  return {.job = job,
          .machine = machine,
          .start = start_of(instance, machine, ready, load),
          .finish = {state.clock, speed},
          .setup = {setup.load, speed},
          .setup_start = start_of(instance, machine, setup.clock, setup.load),
          .setup_finish = {set_up, speed},
          .lateness = {lateness_load(instance, machine, job, state.clock), speed}};
}

/// Checks the schedule, and returns each machine's clock after its last job. Unless the instance is without
/// rules, `finished(job, clock)` sees each job end.
template <class Observer>
std::vector<Load> final_clocks(const ScheduleCheck& check, const Sequence& sequence,
                               const Observer& finished) {
  check.check_shape();
  check.check_sequence(sequence);
  const Instance& instance = check.instance;
  const std::span<const Machine> assignment = check.assignment;
  std::vector<Load> clocks(instance.machine_count());
  if (instance.rules().empty()) {
    // Without rules nothing waits, so a plain sum serves any order. The GA needs its speed.
    for (Job job = 0; job < assignment.size(); ++job) clocks[assignment[job]] += instance.time(job);
    return clocks;
  }
  const bool delays = instance.rules().order_delays();
  std::vector<Family> families(delays ? clocks.size() : 0);
  for (Machine machine = 0; machine < families.size(); ++machine)
    families[machine] = instance.first_family(machine);
  const auto run = [&](Job job) {
    const Machine machine = assignment[job];
    const Load load = check.load_of(job);
    Load& clock = clocks[machine];
    clock = std::max(clock, instance.ready_load(machine));
    if (delays) {
      clock = state_after(instance, machine, {clock, families[machine]}, job, load).clock;
      families[machine] = instance.family(job);
    } else {
      clock += load;
    }
    finished(job, clock);
  };
  for (Job job = 0; sequence.empty() && job < assignment.size(); ++job) run(job);
  for (const std::vector<Job>& jobs : sequence) std::for_each(jobs.begin(), jobs.end(), run);
  check.check_caps_and_groups();
  return clocks;
}

/// The jobs of some machines in input order, by a counting sort into one buffer.
class JobsByMachine {
 public:
  JobsByMachine(const Assignment& assignment, std::size_t machine_count, std::span<const Machine> wanted)
      : counts_(machine_count), ends_(machine_count, kUnwanted) {
    for (const Machine machine : assignment) ++counts_[machine];
    std::uint32_t total = 0;
    for (const Machine machine : wanted) {
      if (ends_.at(machine) != kUnwanted) continue;
      ends_[machine] = total;
      total += counts_[machine];
    }
    jobs_.resize(total);
    for (Job job = 0; job < assignment.size(); ++job) {
      if (std::uint32_t& end = ends_[assignment[job]]; end != kUnwanted) jobs_[end++] = job;
    }
  }

  std::span<const Job> of(Machine machine) const {
    return std::span(jobs_).subspan(ends_[machine] - counts_[machine], counts_[machine]);
  }

 private:
  static constexpr std::uint32_t kUnwanted = UINT32_MAX;

  std::vector<std::uint32_t> counts_;
  std::vector<std::uint32_t> ends_;
  std::vector<Job> jobs_;
};

}  // namespace

Timetable timetable(const Instance& instance, const Schedule& schedule, const Names& job_names,
                    const Names& machine_names) {
  Timetable table(instance, schedule);
  if (!instance.rules().due.empty()) table.lateness_.resize(instance.machine_count());
  const auto count_if_late = [&](Job job, Load clock) {
    const Machine machine = schedule.assignment[job];
    const Load lateness = lateness_load(instance, machine, job, clock);
    if (lateness == 0) return;
    table.lateness_[machine] += Wide{lateness} * instance.weight(job);
    ++table.late_jobs_;
  };
  const ScheduleCheck check{instance, schedule.assignment, job_names, machine_names};
  table.finishes_ = final_clocks(check, schedule.sequence, count_if_late);
  check.check_commitments(schedule.sequence);
  return table;
}

Schedule timed(const Instance& instance, Schedule schedule, Objective objective) {
  if (schedule.assignment.empty() && !schedule.sequence.empty()) {
    // The check of the sequence finds any job that this leaves out or cannot place.
    schedule.assignment.resize(instance.job_count());
    for (Machine machine = 0; machine < std::min(schedule.sequence.size(), instance.machine_count());
         ++machine) {
      for (const Job job : schedule.sequence[machine]) {
        if (job < instance.job_count()) schedule.assignment[job] = machine;
      }
    }
  }
  const Timetable table = timetable(instance, schedule);
  schedule.makespan = table.makespan();
  schedule.objective.reset();
  if (objective.is_tardiness()) schedule.objective = Score(table.tardiness(), schedule.makespan);
  return schedule;
}

Tardiness Timetable::tardiness() const {
  Tardiness total = 0;
  for (Machine machine = 0; machine < lateness_.size(); ++machine)
    total += steps_above(*instance_, machine, lateness_[machine]);
  return total;
}

std::vector<Workload> Timetable::workloads() const {
  const Assignment& assignment = schedule_->assignment;
  const bool times_by_machine = !instance_->rules().times.empty();
  std::vector<Workload> all(finishes_.size());
  for (Job job = 0; job < assignment.size(); ++job) {
    Workload& workload = all[assignment[job]];
    ++workload.jobs;
    workload.work += times_by_machine ? instance_->load(job, assignment[job]).value() : instance_->time(job);
  }
  if (instance_->rules().has_setups())
    for_each_slot([&](const Slot& slot) { all[slot.machine].setups += slot.setup.load; });
  return all;
}

void Timetable::for_each_slot(const Visitor& visit) const {
  std::vector<Machine> machines(finishes_.size());
  std::iota(machines.begin(), machines.end(), Machine{0});
  for_each_slot(machines, visit);
}

void Timetable::for_each_slot(std::span<const Machine> machines, const Visitor& visit) const {
  std::optional<JobsByMachine> in_input_order;
  if (schedule_->sequence.empty()) in_input_order.emplace(schedule_->assignment, finishes_.size(), machines);
  for (const Machine machine : machines) {
    MachineState state = first_state(*instance_, machine);
    for (const Job job :
         in_input_order ? in_input_order->of(machine) : std::span(schedule_->sequence.at(machine))) {
      visit(run_next(*instance_, job, machine, state));
    }
  }
}

std::vector<Load> machine_loads(const Instance& instance, std::span<const Machine> assignment) {
  static const Names kNone;
  return final_clocks({instance, assignment, kNone, kNone}, {}, [](Job, Load) {});
}

Time latest_finish(const Instance& instance, std::span<const Load> loads) {
  Time latest;
  for (Machine machine = 0; machine < loads.size(); ++machine) {
    latest = std::max(latest, Time{loads[machine], instance.speed(machine)});
  }
  return latest;
}

Schedule evaluate(const Instance& instance, Assignment assignment) {
  const Time makespan = latest_finish(instance, machine_loads(instance, assignment));
  return {std::move(assignment), makespan};
}

}  // namespace uniga
