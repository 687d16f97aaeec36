// Turns the past into rules. A begun job may run only on its machine, where it keeps its place in the order.
// If it could now start earlier than it did, as a job before it has shrunk or is gone, a release holds it
// back. Every other job is released at `now`. All of that only tightens rules that the bounds know, so they
// stay valid.
//
// Those moments need not be whole steps of the instance, so its steps are divided until they are.

#include "drivers/replan/begun_jobs.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "problem/order.hpp"
#include "problem/order_rules.hpp"
#include "read/text/number.hpp"
#include "report/plan_clock.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

/// By how much the instance's steps may be divided before a clock or a lateness could pass the limit.
Load room_to_refine(const Instance& instance, Time now) {
  const Rules& rules = instance.rules();
  Wide delay = most_delay(rules, instance.job_count()) + now.load / now.speed + 1;
  Wide furthest_due = 0;
  for (const Load due : rules.due)
    furthest_due = std::max<Wide>(furthest_due, due == kNeverDue ? 0 : std::abs(due));
  delay += furthest_due;
  if (delay > kMaxTotalWork) return 0;
  Wide reach = delay * std::ranges::max(instance.speeds()) + instance.total_work() +
               (rules.ready.empty() ? 0 : std::ranges::max(rules.ready));
  for (const std::vector<MachineTime>& times : rules.times)
    reach += times.empty() ? 0 : std::ranges::max(times, {}, &MachineTime::time).time;
  return static_cast<Load>(kMaxTotalWork / std::max<Wide>(reach, instance.time_unit().denominator));
}

class BegunJobs {
 public:
  BegunJobs(const LoadedInstance& loaded, const MatchedPlan& plan, Time now)
      : loaded_(loaded),
        plan_(plan),
        clock_(loaded, now),
        now_value_(loaded.instance.value(now)),
        instance_(loaded.instance),
        room_(room_to_refine(instance_, now)),
        holds_(instance_.job_count()) {
    if (room_ == 0) throw InputError("--now is too late for the integers of this instance");
    const Load factor = std::min(room_, now.speed / std::gcd(now.load, now.speed));
    refine(factor);
    kept_.now = static_cast<Load>((Wide{now.load} * factor + now.speed - 1) / now.speed);
  }

  Instance run() && {
    const std::size_t machines = instance_.machine_count();
    kept_.begun.resize(machines);
    kept_.prepared.assign(machines, kNoFamily);
    for (Machine home = 0; home < plan_.rows.size(); ++home) {
      if (home < machines) state_ = first_state(instance_, home);
      const std::vector<MatchedPlan::Row>& rows = plan_.rows[home];
      for (const MatchedPlan::Row& row : rows) {
        if (row.job != kCancelledJob && is_past(row.start)) keep(home, row);
      }
      if (home < machines) kept_.prepared[home] = prepared_family(home, rows);
    }
    InstanceRecord record = InstanceRecord::of(instance_);
    Rules& rules = record.rules;
    rules.release.resize(instance_.job_count());
    for (Load& release : rules.release) release = std::max(release, kept_.now);
    for (Machine machine = 0; machine < machines; ++machine) {
      for (const Job job : kept_.begun[machine]) {
        rules.release[job] = std::max(instance_.release(job), holds_[job]);
        if (machines == 1) continue;
        rules.only_on.resize(instance_.job_count());
        rules.only_on[job] = {machine};
      }
    }
    rules.commitments = std::move(kept_);
    return std::move(record).to_instance();
  }

 private:
  bool is_past(double moment) const { return moment + plan_.precision < now_value_; }

  void refine(Load factor) {
    if (factor == 1) return;
    InstanceRecord record = InstanceRecord::of(instance_);
    const auto scale = [&](Load& value) { value *= factor; };
    for_each_load(record, scale);
    scale(record.time_unit.denominator);
    instance_ = std::move(record).to_instance();
    std::for_each(holds_.begin(), holds_.end(), scale);
    scale(state_.clock);
    scale(kept_.now);
    room_ /= factor;
  }

