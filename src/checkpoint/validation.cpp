#include "checkpoint/validation.hpp"

#include <algorithm>
#include <cmath>

#include "comm/layout.hpp"
#include "problem/order.hpp"
#include "problem/proof_nodes.hpp"
#include "problem/variant_settings.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

void check_time(Time time) {
  const bool plausible = time.load >= 0 && time.load <= 2 * kMaxTotalWork && time.speed <= kMaxSpeed;
  expect_saved(time.speed >= 1 && (plausible || time == Time::never()), "time");
}

void check_seconds(double seconds) { expect_saved(std::isfinite(seconds) && seconds >= 0, "moment"); }

void check_origin(Source source, std::uint32_t island, const Options& options) {
  expect_saved(source <= Source::start_from && island < options.islands, "origin of a schedule");
}

void check_score(Score score) {
  check_time(score.time());
  expect_saved(score.tardiness() >= 0, "tardiness");
}

void check_bound(const LowerBound& bound, Objective objective) {
  check_time(bound.time);
  check_score(bound.score());
  expect_saved(bound.proof <= Proof::sequences && bound.tardiness_proof <= Proof::sequences &&
                   bound.time != Time::never(),
               "bound");
  if (objective.is_sampled()) return;
  expect_saved(objective.is_tardiness() ? bound.score().time() == bound.time : !bound.objective, "bound");
}

void check_incumbent(const Incumbent& incumbent, const Instance& instance, const Options& options) {
  const Schedule& schedule = incumbent.schedule;
  validate_times(schedule);
  const Schedule now = incumbent.has_schedule() ? timed(instance, schedule, options.objective) : Schedule();
  // A sampled score is taken anew once there are scenarios. Up to format 3 it stood in the makespan's place.
  if (!options.objective.is_sampled()) {
    expect_saved(schedule.makespan == now.makespan, "makespan");
    expect_saved(schedule.objective == now.objective, "score");
  }
  expect_saved(
      !incumbent.has_schedule() || schedule.sequence.empty() != searches_order(instance, options.objective),
      "order");
  check_origin(incumbent.source, incumbent.island, options);
  check_bound(incumbent.bound, options.objective);
  check_bound(incumbent.certified, options.objective);
  std::span<const std::int64_t> nodes = incumbent.bound.tree;
  while (!nodes.empty()) expect_saved(take_node(nodes).has_value(), "proof");
  expect_saved(!incumbent.certified.is_exhaustive(), "certificate");
}

}  // namespace

void validate(const Manifest& manifest, const Instance& instance) {
  const Options& options = manifest.options;
  const bool sized =
      options.population || std::any_of(options.variants.begin(), options.variants.end(), has_settings);
  expect_saved(options.islands >= 1U && options.islands <= kMaxIslands && sized && manifest.files.ranks >= 1,
               "count");
  check_incumbent(manifest.incumbent, instance, options);
  check_incumbent(manifest.beyond, instance, options);
  Standing standing = manifest.incumbent.standing();
  standing.merge(manifest.beyond.standing());
  expect_saved(standing.bound <= standing.best, "bound");
  if (!manifest.fallback.assignment.empty()) timetable(instance, manifest.fallback);
  check_seconds(manifest.seconds);
  for (const Progress& progress : manifest.history) {
    check_seconds(progress.seconds);
    check_score(progress.score());
    check_score(progress.bound_score());
    check_origin(progress.source, progress.island, options);
  }
}

void expect_saved(bool holds, const char* what) {
  if (!holds) throw InputError(std::string("it holds an impossible ") + what);
}

void validate_times(const Schedule& schedule) {
  check_time(schedule.makespan);
  check_score(schedule.score());
}

void validate(const IslandReport& report) {
  check_score(report.score());
  check_score(report.score_before_immigrants());
  check_seconds(report.seconds_to_best);
  for (const Improvement& improvement : report.improvements) {
    check_seconds(improvement.seconds);
    check_score(improvement.score());
  }
}

}  // namespace uniga
