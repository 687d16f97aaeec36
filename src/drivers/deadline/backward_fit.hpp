#pragma once

#include "drivers/deadline/question.hpp"

namespace uniga {

/// Packs the jobs onto few machines by the deadline where set-ups, releases or breaks delay them. Returns
/// each machine's jobs in order, or nothing if some job found no room.
Sequence pack_backwards(const DeadlineQuestion& question);

}  // namespace uniga
