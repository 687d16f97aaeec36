#pragma once

#include "solvers/order/search/lane_cost.hpp"
#include "solvers/order/search/order_floor.hpp"
#include "support/effort.hpp"

namespace uniga {

struct PricedSpot {
  double cost = std::numeric_limits<double>::infinity();
  OrderFloor::Spot spot;
};

/// Tries the job at the places from `first` to `last`, but after any begun jobs, and keeps in `best` any that
/// adds less to the cost.
Work find_cheaper_spot(const Lane& lane, const LaneTask& task, Place first, Place last, const LaneCost& cost,
                       PricedSpot& best);

/// Turns a chromosome into a schedule on `floor`. It keeps each gene that the rules allow, and the order of
/// the jobs that the chromosome's sequence has on those machines. That sequence may be stale or empty. Every
/// other job goes where it costs least. False if the rules leave no machine for one.
bool insert_missing_jobs(const Schedule& chromosome, OrderFloor& floor, Random& random, Meter& meter);

}  // namespace uniga
