#pragma once

#include "problem/break_table.hpp"
#include "problem/shop.hpp"
#include "solvers/order/homes/move_budget.hpp"
#include "uniga/risk.hpp"

namespace uniga {

/// The set-ups of one table, as a matrix unless that would be much larger than the table.
class SetupMatrix {
 public:
  /// The table is that of `machine`. Every family is below `families`.
  SetupMatrix(const Instance& instance, Machine machine, std::size_t families, std::size_t spare_cells);

  /// The same as Instance::setup(), for a job of the family `after`.
  Load setup(Family before, Family after, Job job) const {
    if (cells_.empty()) return instance_->setup(machine_, before, job);
    const Load time = cells_[cell(before, after)];
    return time != kNoEntry ? time : instance_->rules().setup[job];
  }

 private:
  static constexpr Load kNoEntry = -1;

  /// kNoFamily wraps round to the first row and column.
  std::size_t cell(Family before, Family after) const {
    return Family{before + 1} * width_ + Family{after + 1};
  }

  const Instance* instance_;
  Machine machine_;
  std::size_t width_;
  std::vector<Load> cells_;
};

/// A job as one machine sees it. The times are loads of that machine, so they are exact at any speed.
struct LaneTask {
  Job job = 0;
  Family family = kNoFamily;
  Load load = 0;  ///< Shop::kBarred if the machine may not run it.
  Load release = 0;
  Load due = kNeverDue;  ///< Never, unless the objective is the tardiness.
  double weight = 0;
};

/// An instance whose order matters, laid out for the search. Its size grows with the input's.
class OrderShop {
 public:
  /// The instance must outlive it.
  OrderShop(const Instance& instance, Objective objective);

  const Instance& instance() const { return shop_.instance(); }
  Objective objective() const { return objective_; }
  /// The rules on where a job may run.
  const Shop& shop() const { return shop_; }
  const Commitments& commitments() const { return instance().rules().commitments; }
  const MoveBudget& move_budget() const { return move_budget_; }
  std::size_t job_count() const { return tasks_.size(); }
  std::size_t machine_count() const { return break_tables_.size(); }

  const BreakTable& breaks(Machine machine) const { return break_tables_[machine]; }
  const SetupMatrix& setups(Machine machine) const { return matrices_[matrix_of_[machine]]; }
  LaneTask task(Job job, Machine machine) const {
    LaneTask task = tasks_[job];
    const Speed speed = instance().speed(machine);
    if (task.load == Shop::kBarred) task.load = restricted_load(job, machine);
    task.release *= speed;
    if (task.due != kNeverDue) task.due *= speed;
    return task;
  }
  /// Whether any run of jobs takes the same course on both machines, once it has begun at the same time.
  bool are_alike(Machine a, Machine b) const { return first_alike_[a] == first_alike_[b]; }

  /// The work of timed().
  Work timing_work() const { return 200 + 40 * (job_count() + machine_count()); }

  // The scales of the search's costs.

  double mean_speed() const { return mean_speed_; }
  /// About how long a job takes, in the instance's steps of time. It is positive.
  double mean_duration() const { return mean_duration_; }
  /// Between jobs that are drawn at random.
  double mean_setup() const { return mean_setup_; }
  /// Of the jobs that can be late. It is positive.
  double mean_weight() const { return mean_weight_; }

 private:
  void lay_out_jobs();
  void lay_out_setups();
  void find_alike_machines();
  void measure_scales();
  Load restricted_load(Job job, Machine machine) const {
    return loads_.empty() ? instance().load(job, machine).value_or(Shop::kBarred)
                          : loads_[job * machine_count() + machine];
  }

  Shop shop_;
  MoveBudget move_budget_{shop_};
  Objective objective_;
  std::vector<LaneTask> tasks_;  ///< At speed 1. The load is Shop::kBarred where it depends on the machine.
  std::vector<Load> loads_;      ///< By job and machine. A large shop has no such table.
  std::vector<BreakTable> break_tables_;
  std::vector<SetupMatrix> matrices_;
  std::vector<std::uint32_t> matrix_of_;
  std::vector<Machine> first_alike_;
  double mean_speed_ = 0;
  double mean_duration_ = 0;
  double mean_setup_ = 0;
  double mean_weight_ = 0;
};

}  // namespace uniga
