#include "islands/topology.hpp"

namespace uniga {

std::vector<std::uint32_t> Topology::destinations(std::uint32_t island) const {
  if (islands_ == 1) return {};
  return {(island + 1) % islands_};
}

std::vector<std::uint32_t> Topology::sources(std::uint32_t island) const {
  if (islands_ == 1) return {};
  return {(island + islands_ - 1) % islands_};
}

}  // namespace uniga
