#include "problem/incumbent.hpp"

#include <algorithm>

namespace uniga {
namespace {

void keep_higher(LowerBound& kept, std::uint32_t& kept_island, const LowerBound& other,
                 std::uint32_t other_island) {
  if (other.time < kept.time || (other.time == kept.time && other_island >= kept_island)) return;
  kept = other;
  kept_island = other_island;
}

Incumbent parts_of(const Incumbent& whole, bool schedule, bool bound) {
  Incumbent parts;
  if (schedule) parts.offer(whole.schedule, whole.source, whole.island);
  if (bound) parts.offer(whole.bound, whole.bound_island);
  parts.certified = whole.certified;
  parts.certified_island = whole.certified_island;
  return parts;
}

/// A sampled value needs room to spare, as new scenarios will judge it.
bool meets_deadline(Time makespan, const Options& options) {
  constexpr double kSamplingMargin = 0.01;
  return makespan <= *options.deadline &&
         (!options.objective.is_sampled() || relative_gap(*options.deadline, makespan) >= kSamplingMargin);
}

bool is_whole(Unit unit) {
  for (; unit.exponent < 0 && unit.numerator % 10 == 0; ++unit.exponent) unit.numerator /= 10;
  return unit.exponent >= 0 && unit.numerator % unit.denominator == 0;
}

}  // namespace

void Bracket::merge(const Bracket& other) {
  makespan = std::min(makespan, other.makespan);
  bound = std::max(bound, other.bound);
}

StopReason Bracket::verdict(const Options& options) const {
  if (makespan <= bound) return StopReason::optimal;
  if (options.deadline && (meets_deadline(makespan, options) || bound > *options.deadline))
    return StopReason::deadline;
  const bool close =
      options.gap && makespan != Time::never() && relative_gap(makespan, bound) <= *options.gap;
  return close ? StopReason::gap : StopReason::running;
}

StopReason Bracket::late_verdict(const Options& options, const Instance& instance) const {
  constexpr double kUnmeasurable = 1e-9;
  const bool by_default =
      !options.gap && !options.generations && !options.deadline && !options.keep_proof && options.prove;
  const bool close = by_default && bound < makespan && makespan != Time::never() &&
                     relative_gap(makespan, bound) <= kUnmeasurable && !is_whole(instance.time_unit());
  return close ? StopReason::gap : verdict(options);
}

void Incumbent::offer(const Schedule& other, Source other_source, std::uint32_t other_island) {
  if (other.assignment.empty() || other.makespan > schedule.makespan) return;
  if (other.makespan == schedule.makespan && other_island >= island) return;
  schedule = other;
  source = other_source;
  island = other_island;
}

void Incumbent::offer(const LowerBound& other, std::uint32_t other_island) {
  keep_higher(bound, bound_island, other, other_island);
  if (other.proof != Proof::exhaustive) keep_higher(certified, certified_island, other, other_island);
}

void Incumbent::merge(const Incumbent& other) {
  offer(other.schedule, other.source, other.island);
  offer(other.bound, other.bound_island);
  keep_higher(certified, certified_island, other.certified, other.certified_island);
}

Incumbent Incumbent::beyond(const Bracket& known) const {
  return parts_of(*this, schedule.makespan < known.makespan, known.bound < bound.time);
}

Incumbent Incumbent::level_with(const Bracket& known) const {
  return parts_of(*this, schedule.makespan <= known.makespan, bound.time >= known.bound);
}

}  // namespace uniga
