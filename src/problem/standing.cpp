#include "problem/standing.hpp"

#include <algorithm>

namespace uniga {
namespace {

/// A sampled value needs room to spare, as new scenarios will judge it.
bool meets_deadline(Time finish, const Options& options) {
  constexpr double kSamplingMargin = 0.01;
  return finish <= *options.deadline &&
         (!options.objective.is_sampled() || relative_gap(*options.deadline, finish) >= kSamplingMargin);
}

bool is_whole(Unit unit) {
  for (; unit.exponent < 0 && unit.numerator % 10 == 0; ++unit.exponent) unit.numerator /= 10;
  return unit.exponent >= 0 && unit.numerator % unit.denominator == 0;
}

bool is_within(const Standing& standing, double gap) {
  return standing.best != Score::worst() && score_gap(standing.best, standing.bound) <= gap;
}

}  // namespace

void Standing::merge(const Standing& other) {
  best = std::min(best, other.best);
  bound = std::max(bound, other.bound);
}

StopReason Standing::verdict(const Options& options) const {
  if (best <= bound) return StopReason::optimal;
  if (options.deadline && (meets_deadline(best.time(), options) || bound.time() > *options.deadline))
    return StopReason::deadline;
  return options.gap && is_within(*this, *options.gap) ? StopReason::gap : StopReason::running;
}

StopReason Standing::late_verdict(const Options& options, const Instance& instance) const {
  constexpr double kUnmeasurable = 1e-9;
  const bool by_default = !options.gap && !options.generations && !options.deadline && !options.keep_proof &&
                          options.prove && !options.objective.is_sampled();
  // While the tardiness is open, the gap says nothing about the makespan.
  const bool close = by_default && bound < best && is_within(*this, kUnmeasurable) &&
                     relative_gap(best.time(), bound.time()) <= kUnmeasurable &&
                     !is_whole(instance.time_unit());
  return close ? StopReason::gap : verdict(options);
}

}  // namespace uniga
