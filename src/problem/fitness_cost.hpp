#pragma once

#include "uniga/time.hpp"

namespace uniga {

/// What a chromosome is worth as a parent. Less is fitter.
struct FitnessCost {
  std::int64_t of_machines = 0;
  Time makespan;

  auto operator<=>(const FitnessCost&) const = default;
};

}  // namespace uniga
