#pragma once

#include "solvers/order/search/exchange.hpp"
#include "solvers/order/search/focus.hpp"

namespace uniga {

/// The jobs of a lane as seen from a gap between two of them. Step 1 is the first job ahead, and step 0 the
/// one behind.
template <bool kForwards>
struct GapView {
  const Lane& lane;
  Place gap;  ///< So many jobs are before it.

  /// The view in which the job at that place is step 1.
  static GapView before(const Lane& lane, Place place) { return {lane, kForwards ? place - 1 : place}; }
  /// The view in which it is step 0.
  static GapView behind(const Lane& lane, Place place) { return {lane, kForwards ? place : place - 1}; }

  Place room() const { return kForwards ? lane.size() - gap : gap; }
  Place place(Place step) const { return kForwards ? gap + step : gap + 1 - step; }
  LanePiece piece(Place size) const {
    const Place begin = kForwards ? gap + 1 : gap + 1 - size;
    return {lane.machine(), begin, begin + size};
  }
  Load busy(Place size) const {
    const LanePiece jobs = piece(size);
    return lane.after(jobs.end - 1).busy - lane.after(jobs.begin - 1).busy;
  }
  /// The set-up on this machine if a step of one view is followed, as they look, by a step of another.
  Load link(const GapView& one, Place step, const GapView& other, Place next) const {
    return kForwards ? lane.setup_between(one.lane, one.place(step), other.lane, other.place(next))
                     : lane.setup_between(other.lane, other.place(next), one.lane, one.place(step));
  }
  Load link_after(Place step) const { return lane.setup_at(kForwards ? place(step + 1) : place(step)); }
};

/// Tries the exchanges of the pieces that begin at two gaps.
class GapScan {
 public:
  GapScan(OrderFloor& floor, const Focus& focus, const LaneCost& cost, Random& random);

  /// From now on it makes a move that raises the cost by at most this, or with 0 only one that lowers it.
  void allow_rise(double rise);
  /// Makes the first move that is allowed, if there is one. `by_setups` says that the set-up from the job
  /// behind `to` to the job ahead of `from` is short, so that long pieces are worth a look.
  template <bool kForwards>
  bool exchange_at(const GapView<kForwards>& from, const GapView<kForwards>& to, bool by_setups);

  const PieceExchange& last_move() const { return last_move_; }
  double last_change() const { return last_change_; }
  /// Since the last call.
  Work take_work() { return std::exchange(work_, 0); }

 private:
  bool is_warm() const { return rise_ > 0; }
  bool try_exchange(PieceExchange move);

  OrderFloor& floor_;
  const Focus& focus_;
  const LaneCost& cost_;
  Random& random_;
  Load most_added_setup_ = 0;
  double rise_ = 0;
  PieceExchange last_move_;
  double last_change_ = 0;
  std::vector<Job> scratch_;
  Work work_ = 0;
};

}  // namespace uniga
