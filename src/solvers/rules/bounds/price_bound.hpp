#pragma once

// The bounds of a shop that take one pass over its input, and so suit any size.

#include "problem/shop.hpp"
#include "solvers/uniform/bounds/counting.hpp"
#include "solvers/uniform/bounds/knapsack.hpp"
#include "uniga/bound.hpp"

namespace uniga {

/// The arguments of CountingTests, on the lots' least loads and the capacities in their own order.
bool counting_refutes(const Shop& shop, Time target);
/// The same for any capacities, in the form of Shop::capacities(). `tests` are those of Shop::relaxed().
bool counts_refute(const Shop& shop, const CountingTests& tests, std::vector<Load> capacities);

/// `prices` has one for a step of load on each machine and then, or not, one for a place on each. They refute
/// the target if the lots, each on the cheapest machine that it fits, cost more than all capacity and all
/// places are worth.
bool prices_refute(const Shop& shop, const Weights& prices, Time target, Meter& meter);
bool prices_refute(const Shop& shop, const Weights& prices, std::span<const Load> capacities, Meter& meter);

/// Prices of 1 for the dearest few machines, as many as the lots that can go nowhere else load most.
Weights crowded_set(const Shop& shop, std::span<const double> prices, Time target);

/// Whole prices in the same proportions; negative ones become 0.
Weights whole_prices(const Shop& shop, std::span<const double> prices);

/// By counting, and by equal prices.
LowerBound easy_bound(const Shop& shop, Meter& meter);

/// `bound`, or a higher one from rough prices for load: as they are, and as the set of the dearest machines.
LowerBound raise_by_rough_prices(const Shop& shop, LowerBound bound, std::span<const double> prices,
                                 Meter& meter);

/// The duals of the assignment LP at the target, as prices for load and places. Empty without an LP solver,
/// or if the meter stops.
std::vector<double> assignment_duals(const Shop& shop, Time target, std::span<const double> rough_prices,
                                     const Effort& effort);

}  // namespace uniga
