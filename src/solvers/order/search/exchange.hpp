#pragma once

// The one move of the search: two pieces of the lanes trade places. One of them may be empty, and both may be
// on one machine, so this covers insertions, swaps, moves of blocks and of batches, and exchanges of tails.

#include "solvers/order/search/lane_cost.hpp"
#include "solvers/order/search/order_floor.hpp"

namespace uniga {

/// The jobs of a lane from `begin` up to `end`.
struct LanePiece {
  Machine machine = 0;
  Place begin = 0;
  Place end = 0;

  Place size() const { return end - begin; }
  bool holds(OrderFloor::Spot spot) const {
    return spot.machine == machine && spot.place >= begin && spot.place < end;
  }
};

/// On one machine, `first` ends before `second` begins, or where it does.
struct PieceExchange {
  LanePiece first;
  LanePiece second;
};

/// The change in cost, or infinity if it is above `threshold`, if a job may not run on its new machine, or if
/// the move breaks a commitment.
double price_exchange(const OrderFloor& floor, const PieceExchange& move, const LaneCost& cost,
                      double threshold, Work& work);

constexpr std::size_t kMostPieces = 7;

/// The same for a lane whose jobs from `begin` on are put in the order of at most kMostPieces pieces.
double price_reordering(const Lane& lane, Place begin, std::span<const LanePiece> pieces,
                        const LaneCost& cost, double threshold, Work& work);

/// Whether it keeps `max_jobs`, `together` and `apart`.
bool exchange_keeps_rules(const OrderFloor& floor, const PieceExchange& move, Work& work);

/// Makes the move. `jobs` is scratch memory.
void make_exchange(OrderFloor& floor, const PieceExchange& move, std::vector<Job>& jobs, Work& work);

}  // namespace uniga
