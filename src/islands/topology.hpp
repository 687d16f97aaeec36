#pragma once

#include <cstdint>
#include <vector>

namespace uniga {

/// Which island sends migrants to which: a ring, from island k to island k + 1. It knows nothing of ranks.
class Topology {
 public:
  explicit Topology(std::uint32_t islands) : islands_(islands) {}

  std::vector<std::uint32_t> destinations(std::uint32_t island) const;
  /// The islands that have it among their destinations.
  std::vector<std::uint32_t> sources(std::uint32_t island) const;

 private:
  std::uint32_t islands_;
};

}  // namespace uniga
