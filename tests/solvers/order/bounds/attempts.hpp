#pragma once

// Runs a ProofMethod without islands, and finds the schedules that it is judged by.

#include "common/catch.hpp"
#include "common/small_order.hpp"
#include "solvers/order/bounds/order_proof.hpp"

namespace uniga::testing {

inline constexpr Objective kTardiness{Objective::Kind::tardiness};

inline Schedule schedule_of(const Instance& instance, Sequence sequence, Objective objective) {
  return timed(instance, {.assignment = {}, .sequence = std::move(sequence)}, objective);
}

struct Attempts {
  ProofState proof;
  Schedule best;
  std::vector<LowerBound> bounds = {};  ///< All that were reported.
  Work work = 0;

  /// Goes on until the method has no more to do, or `start` or a better schedule is proved.
  Attempts(const ProofMethod& method, Schedule start, std::uint64_t memory_bytes = 1 << 28)
      : best(std::move(start)) {
    Meter meter;
    Standing known{best.score(), {}};
    while (method.has_attempt(proof) && known.bound < known.best) {
      REQUIRE(proof.attempts < 100);
      proof.learn(best, known);
      method.attempt(memory_bytes, proof, meter, [&](Findings found) {
        if (found.schedule && found.schedule->score() < best.score()) best = *found.schedule;
        if (found.bound) bounds.push_back(*found.bound);
        known.merge({best.score(), bounds.empty() ? Score() : bounds.back().score()});
      });
      method.validate(proof);
    }
    work = meter.spent();
  }
};

/// Any schedule that keeps the rules; an empty sequence if there is none.
inline Sequence any_sequence(const SmallOrder& order, Random& random) {
  Sequence chosen;
  std::size_t seen = 0;
  order.for_each_assignment({}, [&](const Sequence& sequence, const OrderValues& /*values*/) {
    if (random.below(++seen) == 0) chosen = sequence;
  });
  for (std::vector<Job>& jobs : chosen) random.shuffle(jobs);
  return chosen;
}

/// The most steps that are no more than the exact tardiness.
inline Tardiness steps_within(const SmallOrder& order, const Instance& instance, const Sequence& sequence) {
  const Schedule schedule = schedule_of(instance, sequence, kTardiness);
  const Tardiness rounded_up = schedule.score().tardiness();
  const bool is_whole = instance.exact_tardiness(rounded_up) == order.tardiness_text(order.values(sequence));
  return is_whole ? rounded_up : rounded_up - 1;
}

}  // namespace uniga::testing
