#include "problem/order.hpp"

#include <numeric>

#include "problem/order_rules.hpp"

namespace uniga {
namespace {

/// No job ends later than Time{this, 1}.
Wide latest_moment(const Instance& instance) {
  const Rules& rules = instance.rules();
  const Speed slowest = *std::min_element(instance.speeds().begin(), instance.speeds().end());
  Wide free_load = 0;
  Wide latest = 0;
  for (Machine machine = 0; machine < rules.ready.size(); ++machine)
    latest = std::max<Wide>(latest, rules.ready[machine] / instance.speed(machine) + 1);
  for (Job job = 0; job < instance.job_count(); ++job) {
    if (rules.times.empty() || rules.times[job].empty()) {
      free_load += instance.time(job);
      continue;
    }
    Load longest = 0;
    for (const auto [machine, load] : rules.times[job])
      longest = std::max(longest, load / instance.speed(machine) + 1);
    latest += longest;
  }
  return latest + free_load / slowest + 1 + most_delay(rules, instance.job_count());
}

}  // namespace

Load work_until(const Instance& instance, Machine machine, Load clock, Load load) {
  const std::span<const Break> breaks = instance.breaks(machine);
  const Speed speed = instance.speed(machine);
  auto next = std::partition_point(breaks.begin(), breaks.end(),
                                   [&](const Break& period) { return period.end * speed <= clock; });
  for (; load > 0 && next != breaks.end() && next->begin * speed < clock + load; ++next) {
    load -= std::max<Load>(0, next->begin * speed - clock);
    clock = next->end * speed;
  }
  return clock + load;
}

DueSetup setup_before(const Instance& instance, Machine machine, MachineState state, Job job) {
  const Speed speed = instance.speed(machine);
  const Load time = instance.setup(machine, state.family, job);
  const Commitments& kept = instance.rules().commitments;
  if (state.clock >= kept.now * speed || has_begun(instance, job)) return {state.clock, time * speed};
  const Family prepared = kept.prepared[machine];
  if (prepared == kNoFamily) return {kept.now * speed, time * speed};
  if (prepared == instance.family(job)) return {state.clock, time * speed};
  return {kept.now * speed, std::max(time, instance.setup(machine, prepared, job)) * speed};
}

JobRun run_job(const Instance& instance, Machine machine, MachineState state, Job job, Load load) {
  const DueSetup setup = setup_before(instance, machine, state, job);
  const Load set_up = work_until(instance, machine, setup.clock, setup.load);
  const Load ready = std::max(set_up, instance.release(job) * instance.speed(machine));
  return {setup, set_up, ready, {work_until(instance, machine, ready, load), instance.family(job)}};
}

Tardiness steps_above(const Instance& instance, Machine machine, Wide lateness) {
  const TardinessStep step = instance.tardiness_step();
  const Wide divisor = Wide{instance.speed(machine)} * step.load;
  return static_cast<Tardiness>((lateness * step.speed + divisor - 1) / divisor);
}

Tardiness steps_below(const Instance& instance, Machine machine, Wide lateness) {
  const TardinessStep step = instance.tardiness_step();
  return static_cast<Tardiness>(lateness * step.speed / (Wide{instance.speed(machine)} * step.load));
}

std::optional<Speed> common_speed(const Instance& instance, Speed limit) {
  Speed common = 1;
  for (const Speed speed : instance.speeds()) {
    const Speed factor = speed / std::gcd(speed, common);
    if (factor > limit / common) return std::nullopt;
    common *= factor;
  }
  return common;
}

TardinessStep choose_tardiness_step(const Instance& instance) {
  if (instance.rules().due.empty()) return {};
  const Wide latest = latest_moment(instance);
  Wide worst = 1;
  for (Job job = 0; job < instance.job_count(); ++job)
    worst += instance.weight(job) * std::max<Wide>(0, latest - instance.due(job));
  if (worst > kMaxTotalWork) return {static_cast<Load>(worst / kMaxTotalWork) + 1, 1, false};

  const auto finest = static_cast<Speed>(kMaxTotalWork / worst);
  const std::optional<Speed> common = common_speed(instance, finest);
  return {1, common.value_or(finest), common.has_value()};
}

Sequence by_due_date(const Instance& instance, const Assignment& assignment) {
  Sequence sequence(instance.machine_count());
  for (Job job = 0; job < assignment.size(); ++job) {
    if (!has_begun(instance, job)) sequence[assignment[job]].push_back(job);
  }
  for (Machine machine = 0; machine < sequence.size(); ++machine) {
    std::vector<Job>& jobs = sequence[machine];
    std::stable_sort(jobs.begin(), jobs.end(),
                     [&](Job a, Job b) { return instance.due(a) < instance.due(b); });
    const std::span<const Job> begun = begun_jobs(instance, machine);
    jobs.insert(jobs.begin(), begun.begin(), begun.end());
  }
  return sequence;
}

}  // namespace uniga
