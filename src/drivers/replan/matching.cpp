// Finds the jobs and machines of an earlier plan in today's instance, and brings its moments to today's
// clock.

#include "drivers/replan/matching.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "problem/fingerprint.hpp"
#include "problem/order.hpp"
#include "problem/schedule_check.hpp"
#include "read/order/moments.hpp"
#include "support/calendar.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

constexpr std::uint32_t kUnmatched = UINT32_MAX;
constexpr double kUnknownMoment = std::numeric_limits<double>::infinity();

/// Pasted text brings no-break spaces, which nobody can see.
std::string name_key(std::string name) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  for (std::size_t at = 0; (at = name.find(kNoBreakSpace, at)) != std::string::npos;)
    name.replace(at, kNoBreakSpace.size(), 1, ' ');
  return std::string(trim(name));
}

/// For each earlier name, its place among today's `count`. Those that repeat are matched in their order.
/// Empty if no name is on both sides, so that the names say nothing.
std::vector<std::uint32_t> places_by_name(const Names& earlier, const Names& todays, std::size_t count,
                                          bool numbers_are_names) {
  if (earlier.empty() || (todays.empty() && !numbers_are_names)) return {};
  std::unordered_map<std::string, std::vector<std::uint32_t>> free_places;
  for (auto place = static_cast<std::uint32_t>(count); place-- > 0;)
    free_places[name_key(todays.label(place))].push_back(place);
  std::vector<std::uint32_t> places(earlier.size(), kUnmatched);
  bool shares_a_name = false;
  for (std::size_t index = 0; index < earlier.size(); ++index) {
    const auto found = free_places.find(name_key(earlier.label(index)));
    if (found == free_places.end() || found->second.empty()) continue;
    places[index] = found->second.back();
    found->second.pop_back();
    shares_a_name = true;
  }
  return shares_a_name ? places : std::vector<std::uint32_t>();
}

std::optional<std::string_view> repeated_name(const Names& names) {
  std::unordered_set<std::string_view> seen;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (!names[index].empty() && !seen.insert(names[index]).second) return names[index];
  }
  return std::nullopt;
}

/// The sequence, or without one each machine's jobs in input order. Throws InputError if it is no schedule.
Sequence checked_sequence(const EarlierPlan& plan, std::size_t machines) {
  const Assignment& assignment = plan.schedule.assignment;
  const auto fits = [&](const auto& by_job) { return by_job.empty() || by_job.size() == assignment.size(); };
  if (!fits(plan.job_names) || !fits(plan.starts) || !fits(plan.finishes))
    throw InputError("its names, starts or finishes are not as many as its jobs");
  const Instance shape(std::vector<Load>(assignment.size(), 1), std::vector<Speed>(machines, 1));
  const ScheduleCheck check{shape, assignment, plan.job_names, plan.machine_names};
  check.check_shape();
  check.check_sequence(plan.schedule.sequence);
  return plan.schedule.sequence.empty() ? by_due_date(shape, assignment) : plan.schedule.sequence;
}

/// Each earlier machine's number as a home. Those that are gone get the numbers after the instance's.
std::vector<Machine> match_machines(const LoadedInstance& loaded, const EarlierPlan& plan,
                                    MatchedPlan& matched) {
  const std::size_t count = loaded.instance.machine_count();
  Names& names = matched.origins.machine_names = loaded.machine_names;
  std::vector<Machine> homes =
      places_by_name(plan.machine_names, loaded.machine_names, count, plan.numbers_are_names);
  if (homes.empty()) {
    if (plan.numbers_are_names) throw InputError("it names none of the instance's machines");
    if (!plan.machine_names.empty() && !loaded.machine_names.empty())
      matched.warnings.emplace_back(
          "it shares no machine's name with the instance, so the machines are matched by position");
    homes.resize(std::max({plan.schedule.sequence.size(), plan.machine_names.size(),
                           std::size_t{std::ranges::max(plan.schedule.assignment)} + 1}));
    for (Machine machine = 0; machine < homes.size(); ++machine)
      homes[machine] = machine < count ? machine : kUnmatched;
  }
  for (std::size_t machine = 0; machine < homes.size(); ++machine) {
    if (homes[machine] != kUnmatched) continue;
    while (names.size() < count) names.push_back("");
    homes[machine] = static_cast<Machine>(names.size());
    names.push_back(plan.machine_names.label(machine));
  }
  return homes;
}

/// A workbook's dates that have lost their format are days since 1899, and would pass for a plan of the far
/// future.
void check_dates_are_dates(const LoadedInstance& loaded, const EarlierPlan& plan) {
  if (!plan.numbers_are_names || plan.start || !loaded.start || plan.starts.empty()) return;
  const std::int64_t first_day = reading::kSheetDayOf1970 + *loaded.start / kSecondsPerDay;
  const double first = std::ranges::min(plan.starts);
  if (std::isfinite(first) && first >= static_cast<double>(first_day - 1))
    throw InputError("its starts look like dates that have lost their format; format those cells as dates");
}

