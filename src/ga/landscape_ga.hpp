#pragma once

#include "ga/generation.hpp"

namespace uniga {

/// One generation of the memetic GA on Generation::landscape: it searches on from the fittest member, and
/// then from one repaired offspring. Algorithm::local_search does the first alone.
void advance_on_landscape(Generation& generation);

}  // namespace uniga
