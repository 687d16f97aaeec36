#pragma once

#include "read/order/order_times.hpp"
#include "uniga/read.hpp"

namespace uniga::reading {

/// Ready times and times by machine: those to which no speed applies. They are in the unit of the jobs'
/// times.
struct MachineTimes {
  static constexpr Job kReady = std::numeric_limits<Job>::max();

  struct Owner {
    Job job;  ///< kReady for the machine's ready time.
    Machine machine;
  };

  NumberList numbers;
  std::vector<Owner> owners = {};  ///< One for each number.
};

/// The instance in integers. `rules` lacks those of `order`, and `ready` and `times`, which come from
/// `machine_times`. It notes any rounding in the document, and throws InputError if that could move a
/// makespan by more than kMostMove. Of the result, only `instance` and `earlier` are set.
LoadedInstance scale_instance(Rules rules, OrderTimes order, Scaled times, Scaled speeds,
                              const MachineTimes& machine_times, Document& document);

}  // namespace uniga::reading