/// Turns the plan's moments into the instance's, which may have another unit and another start.
struct ClockChange {
  double scale = 1;
  double shift = 0;

  ClockChange(const LoadedInstance& loaded, const EarlierPlan& plan) {
    const double own = reading::seconds_in(loaded.time_unit);
    if (const double earlier = reading::seconds_in(plan.time_unit); own > 0 && earlier > 0)
      scale = earlier / own;
    if (own > 0 && plan.start && loaded.start) shift = static_cast<double>(*plan.start - *loaded.start) / own;
  }
  double operator()(const std::vector<double>& moments, Job job) const {
    return moments.empty() ? kUnknownMoment : moments[job] * scale + shift;
  }
};

/// For a plan that does not tell its moments: those that today's times give on the machines that remain.
void time_anew(const Instance& instance, MatchedPlan& matched) {
  for (Machine machine = 0; machine < instance.machine_count(); ++machine) {
    MachineState state = first_state(instance, machine);
    const auto value = [&](Load clock) { return instance.value({clock, instance.speed(machine)}); };
    for (MatchedPlan::Row& row : matched.rows[machine]) {
      const std::optional<Load> load =
          row.job == kCancelledJob ? std::nullopt : instance.load(row.job, machine);
      if (!load) continue;
      const JobRun run = run_job(instance, machine, state, row.job, *load);
      state = run.after;
      row.start = value(work_begins(instance, machine, run.ready, *load));
      row.finish = value(state.clock);
    }
  }
}

}  // namespace

MatchedPlan match_plan(const LoadedInstance& loaded, const EarlierPlan& plan) {
  const Instance& instance = loaded.instance;
  const std::size_t old_jobs = plan.schedule.assignment.size();
  if (old_jobs == 0) throw InputError("it has no jobs");
  check_dates_are_dates(loaded, plan);
  MatchedPlan matched;
  const std::vector<Job> jobs =
      places_by_name(plan.job_names, loaded.job_names, instance.job_count(), plan.numbers_are_names);
  matched.matches_names = !jobs.empty();
  matched.is_same_instance = plan.fingerprint == fingerprint_text(instance);
  if (jobs.empty() && plan.numbers_are_names) throw InputError("it names none of the instance's jobs");
  if (jobs.empty() && old_jobs != instance.job_count()) {
    throw InputError(
        fmt::format("the schedule has {} jobs, the instance {}, and they share no name to match them by",
                    old_jobs, instance.job_count()));
  }
  if (jobs.empty() && !plan.job_names.empty() && !loaded.job_names.empty())
    matched.warnings.emplace_back(
        "it shares no job's name with the instance, so the jobs are matched by position");
  if (matched.matches_names && !matched.is_same_instance) {
    if (const auto name = repeated_name(plan.job_names))
      matched.warnings.push_back(
          fmt::format("it has several jobs called {}, which are matched in their order", shown(*name)));
  }
  const std::vector<Machine> homes = match_machines(loaded, plan, matched);
  const Sequence sequence = checked_sequence(plan, homes.size());

  PlanOrigins& origins = matched.origins;
  origins.home.assign(instance.job_count(), kNewJob);
  matched.rows.resize(std::max(instance.machine_count(), origins.machine_names.size()));
  const ClockChange moment(loaded, plan);
  for (Machine machine = 0; machine < sequence.size(); ++machine) {
    for (const Job old : sequence[machine]) {
      const Job job = jobs.empty() ? old : jobs[old];
      matched.rows[homes[machine]].push_back({job, moment(plan.starts, old), moment(plan.finishes, old)});
      if (job == kCancelledJob) {
        ++origins.cancelled;
      } else {
        origins.home[job] = homes[machine];
      }
    }
    if (homes[machine] >= instance.machine_count() && !sequence[machine].empty()) {
      matched.warnings.push_back(fmt::format("the instance lacks its machine {}, which had {}",
                                             shown(plan.machine_names.label(machine)),
                                             counted(sequence[machine].size(), "job")));
    }
  }
  matched.has_own_times = !plan.starts.empty();
  if (!matched.has_own_times) time_anew(instance, matched);

  // A moment in a file has passed through a few operations on doubles.
  constexpr double kRounding = 1e-14;
  double latest = std::abs(moment.shift);
  for (const auto& rows : matched.rows) {
    for (const MatchedPlan::Row& row : rows)
      latest = std::max(latest, std::isfinite(row.start) ? std::abs(row.start) : 0);
  }
  matched.precision = plan.precision * moment.scale + kRounding * latest;
  for (const auto& rows : matched.rows) {
    for (const auto& [job, start, finish] : rows) {
      if (job == kCancelledJob || instance.due(job) == kNeverDue || !std::isfinite(finish)) continue;
      if (finish * (1 - kRounding) - matched.precision > instance.value({instance.due(job), 1}))
        origins.were_late.push_back(job);
    }
  }
  std::sort(origins.were_late.begin(), origins.were_late.end());
  return matched;
}

}  // namespace uniga
