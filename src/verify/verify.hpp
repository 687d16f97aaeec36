#pragma once

#include "read/stored_result.hpp"

namespace uniga {

struct Verification {
  bool accepted = false;
  std::string report;  ///< Lines for the user; the last starts with "accepted" or "rejected".
};

/// Checks every claim of a result against the instance, in exact arithmetic.
Verification verify_result(const Instance& instance, const StoredResult& stored);

}  // namespace uniga
