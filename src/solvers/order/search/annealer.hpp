#pragma once

#include "solvers/order/search/order_floor.hpp"
#include "support/effort.hpp"

namespace uniga {

struct AnnealGoal {
  std::span<const Machine> machines;  ///< Only their jobs move. They must have one.
  bool minds_makespan = true;         ///< If not, the makespan only decides between equal schedules.
  bool kicks = false;                 ///< Whether it takes large steps. See annealer.cpp.
  bool may_worsen = false;            ///< Whether a different schedule is wanted even if it is worse.
  bool restarts = false;              ///< Whether it scrambles the schedule first.
};

/// Anneals the machines for as long as `effort` lasts, and leaves them in the best state that it met.
void anneal(OrderFloor& floor, const AnnealGoal& goal, const Effort& effort);

}  // namespace uniga
