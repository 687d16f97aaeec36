#pragma once

#include <algorithm>
#include <cstdint>

namespace uniga {

inline constexpr std::uint32_t kMaxIslands = 1'000'000;

/// Islands in consecutive blocks, the larger blocks on the first ranks.
struct Layout {
  std::uint32_t islands = 1;
  std::uint32_t ranks = 1;

  std::uint32_t first_island(std::uint32_t rank) const {
    return rank * (islands / ranks) + std::min(rank, islands % ranks);
  }
  std::uint32_t island_count(std::uint32_t rank) const { return first_island(rank + 1) - first_island(rank); }
  std::uint32_t rank_of(std::uint32_t island) const {
    const std::uint32_t larger = islands % ranks;
    return island < first_island(larger) ? island / (islands / ranks + 1)
                                         : (island - larger) / (islands / ranks);
  }
  /// The ranks from this one on have no island.
  std::uint32_t busy_ranks() const { return std::min(islands, ranks); }
};

}  // namespace uniga
