#pragma once

#include "ga/repairing_landscape.hpp"
#include "solvers/order/search/order_floor.hpp"
#include "solvers/rules/search/machine_prices.hpp"

namespace uniga {

/// What the islands of a process share. It must outlive their landscapes.
struct OrderSetting {
  const OrderShop& shop;
  const Model& model;           ///< Of the jobs, not of the lots.
  const MachinePrices* prices;  ///< Null unless `max_jobs` or `apart` can leave a job without a machine.
  const Schedule& fallback;     ///< It keeps the rules.
};

/// Chromosomes that carry an order. An operator may change the assignment alone, and the repair then makes
/// the order follow it. The local search is left to a derived class, which supplies improve() and sweep().
class OrderLandscape : public RepairingLandscape {
 public:
  explicit OrderLandscape(const OrderSetting& setting)
      : RepairingLandscape(setting.model), setting_(setting), floor_(setting.shop) {}

  void cross_by_machines(Schedule& first, const Schedule& second, const Breeding& breeding) override;
  void cross_by_backbone(Schedule& first, const Schedule& second, const Breeding& breeding) override;

  /// The repair needs no target.
  Time choose_target(const Standing& known, Random& /*random*/) const override { return known.bound.time(); }
  Schedule repair(const Schedule& chromosome, Time target, const Effort& effort) override;

  /// The population grows with the work of all islands, up to the size of the settings.
  Crowding crowding(const GaSettings& settings, const IslandState& state) const override;
  FitnessFunction fitness(const Standing& /*known*/) const override { return cost_by_score; }
  /// A hash for each job and the one before it, so that it tells schedules apart even on one machine.
  std::vector<std::uint64_t> signature(const Schedule& schedule) const override;
  Work ranking_work() const override { return 4 * shop().job_count(); }

 protected:
  const OrderShop& shop() const { return setting_.shop; }
  /// Scratch memory.
  OrderFloor& floor() { return floor_; }

 private:
  OrderSetting setting_;
  OrderFloor floor_;
};

/// A schedule with as many of the chromosome's genes, and as much of its order, as the rules allow.
Schedule repair_order(const OrderSetting& setting, const Schedule& chromosome, OrderFloor& floor,
                      Random& random, Meter& meter);

}  // namespace uniga
