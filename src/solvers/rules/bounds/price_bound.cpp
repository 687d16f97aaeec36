// Bounds from prices, which are weak duality for the assignment LP. Put any price on each machine's load. A
// schedule that meets a target pays at least each lot's cheapest cost, and at most the worth of all capacity.
// So if the first sum exceeds the second, there is no such schedule. The prices are the certificate, and
// checking them takes one pass in integers.

#include "solvers/rules/bounds/price_bound.hpp"

#include <numeric>

#include "solvers/uniform/bounds/easy_bound.hpp"

namespace uniga {
namespace {

constexpr std::int64_t kMostLoadPrice = std::int64_t{1} << 36;
constexpr std::int64_t kMostPlacePrice = std::int64_t{1} << 62;
constexpr Wide kNoMachine = -1;

bool are_prices(const Weights& prices, std::size_t machines) {
  for (std::size_t place = 0; place < prices.size(); ++place) {
    if (prices[place] < 0 || prices[place] > (place < machines ? kMostLoadPrice : kMostPlacePrice))
      return false;
  }
  return prices.size() == machines || prices.size() == 2 * machines;
}

/// The machines that no roomier one undercuts, by falling capacity. With prices for places, all of them.
std::vector<Machine> cheap_machines(const Weights& prices, std::span<const Load> capacities) {
  std::vector<Machine> machines(capacities.size());
  std::iota(machines.begin(), machines.end(), Machine{0});
  if (prices.size() > capacities.size()) return machines;
  std::stable_sort(machines.begin(), machines.end(),
                   [&](Machine a, Machine b) { return capacities[a] > capacities[b]; });
  std::vector<Machine> cheap;
  for (const Machine machine : machines) {
    if (cheap.empty() || prices[machine] < prices[cheap.back()]) cheap.push_back(machine);
  }
  return cheap;
}

LowerBound raise_by_prices(const Shop& shop, LowerBound bound, const Weights& prices, Meter& meter) {
  const auto refutes = [&](Time target) { return prices_refute(shop, prices, target, meter); };
  const Time raised = raise_bound(shop, bound.time, shop.horizon(), refutes, meter);
  if (raised == bound.time) return bound;
  return {raised, Proof::prices, prices};
}

}  // namespace

Weights crowded_set(const Shop& shop, std::span<const double> prices, Time target) {
  std::vector<Machine> order(shop.machine_count());
  std::iota(order.begin(), order.end(), Machine{0});
  std::stable_sort(order.begin(), order.end(), [&](Machine a, Machine b) { return prices[a] > prices[b]; });
  std::vector<std::size_t> places(order.size());
  for (std::size_t place = 0; place < order.size(); ++place) places[order[place]] = place;
  std::vector<double> confined(order.size());  // By the place of the last machine that the lot may use.
  for (Lot lot = 0; lot < shop.lot_count(); ++lot) {
    std::size_t last = shop.is_free(lot) ? order.size() - 1 : 0;
    for (const MachineTime choice : shop.choices(lot)) last = std::max(last, places[choice.machine]);
    confined[last] += static_cast<double>(shop.least_load(lot));
  }
  const std::vector<Load> capacities = shop.capacities(target);
  double work = 0;
  double room = 0;
  double fullest = 0;
  std::size_t count = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    work += confined[place];
    room += static_cast<double>(capacities[order[place]] + 1);
    if (room == 0 || work / room <= fullest) continue;
    fullest = work / room;
    count = place + 1;
  }
  Weights set(order.size());
  for (std::size_t place = 0; place < count; ++place) set[order[place]] = 1;
  return set;
}

bool counts_refute(const Shop& shop, const CountingTests& tests, std::vector<Load> capacities) {
  for (Machine machine = 0; machine < capacities.size(); ++machine) {
    capacities[machine] =
        shop.finish(machine, std::max<Load>(0, capacities[machine])).load - shop.finish(machine, 0).load;
  }
  std::sort(capacities.begin(), capacities.end());
  std::vector<Load> by_speed(capacities.size());
  for (std::size_t place = 0; place < capacities.size(); ++place)
    by_speed[shop.relaxed().slowest_first()[place]] = capacities[place];
  return tests.refute(by_speed);
}

bool counting_refutes(const Shop& shop, Time target) {
  return counts_refute(shop, CountingTests(shop.relaxed()), shop.capacities(target));
}

bool prices_refute(const Shop& shop, const Weights& prices, Time target, Meter& meter) {
  return prices_refute(shop, prices, shop.capacities(target), meter);
}

bool prices_refute(const Shop& shop, const Weights& prices, std::span<const Load> capacities, Meter& meter) {
  const std::size_t machines = shop.machine_count();
  if (!are_prices(prices, machines)) return false;
  const bool by_place = prices.size() > machines;
  const auto cost = [&](Machine machine, Load load, std::int64_t places) {
    return Wide{prices[machine]} * load + (by_place ? Wide{prices[machines + machine]} * places : 0);
  };
  Wide margin = 0;
  for (Machine machine = 0; machine < machines; ++machine)
    margin += capacities[machine] < 0 ? 0 : cost(machine, capacities[machine], shop.places(machine));
  const std::vector<Machine> cheap = cheap_machines(prices, capacities);
  for (Lot lot = 0; lot < shop.lot_count(); ++lot) {
    Wide least = kNoMachine;
    const auto consider = [&](Machine machine, Load load) {
      if (load > capacities[machine] || (by_place && shop.size(lot) > shop.places(machine))) return;
      const Wide own = cost(machine, load, shop.size(lot));
      if (least == kNoMachine || own < least) least = own;
    };
    if (by_place || !shop.is_free(lot)) {
      shop.for_each_choice(lot, consider);
    } else {
      const auto fits = [&](Machine machine) { return shop.least_load(lot) <= capacities[machine]; };
      const auto end = std::partition_point(cheap.begin(), cheap.end(), fits);
      if (end != cheap.begin()) consider(end[-1], shop.least_load(lot));
    }
    if (least == kNoMachine) return true;
    margin -= least;
  }
  meter.charge(3 * (by_place ? shop.pair_count() : shop.pass_work()) + 3 * shop.target_work());
  return margin < 0;
}

Weights whole_prices(const Shop& shop, std::span<const double> prices) {
  double dearest = 0;
  for (std::size_t place = 0; place < prices.size(); ++place)
    dearest = std::max(
        dearest,
        prices[place] / static_cast<double>(place < shop.machine_count() ? kMostLoadPrice : kMostPlacePrice));
  Weights whole;
  for (const double price : prices)
    whole.push_back(price > 0 ? static_cast<std::int64_t>(price / dearest / 2) : 0);
  return whole;
}

LowerBound easy_bound(const Shop& shop, Meter& meter) {
  const CountingTests tests(shop.relaxed());
  const auto refutes = [&](Time target) {
    meter.charge_if_long(2 * shop.lot_count());
    return counts_refute(shop, tests, shop.capacities(target));
  };
  const LowerBound counted{raise_bound(shop, Time{}, shop.horizon(), refutes, meter), Proof::counting, {}};
  return raise_by_prices(shop, counted, Weights(shop.machine_count(), 1), meter);
}

LowerBound raise_by_rough_prices(const Shop& shop, LowerBound bound, std::span<const double> prices,
                                 Meter& meter) {
  bound = raise_by_prices(shop, bound, crowded_set(shop, prices, bound.time), meter);
  return raise_by_prices(shop, std::move(bound), whole_prices(shop, prices), meter);
}

}  // namespace uniga
