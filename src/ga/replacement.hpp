#pragma once

#include "ga/fitness.hpp"

namespace uniga {

// Both add the newcomer while there are fewer than `size` members. Both return false for a duplicate, and for
// a newcomer that is worse than every member.

bool replace_worst(std::vector<Schedule>& population, std::size_t size, Schedule newcomer);

/// Evicts the member that is most like the newcomer among those that are no fitter, which keeps the
/// population diverse, and sorts it fittest first. Schedules that differ only by exchanging equal jobs or
/// equal machines are duplicates.
bool replace_most_similar(std::vector<Schedule>& population, std::size_t size, Schedule newcomer,
                          const Fitness& fitness);

}  // namespace uniga
