#pragma once

#include "problem/naming.hpp"
#include "problem/shop.hpp"
#include "support/meter.hpp"

namespace uniga {

/// Commitments::max_moves in terms of lots. Some moves are forced, as a home is gone or barred, or as jobs of
/// several homes must be together. What is left of the limit can be spent. Without a limit all is free.
class MoveBudget {
 public:
  /// The shop must outlive it.
  explicit MoveBudget(const Shop& shop);

  /// It is negative if the forced moves pass the limit.
  std::int64_t spare() const { return spare_; }
  /// The moves beyond the forced ones that the lot makes on a machine that can hold it.
  std::int64_t price(Lot lot, Machine machine) const;

  /// Each lot's machine in a schedule that keeps the limit and all other rules: `first` if that does. Throws
  /// NoSchedule if there is none, and Undecided if the meter stops before that is known.
  Assignment placement(Assignment first, const Naming& naming, Meter& meter) const;

 private:
  const Shop& shop_;
  const Commitments& kept_;
  std::vector<std::int64_t> forced_;  ///< By lot.
  std::int64_t spare_ = 0;
};

}  // namespace uniga
