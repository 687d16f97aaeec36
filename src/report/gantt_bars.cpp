#include "report/gantt_bars.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <map>
#include <utility>

namespace uniga::report {
namespace {

constexpr std::size_t kMaxBreaks = 3000;
constexpr std::size_t kLeastLabel = 12;
constexpr double kDueMarkRoom = 30;
constexpr double kSmallType = 10.0 / 12;

constexpr std::string_view kHatching =
    "<pattern id='short' width='4' height='4' patternUnits='userSpaceOnUse' patternTransform='rotate(45)'>"
    "<rect width='4' height='4' fill='#e3eef7'/><rect width='1.3' height='4' fill='#6fa8d0'/></pattern>";

double width_of(Box box) { return box.right - box.left; }
Point centre_of(Box box) { return {(box.left + box.right) / 2, (box.top + box.bottom) / 2}; }

/// Draws one machine's row from its slots, which must come in order.
class RowPainter {
 public:
  RowPainter(Timeline& timeline, const Run& run, std::span<const Machine> machines, std::size_t row,
             GanttContent& content)
      : timeline_(timeline), run_(run), row_(row), machine_(machines[row]), content_(content) {
    // Where there could be too many bars or breaks, each row gets an equal share of them.
    const double all_rows = timeline.axis_width() * static_cast<double>(machines.size());
    const bool draws_all = run.plan.is_for_planner() && run.loaded.instance.job_count() <= kMaxBars;
    min_width_ = draws_all ? 0 : std::max(3.0, all_rows / kMaxBars);
    find_breaks(kMaxBreaks / machines.size());
    draw_wait();
  }

  void add(const Slot& slot) {
    const std::optional<Job> before = std::exchange(last_job_, slot.job);
    const Box box = bar(slot.start, slot.finish);
    if (width_of(box) < min_width_) {
      if (short_jobs_++ == 0) short_start_ = slot.start;
      short_finish_ = slot.finish;
      short_late_jobs_ += slot.lateness.load > 0 ? 1 : 0;
      return;
    }
    draw_short_jobs();
    if (slot.setup.load > 0) draw_setup(slot, before);
    draw_job(slot, box);
    note_due_date(slot);
  }

  /// The breaks lie over the bars, since work pauses for them. A thin link joins the pieces of such a job.
  void finish_bars() {
    draw_short_jobs();
    for (const Break& period : breaks_) {
      Box box = bar({period.begin, 1}, {period.end, 1});
      box.top -= 1.2;
      box.bottom += 1.2;
      timeline_.svg.rect(box, kBreakFill, "break: " + span_text({period.begin, 1}, {period.end, 1}), "plain");
      content_.breaks = true;
    }
    for (const auto& [box, fill] : links_) timeline_.svg.rect(box, fill, "", "plain");
  }

  std::size_t due_marks() const { return due_marks_.size(); }

  /// A mark may reach into the next row, so this comes after the bars of all rows.
  void draw_marks_and_labels(bool with_due_marks) {
    for (Box band : late_) {
      // It lies mostly above the bar, clear of an upright label.
      const double height = std::clamp((band.bottom - band.top) / 5, 3.0, 6.0);
      band.bottom = band.top + 1.5;
      band.top = band.bottom - height;
      timeline_.svg.rect(band, kLateColour, "", "plain late");
    }
    if (!with_due_marks) due_marks_.clear();
    for (const auto& [place, mark] : due_marks_) {
      const Pen pen{mark.is_missed ? kLateColour : kInk, 1, "none", Shape::triangle};
      timeline_.svg.marker({static_cast<double>(place), bar({}, {}).bottom + 3}, pen,
                           mark.is_missed ? 4 : 2.8,
                           fmt::format("{} due {}", counted(mark.jobs, "job"), run_.clock().due(mark.due)));
    }
    for (const auto& [box, job] : labels_) draw_label(box, job);
    for (const auto& [box, label] : short_labels_) {
      timeline_.svg.rect(box, "#fff");
      timeline_.svg.text(centre_of(box), label, "middle");
    }
    content_.late_jobs = content_.late_jobs || !late_.empty();
    content_.due_dates = content_.due_dates || !due_marks_.empty();
  }

 private:
  struct DueMark {
    double due = 0;
    std::size_t jobs = 0;
    bool is_missed = false;
  };

