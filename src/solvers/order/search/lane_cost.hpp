#pragma once

#include "solvers/order/search/lane.hpp"

namespace uniga {

/// What the search minimises in place of the score, as a sum over the machines. The makespan itself would be
/// a poor guide, since most moves leave it as it is. So a machine pays for the time that it is busy, and for
/// the square of the time by which it ends after `level`. The unit is a step of time at the mean speed.
struct LaneCost {
  double tardiness_price = 0;
  double busy_price = 0;    ///< For a load.
  double excess_price = 0;  ///< For a load after `level`, times the time by which the machine passes that.
  double level = 0;

  /// `tardiness` is the price of a job of the mean weight that is late by one step, and `busy` that of one
  /// step of work. To end after `level` by the mean duration of a job costs `excess` times that duration.
  struct Weights {
    double tardiness;
    double busy;
    double excess;
  };
  LaneCost() = default;
  LaneCost(const OrderShop& shop, Weights weights, double level_time)
      : tardiness_price(weights.tardiness / shop.mean_weight()),
        busy_price(weights.busy / shop.mean_speed()),
        excess_price(weights.excess / (shop.mean_speed() * shop.mean_duration())),
        level(level_time) {}

  double operator()(const Lane& lane, const LaneState& outcome) const {
    const double excess =
        outcome.jobs == 0 ? 0 : std::max(0.0, static_cast<double>(outcome.clock.now) * lane.pace() - level);
    return tardiness_price * lane.pace() * outcome.tardiness +
           busy_price * static_cast<double>(outcome.busy) + excess_price * lane.speed() * excess * excess;
  }
  double operator()(const Lane& lane) const { return (*this)(lane, lane.outcome()); }

  /// About what one more step of set-up time before that place costs.
  double delay_price(const Lane& lane, Place place) const {
    return tardiness_price * lane.late_weight_from(place) + busy_price * lane.speed();
  }

  /// With a LaneState::tardiness above this, the lane costs more than `cost`.
  double most_tardiness(const Lane& lane, double cost) const { return cost * lane.speed() / tardiness_price; }
};

}  // namespace uniga
