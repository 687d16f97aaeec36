// A piece goes from one gap to the other, and a piece from there may come back. Long pieces matter where
// set-ups do, but there are far too many to price. So a move is priced only if it adds little set-up time,
// which takes a few look-ups to tell. Subramanian and Farias filter the moves of their search for one machine
// in this way.

#include "solvers/order/search/gap_scan.hpp"

#include <cassert>
#include <cmath>

namespace uniga {
namespace {

struct GapScanParams {
  double most_added_setup = 0.5;   ///< In mean set-ups, in a descent.
  double warm_added_setup = 0.7;   ///< The same where the cost may rise.
  double most_usual_setups = 1.5;  ///< A second limit in a descent, which tightens as the schedule improves.
  // Next to a neighbour it tries all pieces up to these sizes, and elsewhere single jobs.
  Place longest_piece = 30;  ///< Of those that go one way.
  Place longest_swapped = 4;
  Place matched_pairs = 5;   ///< How many swaps of about equal loads it tries between two machines.
  Place matched_within = 1;  ///< The same on one machine.
  /// Tails that go to an unlike machine are timed job by job. With more jobs than this they are seldom tried.
  Place longest_foreign_tails = 32;
  /// The chance that a move is made although it changes no cost. Such moves are many, and dear to make.
  double idle_moves = 0.5;
  Work price_work = 32;
};
constexpr GapScanParams kScan;

}  // namespace

GapScan::GapScan(OrderFloor& floor, const Focus& focus, const LaneCost& cost, Random& random)
    : floor_(floor), focus_(focus), cost_(cost), random_(random) {}

void GapScan::allow_rise(double rise) {
  rise_ = rise;
  const double mean = floor_.shop().mean_setup();
  most_added_setup_ = static_cast<Load>(
      is_warm() ? kScan.warm_added_setup * mean
                : std::min(kScan.most_added_setup * mean, kScan.most_usual_setups * focus_.usual_setup()));
}

template <bool kForwards>
bool GapScan::exchange_at(const GapView<kForwards>& from, const GapView<kForwards>& to, bool by_setups) {
  const bool is_within = &from.lane == &to.lane;
  work_ += 15;
  if (!is_within &&
      floor_.shop().task(from.lane.task(from.place(1)).job, to.lane.machine()).load == Shop::kBarred)
    return false;
  // On one machine, each piece must leave a job between itself and the other's gap.
  Place most = from.room();
  Place most_back = to.room();
  if (is_within && most == most_back) return false;
  if (is_within && most > most_back) {
    most -= most_back + 1;
  } else if (is_within) {
    most_back -= most + 1;
  }

  const Load joined = to.link(to, 0, from, 1) - from.link_after(0) - to.link_after(0);
  const Place longest = std::min(most, by_setups ? kScan.longest_piece : 1);
  work_ += 3 * Work{longest};
  for (Place size = 1; size <= longest; ++size) {
    const Load added =
        joined + to.link(from, size, to, 1) + from.link(from, 0, from, size + 1) - from.link_after(size);
    if ((added <= most_added_setup_ || (size == 1 && is_warm())) &&
        try_exchange({from.piece(size), to.piece(0)}))
      return true;
  }

  const Load crossed = joined + from.link(from, 0, to, 1);
  if (crossed > most_added_setup_) return false;
  const auto swaps = [&](Place size, Place back) {
    work_ += 4;
    const Load added = crossed + to.link(from, size, to, back + 1) + from.link(to, back, from, size + 1) -
                       from.link_after(size) - to.link_after(back);
    return added <= most_added_setup_ && try_exchange({from.piece(size), to.piece(back)});
  };
  const Place reach = by_setups ? kScan.longest_swapped : 1;
  for (Place size = 1; size <= std::min(most, reach); ++size) {
    for (Place back = 1; back <= std::min(most_back, reach); ++back) {
      if (swaps(size, back)) return true;
    }
  }
  // Of the longer pairs it tries those of about equal loads, which leave the later jobs almost where they
  // are.
  Place size = 1;
  Place back = 1;
  for (Place step = 0;
       step < (is_within ? kScan.matched_within : kScan.matched_pairs) && size <= most && back <= most_back;
       ++step) {
    ++(from.busy(size) < to.busy(back) ? size : back);
    if (size <= most && back <= most_back && std::max(size, back) > reach && swaps(size, back)) return true;
  }
  if (is_within) return false;
  const Place tails = most + most_back;
  if (tails > kScan.longest_foreign_tails &&
      !floor_.shop().are_alike(from.lane.machine(), to.lane.machine()) &&
      random_.below(tails) >= kScan.longest_foreign_tails / 4)
    return false;
  return try_exchange({from.piece(most), to.piece(most_back)});
}

template bool GapScan::exchange_at(const GapView<true>&, const GapView<true>&, bool);
template bool GapScan::exchange_at(const GapView<false>&, const GapView<false>&, bool);

bool GapScan::try_exchange(PieceExchange move) {
  const Machine one = move.first.machine;
  const Machine other = move.second.machine;
  if (one == other && move.second.begin < move.first.begin) std::swap(move.first, move.second);
  work_ += kScan.price_work;
  const double threshold = is_warm() ? rise_ : -1e-9 * floor_.shop().mean_duration();
  const double change = price_exchange(floor_, move, cost_, threshold, work_);
  if (std::isinf(change)) return false;

  const auto cost = [&] { return cost_(floor_.lane(one)) + (one == other ? 0 : cost_(floor_.lane(other))); };
  const double before = cost();
  const bool is_idle = std::abs(change) <= 1e-12 * before;
  if (is_idle && !(is_warm() && random_.chance(kScan.idle_moves))) return false;
  if (!exchange_keeps_rules(floor_, move, work_)) return false;
  make_exchange(floor_, move, scratch_, work_);
  assert(std::abs(cost() - before - change) <= 1e-9 * (before + cost()));
  last_move_ = move;
  last_change_ = change;
  return true;
}

}  // namespace uniga
