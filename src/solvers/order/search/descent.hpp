#pragma once

#include "solvers/order/search/chain_search.hpp"
#include "solvers/order/search/gap_scan.hpp"
#include "support/effort.hpp"

namespace uniga {

/// Makes exchanges that lower the cost, but looks only round the jobs whose neighbours have changed.
class Descent {
 public:
  /// At first it is to look round every job.
  Descent(const OrderFloor& floor, const Focus& focus, GapScan& scan, ChainSearch& chains,
          const Effort& effort);

  /// Takes in the changes on the floor since its last commit, and descends from there.
  void run();
  /// Takes the machine's order as one that needs no look.
  void accept(Machine machine) { notice(machine, false); }

 private:
  void notice(Machine machine, bool wakes);
  void wake(Job job);
  bool improve_at(Job job);
  template <bool kForwards>
  bool improve_by_setups(Job job);
  template <bool kForwards>
  bool improve_by_time(Job job);

  const OrderFloor& floor_;
  const Focus& focus_;
  GapScan& scan_;
  ChainSearch& chains_;
  const Effort& effort_;
  std::vector<Job> predecessors_;  ///< By job, when it was last noticed.
  std::vector<Job> awake_;
  std::vector<bool> is_awake_;
};

}  // namespace uniga
