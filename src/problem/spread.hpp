#pragma once

#include "uniga/schedule.hpp"

namespace uniga {

enum class Makespan : std::uint8_t { may_fall, stays };

/// Does what the makespan does not ask for and any user expects. An empty machine takes a job that it can
/// finish in time from a machine that has several, and the jobs of time 0 even out the numbers of jobs.
Schedule spread_jobs(const Instance& instance, Schedule schedule, Makespan makespan);

}  // namespace uniga
