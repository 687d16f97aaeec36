#pragma once

#include "bounds/configuration_lp.hpp"

namespace uniga {

/// Places the largest columns of a feasible LP and solves again, until nothing is left or the rest cannot
/// fit. The LP must be over `schedule.remaining()`.
void dive(ConfigurationLp& lp, PartialSchedule& schedule, const Effort& effort);

}  // namespace uniga