  Box bar(Time from, Time to) const { return timeline_.bar(row_, from, to); }
  std::string span_text(Time from, Time to) const { return run_.moment(from) + " to " + run_.moment(to); }

  /// Keeps the breaks on the axis or, if there are more than `most`, those wide enough to matter.
  void find_breaks(std::size_t most) {
    for (const Break& period : run_.loaded.instance.breaks(machine_)) {
      if (Time{period.begin, 1} >= timeline_.end()) break;
      if (period.end > 0) breaks_.push_back(period);
    }
    if (breaks_.size() <= most) return;
    std::erase_if(breaks_, [&](const Break& period) {
      return width_of(bar({period.begin, 1}, {period.end, 1})) * static_cast<double>(most) <
             timeline_.axis_width();
    });
  }

  void draw_wait() {
    const Time ready = run_.loaded.instance.ready(machine_);
    if (ready == Time{}) return;
    const Box box = bar({}, ready);
    const std::string label = "ready at " + run_.moment(ready);
    timeline_.svg.rect(box, kBreakFill, label, "plain");
    if (text_width(label) + 4 < width_of(box) && breaks_.empty())
      timeline_.svg.text(centre_of(box), label, "middle muted");
    content_.waits = true;
  }

  void draw_setup(const Slot& slot, std::optional<Job> before) {
    Box box = bar(slot.setup_start, slot.setup_finish);
    const double inset = (box.bottom - box.top) / 4;
    box.top += inset;
    box.bottom -= inset;
    // Nobody can point at a hairline, and the tooltips are most of a large page.
    const std::string tooltip =
        width_of(box) < 2 ? ""
                          : shorten(setup_name(run_.loaded, machine_, before, slot.job), 2 * kMaxName) +
                                ": " + span_text(slot.setup_start, slot.setup_finish);
    timeline_.svg.rect(box, kSetupFill, tooltip, "plain");
    content_.setups = true;
  }

  void draw_job(const Slot& slot, Box box) {
    std::string tooltip =
        shorten(run_.loaded.job_names.label(slot.job), kMaxName) + ": " + span_text(slot.start, slot.finish);
    std::string fill(kJobFill);
    if (const std::string family = family_name(run_.loaded, slot.job); !family.empty()) {
      tooltip += ", " + shorten(family, kMaxName);
      fill = family_colour(run_.loaded.families[slot.job]);
      content_.families.insert(run_.loaded.families[slot.job]);
    }
    if (const std::optional<double> due = due_value(run_.loaded.instance, slot.job))
      tooltip += ", due " + run_.clock().due(*due);
    if (slot.lateness.load > 0) {
      tooltip += ", late by " + run_.clock().duration_with_unit(run_.value(slot.lateness));
      late_.push_back(box);
    }
    timeline_.svg.rect(box, fill, tooltip);
    const Box piece = longest_piece(slot);
    labels_.emplace_back(piece, slot.job);
    const double middle = centre_of(box).y;
    if (width_of(piece) < width_of(box))
      links_.emplace_back(Box{box.left + 1, middle - 2, box.right - 1, middle + 2}, fill);
  }

  /// The longest part of the job's bar that no break covers.
  Box longest_piece(const Slot& slot) const {
    Box longest = bar(slot.start, slot.start);
    const auto consider = [&](Box piece) { longest = width_of(piece) > width_of(longest) ? piece : longest; };
    Time from = slot.start;
    auto next = std::partition_point(breaks_.begin(), breaks_.end(), [&](const Break& period) {
      return Time{period.end, 1} <= slot.start;
    });
    for (; next != breaks_.end() && Time{next->begin, 1} < slot.finish; ++next) {
      consider(bar(from, {next->begin, 1}));
      from = {next->end, 1};
    }
    consider(bar(from, slot.finish));
    return longest;
  }

  /// Due dates that fall on one pixel share a mark.
  void note_due_date(const Slot& slot) {
    const Load due = run_.loaded.instance.due(slot.job);
    if (due == kNeverDue || due < 0 || Time{due, 1} > timeline_.end()) return;
    DueMark& mark = due_marks_[std::lround(bar({}, {due, 1}).right)];
    mark = {run_.value({due, 1}), mark.jobs + 1, mark.is_missed || slot.lateness.load > 0};
  }

