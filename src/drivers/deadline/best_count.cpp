#include "drivers/deadline/best_count.hpp"

#include "checkpoint/folder.hpp"
#include "comm/collectives.hpp"
#include "problem/instance_record.hpp"
#include "problem/unused_order.hpp"
#include "solvers/make_problem.hpp"
#include "solvers/uniform/bounds/easy_bound.hpp"
#include "uniga/timetable.hpp"

namespace uniga {

void BestCount::take_bounds(const Result& whole) {
  bound_on_all_ = whole.certified_bound;
  if (whole.risk) risk_on_all_ = *whole.risk;
}

void BestCount::offer(Result found, const Machines& machines) {
  std::vector<std::optional<Machine>> places(machines.size());
  std::uint32_t used = 0;
  for (Machine& machine : found.schedule.assignment) {
    if (!places[machine]) places[machine] = used++;
    machine = question_.has_invented_machines() ? *places[machine] : machines[machine];
  }
  if (used > count_.used) return;
  if (Sequence& sequence = found.schedule.sequence; !sequence.empty()) {
    Sequence on_all(question_.instance.machine_count());
    for (std::vector<Job>& jobs : sequence) {
      if (!jobs.empty()) jobs.swap(on_all[found.schedule.assignment[jobs.front()]]);
    }
    sequence = std::move(on_all);
  }
  order_by_due_date(question_.instance, found.schedule);
  // A bound for more machines is true, but its certificate does not fit these.
  if (used < machines.size()) found.bound = found.certified_bound = {};
  best_ = std::move(found);
  if (std::exchange(count_.used, used) == used) return;
  save();
  announce();
}

void BestCount::raise(std::uint32_t lower_bound) {
  count_.lower_bound = lower_bound;
  announce();
}

// The trials' own checkpoints hold only what the islands found, and a resumed run may not get to them all.
void BestCount::save() {
  if (question_.options.checkpoint.empty()) return;
  try {
    CheckpointFolder(question_.options.checkpoint)
        .write_fewest_machines(question_.instance, {trial().schedule, trial().source});
  } catch (const std::system_error& error) {
    trials_.warn("the best schedule was not saved in the checkpoint: " + error_text(error));
  }
}

void BestCount::announce() {
  constexpr double kSaveInterval = 1;
  const Callbacks& callbacks = question_.hooks.callbacks;
  if (callbacks.on_count) callbacks.on_count(question_.clock.seconds(), count_);
  if (!callbacks.on_interim || question_.clock.seconds() < next_save_) return;
  callbacks.on_interim(result(StopReason::running));
  next_save_ = question_.clock.seconds() + kSaveInterval;
}

Result BestCount::result(StopReason reason) const {
  Result result = best_.value();
  result.schedule = timed(question_.instance, std::move(result.schedule));
  if (question_.has_invented_machines() && !result.schedule.sequence.empty())
    result.schedule.sequence.resize(count_.used);
  if (!question_.is_met_by(result) || count_.lower_bound > count_.used)
    throw std::logic_error("internal error: the best schedule contradicts the deadline or the bound");
  // The bounds on the objective are for all the machines that the user gave, or else for those used.
  if (!question_.has_invented_machines()) {
    result.bound = result.certified_bound = bound_on_all_;
    if (result.risk) {
      result.risk->lower_bound = risk_on_all_.lower_bound;
      result.risk->bound_kind = risk_on_all_.bound_kind;
    }
  } else if (result.bound.time == Time{}) {
    result.bound = result.certified_bound = easy_bound(on_first_machines(question_.instance, count_.used));
  }
  result.machines = count_;
  result.stop_reason = reason;
  trials_.sum_up(result);
  return result;
}

}  // namespace uniga
