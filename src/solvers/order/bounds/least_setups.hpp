#pragma once

#include "uniga/instance.hpp"

namespace uniga {

/// The least that it takes to set a machine up for a job's family. A machine that runs the job has spent this
/// at some time before, whatever the order, and whether or not the set-ups keep the triangle inequality.
/// Times are as Instance::setup() has them.
class LeastSetups {
 public:
  /// The instance must outlive it.
  explicit LeastSetups(const Instance& instance);

  /// The longest job of each family. Empty in an instance without set-ups.
  std::span<const Job> leaders() const { return leaders_; }

  /// The cheapest change to the job's family from that of another job.
  Load from_other(Job job, Machine machine) const {
    const std::vector<Load>& entries = entries_[table_of_[machine]];
    return entries.empty() ? 0 : entries[place_of_[job]];
  }
  /// The same on the machine where it is cheapest.
  Load from_other(Job job) const;
  /// The cheapest change to the job's family from what the machine is set up for at the start.
  Load from_start(Job job, Machine machine) const;
  /// The lesser of the two.
  Load from_any(Job job, Machine machine) const;

 private:
  std::vector<Load> cheapest_entries(const SetupTable& table) const;

  const Instance& instance_;
  std::vector<Family> families_;  ///< Those of the jobs, ascending. The next two follow this order.
  std::vector<Job> leaders_;
  std::vector<Job> quickest_;            ///< The job with the least Rules::setup.
  std::vector<std::uint32_t> place_of_;  ///< By job, in `families_`.
  /// By table and family. A table's list is empty if they all count as 0.
  std::vector<std::vector<Load>> entries_;
  std::vector<std::uint32_t> table_of_;  ///< By machine, in `entries_`.
};

}  // namespace uniga
