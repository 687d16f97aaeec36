#pragma once

#include "uniga/instance.hpp"

namespace uniga {

/// The classes of machines on which any sequence of jobs takes the same times and keeps the same rules, in
/// the order of their first machines. It takes time and memory for each pair of a job and a class.
std::vector<std::vector<Machine>> twin_machines(const Instance& instance);

}  // namespace uniga
