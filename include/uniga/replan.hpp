#pragma once

// Planning again, after the jobs or the machines have changed. docs/week.md has the rules.

#include "uniga/options.hpp"
#include "uniga/read.hpp"

namespace uniga {

/// A plan that was made earlier, perhaps for other jobs and machines.
struct EarlierPlan {
  std::string source;  ///< What messages call it.
  Schedule schedule;   ///< Its assignment and any sequence, in its own numbers.
  Names job_names = {};
  Names machine_names = {};
  /// Where the instance has no names, these are its numbers from 1, as in a workbook.
  bool numbers_are_names = false;
  /// By job, or empty if the plan does not tell. A job without one has infinity.
  std::vector<double> starts = {};
  std::vector<double> finishes = {};
  double precision = 0;                    ///< By how much those may have been rounded.
  std::string time_unit = {};              ///< Theirs, as LoadedInstance has it.
  std::optional<std::int64_t> start = {};  ///< The moment from which they count, as LoadedInstance has it.
  std::string fingerprint = {};            ///< Of its instance, if that is known.
  std::vector<std::string> notes = {};
};

/// Reads a JSON result, or the sheet "Schedule" of a plan's workbook. Throws InputError.
EarlierPlan read_plan(const std::string& path, const ReadOptions& options = {});

/// The plan of a result in memory.
EarlierPlan plan_of(const LoadedInstance& loaded, const Schedule& schedule);

/// What the new plan must keep of the earlier one.
struct ReplanLimits {
  /// A moment, as parse_time() takes it. Jobs that began before it keep their machine and start, and no other
  /// begins before it. Empty: none.
  std::string now = {};
  std::optional<std::uint32_t> max_moves = {};  ///< At most so many of its jobs change machine.

  bool empty() const { return now.empty() && !max_moves; }
};

/// Prepares solve_loaded() to go on from the plan. It matches jobs and machines by name where both sides have
/// names, sets LoadedInstance::origins and Options::start_from, and makes the limits rules of the instance.
/// Set the objective and any deadline first. Throws InputError if the plan does not fit, and NoSchedule if
/// the begun jobs cannot be kept.
void replan(LoadedInstance& loaded, Options& options, const EarlierPlan& plan,
            const ReplanLimits& limits = {}, const ReadOptions& read = {});

}  // namespace uniga
