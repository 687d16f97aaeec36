#include "prove/proof_state.hpp"

#include <algorithm>

namespace uniga {

void ProofState::learn(const Standing& known) {
  Standing merged = known;
  merged.merge(standing());
  tardiness = merged.best.tardiness();
  makespan = merged.best.time();
  tardiness_bound = merged.bound.tardiness();
  bound = merged.bound.time();
}

void ProofState::learn(const Schedule& seen, const Standing& known) {
  if (seen.score() < schedule.score()) schedule = seen;
  learn(known);
}

bool ProofState::has_sound_numbers() const {
  const auto is_time = [](Time time) { return time.load >= 0 && time.speed >= 1 && time.speed <= kMaxSpeed; };
  return is_time(makespan) && is_time(bound) && is_time(lp_feasible_at) && is_time(schedule.makespan) &&
         is_time(held.time) && is_time(held.score().time()) && is_time(schedule.score().time()) &&
         tardiness >= 0 && tardiness_bound >= 0 && held.score().tardiness() >= 0 &&
         std::all_of(techniques.begin(), techniques.end(),
                     [](const ProofState& own) { return own.has_sound_numbers(); }) &&
         reach > 0 && reach <= 1 &&
         std::all_of(weights.begin(), weights.end(), [](std::int64_t weight) { return weight >= 0; });
}

}  // namespace uniga
