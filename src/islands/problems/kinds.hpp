#pragma once

// The problems that make_problem() chooses from. What they are given must outlive them.

#include "islands/problem.hpp"
#include "problem/shop.hpp"

namespace uniga {

/// It ignores any rules.
std::unique_ptr<Problem> make_uniform_problem(const Instance& instance);

/// Its jobs are the shop's lots.
std::unique_ptr<Problem> make_shop_problem(const Shop& shop, const Naming& naming);

/// The same. `plain` is the problem of those lots at the mean times.
std::unique_ptr<Problem> make_risk_problem(const Shop& shop, std::unique_ptr<Problem> plain,
                                           const Options& options);

}  // namespace uniga
