#pragma once

#include "support/random.hpp"
#include "uniga/schedule.hpp"

namespace uniga::testing {

/// The optimum by enumeration; for about a dozen jobs at most.
Time brute_force_optimum(const Instance& instance);

/// Up to `max_jobs` jobs on up to 4 machines. Zero times, repeats and idle machines all occur.
Instance small_instance(Random& random, std::size_t max_jobs = 9);

/// Times U[1, max_time] and speeds U[1, max_speed].
Instance uniform_instance(Random& random, std::size_t jobs, std::size_t machines, Load max_time,
                          Speed max_speed);

}  // namespace uniga::testing
