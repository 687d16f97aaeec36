#include "islands/publisher.hpp"

#include <utility>

#include "islands/no_search.hpp"
#include "problem/unused_order.hpp"
#include "problem/variant_settings.hpp"
#include "solvers/risk/assessment.hpp"

namespace uniga {
namespace {

/// Short runs are over before their first interim result, and do not pay for its sync.
constexpr double kFirstSave = 0.25;
constexpr double kSaveInterval = 1;
constexpr double kMostSavingShare = 0.02;

/// Keeps entries about 5% of their age apart: a few hundred for a run of any length.
void append_thinned(std::vector<Progress>& history, const Progress& progress) {
  constexpr double kSpacing = 1.05;
  if (history.size() > 2 && progress.seconds < history[history.size() - 2].seconds * kSpacing) {
    history.pop_back();
  }
  history.push_back(progress);
}

Standing standing_of(const Progress& progress) { return {progress.score(), progress.bound_score()}; }

Progress progress_of(double seconds, const Standing& standing, Source source, std::uint32_t island) {
  const auto& [best, bound] = standing;
  return {seconds, best.time(), bound.time(), source, island, best.tardiness(), bound.tardiness()};
}

/// A reproducible run that stops for one of these gives the same result however often it was interrupted.
bool is_repeatable(StopReason reason) {
  return reason == StopReason::optimal || reason == StopReason::gap || reason == StopReason::generations ||
         reason == StopReason::stall || reason == StopReason::deadline;
}

/// Whether the time ran out before any island had a turn. A limit of 0 asks for that, and so may a trial of a
/// deadline.
bool never_searched(const Result& result) {
  return result.stop_reason == StopReason::time_limit && result.options.time_limit > 0.0 &&
         !result.options.deadline &&
         std::none_of(result.islands.begin(), result.islands.end(),
                      [](const IslandReport& island) { return island.generations > 0; });
}

/// An exact search bounds the makespan only among the schedules of least tardiness. Its bound can arrive
/// before such a schedule does, and would seem to contradict one that has more tardiness but ends earlier.
bool is_ahead_of(const LowerBound& bound, const Schedule& schedule) {
  return bound.is_exhaustive() && schedule.score().tardiness() > bound.score().tardiness() &&
         schedule.makespan < bound.time;
}

/// Why the run stopped, as far as this result bears it out.
StopReason stated_reason(const Instance& instance, const Options& options, const Standing& standing,
                         StopReason reason) {
  // A comparison is not over just because one island has reached the bound.
  if (standing.best == standing.bound && !options.compare && reason != StopReason::failure)
    return StopReason::optimal;
  // The news of a schedule or a proof travels ahead of it. Until that arrives, the result is an interim one.
  const StopReason met = standing.late_verdict(options, instance);
  const bool unmet = (reason == StopReason::optimal && met != reason) ||
                     (reason == StopReason::gap && met == StopReason::running);
  return unmet ? met : reason;
}

}  // namespace

Publisher::Publisher(const Preparation& preparation, const Hooks& hooks, const Stopwatch& clock)
    : problem_(*preparation.problem),
      plan_(preparation.plan),
      start_(preparation.start),
      hooks_(hooks),
      clock_(clock),
      history_(start_.history),
      next_save_(start_.seconds + kFirstSave) {}

void Publisher::note(const News& news) {
  if (news.standing.best == Score::worst() || !news.standing.improves(noted_)) return;
  noted_ = news.standing;
  const Progress progress = progress_of(clock_.seconds(), noted_, news.source, news.island);
  append_thinned(history_, progress);
  if (hooks_.callbacks.on_progress) hooks_.callbacks.on_progress(progress);
}

bool Publisher::interim_due(const Incumbent& incumbent) const {
  const double now = clock_.seconds();
  return now >= next_save_ && now + save_seconds_ < plan_.deadline && incumbent.standing().improves(saved_);
}

void Publisher::publish_interim(const Incumbent& incumbent, StopReason reason, const Stopwatch& saving) {
  constexpr double kSlow = 0.05;
  if (save_seconds_ > kSlow && !incumbent.standing().improves(saved_)) return;
  saved_ = incumbent.standing();
  if (hooks_.callbacks.on_interim) hooks_.callbacks.on_interim(make_result(incumbent, reason));
  save_seconds_ = saving.seconds();
  next_save_ = clock_.seconds() + std::max(kSaveInterval, save_seconds_ / kMostSavingShare);
}

Result Publisher::make_result(Incumbent incumbent, StopReason reason) const {
  if (!is_repeatable(reason)) incumbent.merge(start_.beyond);
  Result result;
  result.options = plan_.options;
  // Where variants are measured, the makespan must remain what one of them found.
  const bool measured = result.options.compare || is_paper_run(result.options);
  const Score claimed = incumbent.schedule.score();
  Schedule tidied =
      problem_.tidy(std::move(incumbent.schedule), measured ? Makespan::stays : Makespan::may_fall);
  if (hooks_.break_ties && !measured && reason != StopReason::running)
    tidied = hooks_.break_ties(std::move(tidied), result.options);
  const Score tidied_score = tidied.score();
  result.schedule = problem_.evaluate(std::move(tidied));
  if (is_ahead_of(incumbent.bound, result.schedule)) incumbent.bound = incumbent.certified;
  const Standing standing{result.schedule.score(), incumbent.bound.score()};
  if (standing.best != tidied_score || standing.best > claimed || standing.bound > standing.best) {
    throw std::logic_error("internal error: the best schedule contradicts its makespan or the bound");
  }
  result.certified_bound = incumbent.bound.is_exhaustive() ? incumbent.certified : incumbent.bound;
  result.bound = std::move(incumbent.bound);
  result.source = incumbent.source;
  result.island = incumbent.island;
  result.stop_reason = stated_reason(problem_.instance(), result.options, standing, reason);
  result.ranks = plan_.processes;
  result.earlier_seconds = start_.seconds;
  result.history = history_;
  std::erase_if(result.history, [&](const Progress& p) { return standing_of(p).improves(standing); });
  if (result.history.empty() || standing.improves(standing_of(result.history.back()))) {
    result.history.push_back(progress_of(clock_.seconds(), standing, result.source, result.island));
  }
  result.warnings = warnings_;
  const double end =
      start_.seconds + plan_.options.time_limit.value_or(kForever) - hooks_.host.reserved_seconds;
  // An interim result must not hold up the search, nor the last one a run that has to end.
  Meter meter([&] {
    return reason == StopReason::running || reason == StopReason::failure || clock_.seconds() >= end ||
           hooks_.stop_request() != StopReason::running;
  });
  problem_.conclude(result, meter);
  result.seconds = clock_.seconds() - start_.seconds;
  return result;
}

Result Publisher::deliver(const Incumbent& incumbent, const SubtreeReport& report, StopReason reason) {
  Result result = make_result(incumbent, reason);
  result.islands = report.all_islands(plan_.options, plan_.processes);
  result.communication_seconds = report.communication_seconds / plan_.ranks();
  if (plan_.options.compare && report.least_unfinished_work == 0U) {
    warn("the run ended before every island had a turn, so the variants cannot be compared");
  }
  if (!delivered_ && never_searched(result)) warn(no_search_warning(plan_.options.time_limit.value()));
  // A trial of a deadline leaves these to its driver, which knows whose schedule is reported.
  if (!delivered_ && !plan_.options.deadline) {
    if (const auto text = assessment_warning(result)) warn(*text);
    if (const auto text = late_jobs_warning(problem_.instance(), result.schedule, plan_.options)) warn(*text);
  }
  result.warnings = warnings_;
  const auto& hook =
      std::exchange(delivered_, true) ? hooks_.callbacks.on_interim : hooks_.callbacks.on_result;
  if (hook) hook(result);
  return result;
}

void Publisher::warn(const std::string& message) {
  if (std::find(warnings_.begin(), warnings_.end(), message) == warnings_.end()) warnings_.push_back(message);
  if (hooks_.callbacks.on_warning) hooks_.callbacks.on_warning(message);
}

}  // namespace uniga
