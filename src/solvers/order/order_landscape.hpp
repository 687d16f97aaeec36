#pragma once

#include "ga/repairing_landscape.hpp"
#include "solvers/rules/search/placement.hpp"

namespace uniga {

/// Chromosomes that carry an order. The operators change the assignment, and the repair makes the order
/// follow it.
class OrderLandscape : public RepairingLandscape {
 public:
  OrderLandscape(const Model& model, const Shop& shop, const MachinePrices& prices, Objective objective,
                 const Schedule& fallback)
      : RepairingLandscape(model), shop_(shop), prices_(prices), objective_(objective), fallback_(fallback) {}

  Time choose_target(const Standing& known, Random& /*random*/) const override { return known.bound.time(); }
  Schedule repair(const Schedule& chromosome, Time target, const Effort& effort) override;
  void improve(Schedule& schedule, const Standing& known, const Effort& effort,
               const Observer& observer) override;

  Work sweep() const override { return placement_work(shop_); }
  FitnessFunction fitness(const Standing& /*known*/) const override { return cost_by_score; }
  std::vector<std::uint64_t> signature(const Schedule& schedule) const override;

 private:
  const Shop& shop_;
  const MachinePrices& prices_;
  Objective objective_;
  const Schedule& fallback_;
};

}  // namespace uniga
