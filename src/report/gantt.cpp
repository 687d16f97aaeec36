// Lays out the Gantt chart: which machines it shows, how high its rows are, and how far it can be zoomed. Its
// size on the page is bounded, as many machines are drawn as groups.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "report/gantt_bars.hpp"

namespace uniga::report {
namespace {

constexpr std::size_t kMaxRows = 64;
constexpr std::size_t kMaxPlanRows = 256;  // A planner's chart goes on in further figures, up to this.
constexpr std::size_t kRowsOfPage = 48;
constexpr std::size_t kLastMachines = 12;
constexpr std::size_t kMaxNamedFamilies = 60;
constexpr int kMaxZoom = 32;
// Each zoom level draws every job again, so larger plans get one level, and then none.
constexpr std::size_t kMaxJobsZoomedTwice = 1000;
constexpr std::size_t kMaxJobsZoomed = 3000;

/// How much room the labels of most jobs need.
struct LabelNeeds {
  double length = 0;
  double zoom = 0;  ///< At which they fit along their bars.
};

/// A plain schedule has no order to read from its chart, and a large one has too many jobs to name.
LabelNeeds label_needs(const Run& run, std::span<const Machine> machines, const Timeline& timeline) {
  if (!run.plan.is_for_planner() || run.loaded.instance.job_count() > kMaxJobsZoomed) return {};
  std::vector<double> lengths;
  std::vector<double> zooms;
  run.times().for_each_slot(machines, [&](const Slot& slot) {
    const Box box = timeline.bar(0, slot.start, slot.finish);
    if (box.right <= box.left) return;
    lengths.push_back(label_length(run, slot.job));
    zooms.push_back(lengths.back() / (box.right - box.left));
  });
  const auto of_most = [](std::vector<double>& values) {
    std::sort(values.begin(), values.end());
    return values.empty() ? 0 : values[values.size() * 9 / 10];
  };
  return {of_most(lengths), of_most(zooms)};
}

/// Labels that are too long for their bars stand upright, if the rows can be that high on one page.
double upright_pitch(LabelNeeds needs, std::size_t rows) {
  constexpr double kMostHeight = 760;
  const double pitch = needs.length + 13;
  const bool bars_hold_a_line = needs.zoom * kLabelLine < 4 * needs.length;
  return needs.zoom > 1 && bars_hold_a_line && pitch * static_cast<double>(rows) <= kMostHeight ? pitch : 0;
}

/// The least power of two at which most labels fit, and a step on the way if that is far.
std::vector<int> zoom_factors(LabelNeeds needs, std::size_t jobs) {
  int finest = 1;
  while (finest < needs.zoom && finest < kMaxZoom) finest *= 2;
  if (finest == 1) return {};
  return finest < 8 || jobs > kMaxJobsZoomedTwice ? std::vector{finest} : std::vector{finest / 4, finest};
}

std::vector<TimelineRow> machine_rows(const Run& run, std::span<const Machine> machines) {
  const Instance& instance = run.loaded.instance;
  std::vector<Time> shown(machines.size());
  std::transform(machines.begin(), machines.end(), shown.begin(),
                 [&](Machine machine) { return run.times().finish(machine); });
  const TimeColumn finish_text(instance, shown);
  std::vector<TimelineRow> rows;
  rows.reserve(machines.size());
  for (const Machine machine : machines) {
    const std::string label = fit_text(run.loaded.machine_names.label(machine), 170);
    const Time finish = run.times().finish(machine);
    rows.push_back(run.plan.is_for_planner()
                       ? TimelineRow{label}
                       : TimelineRow{label, speed_text(instance, machine), finish_text(finish),
                                     finish == run.result.schedule.makespan});
  }
  return rows;
}

std::string gantt_legend(const Run& run, const GanttContent& content) {
  std::string markup;
  const auto add = [&](std::string_view fill, std::string_view text, std::string_view more_style = "") {
    markup += fmt::format("<span><i style='background: {}{}'></i><bdi>{}</bdi></span> ", fill, more_style,
                          escape(text));
  };
  if (content.families.size() <= kMaxNamedFamilies) {
    for (const Family family : content.families)
      add(family_colour(family), shorten(run.loaded.family_names.label(family), kMaxName));
  }
  if (content.setups) add(kSetupFill, "set-up");
  if (content.breaks || content.waits) {
    add(kBreakFill,
        !content.waits   ? "break"
        : content.breaks ? "break, or not yet ready"
                         : "not yet ready",
        "; border: 0");
  }
  if (content.late_jobs)
    add("#fff", "late job", fmt::format("; height: 8px; border-top: 4px solid {}", kLateColour));
  if (content.due_dates) markup += "<span>▲ due date</span> ";
  if (content.due_dates && content.late_jobs)
    markup += fmt::format("<span style='color: {}'>▲ missed due date</span>", kLateColour);
  return markup.empty() ? "" : "<p class='legend'>" + markup + "</p>";
}

void add_machines(Page& page, const Run& run, std::span<const Machine> machines, std::string caption) {
  const std::vector<TimelineRow> rows = machine_rows(run, machines);
  const LabelNeeds needs = label_needs(run, machines, Timeline(run, rows, {"Machine"}));
  Timeline whole(run, rows, {.label_title = "Machine", .min_pitch = upright_pitch(needs, rows.size())});
  GanttContent content = draw_bars(whole, run, machines);
  std::vector<ZoomLevel> levels = {{"Whole plan", whole.finish("Gantt chart")}};
  for (const int zoom : zoom_factors(needs, run.loaded.instance.job_count())) {
    Timeline zoomed(run, rows, {.label_title = "Machine", .zoom = zoom});
    if (draw_bars(zoomed, run, machines).due_dates && !std::exchange(content.due_dates, true))
      caption += " Zoom in to see the due dates.";
    levels.push_back({fmt::format("Zoom ×{}", zoom), zoomed.finish("Zoomed Gantt chart")});
  }
  if (!content.families.empty()) caption += " Each family has a colour.";
  if (content.hatching) caption += " Hatching stands for jobs too short to draw.";
  if (!run.plan.is_for_planner()) caption += " A finish in bold is the makespan.";
  page.zoomable_figure("schedule", levels, gantt_legend(run, content), caption + whole.line_caption());
}

}  // namespace

void add_gantt(Page& page, const Run& run) {
  const Instance& instance = run.loaded.instance;
  std::vector<Machine> machines(instance.machine_count());
  std::iota(machines.begin(), machines.end(), 0);
  page.heading(run.result.risk ? "Schedule at the mean times" : "Schedule");
  const bool goes_on =
      run.plan.is_for_planner() && machines.size() <= kMaxPlanRows && instance.job_count() <= kMaxBars;
  if (machines.size() <= (goes_on ? kRowsOfPage : kMaxRows))
    return add_machines(page, run, machines, "The jobs of each machine.");
  if (goes_on) {
    for (std::size_t first = 0; first < machines.size(); first += kRowsOfPage) {
      const std::size_t count = std::min(kRowsOfPage, machines.size() - first);
      add_machines(page, run, std::span(machines).subspan(first, count),
                   fmt::format("The jobs of machines {} to {}.", first + 1, first + count));
    }
    return;
  }
  add_machine_groups(page, run, machines);
  std::partial_sort(machines.begin(), machines.begin() + kLastMachines, machines.end(),
                    [&](Machine a, Machine b) {
                      return std::pair(run.times().finish(b), a) < std::pair(run.times().finish(a), b);
                    });
  machines.resize(kLastMachines);
  add_machines(page, run, machines,
               fmt::format("The jobs of the {} machines that finish last.", kLastMachines));
}

}  // namespace uniga::report
