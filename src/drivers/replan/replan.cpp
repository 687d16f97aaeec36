// Prepares a run that goes on from an earlier plan. What must be kept becomes rules of the instance, so every
// search, check, checkpoint and output follows without knowing of the plan. What is left of the plan, with
// the other jobs put where they cost least, is the run's start.

#include "uniga/replan.hpp"

#include <fmt/format.h>

#include "drivers/replan/begun_jobs.hpp"
#include "problem/fingerprint.hpp"
#include "problem/instance_record.hpp"
#include "problem/order.hpp"
#include "report/plan_clock.hpp"
#include "solvers/order/search/insertion.hpp"
#include "support/text.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

void check_limits(const Options& options, const ReplanLimits& limits) {
  if (limits.empty() || (!options.deadline && !options.objective.is_sampled())) return;
  throw InputError(std::string(limits.now.empty() ? "--max-moves" : "--now") + " and " +
                   (options.deadline ? "--deadline" : "the objective " + options.objective.name()) +
                   " exclude each other");
}

Time parse_now(const LoadedInstance& loaded, const std::string& text, const ReadOptions& read) {
  try {
    return parse_time(loaded, text, read);
  } catch (const InputError& error) {
    throw InputError(std::string("--now ") + error.what());
  }
}

/// Past the end of its list of breaks, a machine with shifts would work through nights and weekends.
void check_shifts_reach(const LoadedInstance& loaded, Time now) {
  if (!loaded.shifts_reach || loaded.instance.value(now) <= *loaded.shifts_reach) return;
  throw InputError(
      fmt::format("--now is after {}, the last moment for which the shifts are listed far enough; make a new "
                  "plan with a later --start",
                  report::PlanClock(loaded, now).moment(*loaded.shifts_reach)));
}

/// Whether some machine's last begun job is gone from the instance, and with it the family that it left.
bool lacks_last_begun_job(const MatchedPlan& matched, double now) {
  return std::ranges::any_of(matched.rows, [&](const std::vector<MatchedPlan::Row>& rows) {
    const auto last = std::find_if(rows.rbegin(), rows.rend(), [&](const MatchedPlan::Row& row) {
      return row.start + matched.precision < now;
    });
    return last != rows.rend() && last->job == kCancelledJob;
  });
}

/// Without names nothing shows that a plan is meant for this instance, so unless limits say so it must fit as
/// it stands.
MatchedPlan checked_match(const LoadedInstance& loaded, const EarlierPlan& plan, const ReplanLimits& limits) {
  try {
    MatchedPlan matched = match_plan(loaded, plan);
    if (!matched.matches_names && limits.empty() &&
        (plan.machine_names.empty() || loaded.machine_names.empty()))
      timetable(loaded.instance, {plan.schedule.assignment}, loaded.job_names, loaded.machine_names);
    return matched;
  } catch (const InputError& error) {
    throw InputError(plan.source + ": " + error.what());
  }
}

Instance with_max_moves(const Instance& instance, const std::vector<Machine>& home, std::uint32_t most) {
  InstanceRecord record = InstanceRecord::of(instance);
  record.rules.commitments.home = home;
  record.rules.commitments.max_moves = most;
  return std::move(record).to_instance();
}

bool keeps_rules(const Instance& instance, const Schedule& schedule) {
  try {
    timetable(instance, schedule);
  } catch (const InputError&) {
    return false;
  }
  return true;
}

Schedule repaired(const Instance& instance, Objective objective, const Schedule& partial) {
  const OrderShop shop(instance, objective);
  OrderFloor floor(shop);
  Random random;
  Meter meter;
  if (!insert_missing_jobs(partial, floor, random, meter)) return {};
  Schedule whole{Assignment(instance.job_count())};
  for (Job job = 0; job < instance.job_count(); ++job) whole.assignment[job] = floor.spot(job).machine;
  for (const Lane& lane : floor.lanes()) whole.sequence.push_back(lane.jobs());
  // The insertion does not notice jobs that must be both together and apart.
  return keeps_rules(instance, whole) ? whole : Schedule();
}