  /// The step at which the moment lies, after any refining that this takes.
  Load step_of(double moment) {
    const auto in_steps = [&](double value) {
      return static_cast<long double>(value) / instance_.value({1, 1});
    };
    const long double steps = in_steps(moment);
    const long double slack = in_steps(plan_.precision);
    if (std::abs(std::round(steps) - steps) > slack) {
      const reading::Number simplest = reading::simplest_fraction(steps - slack, steps + slack);
      const bool fits = simplest.digits > 0 && simplest.denominator <= room_;
      refine(fits ? simplest.denominator : room_);
      if (!fits) rounding_ = instance_.value({1, 1});
    }
    return std::min<Load>(std::llround(in_steps(moment)), kept_.now - 1);
  }

  [[noreturn]] void refuse(Machine home, const MatchedPlan::Row& row, const std::string& cause) const {
    throw NoSchedule(fmt::format("--now cannot be kept: job {} began on machine {} at {}, but {}",
                                 shown(loaded_.job_names.label(row.job)),
                                 shown(plan_.origins.machine_names.label(home)), clock_.moment(row.start),
                                 cause));
  }

  void keep(Machine home, const MatchedPlan::Row& row) {
    const Job job = row.job;
    if (home >= instance_.machine_count()) {
      refuse(home, row,
             "that machine is gone. Keep it, with a break from the moment at which it was lost; or take its "
             "begun jobs out, and give what is left of them new names");
    }
    if (!instance_.load(job, home)) refuse(home, row, "it may no longer run there");
    // Both this start and the one before it may have been rounded.
    const auto slack = [&] { return 2 * plan_.precision + rounding_; };
    if (row.start < -slack())
      refuse(home, row, "that is before time 0; give the --start of the earlier plan");
    const auto load = [&] { return instance_.load(job, home).value(); };
    const auto start = [&] {
      const Load clock =
          std::max(run_job(instance_, home, state_, job, load()).ready, holds_[job] * instance_.speed(home));
      return work_begins(instance_, home, clock, load());
    };
    const auto value = [&](Load clock) { return instance_.value({clock, instance_.speed(home)}); };
    if (value(start()) < row.start - slack()) holds_[job] = step_of(row.start);
    if (value(start()) > row.start + slack() || instance_.release(job) >= kept_.now)
      refuse(home, row,
             fmt::format("it can now start only at {}, {}", clock_.moment(value(start())),
                         delay_text(home, row)));
    state_ = {work_until(instance_, home, start(), load()), instance_.family(job)};
    kept_.begun[home].push_back(job);
  }

  std::string delay_text(Machine home, const MatchedPlan::Row& row) const {
    if (instance_.value({instance_.release(row.job), 1}) > row.start) return "because of its release";
    if (kept_.begun[home].empty()) return "because of the machine's ready time, a break or its set-up";
    return fmt::format("after job {}, which ends at {}, and any set-up or break",
                       shown(loaded_.job_names.label(kept_.begun[home].back())),
                       clock_.moment(instance_.value({state_.clock, instance_.speed(home)})));
  }

  /// The family of the job that was to come next, if the set-up for it has begun.
  Family prepared_family(Machine machine, std::span<const MatchedPlan::Row> rows) const {
    const auto next =
        std::ranges::find_if(rows, [&](const MatchedPlan::Row& row) { return !is_past(row.start); });
    if (next == rows.end() || next->job == kCancelledJob || !std::isfinite(next->start)) return kNoFamily;
    if (next != rows.begin()) {
      const MatchedPlan::Row& last = *std::prev(next);
      if (last.job == kCancelledJob || !is_past(last.finish)) return kNoFamily;
    }
    const bool has_begun =
        instance_.setup(machine, state_.family, next->job) > 0 &&
        work_begins(instance_, machine, state_.clock, 1) < kept_.now * instance_.speed(machine);
    return has_begun ? instance_.family(next->job) : kNoFamily;
  }

  const LoadedInstance& loaded_;
  const MatchedPlan& plan_;
  report::PlanClock clock_;
  double now_value_;
  Instance instance_;  ///< The old one, in the steps so far.
  Load room_;
  double rounding_ = 0;      ///< A step, if some moment had to be rounded to one.
  std::vector<Load> holds_;  ///< By job: the release that keeps its start, or 0.
  Commitments kept_;
  MachineState state_;  ///< Of the machine in hand, after its begun jobs so far.
};

}  // namespace

Instance with_begun_jobs(const LoadedInstance& loaded, const MatchedPlan& plan, Time now) {
  return BegunJobs(loaded, plan, now).run();
}

}  // namespace uniga
