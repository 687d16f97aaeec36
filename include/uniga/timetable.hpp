#pragma once

// When each job of a schedule starts and finishes. Every output and every check takes its times from here.

#include <functional>

#include "uniga/read.hpp"
#include "uniga/schedule.hpp"

namespace uniga {

/// When and where one job runs. Instance::value() and Instance::exact() give the times in the user's units.
struct Slot {
  Job job = 0;
  Machine machine = 0;
  Time start;  ///< Of the work, after any set-up and break.
  Time finish;
  /// The set-up before it takes this long, without the breaks that interrupt it. Its start and finish are
  /// equal if there is none.
  Time setup = {};
  Time setup_start = {};
  Time setup_finish = {};
  Time lateness = {};  ///< By how much it ends after its due date; 0 if it is on time.
};

/// What one machine has to do.
struct Workload {
  std::size_t jobs = 0;
  Load work = 0;    ///< The sum of those jobs' loads, without any waiting.
  Load setups = 0;  ///< The load that stands for the time of their set-ups.
};

/// The exact times of a schedule. It stores nothing by job, but refers to the instance and the schedule, so
/// both must outlive it.
class Timetable {
 public:
  using Visitor = std::function<void(const Slot&)>;

  Time makespan() const { return latest_finish(*instance_, finishes_); }
  /// When the machine's last job ends, or 0 if it has none.
  Time finish(Machine machine) const { return {finishes_.at(machine), instance_->speed(machine)}; }
  /// The total weighted tardiness, rounded up unless TardinessStep::is_exact.
  Tardiness tardiness() const;
  /// The same in the user's units and never rounded, as a fraction in lowest terms; and its nearest double.
  std::string exact_tardiness() const;
  double tardiness_value() const;
  std::size_t late_jobs() const { return late_jobs_; }
  /// One for each machine.
  std::vector<Workload> workloads() const;

  /// Visits every job: machine by machine, and on each in the order in which they run.
  void for_each_slot(const Visitor& visit) const;
  /// The same for the jobs of these machines alone, in the order in which the machines are given.
  void for_each_slot(std::span<const Machine> machines, const Visitor& visit) const;

 private:
  friend Timetable timetable(const Instance&, const Schedule&, const Names&, const Names&);
  Timetable(const Instance& instance, const Schedule& schedule)
      : instance_(&instance), schedule_(&schedule) {}

  const Instance* instance_;
  const Schedule* schedule_;
  std::vector<Load> finishes_;
  std::vector<Wide> lateness_;  ///< By machine, with due dates: the weighted sum of its jobs', as loads.
  std::size_t late_jobs_ = 0;
};

/// Runs each machine's jobs as early as they can: in the order of Schedule::sequence or, where that is empty,
/// in input order. Schedule::makespan is not read. Throws InputError unless the assignment gives every job
/// one machine and keeps every rule, and a sequence lists each job once, on that machine. The message calls
/// jobs and machines by their names, or else by their numbers from 1.
Timetable timetable(const Instance& instance, const Schedule& schedule, const Names& job_names = {},
                    const Names& machine_names = {});

/// Checks the schedule like timetable(), and fills in its makespan and, if the objective is the tardiness,
/// its Schedule::objective. An empty assignment is taken from the sequence.
Schedule timed(const Instance& instance, Schedule schedule, Objective objective = {});

}  // namespace uniga
