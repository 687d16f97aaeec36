#pragma once

#include "comm/transport.hpp"
#include "problem/incumbent.hpp"
#include "support/clock.hpp"

namespace uniga {

/// Passes better schedules and bounds up the tree during an asynchronous run, which keeps rank 0's interim
/// result fresh. When the run stops, the gather is usually quicker.
class Relay {
 public:
  Relay(Transport& transport, Bracket known);

  /// Takes in what the children have sent, and tells the parent if it is time to, or `urgent`.
  void exchange(Incumbent& incumbent, bool urgent);

 private:
  static constexpr double kInterval = 0.1;

  Transport& transport_;
  std::vector<int> children_;
  Bracket relayed_;
  Stopwatch clock_;
  double next_ = kInterval;
};

}  // namespace uniga
