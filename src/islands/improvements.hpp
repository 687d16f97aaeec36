#pragma once

// An island's log of improvements. It keeps the last one of each step of a geometric grid of work, so it
// stays short and yet tells exactly what the island had reached at any point of the grid.

#include "uniga/result.hpp"

namespace uniga {

void log_improvement(std::vector<Improvement>& log, const Improvement& improvement);

/// Keeps a few dozen entries, the first and the last among them.
void thin_improvements(std::vector<Improvement>& log);

/// Fills in the report's score and its effort to reach it from the end of its log.
void score_from_log(IslandReport& report);

/// Notes that the island has reached its present score without immigrants.
void keep_as_own_score(IslandReport& report);

/// For a comparison that was cut short: scores every island as it stood after the same work, at most `work`.
void score_at_equal_work(std::vector<IslandReport>& islands, std::uint64_t work);

}  // namespace uniga
