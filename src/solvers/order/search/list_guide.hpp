#pragma once

#include "solvers/order/order_shop.hpp"
#include "support/effort.hpp"

namespace uniga {

/// A schedule of identical machines without set-ups, as one list of its jobs by their starts.
struct JobList {
  std::vector<Load> ready;  ///< When each machine is first free, in ascending order.
  std::vector<LaneTask> tasks;
  std::vector<Load> starts;
  double tardiness = 0;
};

/// Estimates the tardiness that is still to come after a part of a list. It is a guide, and no bound.
class ListGuide {
 public:
  /// Each job is expected to stay within `reach` places of where it is. The list must have a job.
  ListGuide(const JobList& list, std::size_t reach);

  /// The work of one round of learn().
  Work round_work() const { return round_work_; }
  void learn(int rounds, Meter& meter);

  std::size_t cell(Load time) const {
    return std::min(cells_, static_cast<std::size_t>(static_cast<double>(time - origin_) * cells_per_load_));
  }
  /// What it is worth to have the job at that place done.
  double price(std::size_t place) const { return prices_[place]; }
  /// The least that a machine can pay from then on, if it earns the prices of its jobs.
  double to_come(std::size_t cell) const { return to_come_[cell]; }
  /// What that overlooks if the job at that place has not started by then.
  double regret(std::size_t cell, std::size_t place) const { return regrets_[cell * jobs_.size() + place]; }

 private:
  struct GridJob {
    std::size_t length;
    std::size_t first_start;
    std::size_t last_start;
    double due;
    double weight;  ///< For a cell.
  };

  double net_cost(std::size_t place, std::size_t start) const {
    const GridJob& job = jobs_[place];
    return job.weight * std::max(0.0, static_cast<double>(start + job.length) - job.due) - prices_[place];
  }
  /// Finds each machine's cheapest path at the prices, and returns the tardiness that they promise.
  double find_paths();
  void find_regrets();

  const JobList& list_;
  Load origin_;
  std::size_t cells_ = 0;
  double cells_per_load_ = 1;
  Work round_work_ = 0;
  std::vector<GridJob> jobs_;
  std::vector<std::vector<std::uint32_t>> startable_;  ///< By cell, the places of the jobs that may start.
  std::vector<double> prices_;
  std::vector<double> to_come_;
  std::vector<std::size_t> next_;  ///< By cell, the place of the job that the path starts, or none.
  std::vector<float> regrets_;
};

}  // namespace uniga
