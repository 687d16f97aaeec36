#pragma once

#include "problem/model.hpp"
#include "uniga/schedule.hpp"

namespace uniga {

/// What a chromosome is worth as a parent. With few jobs a machine that is not its makespan, which a few
/// spoilt machines decide, but how many machines it fills tightly with few jobs, just under the best
/// makespan.
class Fitness {
 public:
  Fitness(const Model& model, Time bound, Time best_makespan);

  /// Less is fitter.
  struct Cost {
    std::int64_t of_machines = 0;
    Time makespan;

    bool operator<(const Cost& other) const {
      return of_machines != other.of_machines ? of_machines < other.of_machines : makespan < other.makespan;
    }
  };
  Cost cost(const Schedule& schedule) const;

  const Instance& instance() const { return instance_; }

 private:
  const Instance& instance_;
  std::vector<Load> capacities_;  ///< Empty where the makespan alone counts.
  double slack_unit_ = 0;
};

}  // namespace uniga
