// A descent with "don't look" bits. It takes a piece that begins or ends with a job next to each of the job's
// neighbours, and to about the same time on a few machines. Now and then it also looks for a chain of
// set-ups. A job with no such gain sleeps until the job before or after it changes.

#include "solvers/order/search/descent.hpp"

namespace uniga {
namespace {

struct DescentParams {
  /// It passes over a neighbour whose set-up is longer than the present one by this share of a usual one.
  double most_longer_setup = 0.4;
  double chains = 0.3;  ///< The chance that it looks for one where no exchange gains.
  std::size_t near_machines = 3;
  Place near_own_places = 2;  ///< On each side of the job.
  int far_places = 2;
};
constexpr DescentParams kDescent;

}  // namespace

Descent::Descent(const OrderFloor& floor, const Focus& focus, GapScan& scan, ChainSearch& chains,
                 const Effort& effort)
    : floor_(floor),
      focus_(focus),
      scan_(scan),
      chains_(chains),
      effort_(effort),
      predecessors_(floor.shop().job_count(), kUnassigned),
      is_awake_(floor.shop().job_count()) {
  for (const Machine machine : focus.machines()) notice(machine, true);
}

void Descent::notice(Machine machine, bool wakes) {
  const Lane& lane = floor_.lane(machine);
  auto before = static_cast<Job>(predecessors_.size() + machine);
  for (Place place = 1; place <= lane.size(); ++place) {
    const Job job = lane.task(place).job;
    if (std::exchange(predecessors_[job], before) != before && wakes) {
      wake(job);
      if (place > 1) wake(before);
    }
    before = job;
  }
  effort_.meter.charge(2 * Work{lane.size()});
}

void Descent::wake(Job job) {
  if (!is_awake_[job]) awake_.push_back(job);
  is_awake_[job] = true;
}

void Descent::run() {
  scan_.allow_rise(0);
  for (const Machine machine : floor_.changed()) notice(machine, true);
  while (!awake_.empty() && !effort_.spent()) {
    std::swap(awake_[effort_.random.below(awake_.size())], awake_.back());
    const Job job = awake_.back();
    awake_.pop_back();
    is_awake_[job] = false;
    if (improve_at(job)) {
      wake(job);
      notice(scan_.last_move().first.machine, true);
      notice(scan_.last_move().second.machine, true);
    } else if (focus_.usual_setup() > 0 && effort_.random.chance(kDescent.chains) &&
               chains_.relink(job, 0, effort_.meter)) {
      notice(floor_.spot(job).machine, true);
    }
    effort_.meter.charge(50 + scan_.take_work());
  }
}

bool Descent::improve_at(Job job) {
  return improve_by_setups<true>(job) || improve_by_setups<false>(job) ||
         (effort_.random.chance(0.5) ? improve_by_time<true>(job) : improve_by_time<false>(job));
}

template <bool kForwards>
bool Descent::improve_by_setups(Job job) {
  const OrderFloor::Spot spot = floor_.spot(job);
  const auto from = GapView<kForwards>::before(floor_.lane(spot.machine), spot.place);
  const auto price = [&](Job other) {
    return kForwards ? focus_.exit_price(other) : focus_.entry_price(other);
  };
  const bool is_inside = from.gap > 0 && from.gap < from.lane.size();
  const double longest = is_inside ? static_cast<double>(from.link_after(0)) -
                                         price(from.lane.task(from.place(0)).job) +
                                         kDescent.most_longer_setup * focus_.usual_setup()
                                   : std::numeric_limits<double>::infinity();
  for (const Job neighbour : focus_.neighbours(job, kForwards)) {
    const OrderFloor::Spot next_to = floor_.spot(neighbour);
    const auto to = GapView<kForwards>::behind(floor_.lane(next_to.machine), next_to.place);
    if (static_cast<double>(to.link(to, 0, from, 1)) - price(neighbour) > longest) break;
    if (scan_.exchange_at(from, to, true)) return true;
  }
  return false;
}

template <bool kForwards>
bool Descent::improve_by_time(Job job) {
  Random& random = effort_.random;
  const OrderFloor::Spot spot = floor_.spot(job);
  const auto from = GapView<kForwards>::before(floor_.lane(spot.machine), spot.place);
  const auto tries_round = [&](const Lane& lane, Place middle, Place reach) {
    for (Place gap = middle - std::min(middle, reach); gap <= std::min(lane.size(), middle + reach); ++gap) {
      if (scan_.exchange_at(from, {lane, gap}, false)) return true;
    }
    return false;
  };
  if (tries_round(from.lane, from.gap, kDescent.near_own_places)) return true;
  const std::span<const Machine> machines = focus_.machines();
  const std::size_t first = random.below(machines.size());
  for (std::size_t step = 0; step < std::min(machines.size(), kDescent.near_machines); ++step) {
    const Lane& lane = floor_.lane(machines[(first + step) % machines.size()]);
    if (&lane != &from.lane && tries_round(lane, lane.place_at(from.lane.time_after(from.gap)), 0))
      return true;
  }
  for (int drawn = 0; drawn < kDescent.far_places; ++drawn) {
    const Lane& lane = floor_.lane(machines[random.below(machines.size())]);
    if (tries_round(lane, random.index(lane.size() + 1), 0)) return true;
  }
  return false;
}

}  // namespace uniga
