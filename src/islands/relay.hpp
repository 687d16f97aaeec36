#pragma once

#include "comm/transport.hpp"
#include "problem/incumbent.hpp"
#include "support/clock.hpp"

namespace uniga {

/// Passes better schedules and bounds up the tree during an asynchronous run, which keeps rank 0's interim
/// result fresh. With `broadcast`, a better schedule goes at once, and down the tree too, so that every rank
/// has it after 2 log2(P) hops.
class Relay {
 public:
  Relay(Transport& transport, Bracket known, bool broadcast);

  /// Takes in what the neighbours have sent, and tells them what they lack if it is time to, or `urgent`.
  void exchange(Incumbent& incumbent, bool urgent);

 private:
  struct Neighbour {
    int rank = 0;
    Bracket has;
    double told_at = 0;
    double packing_seconds = 0;  ///< What telling it took then.
  };

  void tell(Neighbour& neighbour, const Incumbent& incumbent, double pause, bool urgent);

  Transport& transport_;
  bool broadcast_;
  std::vector<Neighbour> neighbours_;
  Stopwatch clock_;
};

}  // namespace uniga
