// The searches compare schedules by their scores alone, so the best one has moved many jobs to no purpose.
// A descent takes those moves back. A job goes home alone, or in exchange for another stranger there, or its
// machine trades all that has not begun with the job's home. None of these steps may raise the score.
// Where the order is free, the descent starts from the earlier plan, if that can be rebalanced.

#include "solvers/order/homes/fewer_moves.hpp"

#include "problem/order.hpp"
#include "problem/schedule_check.hpp"
#include "solvers/order/bounds/exact_order.hpp"
#include "solvers/order/homes/rebalancing.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct HomecomingParams {
  Work rebalancing = 100'000'000;
  Work descent = 60'000'000;
  Work exact = 40'000'000;
  Work per_job = 20;  ///< For each job that is timed.
  /// Under a shorter time limit, rebalancing and descent get that much less, as they come after it.
  double full_work_seconds = 4;
  double least_share = 0.05;
};
constexpr HomecomingParams kHomecoming;

Work within(std::optional<double> time_limit, Work full) {
  if (!time_limit) return full;
  const double share = std::clamp(*time_limit / kHomecoming.full_work_seconds, kHomecoming.least_share, 1.0);
  return static_cast<Work>(share * static_cast<double>(full));
}

bool has_caps_or_groups(const Rules& rules) {
  return !rules.max_jobs.empty() || !rules.together.empty() || !rules.apart.empty();
}

bool keeps_caps_and_groups(const Instance& instance, const Assignment& assignment) {
  try {
    ScheduleCheck{instance, assignment, {}, {}}.check_caps_and_groups();
  } catch (const InputError&) {
    return false;
  }
  return true;
}

class Homecoming {
 public:
  Homecoming(const Instance& instance, Objective objective, std::span<const Machine> home, Schedule& schedule)
      : instance_(instance),
        objective_(objective),
        is_ordered_(searches_order(instance, objective)),
        home_(home),
        makespan_(schedule.makespan),
        assignment_(schedule.assignment),
        sequence_(schedule.sequence) {
    if (!is_ordered_) sequence_ = by_due_date(instance, assignment_);
    for (Machine machine = 0; machine < sequence_.size(); ++machine)
      outcomes_.push_back(outcome_of(machine, sequence_[machine]).value());
    work_ = 0;
  }

  void run(Work most) {
    most_work_ = most;
    for (bool gained = true; gained;) {
      gained = false;
      for (const auto step :
           {&Homecoming::trade_machines, &Homecoming::go_alone, &Homecoming::go_in_exchange}) {
        for (Job job = 0; job < home_.size() && has_work_left(); ++job, ++work_) {
          if (home_[job] < sequence_.size() && home_[job] != assignment_[job])
            gained = (this->*step)(job, assignment_[job], home_[job]) || gained;
        }
      }
    }
  }

 private:
  struct Outcome {
    Load clock = 0;
    Tardiness tardiness = 0;
  };

  bool has_work_left() const { return work_ < most_work_; }

  /// Nothing if a job may not run there, or ends after the makespan.
  std::optional<Outcome> outcome_of(Machine machine, std::span<const Job> jobs) {
    MachineState state = first_state(instance_, machine);
    Wide lateness = 0;
    for (const Job job : jobs) {
      work_ += kHomecoming.per_job;
      const std::optional<Load> load = instance_.load(job, machine);
      if (!load) return std::nullopt;
      state = state_after(instance_, machine, state, job, *load);
      if (Time{state.clock, instance_.speed(machine)} > makespan_) return std::nullopt;
      if (objective_.is_tardiness())
        lateness += Wide{lateness_load(instance_, machine, job, state.clock)} * instance_.weight(job);
    }
    return Outcome{state.clock, steps_above(instance_, machine, lateness)};
  }

  /// A quick test of whether the machine may take one job, and perhaps give up another.
  bool may_hold(Machine machine, Job coming, std::optional<Job> leaving) {
    work_ += kHomecoming.per_job;
    const std::optional<Load> load = instance_.load(coming, machine);
    if (!load || is_ordered_) return load.has_value();
    const Load freed = leaving ? instance_.load(*leaving, machine).value() : 0;
    return Time{outcomes_[machine].clock + *load - freed, instance_.speed(machine)} <= makespan_;
  }

  void assign(Machine machine, std::span<const Job> jobs) {
    for (const Job job : jobs) assignment_[job] = machine;
  }

