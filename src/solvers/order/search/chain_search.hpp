#pragma once

#include <array>

#include "solvers/order/search/exchange.hpp"
#include "solvers/order/search/focus.hpp"

namespace uniga {

/// Reorders one machine by replacing several of its set-ups at once.
class ChainSearch {
 public:
  ChainSearch(OrderFloor& floor, const Focus& focus, const LaneCost& cost)
      : floor_(floor), focus_(focus), cost_(cost) {}

  /// Looks for a chain that gives the job another predecessor, and makes the first that it finds. The chain
  /// may add `slack` to the time of the set-ups, and what that is worth to the cost. With 0 it must gain.
  bool relink(Job job, double slack, Meter& meter);

 private:
  /// The chain has so many cuts, and its links so far have `added` to the time of the set-ups.
  bool extend(std::size_t cuts, double added);
  bool close(std::size_t cuts);

  OrderFloor& floor_;
  const Focus& focus_;
  const LaneCost& cost_;
  const Lane* lane_ = nullptr;
  /// The places before which the lane is cut. What was before one cut goes on with what was after the next.
  std::array<Place, kMostPieces> cuts_{};
  double slack_ = 0;
  double threshold_ = 0;  ///< The most that the cost may change.
  Work work_ = 0;
  Work most_work_ = 0;
  std::vector<Job> scratch_;
};

}  // namespace uniga
