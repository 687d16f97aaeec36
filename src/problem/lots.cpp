#include "problem/lots.hpp"

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "problem/instance_record.hpp"

namespace uniga {

Lots::Lots(const Instance& instance)
    : lot_of_(instance.job_count()), jobs_(instance.job_count()), starts_(1) {
  boost::disjoint_sets_with_storage<> sets(instance.job_count());
  for (const JobGroup& group : instance.rules().together) {
    for (const Job job : group.jobs) sets.union_set(job, group.jobs[0]);
  }
  std::vector<std::optional<Lot>> lot_of_set(instance.job_count());
  for (Job job = 0; job < lot_of_.size(); ++job) {
    std::optional<Lot>& lot = lot_of_set[sets.find_set(job)];
    if (!lot) {
      lot = static_cast<Lot>(count());
      starts_.push_back(0);
    }
    lot_of_[job] = *lot;
    ++starts_[*lot + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::vector<std::uint32_t> next = starts_;
  for (Job job = 0; job < lot_of_.size(); ++job) jobs_[next[lot_of_[job]]++] = job;
}

Assignment Lots::by_job(const Assignment& by_lot) const {
  Assignment machines(by_lot.empty() ? 0 : lot_of_.size());
  for (Job job = 0; job < machines.size(); ++job) machines[job] = by_lot[lot_of_[job]];
  return machines;
}

Assignment Lots::by_lot(const Assignment& by_job) const {
  Assignment machines(by_job.empty() ? 0 : count());
  for (Lot lot = 0; lot < machines.size(); ++lot) machines[lot] = by_job[jobs_[starts_[lot]]];
  return machines;
}

Instance Lots::merged(const Instance& instance) const {
  std::vector<Load> times(count());
  for (Job job = 0; job < lot_of_.size(); ++job) times[lot_of_[job]] += instance.time(job);
  return InstanceRecord{std::move(times),
                        {instance.speeds().begin(), instance.speeds().end()},
                        instance.time_unit(),
                        instance.speed_unit()}
      .to_instance();
}

bool has_only_lots(const Rules& rules) {
  return rules.ready.empty() && rules.max_jobs.empty() && rules.only_on.empty() && rules.times.empty() &&
         rules.apart.empty() && !rules.order_delays();
}

}  // namespace uniga
