#pragma once

#include "drivers/replan/matching.hpp"

namespace uniga {

/// The instance in which the jobs that began before `now` keep their machine and start, and no other begins
/// earlier. Its steps may be finer, so `now` is a Time of the old one. Throws NoSchedule if a job cannot be
/// kept, and InputError if `now` is too late for the integers.
Instance with_begun_jobs(const LoadedInstance& loaded, const MatchedPlan& plan, Time now);

}  // namespace uniga
