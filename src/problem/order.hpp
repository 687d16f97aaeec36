#pragma once

// What searches, bounds and outputs share where the order of the jobs matters.

#include <algorithm>

#include "uniga/risk.hpp"

namespace uniga {

/// Whether a search must choose the order too. Due dates alone bind nothing unless they are the objective.
inline bool searches_order(const Instance& instance, Objective objective) {
  return instance.rules().order_delays() || objective.is_tardiness();
}

/// A machine between two jobs. Its clock counts in loads, the work that it could have done by then, so every
/// time is exact.
struct MachineState {
  Load clock = 0;
  Family family = kNoFamily;
};

inline MachineState first_state(const Instance& instance, Machine machine) {
  return {instance.ready_load(machine), instance.first_family(machine)};
}

/// The clock at which work of that load ends if it may begin at `clock`, as it pauses for the machine's
/// breaks. Work of no load ends at once, even in a break.
Load work_until(const Instance& instance, Machine machine, Load clock, Load load);

/// The jobs that must come first on the machine, as they have begun.
inline std::span<const Job> begun_jobs(const Instance& instance, Machine machine) {
  const Commitments& kept = instance.rules().commitments;
  return kept.begun.empty() ? std::span<const Job>() : kept.begun[machine];
}

inline bool has_begun(const Instance& instance, Job job) {
  return instance.release(job) < instance.rules().commitments.now;
}

/// A set-up: the clock from which it may be done, and the load that stands for its time.
struct DueSetup {
  Load clock = 0;
  Load load = 0;
};

/// The set-up before the job. It cannot be done in the past, so unless it is that of a begun job or of the
/// prepared family, it waits until Commitments::now. If it gives up a prepared family, the machine may be
/// anywhere between the two, and it takes the longer of both changeovers.
DueSetup setup_before(const Instance& instance, Machine machine, MachineState state, Job job);

/// The clock at which work of that load begins, if it may at `clock`: after a break that is on then.
inline Load work_begins(const Instance& instance, Machine machine, Load clock, Load load) {
  return load == 0 ? clock : work_until(instance, machine, clock, 1) - 1;
}

/// The clocks of one job on its machine.
struct JobRun {
  DueSetup setup;
  Load set_up = 0;  ///< When the set-up ends.
  Load ready = 0;   ///< When the job is also released. Its work may still have to wait for a break to end.
  MachineState after;
};

/// Does the job's set-up, waits for its release and works off its `load`. This is the definition of a
/// schedule's times.
JobRun run_job(const Instance& instance, Machine machine, MachineState state, Job job, Load load);

inline MachineState state_after(const Instance& instance, Machine machine, MachineState state, Job job,
                                Load load) {
  return run_job(instance, machine, state, job, load).after;
}

/// By how much a job that ends at `clock` is late, as a load of the machine.
inline Load lateness_load(const Instance& instance, Machine machine, Job job, Load clock) {
  const Load due = instance.due(job);
  return due == kNeverDue ? 0 : std::max<Load>(0, clock - due * instance.speed(machine));
}

/// A sum of the machine's lateness loads times their weights, in steps. A schedule's score rounds up, and a
/// bound must round down.
Tardiness steps_above(const Instance& instance, Machine machine, Wide lateness);
Tardiness steps_below(const Instance& instance, Machine machine, Wide lateness);

/// The least common multiple of the speeds, or nothing if that is above `limit`.
std::optional<Speed> common_speed(const Instance& instance, Speed limit);

/// See TardinessStep.
TardinessStep choose_tardiness_step(const Instance& instance);

/// Each machine's jobs by their due dates, and in input order where those are equal. Begun jobs come first.
Sequence by_due_date(const Instance& instance, const Assignment& assignment);

}  // namespace uniga
