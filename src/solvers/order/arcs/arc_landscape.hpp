#pragma once

#include "solvers/order/arcs/arc_annealer.hpp"
#include "solvers/order/order_landscape.hpp"

namespace uniga {

/// The landscape for set-ups between single jobs: each offspring is annealed once, from warm to frozen.
class ArcLandscape final : public OrderLandscape {
 public:
  ArcLandscape(const OrderSetting& setting, const ArcCosts& costs)
      : OrderLandscape(setting), costs_(costs), annealer_(costs) {}

  Work sweep() const override;
  bool polish(Generation& generation) override;
  bool wants_newcomer(const Generation& /*generation*/) const override { return false; }
  void improve_offspring(Schedule offspring, const Breeding& breeding, bool polishing_gained,
                         Generation& generation) override;
  void improve(Schedule& schedule, const Standing& known, const Effort& effort,
               const Observer& observer) override;

  FitnessFunction fitness(const Standing& known) const override { return promise_fitness(costs_, known); }
  static FitnessFunction promise_fitness(const ArcCosts& costs, const Standing& known);

 private:
  void anneal_and_admit(Schedule schedule, Generation& generation);

  const ArcCosts& costs_;
  ArcAnnealer annealer_;
};

}  // namespace uniga
