#pragma once

// The bounds that hold even if each job has all machines to itself.

#include "solvers/order/bounds/least_setups.hpp"
#include "support/meter.hpp"

namespace uniga {

/// The earliest clock at which the machine can end a job of this load, if it first spends `setup` on set-ups.
Load earliest_finish(const Instance& instance, Load setup, Job job, Machine machine, Load load);

// If the meter stops, these two leave out the remaining jobs.

/// The latest of the jobs' earliest finishes.
Time makespan_alone(const Instance& instance, const LeastSetups& setups, Meter& meter);
/// The sum of their least tardiness, rounded down.
Tardiness tardiness_alone(const Instance& instance, const LeastSetups& setups, Meter& meter);

}  // namespace uniga
