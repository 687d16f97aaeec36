#include "drivers/deadline/refusal.hpp"

#include <fmt/format.h>

#include "problem/order.hpp"
#include "problem/shop.hpp"
#include "solvers/risk/factor.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

std::string machines_offered(const DeadlineQuestion& question) {
  return question.has_invented_machines() ? "any number of machines"
                                          : "all of " + counted(question.instance.machine_count(), "machine");
}

std::string by_objective(const DeadlineQuestion& question) {
  return question.is_sampled() ? " by its " + question.options.objective.name() : "";
}

double bound_value(const DeadlineQuestion& question, const Result& whole) {
  return whole.risk ? whole.risk->lower_bound : question.instance.value(whole.bound.time);
}

std::string job_text(const DeadlineQuestion& question, Job job) {
  const bool has_name = question.file != nullptr && !question.file->job_names.empty();
  return "job " + (has_name ? shown(question.file->job_names.label(job)) : std::to_string(job + 1));
}

/// When a lot ends at the earliest, with the machines all to itself.
Time earliest_finish(const Shop& shop, Lot lot) {
  Time earliest = Time::never();
  shop.for_each_choice(
      lot, [&](Machine machine, Load load) { earliest = std::min(earliest, shop.finish(machine, load)); });
  return earliest;
}

/// The same for a job with its release and the breaks. Its set-up is left out, as that depends on the jobs
/// before it. Stops at the first machine that is in time.
Time earliest_finish_in_order(const DeadlineQuestion& question, Job job) {
  const Instance& instance = question.instance;
  Time earliest = Time::never();
  for (const Machine machine : question.ranking.best_first) {
    const std::optional<Load> load = instance.load(job, machine);
    if (!load) continue;
    const Speed speed = instance.speed(machine);
    const Load start = std::max(instance.ready_load(machine), instance.release(job) * speed);
    earliest = std::min(earliest, Time{work_until(instance, machine, start, *load), speed});
    if (earliest <= question.deadline || question.ranking.nested) break;
  }
  return earliest;
}

/// Empty if no job's release or breaks make it late by themselves.
std::string too_late_text(const DeadlineQuestion& question) {
  for (Job job = 0; job < question.instance.job_count(); ++job) {
    const Time earliest = earliest_finish_in_order(question, job);
    if (earliest <= question.deadline) continue;
    return fmt::format("; {} alone needs until {:.10g}", job_text(question, job),
                       question.instance.value(earliest));
  }
  return {};
}

/// Empty if every lot meets the deadline alone at its mean time.
std::string too_long_text(const DeadlineQuestion& question) {
  const Shop shop(question.instance);
  const std::vector<Load> capacities = shop.capacities(question.deadline);
  const Load largest = *std::max_element(capacities.begin(), capacities.end());
  std::vector<Lot> late;
  for (Lot lot = 0; lot < shop.lot_count(); ++lot) {
    if (shop.is_free(lot) ? shop.least_load(lot) > largest : earliest_finish(shop, lot) > question.deadline)
      late.push_back(lot);
  }
  if (late.empty()) return {};
  const Lot longest = *std::max_element(
      late.begin(), late.end(), [&](Lot a, Lot b) { return shop.least_load(a) < shop.least_load(b); });
  const std::span<const Job> jobs = shop.lots().jobs(longest);
  std::string text = "; " + job_text(question, jobs.front());
  text +=
      jobs.size() == 1 ? " alone" : ", with " + counted(jobs.size() - 1, "job") + " that must stay with it,";
  text += fmt::format(" needs until {:.10g}", question.instance.value(earliest_finish(shop, longest)));
  if (late.size() > 1) text += fmt::format(", and is the longest of {} that do not fit", late.size());
  return text;
}

/// Empty if no job alone is late too often for the percentile.
std::string too_risky_text(const DeadlineQuestion& question) {
  const Instance& instance = question.instance;
  const Speed fastest = *std::max_element(instance.speeds().begin(), instance.speeds().end());
  double least = question.options.objective.percent / 100;
  std::optional<Job> riskiest;
  for (Job job = 0; job < instance.job_count(); ++job) {
    if (instance.time(job) == 0) continue;
    const double chance =
        Factor(question.options, job)
            .chance_of_at_most(steps_of(question.deadline) / steps_of({instance.time(job), fastest}));
    if (chance >= least) continue;
    least = chance;
    riskiest = job;
  }
  if (!riskiest) return {};
  return fmt::format("; {} alone is on time with a chance of at most {:.4g}%", job_text(question, *riskiest),
                     100 * least);
}

}  // namespace

std::string ruled_out_text(const DeadlineQuestion& question, const Result& whole) {
  const bool of_percentile = question.options.objective.kind == Objective::Kind::percentile;
  std::string cause = question.instance.rules().order_delays() ? too_late_text(question) : "";
  if (cause.empty()) cause = of_percentile ? too_risky_text(question) : too_long_text(question);
  return fmt::format("no schedule meets the deadline {:.10g}{}: with {}, none ends before {:.10g}{}",
                     question.deadline_value, by_objective(question), machines_offered(question),
                     bound_value(question, whole), cause);
}

std::string still_open_text(const DeadlineQuestion& question, const Result& whole) {
  const Instance& instance = question.instance;
  const double best = whole.risk ? whole.risk->chosen.estimate : instance.value(whole.schedule.makespan);
  const std::string chance = whole.risk ? fmt::format("; it is on time in {:.1f}% of the scenarios",
                                                      100 * whole.risk->chosen.on_time.value())
                                        : "";
  return fmt::format(
      "the deadline {:.10g} was neither met nor ruled out: with {}, the best schedule ends at {:.10g}{} and "
      "none before {:.10g}{}",
      question.deadline_value, machines_offered(question), best, by_objective(question),
      bound_value(question, whole), chance);
}

}  // namespace uniga
