// The top of a report: a few figures in tiles, and a sentence on how good the schedule is known to be.

#include <fmt/format.h>

#include <cmath>

#include "problem/enum_names.hpp"
#include "report/sections.hpp"
#include "stats/risk_text.hpp"

namespace uniga::report {
namespace {

std::string finder(const Result& result) {
  switch (result.source) {
    case Source::greedy:
      return "the greedy start";
    case Source::lp:
      return "the LP dive";
    case Source::exact_search:
      return "the exact search";
    case Source::start_from:
      return "an earlier run";
    case Source::island:
      break;
  }
  const std::string island = fmt::format("island {}", result.island);
  return result.island < result.islands.size() ? island + " (" + result.islands[result.island].variant + ")"
                                               : island;
}

/// Rounds the gap up to the three digits that are shown, so that "at most" stays true.
std::string gap_ceiling(double gap) {
  if (gap == 0 || std::isinf(gap)) return gap_text(gap);
  const double step = std::pow(10.0, std::floor(std::log10(gap)) - 2);
  return gap_text(std::ceil(gap / step - 1e-9) * step);
}

std::string ending(StopReason reason) {
  if (reason == StopReason::running) return "still running";
  return fmt::format("stopped by: {}", stop_text(reason));
}

Tile solve_time(const Result& result) {
  return {"Solve time", fmt::format("{:.{}f} s", result.seconds, result.seconds < 1 ? 3 : 1),
          ending(result.stop_reason)};
}

void add_machine_count(Page& page, const Run& run, MachineCount count) {
  const std::string deadline = run.deadline_text();
  page.tiles(
      {{"Machines", number_text(count.used, 0),
        count.proved() ? "the fewest possible" : fmt::format("at least {} are needed", count.lower_bound)},
       {run.clock().header("Deadline"), deadline,
        run.result.risk ? "met by the " + run.result.options.objective.name() : "met"},
       {run.with_unit("Makespan"), run.text(run.result.schedule.makespan),
        run.result.risk ? "at the mean times" : "on those machines"},
       solve_time(run.result)});
  page.verdict(fmt::format("The deadline {} is met on {}. It is proved that this takes at least {}.",
                           deadline, counted(count.used, "machine"), count.lower_bound));
}

void add_estimate(Page& page, const Run& run, const Risk& risk) {
  const std::string objective = run.result.options.objective.name();
  page.tiles(
      {{run.with_unit("Makespan, " + objective), sampled_text(risk.chosen.estimate),
        sampled_text(risk.chosen.low) + " to " + sampled_text(risk.chosen.high)},
       {"Plain schedule", sampled_text(risk.plain.estimate), "its " + objective},
       {"Lower bound", sampled_text(risk.lower_bound), fmt::format("by: {}", name_of(risk.bound_kind))},
       solve_time(run.result)});
  page.verdict(fmt::format(
      "The {} is estimated from a sample, so the schedule is not proved optimal. It comes from {}.",
      objective, finder(run.result)));
}

std::string makespan_verdict(const Result& result) {
  if (result.optimal()) return "This schedule is optimal: it is proved that none ends earlier.";
  if (std::isinf(result.gap())) return "A schedule that ends earlier may exist.";
  return fmt::format("This schedule is at most {} longer than the optimum.", gap_ceiling(result.gap()));
}

std::string tardiness_verdict(const Run& run) {
  const Result& result = run.result;
  const Tardiness least = result.bound.score().tardiness();
  if (least < result.schedule.score().tardiness()) {
    return "A schedule with less tardiness may exist" +
           (least == 0 ? "."
                       : ", but none has less than " +
                             run.clock().amount(run.loaded.instance.tardiness_value(least)) + ".");
  }
  const std::string first =
      run.times().late_jobs() == 0 ? "No job is late" : "It is proved that no schedule has less tardiness";
  if (result.optimal()) return first + ", and no such schedule ends earlier. This one is optimal.";
  if (std::isinf(result.gap())) return first + ".";
  return fmt::format("{}. This schedule is at most {} longer than the shortest such one.", first,
                     gap_ceiling(result.gap()));
}

void add_makespan(Page& page, const Run& run) {
  const Result& result = run.result;
  const std::string makespan = run.text(result.schedule.makespan);
  const std::string exact = run.loaded.instance.exact(result.schedule.makespan);
  page.tiles(
      {{run.with_unit("Makespan"), makespan,
        exact == makespan          ? "exact"
        : is_short_fraction(exact) ? "exactly " + exact
                                   : "rounded"},
       {"Lower bound", run.text(result.bound.time), fmt::format("proof: {}", name_of(result.bound.proof))},
       {"Gap", gap_ceiling(result.gap()), result.optimal() ? "optimal" : "feasible"},
       solve_time(result)});
  page.verdict(fmt::format("{} It comes from {}.", makespan_verdict(result), finder(result)));
}

/// When the work ends, what is late and how much time goes to set-ups.
std::vector<Tile> plan_tiles(const Run& run) {
  const PlanClock& clock = run.clock();
  const double end = run.value(run.times().makespan());
  const std::string length = clock.duration_with_unit(end);
  std::vector<Tile> tiles = {clock.has_dates() ? Tile{"The work ends", clock.moment(end), "after " + length}
                                               : Tile{"The work ends after", length, "the makespan"}};
  const PlanTotals& totals = run.plan.totals();
  if (run.plan.has_due_dates()) {
    const bool has_weights = !run.loaded.instance.rules().weight.empty();
    tiles.push_back({"Late", totals.late_jobs == 0 ? "No job" : counted(totals.late_jobs, "job"),
                     fmt::format("{} of {}", has_weights ? "a weighted tardiness" : "a tardiness",
                                 clock.amount(run.times().tardiness_value())),
                     totals.late_jobs > 0});
  }
  if (run.plan.has_setups()) {
    tiles.push_back({"Set-ups", clock.duration_with_unit(totals.setup_time),
                     counted(totals.setups, "set-up") + ", " + run.plan.setup_share()});
  }
  return tiles;
}

}  // namespace

void add_headline(Page& page, const Run& run) {
  const Result& result = run.result;
  if (run.plan.is_for_planner()) page.tiles(plan_tiles(run));
  if (result.machines) return add_machine_count(page, run, *result.machines);
  if (result.risk) return add_estimate(page, run, *result.risk);
  if (!run.plan.is_for_planner()) return add_makespan(page, run);
  page.verdict(result.options.objective.is_tardiness() ? tardiness_verdict(run) : makespan_verdict(result));
}

void add_search_headline(Page& page, const Run& run) {
  const Result& result = run.result;
  page.paragraph(
      fmt::format("The {} GA ran {} on {} with the seed {}, for {} ({}). The schedule comes from {}.",
                  algorithms_text(result.options), counted(result.islands.size(), "island"),
                  workers_text(result.ranks, result.options), result.options.seed, solve_time(result).value,
                  ending(result.stop_reason), finder(result)));
}

}  // namespace uniga::report
