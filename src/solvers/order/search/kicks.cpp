// There are two kicks. One swaps two pieces whatever that costs. The other ruins and recreates: it takes a
// few strings of jobs off machines that have to do with each other, and puts each job back where it costs
// least. That also moves the lots whose jobs do not follow each other, which no exchange of pieces can.

#include "solvers/order/search/kicks.hpp"

#include <array>
#include <cmath>

#include "solvers/order/search/insertion.hpp"

namespace uniga {
namespace {

struct KickParams {
  double swaps = 0.1;  ///< Their share of the kicks.
  Place longest_swapped = 12;
  Place longest_string = 5;
  std::size_t most_strings = 3;
  double by_setups = 0.5;          ///< The chance that a spot is near a job by its set-up, not by its time.
  Place reach = 60;                ///< A job goes back within so many places of the time that it had,
  std::size_t most_machines = 12;  ///< on one of so many machines.
  double blinks = 0.05;            ///< The chance that it overlooks one of those.
};
constexpr KickParams kKick;

}  // namespace

bool Kicks::kick(Meter& meter) {
  const Job seed = focus_.jobs()[random_.below(focus_.jobs().size())];
  bool succeeds = true;
  if (random_.chance(kKick.swaps)) {
    succeeds = swap_pieces(seed);
  } else {
    ruin(seed);
    random_.shuffle(removed_);
    for (const auto& [job, time] : removed_) {
      succeeds = succeeds && !meter.stopped() && put_back(job, time);
      meter.charge(std::exchange(work_, 0));
    }
  }
  meter.charge(std::exchange(work_, 0));
  return succeeds && floor_.spare_moves() >= 0;
}

void Kicks::scramble(Meter& meter) {
  for (const Job job : focus_.jobs()) {
    if (meter.stopped()) return;
    swap_pieces(job);
    meter.charge(std::exchange(work_, 0));
  }
}

/// The place may be just past the end.
OrderFloor::Spot Kicks::draw_spot_near(Job job) {
  const std::span<const Job> neighbours = focus_.neighbours(job, random_.chance(0.5));
  if (!neighbours.empty() && random_.chance(kKick.by_setups))
    return floor_.spot(neighbours[random_.below(neighbours.size())]);
  return focus_.draw_spot_by_time(floor_.spot(job), false, random_);
}

bool Kicks::swap_pieces(Job seed) {
  OrderFloor::Spot one = floor_.spot(seed);
  OrderFloor::Spot other = draw_spot_near(seed);
  const bool is_within = one.machine == other.machine;
  if (is_within && other.place < one.place) std::swap(one, other);
  const auto piece = [&](OrderFloor::Spot spot, Place limit) {
    return LanePiece{spot.machine, spot.place,
                     std::min(limit, spot.place + draw_size(kKick.longest_swapped, random_))};
  };
  const PieceExchange move{piece(one, is_within ? other.place : floor_.lane(one.machine).size() + 1),
                           piece(other, floor_.lane(other.machine).size() + 1)};
  if (std::isinf(price_exchange(floor_, move, cost_, std::numeric_limits<double>::max(), work_)) ||
      !exchange_keeps_rules(floor_, move, work_))
    return false;
  make_exchange(floor_, move, scratch_, work_);
  return true;
}

void Kicks::ruin(Job seed) {
  // The spots are drawn first, while every job has one.
  std::array<OrderFloor::Spot, 8> spots{floor_.spot(seed)};
  const std::size_t strings = 1 + random_.below(kKick.most_strings);
  for (std::size_t index = 1; index < strings; ++index) spots[index] = draw_spot_near(seed);
  removed_.clear();
  for (const auto [machine, place] : std::span(spots).first(strings)) {
    const Place jobs = floor_.lane(machine).size();
    const Place begun = floor_.lane(machine).begun();
    const Place size = std::min(jobs - begun, 1 + random_.index(kKick.longest_string));
    if (size == 0) continue;
    const Place begin =
        std::clamp(place - std::min(place - 1, random_.index(size)), begun + 1, jobs + 1 - size);
    take_out({machine, begin, begin + size});
  }
  // A lot can change its machine only if all of its jobs are out.
  const Lots& lots = floor_.shop().shop().lots();
  if (removed_.empty() || random_.chance(0.5)) return;
  for (std::size_t index = removed_.size(); index-- > 0;) {
    for (const Job mate : lots.jobs(lots.of(removed_[index].first))) {
      const auto [machine, place] = floor_.spot(mate);
      if (machine != kUnassigned && place > floor_.lane(machine).begun())
        take_out({machine, place, place + 1});
      ++work_;
    }
  }
}

void Kicks::take_out(const LanePiece& piece) {
  const Lane& lane = floor_.lane(piece.machine);
  for (Place place = piece.begin; place < piece.end; ++place)
    removed_.emplace_back(lane.task(place).job, lane.time_after(place));
  work_ += floor_.splice(piece.machine, piece.begin, piece.end, {});
}

bool Kicks::put_back(Job job, double time) {
  const Lots& lots = floor_.shop().shop().lots();
  const Lot lot = lots.of(job);
  Machine bound_to = kUnassigned;
  for (const Job mate : lots.jobs(lot)) bound_to = std::min(bound_to, floor_.spot(mate).machine);
  work_ += lots.jobs(lot).size();

  const std::span<const Machine> machines =
      bound_to == kUnassigned ? focus_.machines() : std::span(&bound_to, 1);
  const std::size_t first = random_.below(machines.size());
  PricedSpot best;
  std::size_t compared = 0;
  for (std::size_t step = 0; step < machines.size() && compared < kKick.most_machines; ++step) {
    const Lane& lane = floor_.lane(machines[(first + step) % machines.size()]);
    work_ += 10;
    if (compared > 0 && random_.chance(kKick.blinks)) continue;
    if (bound_to == kUnassigned ? !admits(lot, lane.machine())
                                : lane.size() >= floor_.shop().shop().places(lane.machine()))
      continue;
    ++compared;
    const Place middle = lane.size() <= kKick.reach ? 1 : lane.place_at(time) + 1;
    work_ += find_cheaper_spot(lane, floor_.shop().task(job, lane.machine()),
                               middle - std::min(middle - 1, kKick.reach),
                               std::min(middle + kKick.reach, lane.size() + 1), cost_, best);
  }
  if (best.spot.machine == kUnassigned) return false;
  work_ += floor_.splice(best.spot.machine, best.spot.place, best.spot.place, {&job, 1});
  return true;
}

bool Kicks::admits(Lot lot, Machine machine) {
  const Shop& shop = floor_.shop().shop();
  if (shop.load(lot, machine) == Shop::kBarred ||
      floor_.shop().move_budget().price(lot, machine) > floor_.spare_moves() ||
      floor_.lane(machine).size() + shop.size(lot) > shop.places(machine))
    return false;
  for (const std::uint32_t label : shop.labels(lot)) {
    for (const Lot other : shop.members(label)) {
      for (const Job job : shop.lots().jobs(other)) {
        work_ += 2;
        if (floor_.spot(job).machine == machine) return false;
      }
    }
  }
  return true;
}

}  // namespace uniga
