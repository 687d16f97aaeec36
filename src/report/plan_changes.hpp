#pragma once

#include "report/plan_view.hpp"

namespace uniga::report {

/// What differs from the earlier plan, as the summary and the report tell it.
struct PlanChanges {
  /// "3 jobs moved, 1 became late; 1 new, 1 cancelled; 31 had begun by Tue 12 Jan 10:00"
  std::string sentence;
  /// Jobs that became late, moved or are new, in that order. It has a header in any case.
  Table table;
  std::size_t omitted = 0;  ///< How many more there are.
};

/// It needs LoadedInstance::origins. The table lists at most `most` jobs.
PlanChanges plan_changes(const LoadedInstance& loaded, const PlanView& plan, std::size_t most);

}  // namespace uniga::report
