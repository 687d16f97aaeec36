#pragma once

#include "uniga/read.hpp"

namespace uniga {

/// What messages call the jobs and machines. Where a list is empty, they have numbers.
struct Naming {
  Names jobs = {};
  Names machines = {};
};

}  // namespace uniga
