#include "solvers/order/search/exchange.hpp"

#include <array>

namespace uniga {
namespace {

constexpr double kTooDear = std::numeric_limits<double>::infinity();

/// The cost of the lane with `incoming` in the place of `outgoing`, unless its tardiness alone passes
/// `limit`.
template <LaneTiming kTiming>
double cost_with(const OrderFloor& floor, const LanePiece& outgoing, const LanePiece& incoming,
                 const LaneCost& cost, double limit) {
  const Lane& lane = floor.lane(outgoing.machine);
  const double most = cost.most_tardiness(lane, limit);
  LaneState state = lane.after(outgoing.begin - 1);
  return lane.run<kTiming>(state, floor.lane(incoming.machine), incoming.begin, incoming.end, most) &&
                 lane.run<kTiming>(state, lane, outgoing.end, lane.size() + 1, most)
             ? cost(lane, state)
             : kTooDear;
}

/// Whether the jobs of `moving` may take the place of `leaving`, which is on another machine.
bool may_replace(const OrderFloor& floor, const LanePiece& moving, const LanePiece& leaving, Work& work) {
  const Shop& shop = floor.shop().shop();
  if (floor.lane(leaving.machine).size() - leaving.size() + moving.size() > shop.places(leaving.machine))
    return false;
  if (shop.lot_count() == floor.shop().job_count() && shop.label_count() == 0) return true;
  const Lots& lots = shop.lots();
  for (Place place = moving.begin; place < moving.end; ++place) {
    const Lot lot = lots.of(floor.lane(moving.machine).task(place).job);
    for (const Job mate : lots.jobs(lot)) {
      work += 2;
      if (!moving.holds(floor.spot(mate))) return false;
    }
    for (const std::uint32_t label : shop.labels(lot)) {
      work += 2 * shop.members(label).size();
      for (const Lot other : shop.members(label)) {
        const OrderFloor::Spot spot = floor.spot(lots.jobs(other).front());
        if (spot.machine == leaving.machine && !leaving.holds(spot)) return false;
      }
    }
  }
  return true;
}

/// How many more jobs are away from their homes once the piece is on that machine.
std::int64_t added_moves(const OrderFloor& floor, const LanePiece& piece, Machine machine) {
  const std::vector<Machine>& home = floor.shop().commitments().home;
  std::int64_t added = 0;
  for (Place place = piece.begin; place < piece.end; ++place) {
    const Machine own = home[floor.lane(piece.machine).task(place).job];
    added += (own == piece.machine ? 1 : 0) - (own == machine ? 1 : 0);
  }
  return added;
}

bool keeps_commitments(const OrderFloor& floor, const PieceExchange& move) {
  const auto& [first, second] = move;
  if (first.begin <= floor.lane(first.machine).begun() || second.begin <= floor.lane(second.machine).begun())
    return false;
  return floor.shop().commitments().home.empty() ||
         added_moves(floor, first, second.machine) + added_moves(floor, second, first.machine) <=
             floor.spare_moves();
}

}  // namespace

double price_reordering(const Lane& lane, Place begin, std::span<const LanePiece> pieces,
                        const LaneCost& cost, double threshold, Work& work) {
  const double before = cost(lane);
  const double limit = before + threshold;
  const double most = cost.most_tardiness(lane, limit);
  std::array<double, kMostPieces> bounds{};  // Of the tardiness up to the end of each piece.
  LaneState state = lane.after(begin - 1);
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    if (!lane.run<LaneTiming::lower_bound>(state, lane, pieces[index].begin, pieces[index].end, most))
      return kTooDear;
    bounds[index] = state.tardiness;
  }
  const double bound = cost(lane, state);
  if (bound > limit) return kTooDear;
  // The timing stops as soon as the pieces have passed their bounds by more than the cost has to spare.
  const double spare = cost.most_tardiness(lane, limit - bound);
  state = lane.after(begin - 1);
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    work += 5 + pieces[index].size() / 2;
    if (!lane.run<LaneTiming::exact>(state, lane, pieces[index].begin, pieces[index].end,
                                     bounds[index] + spare))
      return kTooDear;
  }
  const double after = cost(lane, state);
  return after > limit ? kTooDear : after - before;
}

double price_exchange(const OrderFloor& floor, const PieceExchange& move, const LaneCost& cost,
                      double threshold, Work& work) {
  const auto& [first, second] = move;
  if (!floor.shop().commitments().empty() && !keeps_commitments(floor, move)) return kTooDear;
  const Lane& one = floor.lane(first.machine);
  if (first.machine == second.machine) {
    const std::array<LanePiece, 4> pieces{second, LanePiece{first.machine, first.end, second.begin}, first,
                                          LanePiece{first.machine, second.end, one.size() + 1}};
    return price_reordering(one, first.begin, pieces, cost, threshold, work);
  }
  const Lane& other = floor.lane(second.machine);
  const double before = cost(one) + cost(other);
  const double limit = before + threshold;
  if (!floor.shop().are_alike(first.machine, second.machine)) work += 3 * Work{first.size() + second.size()};
  const double other_bound = cost_with<LaneTiming::lower_bound>(floor, second, first, cost, limit);
  if (other_bound > limit ||
      other_bound + cost_with<LaneTiming::lower_bound>(floor, first, second, cost, limit - other_bound) >
          limit)
    return kTooDear;
  work += 30 + Work{one.size() + other.size() + 2 - first.begin - second.begin};
  const double one_after = cost_with<LaneTiming::exact>(floor, first, second, cost, limit - other_bound);
  if (one_after + other_bound > limit) return kTooDear;
  const double after =
      one_after + cost_with<LaneTiming::exact>(floor, second, first, cost, limit - one_after);
  return after > limit ? kTooDear : after - before;
}

bool exchange_keeps_rules(const OrderFloor& floor, const PieceExchange& move, Work& work) {
  return move.first.machine == move.second.machine || (may_replace(floor, move.first, move.second, work) &&
                                                       may_replace(floor, move.second, move.first, work));
}

void make_exchange(OrderFloor& floor, const PieceExchange& move, std::vector<Job>& jobs, Work& work) {
  const auto& [first, second] = move;
  const Lane& one = floor.lane(first.machine);
  const Lane& other = floor.lane(second.machine);
  const bool is_within = first.machine == second.machine;
  jobs.clear();
  other.list_jobs(second.begin, second.end, jobs);
  one.list_jobs(first.end, is_within ? second.begin : one.size() + 1, jobs);
  const std::size_t split = jobs.size();
  one.list_jobs(first.begin, first.end, jobs);
  other.list_jobs(second.end, other.size() + 1, jobs);
  const std::span<const Job> all = jobs;
  work += floor.replace_from(first.machine, first.begin, is_within ? all : all.first(split));
  if (!is_within) work += floor.replace_from(second.machine, second.begin, all.subspan(split));
}

}  // namespace uniga
