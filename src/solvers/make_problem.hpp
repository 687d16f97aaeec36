#pragma once

#include "solvers/common/problem.hpp"

namespace uniga {

/// Chooses the solver for an instance and an objective. The instance must outlive the problem.
std::unique_ptr<Problem> make_problem(const Instance& instance, const Options& options = {},
                                      const Naming& naming = {});

/// The bound that counting gives at once, for an instance that may have rules.
LowerBound easy_bound(const Instance& instance);

/// Nothing if the usual options suit the solver that make_problem() chooses.
std::optional<BreedingDefaults> breeding_defaults(const Instance& instance, Objective objective,
                                                  std::uint32_t islands);

}  // namespace uniga