  void draw_label(Box box, Job job) {
    const double least = label_length(run_, job);
    const double height = box.bottom - box.top;
    const auto fitted = [&](double room) {
      return fit_text(shorten(run_.loaded.job_names.label(job), kMaxName),
                      (room - kLabelMargin) / kSmallType + 0.01);
    };
    if (width_of(box) >= least) {
      timeline_.svg.text(centre_of(box), fitted(width_of(box)), "middle small");
    } else if (height >= least && width_of(box) >= kLabelLine) {
      timeline_.svg.upright_text(centre_of(box), fitted(height), "middle small");
    }
  }

  /// Draws the short jobs that are still held back.
  void draw_short_jobs() {
    const std::size_t count = std::exchange(short_jobs_, 0);
    const std::size_t late = std::exchange(short_late_jobs_, 0);
    if (count == 0 || short_start_ == short_finish_) return;
    content_.hatching = true;
    const Box box = bar(short_start_, short_finish_);
    const std::string label = counted(count, "short job") + (late > 0 ? fmt::format(", {} late", late) : "");
    timeline_.svg.rect(box, "url(#short)", label);
    if (late > 0) late_.push_back(box);
    const Point centre = centre_of(box);
    const double half = text_width(label) / 2 + 4;
    if (centre.x - half < box.left + 4) return;
    short_labels_.emplace_back(Box{centre.x - half, std::max(box.top, centre.y - 8), centre.x + half,
                                   std::min(box.bottom, centre.y + 8)},
                               label);
  }

  Timeline& timeline_;
  const Run& run_;
  std::size_t row_;
  Machine machine_;
  GanttContent& content_;
  double min_width_ = 0;
  std::vector<Break> breaks_;
  std::optional<Job> last_job_;
  std::vector<std::pair<Box, std::string>> links_;
  std::vector<Box> late_;
  std::map<std::int64_t, DueMark> due_marks_;
  std::vector<std::pair<Box, Job>> labels_;
  std::vector<std::pair<Box, std::string>> short_labels_;
  std::size_t short_jobs_ = 0;
  std::size_t short_late_jobs_ = 0;
  Time short_start_;
  Time short_finish_;
};

}  // namespace

GanttContent draw_bars(Timeline& timeline, const Run& run, std::span<const Machine> machines) {
  GanttContent content;
  timeline.svg.add(kHatching);
  timeline.svg.add(run.plan.is_for_planner() ? "<g class='plan'>" : "<g class='jobs'>");
  std::vector<RowPainter> rows;
  rows.reserve(machines.size());
  for (std::size_t row = 0; row < machines.size(); ++row)
    rows.emplace_back(timeline, run, machines, row, content);
  std::size_t row = 0;
  run.times().for_each_slot(machines, [&](const Slot& slot) {
    while (machines[row] != slot.machine) ++row;
    rows[row].add(slot);
  });
  std::size_t due_marks = 0;
  for (RowPainter& painter : rows) {
    painter.finish_bars();
    due_marks += painter.due_marks();
  }
  // A crowd of marks would hide the bars, so they wait for the zoom.
  const bool marks_fit = static_cast<double>(due_marks) * kDueMarkRoom <=
                         timeline.axis_width() * static_cast<double>(rows.size());
  for (RowPainter& painter : rows) painter.draw_marks_and_labels(marks_fit);
  timeline.svg.add("</g>");
  return content;
}

double label_length(const Run& run, Job job) {
  return text_width(shorten(run.loaded.job_names.label(job), kLeastLabel)) * kSmallType + kLabelMargin;
}

std::string family_colour(Family family) {
  constexpr auto kFirst = std::to_array<std::string_view>(
      {"#9cc3ea", "#f3d77b", "#8fd3b6", "#f5b58f", "#cdb4e6", "#c9dd7a", "#f7c3d6", "#a9ebf2"});
  if (family < kFirst.size()) return std::string(kFirst[family]);
  // Steps of the golden angle keep any run of hues far apart, and three shades tell close ones from each
  // other.
  return fmt::format("hsl({:.0f},55%,{}%)", std::fmod(family * 137.508, 360), 66 + family % 3 * 10);
}

}  // namespace uniga::report
