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

  /// Of the job's family in leaders(), which must not be empty.
  std::size_t family_place(Job job) const { return place_of_[job]; }
  /// Whether there are set-ups, and no other job is of its family.
  bool is_alone(Job job) const { return !sizes_.empty() && sizes_[place_of_[job]] == 1; }

  /// The cheapest change to the job's family from the one `before`.
  Load from(Family before, Job job, Machine machine) const;
  /// The cheapest change to the job's family from that of another job.
  Load from_other(Job job, Machine machine) const {
    const std::vector<Load>& entries = entries_[table_of_[machine]];
    return entries.empty() ? 0 : entries[place_of_[job]];
  }
  /// The same on the machine where it is cheapest.
  Load from_other(Job job) const;
  /// The cheapest change to the job's family from what the machine is set up for at the start.
  Load from_start(Job job, Machine machine) const {
    return from(instance_.first_family(machine), job, machine);
  }
  /// The lesser of from_other() and from_start().
  Load from_any(Job job, Machine machine) const;

 private:
  std::vector<Load> cheapest_entries(const SetupTable& table) const;

  const Instance& instance_;
  std::vector<Family> families_;  ///< Those of the jobs, ascending. The next three follow this order.
  std::vector<Job> leaders_;
  std::vector<std::uint32_t> sizes_;
  std::vector<Job> quickest_;            ///< The job with the least Rules::setup.
  std::vector<std::uint32_t> place_of_;  ///< By job, in `families_`.
  /// By table and family. A table's list is empty if they all count as 0.
  std::vector<std::vector<Load>> entries_;
  std::vector<std::uint32_t> table_of_;  ///< By machine, in `entries_`.
};

}  // namespace uniga