  /// Gives two machines these jobs, unless that breaks a rule or raises the score.
  bool take(Machine one, const std::vector<Job>& its_jobs, Machine other,
            const std::vector<Job>& others_jobs) {
    const std::optional<Outcome> first = outcome_of(one, its_jobs);
    const std::optional<Outcome> second = first ? outcome_of(other, others_jobs) : std::nullopt;
    if (!first || !second ||
        first->tardiness + second->tardiness > outcomes_[one].tardiness + outcomes_[other].tardiness)
      return false;
    assign(one, its_jobs);
    assign(other, others_jobs);
    if (has_caps_or_groups(instance_.rules())) work_ += 2000 + 4 * assignment_.size();
    if (!keeps_caps_and_groups(instance_, assignment_)) {
      assign(one, sequence_[one]);
      assign(other, sequence_[other]);
      return false;
    }
    sequence_[one] = its_jobs;
    sequence_[other] = others_jobs;
    outcomes_[one] = *first;
    outcomes_[other] = *second;
    return true;
  }

  bool trade_machines(Job /*job*/, Machine from, Machine to) {
    std::int64_t saved = 0;
    const auto traded = [&](Machine machine, Machine partner) {
      const std::span<const Job> begun = begun_jobs(instance_, machine);
      std::vector<Job> jobs(begun.begin(), begun.end());
      for (const Job job : std::span(sequence_[partner]).subspan(begun_jobs(instance_, partner).size())) {
        saved += (home_[job] == machine ? 1 : 0) - (home_[job] == partner ? 1 : 0);
        jobs.push_back(job);
      }
      work_ += 2 * jobs.size();
      return jobs;
    };
    const std::vector<Job> here = traded(from, to);
    const std::vector<Job> there = traded(to, from);
    return saved > 0 && take(to, there, from, here);
  }

  bool go_alone(Job job, Machine from, Machine to) {
    if (!may_hold(to, job, std::nullopt)) return false;
    std::vector<Job> here = sequence_[from];
    std::erase(here, job);
    std::vector<Job> there = sequence_[to];
    there.push_back(job);
    const std::size_t first = is_ordered_ ? begun_jobs(instance_, to).size() : there.size() - 1;
    for (std::size_t place = there.size() - 1; !take(to, there, from, here); --place) {
      if (place == first || !has_work_left()) return false;
      std::swap(there[place], there[place - 1]);
    }
    return true;
  }

  bool go_in_exchange(Job job, Machine from, Machine to) {
    for (std::size_t place = 0; place < sequence_[to].size() && has_work_left(); ++place, ++work_) {
      const Job stranger = sequence_[to][place];
      if (home_[stranger] == to || !may_hold(to, job, stranger) || !may_hold(from, stranger, job)) continue;
      std::vector<Job> here = sequence_[from];
      std::vector<Job> there = sequence_[to];
      std::swap(*std::find(here.begin(), here.end(), job), there[place]);
      if (take(to, there, from, here)) return true;
    }
    return false;
  }

  const Instance& instance_;
  Objective objective_;
  bool is_ordered_;
  std::span<const Machine> home_;
  Time makespan_;
  Assignment& assignment_;
  Sequence& sequence_;
  std::vector<Outcome> outcomes_;  ///< By machine.
  Work work_ = 0;
  Work most_work_ = 0;
};

}  // namespace

Schedule with_fewer_moves(const Instance& instance, Objective objective, const PlanOrigins& origins,
                          Schedule schedule, std::optional<double> time_limit) {
  if (origins.moved_jobs(schedule.assignment) == 0) return schedule;
  Random random;
  Meter meter;
  if (!searches_order(instance, objective)) {
    std::optional<Assignment> near =
        rebalanced(instance, origins, schedule, {random, meter, within(time_limit, kHomecoming.rebalancing)});
    if (near && keeps_caps_and_groups(instance, *near)) {
      if (Schedule other = evaluate(instance, std::move(*near)); other.makespan <= schedule.makespan)
        schedule = std::move(other);
    }
  }
  Homecoming(instance, objective, origins.home, schedule).run(within(time_limit, kHomecoming.descent));
  schedule = timed(instance, std::move(schedule), objective);
  schedule = with_fewest_moves(instance, objective, origins, std::move(schedule),
                               {random, meter, kHomecoming.exact});
  if (!searches_order(instance, objective)) schedule.sequence = {};
  return schedule;
}

}  // namespace uniga
