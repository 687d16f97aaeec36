#pragma once

#include "support/meter.hpp"
#include "support/random.hpp"

namespace uniga {

inline Work scaled(Work work, double factor) { return static_cast<Work>(static_cast<double>(work) * factor); }

/// What a heuristic may use: random draws, and counted work up to a limit.
struct Effort {
  Random& random;
  Meter& meter;
  Work end;  ///< The meter's reading at which to give up.

  Effort(Random& generator, Meter& counter, Work budget)
      : random(generator), meter(counter), end(counter.spent() + budget) {}

  bool spent() const { return meter.stopped() || meter.spent() >= end; }
  Work left() const { return spent() ? 0 : end - meter.spent(); }
  /// The same effort with no more than `budget`.
  Effort at_most(Work budget) const { return {random, meter, budget < left() ? budget : left()}; }
};

/// Runs out after `limit` work in which a count of faults has not fallen to a new low.
class Patience {
 public:
  Patience(const Meter& meter, Work limit) : meter_(meter), limit_(limit) {}

  bool lasts(std::size_t faults) {
    if (faults < fewest_) {
      fewest_ = faults;
      end_ = meter_.spent() + limit_;
    }
    return meter_.spent() < end_;
  }

 private:
  const Meter& meter_;
  Work limit_;
  Work end_ = 0;
  std::size_t fewest_ = SIZE_MAX;
};

}  // namespace uniga
