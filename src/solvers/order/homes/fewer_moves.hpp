#pragma once

#include "uniga/read.hpp"

namespace uniga {

/// A schedule that is no worse, and in which as few jobs as could be found have left their homes: the fewest
/// possible in a small instance. It serves any instance, whether or not the order matters, and its work has
/// a fixed limit, which is lower in a run with a short time limit. The objective must not be sampled.
Schedule with_fewer_moves(const Instance& instance, Objective objective, const PlanOrigins& origins,
                          Schedule schedule, std::optional<double> time_limit);

}  // namespace uniga
