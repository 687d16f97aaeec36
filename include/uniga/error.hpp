#pragma once

#include <stdexcept>

namespace uniga {

/// Bad usage or input. The message names the place and the cause; the programs exit with status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// It is proved that no schedule keeps the rules, or meets the deadline. The message names what conflicts;
/// the programs exit with status 3.
class NoSchedule : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace uniga
