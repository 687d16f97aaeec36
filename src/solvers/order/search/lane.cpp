#include "solvers/order/search/lane.hpp"

namespace uniga {

Lane::Lane(const OrderShop& shop, Machine machine)
    : shop_(&shop),
      breaks_(&shop.breaks(machine)),
      setups_(&shop.setups(machine)),
      machine_(machine),
      speed_(shop.instance().speed(machine)),
      pace_(1 / static_cast<double>(speed_)),
      now_(shop.commitments().now * speed_),
      never_idles_(now_ == 0 && shop.instance().rules().release.empty() &&
                   shop.instance().breaks(machine).empty()),
      begun_(static_cast<Place>(begun_jobs(shop.instance(), machine).size())),
      stops_(1) {
  LaneState& start = stops_.front().state;
  start.family = shop.instance().first_family(machine);
  breaks_->wait_until(start.clock, shop.instance().ready_load(machine));
}

Place Lane::place_at(double time) const {
  Place place = 0;
  for (Place span = size() + 1; span > 1; span -= span / 2)
    place += time_after(place + span / 2) <= time ? span / 2 : 0;
  return place;
}

void Lane::list_jobs(Place begin, Place end, std::vector<Job>& jobs) const {
  for (Place place = begin; place < end; ++place) jobs.push_back(task(place).job);
}

std::vector<Job> Lane::jobs() const {
  std::vector<Job> jobs;
  jobs.reserve(size());
  list_jobs(1, size() + 1, jobs);
  return jobs;
}

void Lane::replace_from(Place begin, std::span<const Job> jobs) {
  size_ = static_cast<Place>(begin - 1 + jobs.size());
  if (stops_.size() <= size_) stops_.resize(size_ + 1);
  Stop stop = stops_[begin - 1];
  waiting_.resize(stop.waits);
  for (const Job job : jobs) {
    LaneState& state = stop.state;
    const Load idle_before = breaks_->worked(state.clock) - state.busy;
    stop.task = shop_->task(job, machine_);
    stop.setup = setups_->setup(state.family, stop.task.family, job);
    run(state, stop.task, stop.setup * speed_);
    if (breaks_->worked(state.clock) - state.busy > idle_before) {
      waiting_.push_back(state.jobs);
      ++stop.waits;
    }
    if (state.clock.now > stop.task.due) {
      stop.late_weight += stop.task.weight;
      stop.paused_tardiness +=
          stop.task.weight * static_cast<double>(breaks_->paused_since(stop.task.due, state.clock));
    }
    stops_[state.jobs] = stop;
  }
}

}  // namespace uniga
