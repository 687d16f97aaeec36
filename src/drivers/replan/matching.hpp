#pragma once

#include "uniga/replan.hpp"

namespace uniga {

inline constexpr Job kCancelledJob = UINT32_MAX;

/// An earlier plan in the terms of today's instance.
struct MatchedPlan {
  /// One for each of the plan's jobs. The moments are in the instance's unit, and infinite if not known.
  struct Row {
    Job job = kCancelledJob;
    double start = 0;
    double finish = 0;
  };

  PlanOrigins origins;
  std::vector<std::vector<Row>> rows;  ///< By home, in order.
  double precision = 0;                ///< By how much the moments may be off.
  bool matches_names = false;          ///< Whether the jobs were matched by name.
  bool is_same_instance = false;       ///< Whether the plan was made for just these numbers.
  bool has_own_times = false;          ///< Otherwise the moments are those that today's times give.
  std::vector<std::string> warnings;   ///< Of guesses that could change the answer.
};

/// Throws InputError for a plan that is no schedule, or that cannot be matched.
MatchedPlan match_plan(const LoadedInstance& loaded, const EarlierPlan& plan);

}  // namespace uniga
