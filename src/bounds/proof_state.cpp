#include "bounds/proof_state.hpp"

#include <algorithm>

namespace uniga {

bool ProofState::is_one_dive_away(const Model& model) const {
  constexpr int kFinishTimes = 4;
  if (lp_feasible_at != bound) return false;
  Time near = bound;
  for (int step = 0; step < kFinishTimes; ++step) near = model.just_after(near);
  return makespan <= near;
}

bool ProofState::has_sound_numbers() const {
  const auto is_time = [](Time time) { return time.load >= 0 && time.speed >= 1 && time.speed <= kMaxSpeed; };
  return is_time(makespan) && is_time(bound) && is_time(lp_feasible_at) && is_time(schedule.makespan) &&
         reach > 0 && reach <= 1 &&
         std::all_of(weights.begin(), weights.end(), [](std::int64_t weight) { return weight >= 0; });
}

void ProofState::validate(const Model& model) const {
  const std::size_t groups = PartialSchedule(model, Time{}).remaining().times.size();
  const auto is_column = [&](const Configuration& column) {
    return std::is_sorted(column.jobs.begin(), column.jobs.end()) &&
           (column.jobs.empty() || column.jobs.back() < groups);
  };
  const bool sound = has_sound_numbers() && std::all_of(columns.begin(), columns.end(), is_column) &&

                     (schedule.assignment.empty() ||
                      evaluate(model.instance(), schedule.assignment).makespan == schedule.makespan);
  if (!sound) throw InputError("the state of the bound search does not belong to this instance");
}

}  // namespace uniga
