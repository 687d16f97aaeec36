#pragma once

#include "uniga/schedule.hpp"

namespace uniga {

/// Jobs that must stay together, or a job by itself. Searches and bounds move whole lots.
using Lot = std::uint32_t;

/// An instance's jobs as lots, numbered in the order of their first jobs.
class Lots {
 public:
  explicit Lots(const Instance& instance);

  std::size_t count() const { return starts_.size() - 1; }
  Lot of(Job job) const { return lot_of_[job]; }
  std::span<const Job> jobs(Lot lot) const { return {&jobs_[starts_[lot]], starts_[lot + 1] - starts_[lot]}; }

  Assignment by_job(const Assignment& by_lot) const;
  Assignment by_lot(const Assignment& by_job) const;

  /// An instance with a job for each lot, the same machines and units, and no rules.
  Instance merged(const Instance& instance) const;

 private:
  std::vector<Lot> lot_of_;
  std::vector<Job> jobs_;
  std::vector<std::uint32_t> starts_;
};

/// Whether merging the lots leaves no rule that bears on the makespan.
bool has_only_lots(const Rules& rules);

}  // namespace uniga
