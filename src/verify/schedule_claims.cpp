#include "verify/schedule_claims.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problem/fingerprint.hpp"
#include "problem/rules.hpp"
#include "support/text.hpp"
#include "verify/claims.hpp"

namespace uniga {
namespace {

void check_makespan(const Instance& instance, const StoredResult& stored, Time makespan) {
  require(claimed_time(instance, stored.makespan_exact, "makespan_exact") == makespan,
          fmt::format("the result claims the makespan {}, but the {} gives {}", stored.makespan_exact,
                      instance.rules().has_order() ? "sequence" : "assignment", instance.exact(makespan)));
  check_rounded("makespan", stored.makespan, instance.value(makespan));
}

void check_jobs(const LoadedInstance& loaded, const StoredResult& stored, const Timetable& times) {
  if (stored.starts.empty() && stored.finishes.empty()) return;
  const Instance& instance = loaded.instance;
  std::vector<double> starts(instance.job_count());
  std::vector<double> finishes(instance.job_count());
  times.for_each_slot([&](const Slot& slot) {
    starts[slot.job] = instance.value(slot.start);
    finishes[slot.job] = instance.value(slot.finish);
  });
  check_each("starts", stored.starts, starts, "job", loaded.job_names);
  check_each("finishes", stored.finishes, finishes, "job", loaded.job_names);
}

void check_tardiness(const StoredResult& stored, const Timetable& times) {
  // A result in memory states its tardiness in steps, and a file as a fraction.
  const std::optional<Score> score = stored.schedule.objective;
  require(!stored.minimises_tardiness || score || !stored.tardiness_exact.empty(),
          "the result has no tardiness_exact");
  require(!stored.minimises_tardiness || !score || *score == Score(times.tardiness(), times.makespan()),
          "the schedule's objective is not the tardiness and the makespan that its sequence gives");
  const std::string exact = times.exact_tardiness();
  require(stored.tardiness_exact.empty() || stored.tardiness_exact == exact,
          fmt::format("the result claims the tardiness {}, but the sequence gives {}",
                      shown(stored.tardiness_exact), exact));
  check_rounded("tardiness", stored.tardiness, times.tardiness_value());
  require(!stored.late_jobs || *stored.late_jobs == times.late_jobs(),
          fmt::format("late_jobs is {}, but the sequence has {}", stored.late_jobs.value_or(0),
                      counted(times.late_jobs(), "late job")));
}

}  // namespace

Timetable check_schedule(const LoadedInstance& loaded, const StoredResult& stored, std::string& report) {
  const Instance& instance = loaded.instance;
  require(stored.schedule_flaw.empty(), stored.schedule_flaw);
  Timetable times = timetable(instance, stored.schedule, loaded.job_names, loaded.machine_names);
  require(
      stored.fingerprint.empty() || stored.fingerprint == fingerprint_text(instance),
      "the result is of another instance: the fingerprints differ. Give the input flags that the solver had" +
          std::string(
              instance.rules().commitments.empty() ? "" : ", and its earlier plan, --now and --max-moves"));
  require(!instance.rules().has_order() || !stored.schedule.sequence.empty(),
          "the order of the jobs matters in this instance, but the result has no sequence");
  check_makespan(instance, stored, times.makespan());
  check_jobs(loaded, stored, times);
  check_tardiness(stored, times);

  report += fmt::format("schedule     valid: {} on {}\n", counted(instance.job_count(), "job"),
                        counted(instance.machine_count(), "machine"));
  if (!instance.rules().empty())
    report += fmt::format("rules        all kept: {}\n", fmt::join(rule_names(instance.rules()), ", "));
  report += fmt::format("makespan     {}, recomputed\n", instance.exact(times.makespan()));
  if (!instance.rules().due.empty()) {
    report += fmt::format("tardiness    {}, recomputed: {}\n", times.exact_tardiness(),
                          counted(times.late_jobs(), "late job"));
  }
  if (loaded.origins) {
    const std::size_t moved = loaded.origins->moved_jobs(stored.schedule.assignment);
    require(stored.moved_jobs.value_or(moved) == moved,
            fmt::format("moved_jobs is {}, but the assignment moves {}", stored.moved_jobs.value_or(0),
                        counted(moved, "job")));
    report += fmt::format("moved        {}, counted against the earlier plan\n", counted(moved, "job"));
  } else if (stored.moved_jobs) {
    report += "moved        not checked: that needs --start-from\n";
  }
  return times;
}

void check_machines(const LoadedInstance& loaded, const StoredResult& stored, const Timetable& times) {
  std::vector<double> speeds;
  std::vector<double> finishes;
  for (Machine machine = 0; machine < loaded.instance.machine_count(); ++machine) {
    speeds.push_back(loaded.instance.speed_value(machine));
    finishes.push_back(loaded.instance.value(times.finish(machine)));
  }
  check_each("machine_speeds", stored.machine_speeds, speeds, "machine", loaded.machine_names);
  check_each("machine_finishes", stored.machine_finishes, finishes, "machine", loaded.machine_names);
}

}  // namespace uniga
