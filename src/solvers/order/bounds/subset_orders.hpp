#pragma once

#include <deque>

#include "support/effort.hpp"
#include "uniga/risk.hpp"

namespace uniga {

/// Some of a short list of jobs, with a bit for each place in the list.
using JobSubset = std::uint32_t;

/// The best order of each subset of a few jobs on one machine. It keeps the rules on where a job may run, but
/// for `together`. Its scores have the tardiness rounded down.
class SubsetOrders {
 public:
  /// It leaves out orders that cannot be part of a schedule with a score below `limit`.
  SubsetOrders(const Instance& instance, Objective objective, Machine machine, std::vector<Job> jobs,
               Score limit);

  /// False if the effort or the memory does not suffice.
  bool fill(std::uint64_t memory_bytes, const Effort& effort);

  /// Score::worst() if no order is left.
  Score score(JobSubset subset) const;
  /// An order with that score.
  std::vector<Job> order(JobSubset subset) const;

 private:
  /// An order of a subset, as its last job and the order before that.
  struct Ending {
    Wide lateness = 0;  ///< The weighted sum, as loads.
    Load clock = 0;
    std::uint32_t before = 0;  ///< In `endings_`.
    std::uint32_t last = 0;    ///< In `jobs_`; its size for the empty order.
  };
  /// A job's numbers on this machine, with the times as loads.
  struct Step {
    Load load = 0;
    Load release = 0;
    Load due = kNeverDue;
    std::int64_t weight = 0;
    JobSubset apart = 0;
    JobSubset after = 0;            ///< The begun jobs that must come before it.
    std::vector<Load> setups = {};  ///< By Ending::last.
  };

  Work append(JobSubset earlier, std::uint32_t place);
  Score score_of(const Ending& ending) const;
  const Ending* best(JobSubset subset) const;

  const Instance& instance_;
  Machine machine_;
  std::vector<Job> jobs_;  ///< The places of the subsets' bits.
  std::vector<Step> steps_;
  std::vector<JobSubset> families_;
  JobSubset allowed_ = 0;
  // An order is left out if it is later than `most_lateness_`, or ties with the limit's tardiness and ends
  // after `last_clock_`.
  Wide most_lateness_ = 0;
  Wide tying_lateness_ = 0;
  Load last_clock_ = 0;
  std::deque<Ending> endings_;         ///< A vector would pause for too long while it grows.
  std::vector<Ending> alike_;          ///< The best so far of one subset and one last family.
  std::vector<std::uint32_t> starts_;  ///< By subset: where its endings begin.
};

}  // namespace uniga
