#pragma once

#include "solvers/order/arcs/arc_annealer.hpp"
#include "solvers/order/order_landscape.hpp"

namespace uniga {

/// The landscape for set-ups between single jobs: each offspring is annealed once, from warm to frozen.
class ArcLandscape final : public OrderLandscape {
 public:
  ArcLandscape(const OrderSetting& setting, const ArcCosts& costs)
      : OrderLandscape(setting), costs_(costs), annealer_(costs) {}

  void cross_by_machines(Schedule& first, const Schedule& second, const Breeding& breeding) override;
  void inherit_order(Schedule& offspring, const Schedule& second, Random& random) const override;
  Schedule repair(const Schedule& chromosome, Time target, const Effort& effort) override;

  Work sweep() const override;
  bool polish(Generation& generation) override;
  bool wants_newcomer(const Generation& /*generation*/) const override { return false; }
  void improve_offspring(Schedule offspring, const Breeding& breeding, bool polishing_gained,
                         Generation& generation) override;
  void improve(Schedule& schedule, const Standing& known, const Effort& effort,
               const Observer& observer) override;

  Crowding crowding(const GaSettings& settings, const IslandState& state) const override;
  FitnessFunction fitness(const Standing& known) const override { return promise_fitness(costs_, known); }
  static FitnessFunction promise_fitness(const ArcCosts& costs, const Standing& known);

 private:
  void anneal_and_admit(Schedule schedule, Generation& generation);
  Schedule schedule_of(Sequence sequence, Meter& meter) const;

  const ArcCosts& costs_;
  ArcAnnealer annealer_;
};

}  // namespace uniga
