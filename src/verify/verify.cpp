// Checks a result from its schedule up: first the times, then the bounds, and the status that follows from
// the two. A result of an earlier version is checked against the instance as that version read it.

#include "uniga/verify.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

#include "drivers/deadline/machine_count.hpp"
#include "problem/deadline.hpp"
#include "problem/earlier_rounding.hpp"
#include "problem/enum_names.hpp"
#include "problem/fingerprint.hpp"
#include "problem/machines_in_use.hpp"
#include "problem/warnings.hpp"
#include "stats/text.hpp"
#include "support/text.hpp"
#include "verify/bound_claims.hpp"
#include "verify/claims.hpp"
#include "verify/schedule_claims.hpp"

namespace uniga {
namespace {

void check_status(const StoredResult& stored, Score score, Score bound) {
  check_rounded("gap", stored.gap, score_gap(score, bound));
  const std::string_view status = bound == score && stored.objective.empty() ? "optimal" : "feasible";
  require(
      stored.status == status,
      fmt::format("the status is {}, but the {} make it '{}'", shown(stored.status),
                  stored.minimises_tardiness ? "bounds and the schedule" : "bound and the makespan", status));
}

/// How far the schedule may be from the optimum.
std::string distance_text(const StoredResult& stored, Score score, Score bound) {
  if (score == bound) return "optimal";
  const bool is_open = bound.tardiness() < score.tardiness();
  if (is_open && bound.tardiness() == 0) return "feasible; a schedule without tardiness is not ruled out";
  const std::string gap = "at most " + rounded_text(100 * score_gap(score, bound), 3) + "% above the optimum";
  if (!stored.minimises_tardiness) return "feasible, " + gap;
  return (is_open ? "feasible, with a tardiness " : "feasible, with the least tardiness and a makespan ") +
         gap;
}

void check_machine_count(const Instance& instance, const StoredResult& stored, Time makespan, Rigour rigour,
                         std::string& report) {
  require(!stored.deadline_exact.empty(), "the result has no deadline_exact");
  const Deadline deadline = parse_deadline(instance, stored.deadline_exact);
  const Objective objective = stored.objective.empty() ? Objective{} : Objective::parse(stored.objective);
  require(objective.is_sampled() ? stored.estimate && *stored.estimate <= deadline.value
                                 : makespan <= deadline.time,
          "the schedule misses the deadline " + stored.deadline_exact);
  const std::size_t used =
      std::set(stored.schedule.assignment.begin(), stored.schedule.assignment.end()).size();
  const std::uint32_t claimed = stored.machines_lower_bound.value_or(0);
  require(stored.machines_used == used,
          "machines_used is wrong: the assignment uses " + counted(used, "machine"));
  require(claimed <= used, "machines_lower_bound is above machines_used");
  const std::uint32_t least = rank_machines(instance, deadline.time, objective).least;
  report += fmt::format(
      "deadline     {}, met on {}; that it takes at least {} is {}\n", stored.deadline_exact,
      counted(used, "machine"), claimed,
      claimed <= least ? "certified (counting)" : fmt::format("not checked: counting shows only {}", least));
  require(claimed <= least || rigour != Rigour::strict, "--strict accepts no bound without a certificate");
}

/// Adds a line to the report for each claim that holds, and returns the verdict. Throws InputError at the
/// first flaw.
std::string check_all(const LoadedInstance& loaded, const StoredResult& stored, Rigour rigour,
                      std::string& report) {
  const Instance& instance = loaded.instance;
  const Timetable times = check_schedule(loaded, stored, report);
  const Score score(stored.minimises_tardiness ? times.tardiness() : 0, times.makespan());
  require(!stored.minimises_tardiness || stored.objective.empty(), "the result names two objectives");
  if (stored.machines_used) check_machine_count(instance, stored, score.time(), rigour, report);
  const LowerBound bound = claimed_bound(instance, stored, times);
  check_status(stored, score, bound.score());
  const bool certified = check_claimed_bound(instance, stored, bound, rigour, report);
  if (rigour == Rigour::strict) {
    require(certified, "--strict accepts no bound without a certificate");
    require(stored.stop_reason != "optimal" || bound.score() == score,
            "the stop reason is 'optimal', but the schedule is not proved so");
    check_machines(loaded, stored, times);
  }
  if (!stored.objective.empty()) {
    require(rigour != Rigour::strict, "--strict accepts no sampled estimate");
    return "feasible; the figures under risk are sampled, and not checked";
  }
  return distance_text(stored, score, bound.score()) + (certified ? "" : ", if the solver's search is right");
}

/// Version 1.4 read no rule of order. Its results still hold if those rules delay no job.
std::string check_without_order(const LoadedInstance& loaded, const Instance& earlier,
                                const StoredResult& stored, Rigour rigour, std::string& report) {
  const Rules& rules = loaded.instance.rules();
  std::vector<std::string_view> flags;
  if (!rules.setups.empty() || !rules.machine_setups.empty()) flags.emplace_back("--setups none");
  if (!rules.setup.empty()) flags.emplace_back("--setup-column none");
  if (!rules.release.empty()) flags.emplace_back("--release-column none");
  if (!rules.breaks.empty()) flags.emplace_back("--breaks none");
  const bool speaks_of_lateness =
      stored.minimises_tardiness || !stored.tardiness_exact.empty() || stored.tardiness || stored.late_jobs;
  if (!rules.due.empty() && speaks_of_lateness) flags.emplace_back("--due-column none");
  require(
      flags.empty(),
      fmt::format(
          "the result is of this instance without its rules of order, as version 1.4 read it, so its times "
          "may not hold. Solve the instance again, or check the result without those rules: give {}",
          fmt::join(flags, " ")));
  LoadedInstance then = loaded;
  then.instance = earlier;
  std::string verdict = check_all(then, stored, rigour, report);
  report += "note         the result leaves out the due dates, as version 1.4 did; they change no makespan\n";
  return verdict;
}

/// Checks a result of version 1.3 against the instance as that rounded it, and then against today's.
std::string check_as_rounded_earlier(const LoadedInstance& loaded, const EarlierRounding& earlier,
                                     const StoredResult& stored, Rigour rigour, std::string& report) {
  const Assignment& assignment = stored.schedule.assignment;
  require(stored.schedule_flaw.empty(), stored.schedule_flaw);
  timetable(loaded.instance, stored.schedule, loaded.job_names, loaded.machine_names);  // It names a flaw.
  const std::string flaw = rounding_flaw(loaded.instance, earlier, assignment);
  require(flaw.empty(), flaw + "; solve the instance again");
  LoadedInstance then = loaded;
  then.instance = earlier.instance;
  std::string verdict = check_all(then, stored, rigour, report);

  // The makespan may be right by chance, and the bound false all the same.
  const double bound = then.instance.value(then.instance.parse_exact(stored.bound.exact));
  if (const double least = bound * (1 - kRoundingTolerance); least > 0) {
    Time target = evaluate(loaded.instance, assignment).makespan;
    target.load = static_cast<Load>(
        std::ceil(static_cast<double>(target.load) * least / loaded.instance.value(target)));
    const double found = loaded.instance.value(try_to_beat(loaded.instance, assignment, target));
    require(found >= least, fmt::format("version 1.3 rounded the times too coarsely: it gave the lower bound "
                                        "{:.12g}, but a schedule ends at {:.12g}; solve the instance again",
                                        bound, found));
  }
  report += fmt::format(
      "warning      the makespan is right to a billionth, but the bound holds for the times as version 1.3 "
      "rounded them, which can move a makespan by {:.1e} of it\n",
      earlier.most_move);
  return verdict;
}

/// Checks the result against the instance as the version that wrote it read the file.
std::string check_as_read(const LoadedInstance& loaded, const StoredResult& stored, Rigour rigour,
                          std::string& report) {
  if (!loaded.earlier || stored.fingerprint != fingerprint_text(loaded.earlier->instance))
    return check_all(loaded, stored, rigour, report);
  if (loaded.instance.rules().has_order())
    return check_without_order(loaded, loaded.earlier->instance, stored, rigour, report);
  // A fingerprint leaves out the unit, so both roundings may have it.
  const bool is_todays =
      stored.fingerprint == fingerprint_text(loaded.instance) && stored.schedule_flaw.empty() &&
      stored.makespan_exact ==
          loaded.instance.exact(evaluate(loaded.instance, stored.schedule.assignment).makespan);
  return is_todays ? check_all(loaded, stored, rigour, report)
                   : check_as_rounded_earlier(loaded, *loaded.earlier, stored, rigour, report);
}

StoredBound as_stored(const Instance& instance, const LowerBound& bound, Objective objective) {
  StoredBound stored{instance.exact(bound.time), std::nullopt, bound.proof, bound.weights};
  if (!objective.is_tardiness()) return stored;
  stored.tardiness_exact = instance.exact_tardiness(bound.score().tardiness());
  stored.tardiness_proof = bound.tardiness_proof;
  stored.tardiness_weights = bound.tardiness_weights;
  return stored;
}

/// The claims that the result's file would make, without their rounded copies.
StoredResult as_stored(const Instance& instance, const Result& result) {
  StoredResult stored;
  stored.schedule = result.schedule;
  stored.run_warnings = result.warnings;
  stored.status = result.optimal() ? "optimal" : "feasible";
  stored.makespan_exact = instance.exact(result.schedule.makespan);
  stored.stop_reason = name_of(result.stop_reason);
  const Objective objective = result.options.objective;
  stored.minimises_tardiness = objective.is_tardiness();
  stored.bound = as_stored(instance, result.bound, objective);
  if (result.bound.is_exhaustive()) {
    stored.certified = as_stored(instance, result.certified_bound, objective);
    stored.proof = {fingerprint_text(instance), stored.bound.exact, result.bound.tree};
  }
  if (result.risk) {
    stored.objective = objective.name();
    stored.estimate = result.risk->chosen.estimate;
  }
  if (result.machines) {
    if (result.options.deadline) stored.deadline_exact = deadline_of(instance, result.options).exact;
    stored.machines_used = result.machines->used;
    stored.machines_lower_bound = result.machines->lower_bound;
  }
  return stored;
}

}  // namespace

Verification verify_result(const LoadedInstance& loaded, const StoredResult& stored, Rigour rigour) {
  const MachinesInUse in_use(loaded, stored.machines_used);
  Verification verification;
  std::string& report = verification.report;
  report = "instance     " + describe(in_use.loaded()) + "\n";
  for (const std::string& note : routine_notes(loaded)) report += "note         " + note + "\n";
  std::string verdict;
  try {
    verdict = "accepted: " + check_as_read(in_use.loaded(), stored, rigour, report);
    verification.accepted = true;
  } catch (const InputError& flaw) {
    verification.flaw = flaw.what();
    verdict = "rejected: " + verification.flaw;
  }
  // Scripts read the last line, so the warnings stand just above it. A stored one must not forge a line.
  for (const std::string& warning : merge_warnings(loaded.warnings, stored.run_warnings))
    report += "warning      " + on_one_line(warning) + "\n";
  report += verdict + "\n";
  return verification;
}

Verification verify_result(const LoadedInstance& loaded, const Result& result, Rigour rigour) {
  const MachinesInUse in_use(loaded, result);
  return verify_result(in_use.loaded(), as_stored(in_use.loaded().instance, result), rigour);
}

}  // namespace uniga
