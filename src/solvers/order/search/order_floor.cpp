#include "solvers/order/search/order_floor.hpp"

#include "uniga/timetable.hpp"

namespace uniga {

Work OrderFloor::rewrite(Machine machine, Place begin, std::span<const Job> jobs) {
  lanes_[machine].replace_from(begin, jobs);
  for (const Job job : jobs) spots_[job] = {machine, begin++};
  if (const std::vector<Machine>& home = shop_->commitments().home; !home.empty()) {
    const Lane& lane = lanes_[machine];
    std::int64_t moves = 0;
    for (Place place = lane.begun() + 1; place <= lane.size(); ++place)
      moves += is_moved(home[lane.task(place).job], machine) ? 1 : 0;
    moves_ += moves - std::exchange(moves_on_[machine], moves);
  }
  return 30 + 10 * jobs.size();
}

Work OrderFloor::splice(Machine machine, Place begin, Place end, std::span<const Job> jobs) {
  const Lane& lane = lanes_[machine];
  for (Place place = begin; place < end; ++place) spots_[lane.task(place).job] = {};
  spliced_.assign(jobs.begin(), jobs.end());
  lane.list_jobs(end, lane.size() + 1, spliced_);
  return replace_from(machine, begin, spliced_);
}

void OrderFloor::remember(Machine machine) {
  if (committed_.size() == changed_.size()) committed_.emplace_back();
  std::vector<Job>& jobs = committed_[changed_.size()];
  jobs.clear();
  lanes_[machine].list_jobs(1, lanes_[machine].size() + 1, jobs);
  changed_.push_back(machine);
  is_changed_[machine] = true;
}

void OrderFloor::commit() {
  for (const Machine machine : changed_) is_changed_[machine] = false;
  changed_.clear();
}

Work OrderFloor::roll_back() {
  Work work = 0;
  for (std::size_t index = 0; index < changed_.size(); ++index) {
    const Lane& lane = lanes_[changed_[index]];
    const std::span<const Job> jobs = committed_[index];
    Place same = 0;
    while (same < std::min<std::size_t>(jobs.size(), lane.size()) && jobs[same] == lane.task(same + 1).job)
      ++same;
    work += same + rewrite(changed_[index], same + 1, jobs.subspan(same));
  }
  commit();
  return work;
}

Schedule OrderFloor::schedule(Meter& meter) const {
  Schedule schedule;
  schedule.sequence.reserve(lanes_.size());
  for (const Lane& lane : lanes_) schedule.sequence.push_back(lane.jobs());
  meter.charge(shop_->timing_work());
  return timed(shop_->instance(), std::move(schedule), shop_->objective());
}

}  // namespace uniga
