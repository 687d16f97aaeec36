#pragma once

#include "uniga/timetable.hpp"
#include "uniga/write.hpp"

namespace uniga::testing {

inline Names names(std::initializer_list<std::string_view> list) {
  Names all;
  for (const std::string_view name : list) all.push_back(name);
  return all;
}

struct OrderCase {
  LoadedInstance loaded;
  Result result;
};

/// A plan with every rule of order. In hours:
///
///   L1: b from 0 to 2, a set-up to 3, a to 8 with a break from 4 to 6, a set-up to 9, d to 10.5
///   L2: c from its release at 2 to 5
///
/// So a is 3 hours late, at a weight of 2, and d half an hour.
inline OrderCase order_case() {
  const Rules rules{.family = {0, 1, 0, 1},
                    .machine_family = {1, 0},
                    .setups = {{0, 1, 1}, {1, 0, 1}},
                    .release = {0, 0, 2, 0},
                    .due = {5, kNeverDue, 20, 10},
                    .weight = {2, 1, 1, 1},
                    .breaks = {{{4, 6}}, {}}};
  LoadedInstance loaded{Instance(rules, {6, 4, 3, 3}, {2, 1})};
  loaded.job_names = names({"a", "b", "c", "d"});
  loaded.machine_names = names({"L1", "L2"});
  loaded.family_names = names({"cola", "water"});
  loaded.families = rules.family;
  loaded.time_unit = "hours";
  Result result;
  result.source = Source::greedy;
  result.options.objective = Objective::parse("tardiness");
  result.schedule =
      timed(loaded.instance, {.assignment = {}, .sequence = {{1, 0, 3}, {2}}}, result.options.objective);
  return {std::move(loaded), std::move(result)};
}

}  // namespace uniga::testing
