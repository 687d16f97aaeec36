#include "solvers/order/bounds/jobs_alone.hpp"

#include "problem/order.hpp"

namespace uniga {
namespace {

/// The job's earliest finish on any machine, as a clock of `machine`. The search begins at that machine,
/// which suited the last job, and ends at the first finish by `early_enough`. Nothing if the job may run
/// nowhere.
std::optional<Time> earliest_anywhere(const Instance& instance, const LeastSetups& setups, Job job,
                                      Time early_enough, Machine& machine, Meter& meter) {
  constexpr Work kFinishWork = 20;
  const std::size_t machines = instance.machine_count();
  const Machine first = machine;
  std::optional<Time> earliest;
  for (std::size_t turn = 0; turn < machines && !(earliest && *earliest <= early_enough); ++turn) {
    const auto next = static_cast<Machine>((first + turn) % machines);
    const std::optional<Load> load = instance.load(job, next);
    meter.charge(kFinishWork);
    if (!load) continue;
    const Speed speed = instance.speed(next);
    if (earliest && Time{instance.release(job) * speed + *load, speed} >= *earliest) continue;
    const Time finish{earliest_finish(instance, setups.from_any(job, next), job, next, *load), speed};
    if (earliest && finish >= *earliest) continue;
    earliest = finish;
    machine = next;
  }
  return earliest;
}

}  // namespace

Load earliest_finish(const Instance& instance, Load setup, Job job, Machine machine, Load load) {
  const Speed speed = instance.speed(machine);
  const Load set_up = work_until(instance, machine, instance.ready_load(machine), setup * speed);
  return work_until(instance, machine, std::max(set_up, instance.release(job) * speed), load);
}

Time makespan_alone(const Instance& instance, const LeastSetups& setups, Meter& meter) {
  Time latest;
  Machine machine = 0;
  for (Job job = 0; job < instance.job_count() && !meter.stopped(); ++job)
    latest =
        std::max(latest, earliest_anywhere(instance, setups, job, latest, machine, meter).value_or(Time{}));
  return latest;
}

Tardiness tardiness_alone(const Instance& instance, const LeastSetups& setups, Meter& meter) {
  Tardiness total = 0;
  Machine machine = 0;
  for (Job job = 0; job < instance.job_count() && !meter.stopped(); ++job) {
    if (instance.due(job) == kNeverDue) continue;
    const auto finish = earliest_anywhere(instance, setups, job, {instance.due(job), 1}, machine, meter);
    if (!finish) continue;
    const Wide lateness = Wide{lateness_load(instance, machine, job, finish->load)} * instance.weight(job);
    total += steps_below(instance, machine, lateness);
  }
  return total;
}

}  // namespace uniga
