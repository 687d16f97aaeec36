#pragma once

#include "solvers/order/order_landscape.hpp"

namespace uniga {

/// The landscape whose local search anneals, under any mix of rules and for both objectives.
class AnnealingLandscape final : public OrderLandscape {
 public:
  using OrderLandscape::OrderLandscape;

  void cross_by_machines(Schedule& first, const Schedule& second, const Breeding& breeding) override;
  void cross_by_backbone(Schedule& first, const Schedule& second, const Breeding& breeding) override;
  Work sweep() const override;
  bool polish(Generation& generation) override;
  void improve(Schedule& schedule, const Standing& known, const Effort& effort,
               const Observer& observer) override;

 private:
  std::vector<Machine> choose_machines(std::size_t jobs, bool minds_makespan, Random& random);

  // polish() sets these for its generation.
  double most_work_per_job_ = std::numeric_limits<double>::infinity();
  double restart_chance_ = 0;
  bool is_polishing_ = false;  ///< Whether improve() has the fittest member, and no offspring.
};

}  // namespace uniga
