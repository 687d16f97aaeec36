#pragma once

#include <functional>

#include "uniga/schedule.hpp"

namespace uniga {

/// In the user's units.
struct ScheduleRow {
  Job job;
  Machine machine;
  double start;
  double finish;
};

/// Machine by machine, and in input order on each.
void for_each_row(const Instance& instance, const Assignment& assignment,
                  const std::function<void(const ScheduleRow&)>& visit);

}  // namespace uniga
