#pragma once

#include <set>

#include "report/timeline.hpp"

namespace uniga::report {

/// No chart has more bars for jobs than this.
inline constexpr std::size_t kMaxBars = 5000;
/// The room across that a line of a job's label takes, and the margin at its ends.
inline constexpr double kLabelLine = 12;
inline constexpr double kLabelMargin = 3;

inline constexpr std::string_view kSetupFill = "#4a525c";
inline constexpr std::string_view kBreakFill = "#e4e7eb";
inline constexpr std::string_view kLateColour = "#b3001b";

/// What a Gantt chart shows, for its legend and its caption.
struct GanttContent {
  std::set<Family> families;
  bool waits = false;
  bool setups = false;
  bool breaks = false;
  bool due_dates = false;
  bool late_jobs = false;
  bool hatching = false;
};

/// Draws the jobs, set-ups, breaks and due dates of the machines, each in its row of the timeline. A stretch
/// of jobs that are too narrow to see becomes one hatched bar.
GanttContent draw_bars(Timeline& timeline, const Run& run, std::span<const Machine> machines);

/// The room along a bar that the shortest useful label of the job takes. A name is cut only if it is long, as
/// the first digits of an order number tell nothing.
double label_length(const Run& run, Job job);

/// Pale, so that labels can be read on it, and never the red of late jobs.
std::string family_colour(Family family);

}  // namespace uniga::report
