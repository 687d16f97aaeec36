#pragma once

// Finds the ranks that no longer answer. At each tick a rank sends a pulse to its neighbours in the tree, and
// it gives up on a neighbour from which none has come for many ticks. A pulse lists the ranks that were given
// up, so every rank that can still be reached learns of them. Silence is counted in a rank's own ticks and
// not in seconds, so a rank that was suspended or starved does not blame the others for it.

#include <set>
#include <stdexcept>

#include "comm/gossip.hpp"

namespace uniga {

/// Transport::poll() throws it on rank 0, from then on at every call, once waiting for some rank is hopeless.
/// The message names the ranks.
class LostRanks : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Liveness final : public Gossip {
 public:
  /// A neighbour is lost once it has been silent for `patience` ticks in a row.
  Liveness(Transport& transport, int patience) : Gossip(transport, Tag::pulse), patience_(patience) {}

  /// Call it at a steady pace, each time after the transport's poll().
  void tick();
  /// The ranks that lie beyond a lost one in the tree are not among them, as nothing is known of those.
  const std::set<int>& lost() const { return lost_; }

 private:
  void receive(const Neighbour& from, const Bytes& message) override;
  Bytes compose(const Neighbour& to) override;

  int patience_;
  ByNeighbour<int> silent_ticks_{};
  std::set<int> lost_;
};

}  // namespace uniga
