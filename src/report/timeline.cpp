#include "report/timeline.hpp"

#include "report/date_axis.hpp"

namespace uniga::report {
namespace {

constexpr double kTop = 24;

double row_pitch(std::size_t rows) {
  return std::clamp(220 / static_cast<double>(rows), rows > 32 ? 16.0 : 19.0, 30.0);
}

std::optional<Time> now_of(const Run& run) {
  const Load now = run.loaded.instance.rules().commitments.now;
  return now > 0 ? std::optional(Time{now, 1}) : std::nullopt;
}

std::string mark_label(const Run& run, Time mark) {
  if (now_of(run)) return "now " + run.moment(mark);
  if (run.result.options.deadline) return "deadline " + run.deadline_text();
  return (run.result.optimal() ? "lower bound = makespan = " : "lower bound ") + run.text(mark);
}

/// Where an axis from `start` ends. It reaches a deadline, unless the bars would then be squeezed into a
/// corner.
Time axis_end(const Run& run, double start) {
  constexpr double kMostStretch = 3;
  const Time makespan = run.result.schedule.makespan;
  const Time end = std::max(makespan, run.result.options.deadline.value_or(makespan));
  return run.value(end) - start <= kMostStretch * (run.value(makespan) - start) ? end : makespan;
}

}  // namespace

Timeline::Timeline(const Run& run, const std::vector<TimelineRow>& rows, const TimelineLayout& layout)
    : run_(run),
      pitch_(std::max(layout.min_pitch, row_pitch(rows.size()) + (run.plan.has_due_dates() ? 7 : 0))),
      end_(axis_end(run, layout.start)) {
  const TimelineRow header = rows.front().speed.empty() ? TimelineRow{layout.label_title}
                                                        : TimelineRow{layout.label_title, "Speed", "Finish"};
  const auto width = [&](std::string TimelineRow::*column) {
    double widest = text_width(header.*column);
    for (const TimelineRow& row : rows) widest = std::max(widest, text_width(row.*column));
    return widest;
  };
  const double left = width(&TimelineRow::label) + width(&TimelineRow::speed) + 24;
  const double margin = width(&TimelineRow::finish) + 18;
  const double length = (kWidth - margin - left) * layout.zoom;
  svg = Svg(layout.zoom == 1 ? kWidth : left + length + margin);
  if (layout.zoom > 1) fixed_labels_.emplace(left - 20);

  const PlanClock& clock = run.clock();
  const double top = clock.has_dates() && marked_time(run) ? kTop + 18 : kTop;
  const double end = run.value(end_);
  plot_ = {{left, top, left + length, top + pitch_ * static_cast<double>(rows.size()) + 2},
           clock.has_dates() ? date_axis(clock, layout.start, end, length)
                             : linear_axis(layout.start, end, run.with_unit("Time"), 9 * layout.zoom)};
  plot_.draw(svg);
  if (clock.has_dates()) draw_days(svg, plot_, clock, layout.start, end, top - 15);

  const auto columns = [&](double y, const TimelineRow& row, std::string_view style) {
    (fixed_labels_ ? *fixed_labels_ : svg).text({0, y}, row.label, style);
    svg.text({left - 10, y}, row.speed, "end muted");
    svg.text({svg.width() - 1, y}, row.finish, row.critical ? "end strong" : "end muted");
  };
  columns(top - 15, header, "muted");
  for (std::size_t row = 0; row < rows.size(); ++row) columns(middle(row), rows[row], "");
}

double Timeline::middle(std::size_t row) const {
  return plot_.box.top + pitch_ * (static_cast<double>(row) + 0.5);
}

Box Timeline::bar(std::size_t row, Time from, Time to) const {
  // The marks of due dates and of late jobs lie between the rows.
  const double half = pitch_ / 2 - (run_.plan.has_due_dates() ? 5.5 : std::min(pitch_ * 0.09, 6.0));
  return {std::max(plot_.box.left, plot_.x_at(run_.value(from))), middle(row) - half,
          plot_.x_at(run_.value(std::min(to, end_))), middle(row) + half};
}

void Timeline::draw_marked_time(Time limit) {
  const double x = plot_.x_at(run_.value(std::min(limit, end_)));
  std::string label = mark_label(run_, limit);
  if (limit > end_) label += " →";
  if (limit <= end_) svg.line({{x, 2}, {x, plot_.box.bottom}}, kBoundPen);
  const bool room_before = x - text_width(label) > plot_.box.left + 10;
  svg.text({room_before ? x - 6 : x + 6, 9}, label, room_before ? "end" : "");
}

std::string Timeline::finish(std::string_view description) {
  if (const std::optional<Time> limit = marked_time(run_)) draw_marked_time(*limit);
  const double height = plot_.box.bottom + (plot_.x.title.empty() ? kAxisHeight / 2 + 2 : kAxisHeight);
  return (fixed_labels_ ? fixed_labels_->finish(height, "Machines") : "") + svg.finish(height, description);
}

std::string Timeline::line_caption() const {
  const std::optional<Time> limit = marked_time(run_);
  if (!limit) return "";
  if (now_of(run_))
    return *limit <= end_ ? " The jobs that began before the dashed line keep their machine and start." : "";
  if (!run_.result.options.deadline) return " No schedule ends before the dashed line.";
  return *limit <= end_ ? " The dashed line is the deadline." : " The deadline lies beyond the axis.";
}

std::optional<Time> marked_time(const Run& run) {
  if (const std::optional<Time> now = now_of(run)) return now;
  if (run.result.options.deadline || run.plan.is_for_planner()) return run.result.options.deadline;
  return run.result.bound.time;
}

std::string speed_text(const Instance& instance, Machine machine) {
  return rounded_text(instance.speed_value(machine), 6);
}

}  // namespace uniga::report
