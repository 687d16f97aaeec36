#include <fmt/format.h>

#include "report/timeline.hpp"

namespace uniga::report {
namespace {

constexpr std::size_t kGroups = 25;

struct Group {
  std::span<const Machine> machines;
  Time earliest = Time::never();
  Time latest = {};
  std::size_t jobs = 0;
};

std::vector<Group> make_groups(std::span<const Machine> machines, const Timetable& times) {
  const std::vector<Workload> workloads = times.workloads();
  std::vector<Group> groups;
  for (std::size_t row = 0; row < kGroups; ++row) {
    const std::size_t begin = row * machines.size() / kGroups;
    Group& group =
        groups.emplace_back(Group{machines.subspan(begin, (row + 1) * machines.size() / kGroups - begin)});
    for (const Machine machine : group.machines) {
      group.earliest = std::min(group.earliest, times.finish(machine));
      group.latest = std::max(group.latest, times.finish(machine));
      group.jobs += workloads[machine].jobs;
    }
  }
  return groups;
}

std::vector<TimelineRow> group_rows(const Run& run, const std::vector<Group>& groups) {
  const Instance& instance = run.loaded.instance;
  std::vector<Time> finishes(groups.size());
  std::transform(groups.begin(), groups.end(), finishes.begin(),
                 [](const Group& group) { return group.latest; });
  const TimeColumn finish_text(instance, finishes);
  std::vector<TimelineRow> rows;
  for (const Group& group : groups) {
    std::string speeds = speed_text(instance, group.machines.back());
    if (const std::string fastest = speed_text(instance, group.machines.front()); fastest != speeds)
      speeds += " – " + fastest;
    rows.push_back({counted(group.machines.size(), "machine") + ", " + counted(group.jobs, "job"), speeds,
                    run.clock().has_dates() ? run.moment(group.latest) : finish_text(group.latest),
                    group.latest == run.result.schedule.makespan});
  }
  return rows;
}

/// Starts the axis late where the finishes lie close together, as bars from zero would then all look the
/// same.
double axis_start(const Run& run, const std::vector<Group>& groups) {
  Time earliest = marked_time(run).value_or(Time::never());
  for (const Group& group : groups) earliest = std::min(earliest, group.earliest);
  const double makespan = run.value(run.result.schedule.makespan);
  const double spread = makespan - run.value(earliest);
  return spread > makespan * 1e-10 && spread < makespan / 5 ? makespan - 1.15 * spread : 0;
}

}  // namespace

void add_machine_groups(Page& page, const Run& run, std::vector<Machine> machines) {
  const Instance& instance = run.loaded.instance;
  std::stable_sort(machines.begin(), machines.end(),
                   [&](Machine a, Machine b) { return instance.speed(a) > instance.speed(b); });
  const std::vector<Group> groups = make_groups(machines, run.times());
  const double start = axis_start(run, groups);
  Timeline timeline(run, group_rows(run, groups), {"Group", start});
  for (std::size_t row = 0; row < groups.size(); ++row) {
    timeline.svg.rect(timeline.bar(row, {}, groups[row].earliest), kJobFill);
    timeline.svg.rect(timeline.bar(row, groups[row].earliest, groups[row].latest), "#5aa2d0");
  }
  page.figure(
      "machine-groups", timeline.finish("Finish times of groups of machines"),
      fmt::format("All {} in {} groups, fastest first. No machine of a group finishes along the light bar; "
                  "they all do along the dark one.{}",
                  counted(machines.size(), "machine"), kGroups,
                  start > 0 ? " The axis shows only the end of the schedule." : ""));
}

}  // namespace uniga::report
