// The schedule. Its size on the page is bounded: many machines are drawn as groups, and jobs too narrow to
// see are left as hatching.

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "report/timeline.hpp"

namespace uniga::report {
namespace {

constexpr std::size_t kMaxRows = 64;
constexpr std::size_t kLastMachines = 12;
constexpr std::size_t kMaxListedJobs = 300;
constexpr std::size_t kMaxName = 60;
constexpr double kMaxBars = 5000;

constexpr std::string_view kHatching =
    "<pattern id='short' width='4' height='4' patternUnits='userSpaceOnUse' patternTransform='rotate(45)'>"
    "<rect width='4' height='4' fill='#e3eef7'/><rect width='1.3' height='4' fill='#6fa8d0'/></pattern>";

/// The jobs of each of the machines, in the order in which they run.
std::vector<std::vector<Job>> jobs_on(const std::vector<Machine>& machines, const Assignment& assignment) {
  std::unordered_map<Machine, std::size_t> rows;
  for (std::size_t row = 0; row < machines.size(); ++row) rows[machines[row]] = row;
  std::vector<std::vector<Job>> jobs(machines.size());
  for (Job job = 0; job < assignment.size(); ++job) {
    if (const auto row = rows.find(assignment[job]); row != rows.end()) jobs[row->second].push_back(job);
  }
  return jobs;
}

void draw_short_jobs(Svg& svg, Box box, std::size_t count) {
  const std::string label = counted(count, "short job");
  svg.rect(box, "url(#short)", label);
  const Point centre{(box.left + box.right) / 2, (box.top + box.bottom) / 2};
  const double half = text_width(label) / 2 + 4;
  if (centre.x - half < box.left + 4) return;
  svg.rect(
      {centre.x - half, std::max(box.top, centre.y - 8), centre.x + half, std::min(box.bottom, centre.y + 8)},
      "#fff");
  svg.text(centre, label, "middle");
}

/// Returns whether the machine has to wait.
bool draw_wait(Timeline& timeline, const Run& run, std::size_t row, Machine machine) {
  const Time ready = run.loaded.instance.ready(machine);
  if (ready == Time{}) return false;
  const Box box = timeline.bar(row, {}, std::min(ready, run.result.schedule.makespan));
  const std::string label = "ready at " + run.text(ready);
  timeline.svg.rect(box, kFaint, label);
  if (text_width(label) + 4 < box.right - box.left)
    timeline.svg.text({(box.left + box.right) / 2, timeline.middle(row)}, label, "middle muted");
  return true;
}

/// Returns whether a job was too narrow to draw.
bool draw_jobs(Timeline& timeline, const Run& run, std::size_t row, Machine machine,
               const std::vector<Job>& jobs, double min_width) {
  const Instance& instance = run.loaded.instance;
  const Speed speed = instance.speed(machine);
  Load load = instance.ready_load(machine);
  Load drawn = load;
  std::size_t skipped = 0;
  bool hatched = false;
  const auto hatch_to = [&](Load end) {
    if (end == drawn) return;
    draw_short_jobs(timeline.svg, timeline.bar(row, {drawn, speed}, {end, speed}), skipped);
    hatched = true;
  };
  for (const Job job : jobs) {
    const Time start{load, speed};
    const Time end{load += instance.load(job, machine).value(), speed};
    Box box = timeline.bar(row, start, end);
    if (box.right - box.left < min_width) {
      ++skipped;
      continue;
    }
    hatch_to(start.load);
    const std::string name = shorten(run.loaded.job_names.label(job), kMaxName);

    timeline.svg.rect(box, kJobFill, fmt::format("{}: {} to {}", name, run.text(start), run.text(end)));
    timeline.svg.text({(box.left + box.right) / 2, timeline.middle(row)},
                      fit_text(name, box.right - box.left - 4), "middle");
    drawn = load;
    skipped = 0;
  }
  hatch_to(load);
  return hatched;
}

void add_machines(Page& page, const Run& run, const std::vector<Machine>& machines,
                  const std::vector<Time>& finishes, const std::string& caption) {
  const Instance& instance = run.loaded.instance;
  std::vector<Time> shown(machines.size());
  std::transform(machines.begin(), machines.end(), shown.begin(),
                 [&](Machine machine) { return finishes[machine]; });
  const TimeColumn finish_text(instance, shown);
  std::vector<TimelineRow> rows;
  rows.reserve(machines.size());
  for (const Machine machine : machines) {
    rows.push_back({fit_text(run.loaded.machine_names.label(machine), 170), speed_text(instance, machine),
                    finish_text(finishes[machine]), finishes[machine] == run.result.schedule.makespan});
  }
  Timeline timeline(run, rows, "Machine");
  timeline.svg.add(kHatching);
  const auto jobs = jobs_on(machines, run.result.schedule.assignment);
  const double min_width = std::max(3.0, kWidth * static_cast<double>(rows.size()) / kMaxBars);
  bool hatched = false;
  bool waits = false;
  for (std::size_t row = 0; row < rows.size(); ++row) waits |= draw_wait(timeline, run, row, machines[row]);
  timeline.svg.add("<g class='jobs'>");
  for (std::size_t row = 0; row < rows.size(); ++row) {
    hatched |= draw_jobs(timeline, run, row, machines[row], jobs[row], min_width);
  }
  timeline.svg.add("</g>");
  page.figure(timeline.finish("Gantt chart"),
              caption + (waits ? " A grey bar lasts until the machine is ready." : "") +
                  (hatched ? " Hatching stands for jobs too short to draw." : "") +
                  " A finish in bold is the makespan. No schedule ends before the dashed line.");
}

std::vector<Machine> all_machines(const Instance& instance) {
  std::vector<Machine> machines(instance.machine_count());
  std::iota(machines.begin(), machines.end(), 0);
  return machines;
}

}  // namespace

void add_gantt(Page& page, const Run& run) {
  const Instance& instance = run.loaded.instance;
  const std::vector<Load> loads = machine_loads(instance, run.result.schedule.assignment);
  std::vector<Machine> machines = all_machines(instance);
  std::vector<Time> finishes(machines.size());
  for (const Machine machine : machines) finishes[machine] = {loads[machine], instance.speed(machine)};

  page.heading(run.result.risk ? "Schedule at the mean times" : "Schedule");
  if (machines.size() <= kMaxRows)
    return add_machines(page, run, machines, finishes, "The jobs of each machine.");
  add_machine_groups(page, run, machines, finishes);
  std::partial_sort(
      machines.begin(), machines.begin() + kLastMachines, machines.end(),
      [&](Machine a, Machine b) { return std::pair(finishes[b], a) < std::pair(finishes[a], b); });
  machines.resize(kLastMachines);
  add_machines(page, run, machines, finishes,
               fmt::format("The jobs of the {} machines that finish last.", kLastMachines));
}

void add_job_list(Page& page, const Run& run) {
  const Instance& instance = run.loaded.instance;
  if (instance.job_count() > kMaxListedJobs || instance.machine_count() > kMaxRows) return;
  const auto jobs = jobs_on(all_machines(instance), run.result.schedule.assignment);
  Table table = {{"machine", "count", "jobs"}};
  for (Machine machine = 0; machine < jobs.size(); ++machine) {
    std::string names;
    for (const Job job : jobs[machine]) {
      // U+2068 and U+2069 keep a right-to-left name from reordering its neighbours.
      const std::string name = shorten(run.loaded.job_names.label(job), 4 * kMaxName);
      names +=
          (names.empty() ? "" : ", ") + (run.loaded.job_names.empty() ? name : "\u2068" + name + "\u2069");
    }
    table.push_back({shorten(run.loaded.machine_names.label(machine), kMaxName),
                     std::to_string(jobs[machine].size()), names});
  }
  page.table(table, "The jobs of each machine, in the order in which they run.", "prose");
}

}  // namespace uniga::report
