#pragma once

#include "report/axis.hpp"
#include "report/sections.hpp"

namespace uniga::report {

inline constexpr std::string_view kJobFill = "#d3e6f4";

/// If the first row has no speed, the chart has only the column of labels.
struct TimelineRow {
  std::string label;
  std::string speed = {};
  std::string finish = {};
  bool critical = false;  ///< It ends at the makespan.
};

struct TimelineLayout {
  std::string label_title;
  double start = 0;      ///< Of the axis, in the user's units.
  double min_pitch = 0;  ///< Rows are at least so high.
  int zoom = 1;          ///< The axis is this many times as long as fits the page.
};

/// The labels, the time axis and the marked_time() of a chart with bars in rows.
class Timeline {
 public:
  /// The axis runs to the makespan or the deadline.
  Timeline(const Run& run, const std::vector<TimelineRow>& rows, const TimelineLayout& layout);

  double middle(std::size_t row) const;
  Box bar(std::size_t row, Time from, Time to) const;
  Time end() const { return end_; }
  double axis_width() const { return plot_.box.right - plot_.box.left; }
  /// A zoomed chart is two drawings: the labels, which stay in place, and the bars.
  std::string finish(std::string_view description);
  /// The sentence of the caption that explains the dashed line, after a blank; empty without that line.
  std::string line_caption() const;

  Svg svg;

 private:
  void draw_marked_time(Time limit);

  const Run& run_;
  double pitch_;
  Time end_;
  Plot plot_;
  std::optional<Svg> fixed_labels_;
};

/// The time that a chart marks with a dashed line: --now, the deadline, or else the lower bound. Under a
/// deadline the bound is about all the machines, so it says nothing of a schedule on the fewest. A planner's
/// chart has its own marks, and leaves the bound to the text.
std::optional<Time> marked_time(const Run& run);

std::string speed_text(const Instance& instance, Machine machine);

/// Draws many machines as a few groups by speed. `machines` must hold them all.
void add_machine_groups(Page& page, const Run& run, std::vector<Machine> machines);

}  // namespace uniga::report
