#pragma once

#include "solvers/order/arcs/tours.hpp"

namespace uniga {

/// The arcs that some member of a population has. They have stood the test of selection, so an offspring's
/// faults are nearly all among its other arcs, and most moves should start there.
class KnownArcs {
 public:
  explicit KnownArcs(const ArcCosts& costs) : costs_(costs) { learn({}); }

  /// Forgets all others. Returns its work.
  Work learn(std::span<const Schedule> population) {
    const std::size_t nodes = costs_.node_count();
    is_known_.assign(nodes * nodes, false);
    for (const Schedule& member : population) {
      for (Machine machine = 0; machine < member.sequence.size(); ++machine) {
        std::size_t last = costs_.depot(machine);
        for (const Job job : member.sequence[machine])
          is_known_[std::exchange(last, job) * nodes + job] = true;
        is_known_[last * nodes + costs_.depot(machine)] = true;
      }
    }
    return nodes * nodes / 256 + nodes * population.size();
  }

  /// Returns `node` if its arc in that way is new. Otherwise it draws others from `bits`, up to `redraws`
  /// times, until one has a new arc. The tours must be whole.
  template <Way kWay>
  Node prefer_new(const Tours& tours, Node node, std::uint64_t bits, int redraws) const {
    const std::size_t nodes = costs_.node_count();
    for (; redraws > 0; --redraws) {
      const Node next = tours[node].next[kWay];
      if (!is_known_[kWay == kForward ? node * nodes + next : next * nodes + node]) break;
      bits *= 0x9e3779b97f4a7c15;  // The high bits of each power of this odd number are a fair draw.
      node = static_cast<Node>((bits >> 32) * nodes >> 32);
    }
    return node;
  }

 private:
  const ArcCosts& costs_;
  std::vector<bool> is_known_;  ///< By node and next node.
};

}  // namespace uniga