/// Empty if the rules leave no place for some job. The run then finds its own start, or says why there is
/// none.
Schedule start_of_run(const Instance& instance, Objective objective, const MatchedPlan& matched,
                      bool has_order) {
  Schedule start{Assignment(instance.job_count(), kUnassigned)};
  start.sequence.resize(instance.machine_count());
  for (Machine machine = 0; machine < instance.machine_count(); ++machine) {
    for (const MatchedPlan::Row& row : matched.rows[machine]) {
      if (row.job == kCancelledJob) continue;
      start.assignment[row.job] = machine;
      start.sequence[machine].push_back(row.job);
    }
  }
  if (!keeps_rules(instance, start)) return repaired(instance, objective, start);
  if (!has_order) start.sequence = {};
  return start;
}

}  // namespace

EarlierPlan plan_of(const LoadedInstance& loaded, const Schedule& schedule) {
  const Instance& instance = loaded.instance;
  EarlierPlan plan{"start_from", schedule, loaded.job_names, loaded.machine_names};
  plan.starts.resize(instance.job_count());
  plan.finishes.resize(instance.job_count());
  timetable(instance, schedule).for_each_slot([&](const Slot& slot) {
    plan.starts[slot.job] = instance.value(slot.start);
    plan.finishes[slot.job] = instance.value(slot.finish);
  });
  plan.time_unit = loaded.time_unit;
  plan.start = loaded.start;
  plan.fingerprint = fingerprint_text(instance);
  return plan;
}

void replan(LoadedInstance& loaded, Options& options, const EarlierPlan& plan, const ReplanLimits& limits,
            const ReadOptions& read) {
  if (!loaded.instance.rules().commitments.empty())
    throw InputError("the instance already keeps an earlier plan; load it again");
  check_limits(options, limits);
  MatchedPlan matched = checked_match(loaded, plan, limits);
  for (const std::string& note : plan.notes) loaded.notes.push_back(plan.source + ": " + note);
  const auto warn = [&](const std::string& text) {
    loaded.warnings.push_back(loaded.notes.emplace_back(plan.source + ": " + text));
  };
  std::ranges::for_each(matched.warnings, warn);
  if (const Time now = limits.now.empty() ? Time{} : parse_now(loaded, limits.now, read); now.load > 0) {
    if (plan.start && !loaded.start)
      throw InputError(plan.source + ": it has dates, so --now needs the --start that it had");
    check_shifts_reach(loaded, now);
    if (!matched.has_own_times && !matched.is_same_instance)
      warn("it has no starts, so which jobs began before --now follows from today's times");
    // Without that job its family may be gone too, and with it every set-up.
    const bool may_have_setups = loaded.instance.rules().has_setups() || !loaded.family_names.empty();
    if (may_have_setups && lacks_last_begun_job(matched, loaded.instance.value(now)))
      warn(
          "the instance lacks the job that a machine began last, so its next set-up counts as if that job "
          "had never run; keep the jobs that are done in the instance");
    loaded.instance = with_begun_jobs(loaded, matched, now);
  }
  const std::vector<Machine>& home = matched.origins.home;
  const auto old_jobs =
      static_cast<std::size_t>(std::ranges::count_if(home, [](Machine one) { return one != kNewJob; }));
  if (limits.max_moves && *limits.max_moves < old_jobs)
    loaded.instance = with_max_moves(loaded.instance, home, *limits.max_moves);
  if (!loaded.instance.rules().commitments.empty()) loaded.earlier.reset();

  const bool has_order = !plan.schedule.sequence.empty() || !limits.empty();
  Schedule start = start_of_run(loaded.instance, options.objective, matched, has_order);
  options.start_from = std::move(start.assignment);
  options.start_sequence = std::move(start.sequence);
  loaded.origins = std::move(matched.origins);
}

}  // namespace uniga
