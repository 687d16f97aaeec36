// Where set-ups differ from job to job, a good order is nearly a shortest tour, and the next better one
// differs from it in five or more set-ups, none of which can change alone. This search finds such changes in
// the manner of Lin and Kernighan. It cuts the lane and links the loose end to a job with a short set-up,
// whose predecessor is then the loose end. It goes on only while the chain has saved about as much set-up
// time as it has added. Nothing is timed until the chain closes and leaves the jobs in one row.

#include "solvers/order/search/chain_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace uniga {
namespace {

struct ChainParams {
  std::size_t breadth = 5;  ///< The neighbours that a loose end tries.
  Work link_work = 4;
  Work most_work = 1500;             ///< Of one search for a gain,
  Work most_work_with_slack = 4000;  ///< and of any other.
};
constexpr ChainParams kChain;

}  // namespace

bool ChainSearch::relink(Job job, double slack, Meter& meter) {
  const auto [machine, place] = floor_.spot(job);
  lane_ = &floor_.lane(machine);
  if (place <= lane_->begun()) return false;
  cuts_[0] = place;
  slack_ = slack;
  threshold_ = slack > 0 ? slack * cost_.delay_price(*lane_, place) : -1e-9 * floor_.shop().mean_duration();
  work_ = 20;
  most_work_ = slack > 0 ? kChain.most_work_with_slack : kChain.most_work;
  const bool found = extend(1, 0);
  meter.charge(work_);
  return found;
}

bool ChainSearch::extend(std::size_t cuts, double added) {
  const Lane& lane = *lane_;
  const Place end = cuts_[cuts - 1] - 1;
  const auto link = [&](Place next) {
    return added + static_cast<double>(lane.setup_between(lane, end, lane, next) - lane.setup_at(end + 1));
  };
  // An even number of cuts always leaves a loop.
  if (cuts % 2 == 1 && cuts > 1 && link(cuts_[0]) < slack_ && close(cuts)) return true;
  if (cuts == kMostPieces) return false;

  const double credit = slack_ - focus_.entry_price(lane.task(cuts_[0]).job);
  const bool delays_late_jobs = lane.late_weight_from(cuts_[0]) > 0;
  // A machine's start has no list of neighbours, so it tries all early jobs.
  std::span<const Job> neighbours = focus_.first_jobs();
  if (end > 0) {
    neighbours = focus_.neighbours(lane.task(end).job, false);
    neighbours = neighbours.first(std::min(kChain.breadth, neighbours.size()));
  }
  for (const Job next : neighbours) {
    work_ += kChain.link_work;
    if (work_ > most_work_) return false;
    const auto [machine, place] = floor_.spot(next);
    if (machine != lane.machine() || place <= lane.begun()) continue;
    const double longer = link(place);
    if (longer - focus_.entry_price(next) > credit) {
      if (end == 0) continue;
      return false;
    }
    // Time that is saved after the last late job does not make up for time that is added before it.
    if ((lane.late_weight_from(place) > 0) != delays_late_jobs ||
        std::ranges::count(std::span(cuts_).first(cuts), place) > 0)
      continue;
    cuts_[cuts] = place;
    work_ += 2 * kChain.link_work;
    if (extend(cuts + 1, longer)) return true;
  }
  return false;
}

bool ChainSearch::close(std::size_t cuts) {
  const Lane& lane = *lane_;
  work_ += 4 * cuts;
  const auto first_cut_after = [&](Place place) {
    std::pair<Place, std::size_t> first{lane.size() + 1, cuts};
    for (std::size_t cut = 0; cut < cuts; ++cut) {
      if (cuts_[cut] > place && cuts_[cut] < first.first) first = {cuts_[cut], cut};
    }
    return first;
  };
  std::array<LanePiece, kMostPieces> pieces;
  std::size_t count = 0;
  const auto [begin, first_cut] = first_cut_after(0);
  for (std::size_t cut = first_cut; cut != cuts; ++count) {
    const Place start = cuts_[cut + 1 == cuts ? 0 : cut + 1];
    pieces[count] = {lane.machine(), start, 0};
    std::tie(pieces[count].end, cut) = first_cut_after(start);
  }
  if (count < cuts) return false;  // The other pieces form loops.
  const auto order = std::span(pieces).first(count);
  work_ += 8 * cuts;
  [[maybe_unused]] const double before = cost_(lane);
  const double change = price_reordering(lane, begin, order, cost_, threshold_, work_);
  if (std::isinf(change)) return false;
  scratch_.clear();
  for (const LanePiece& piece : order) lane.list_jobs(piece.begin, piece.end, scratch_);
  work_ += floor_.replace_from(lane.machine(), begin, scratch_);
  assert(std::abs(cost_(lane) - before - change) <= 1e-9 * (before + cost_(lane)));
  return true;
}

}  // namespace uniga
