#include "comm/liveness.hpp"

#include "comm/archive.hpp"

namespace uniga {

void Liveness::tick() {
  for (int& ticks : silent_ticks_) ticks = std::min(ticks + 1, patience_);
  exchange();
  for (const Neighbour& neighbour : neighbours()) {
    if (silent_ticks_[neighbour.index] == patience_) lost_.insert(neighbour.rank);
  }
}

void Liveness::receive(const Neighbour& from, const Bytes& message) {
  std::vector<std::uint32_t> lost;
  unpack(message, lost);
  for (const std::uint32_t rank : lost) lost_.insert(static_cast<int>(rank));
  silent_ticks_[from.index] = 0;
}

Bytes Liveness::compose(const Neighbour& /*to*/) {
  return pack(std::vector<std::uint32_t>(lost_.begin(), lost_.end()));
}

}  // namespace uniga
