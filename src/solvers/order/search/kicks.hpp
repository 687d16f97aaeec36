#pragma once

#include "solvers/order/search/exchange.hpp"
#include "solvers/order/search/focus.hpp"

namespace uniga {

/// Random changes that are large enough for a descent to end somewhere else.
class Kicks {
 public:
  Kicks(OrderFloor& floor, const Focus& focus, const LaneCost& cost, Random& random)
      : floor_(floor), focus_(focus), cost_(cost), random_(random) {}

  /// False if the rules stood in its way. Jobs may then be missing, so the floor must be rolled back.
  bool kick(Meter& meter);
  /// Swaps pieces until little of the schedule is left. It keeps the rules.
  void scramble(Meter& meter);

 private:
  OrderFloor::Spot draw_spot_near(Job job);
  bool swap_pieces(Job seed);
  void ruin(Job seed);
  void take_out(const LanePiece& piece);
  bool put_back(Job job, double time);
  bool admits(Lot lot, Machine machine);

  OrderFloor& floor_;
  const Focus& focus_;
  const LaneCost& cost_;
  Random& random_;
  std::vector<std::pair<Job, double>> removed_;  ///< With the times at which they ended.
  std::vector<Job> scratch_;
  Work work_ = 0;  ///< Not yet charged.
};

}  // namespace uniga
