#pragma once

#include "solvers/common/problem.hpp"

namespace uniga {

/// A problem in which the search also chooses the order of each machine's jobs. The instance must outlive it.
std::unique_ptr<Problem> make_order_problem(const Instance& instance, Objective objective,
                                            const Naming& naming);

/// See breeding_defaults().
std::optional<BreedingDefaults> order_breeding_defaults(const Instance& instance, Objective objective,
                                                        std::uint32_t islands);

}  // namespace uniga
