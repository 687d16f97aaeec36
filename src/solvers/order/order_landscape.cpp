#include "solvers/order/order_landscape.hpp"

#include "problem/order.hpp"
#include "uniga/timetable.hpp"

namespace uniga {

Schedule OrderLandscape::repair(const Schedule& chromosome, Time /*target*/, const Effort& effort) {
  const Lots& lots = shop_.lots();
  ShopFloor floor(shop_);
  if (!place_lots(shop_, prices_, lots.by_lot(chromosome.assignment), {prices_.even_finish()}, floor, effort))
    return fallback_;
  Schedule repaired{lots.by_job(floor.assignment())};
  repaired.sequence = by_due_date(shop_.instance(), repaired.assignment);
  std::vector<std::size_t> place(repaired.assignment.size());
  for (const std::vector<Job>& jobs : chromosome.sequence) {
    for (std::size_t at = 0; at < jobs.size(); ++at) place[jobs[at]] = at;
  }
  for (std::vector<Job>& jobs : repaired.sequence)
    std::stable_sort(jobs.begin(), jobs.end(), [&](Job a, Job b) { return place[a] < place[b]; });
  return timed(shop_.instance(), std::move(repaired), objective_);
}

// Moves a job within its machine, or a lot to another, and keeps the result unless it is worse.
void OrderLandscape::improve(Schedule& schedule, const Standing& known, const Effort& effort,
                             const Observer& observer) {
  const Lots& lots = shop_.lots();
  Random& random = effort.random;
  ShopFloor floor(shop_);
  while (!effort.spent() && schedule.score() > known.bound) {
    effort.meter.charge(100 + 40 * schedule.assignment.size());
    const Job job = random.index(schedule.assignment.size());
    const Machine to = random.index(shop_.machine_count());
    const Lot lot = lots.of(job);
    floor.clear();
    for (Lot other = 0; other < lots.count(); ++other) {
      if (other != lot) floor.add(other, schedule.assignment[lots.jobs(other).front()]);
    }
    if (shop_.load(lot, to) == Shop::kBarred || !floor.admits(lot, to)) continue;
    Schedule next = schedule;
    for (const Job moved : lots.jobs(lot)) {
      std::erase(next.sequence[next.assignment[moved]], moved);
      std::vector<Job>& jobs = next.sequence[to];
      jobs.insert(jobs.begin() + random.index(jobs.size() + 1), moved);
      next.assignment[moved] = to;
    }
    next = timed(shop_.instance(), std::move(next), objective_);
    if (next.score() < schedule.score()) observer(next);
    if (next.score() <= schedule.score()) schedule = std::move(next);
  }
}

std::vector<std::uint64_t> OrderLandscape::signature(const Schedule& schedule) const {
  std::vector<std::uint64_t> hashes;
  for (const std::vector<Job>& jobs : schedule.sequence) {
    std::uint64_t hash = hashes.size();
    for (const Job job : jobs) hash = mix_bits((hash << 1) + job + 1);
    hashes.push_back(hash);
  }
  std::sort(hashes.begin(), hashes.end());
  return hashes;
}

}  // namespace uniga
