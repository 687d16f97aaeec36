#pragma once

#include "read/reader.hpp"

namespace uniga::reading {

/// Reads ready times, release dates, due dates and the ends of breaks.
class Moments {
 public:
  explicit Moments(const Listing& jobs) : jobs_(jobs) {}

  /// One for each cell, in the unit of the jobs' times. Those before time 0 have negative digits. Throws
  /// InputError.
  std::vector<Number> read(const RuleColumn& column) const;

 private:
  const Listing& jobs_;
};

}  // namespace uniga::reading
