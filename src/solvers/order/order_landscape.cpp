#include "solvers/order/order_landscape.hpp"

#include <cmath>

#include "solvers/order/search/insertion.hpp"
#include "solvers/rules/search/placement.hpp"

namespace uniga {
namespace {

/// For each job the one before it, or for a machine's first job a number that no job has.
std::vector<Job> predecessors(const Schedule& schedule) {
  std::vector<Job> before(schedule.assignment.size());
  for (Machine machine = 0; machine < schedule.sequence.size(); ++machine) {
    auto last = static_cast<Job>(before.size() + machine);
    for (const Job job : schedule.sequence[machine]) before[job] = std::exchange(last, job);
  }
  return before;
}

}  // namespace

Schedule repair_order(const OrderSetting& setting, const Schedule& chromosome, OrderFloor& floor,
                      Random& random, Meter& meter) {
  if (insert_missing_jobs(chromosome, floor, random, meter)) return floor.schedule(meter);
  // The rules are tight, so a placement that can evict lots chooses the machines.
  const Shop& shop = setting.shop.shop();
  ShopFloor placed(shop);
  for (const Placing placing : {Placing::hardest_first, Placing::best_fit}) {
    if (!place_lots(shop, *setting.prices, shop.lots().by_lot(chromosome.assignment),
                    {setting.prices->even_finish(), placing}, placed, {random, meter, placement_work(shop)}))
      continue;
    const Schedule kept{shop.lots().by_job(placed.assignment()), {}, chromosome.sequence};
    if (insert_missing_jobs(kept, floor, random, meter)) return floor.schedule(meter);
  }
  return setting.fallback;
}

Schedule OrderLandscape::repair(const Schedule& chromosome, Time /*target*/, const Effort& effort) {
  return repair_order(setting_, chromosome, floor_, effort.random, effort.meter);
}

// A machine that the offspring has from the second parent also has its order from there.
void OrderLandscape::cross_by_machines(Schedule& first, const Schedule& second, const Breeding& breeding) {
  const std::vector<bool> inherited = inherit_machines(first.assignment, second.assignment, breeding);
  for (Machine machine = 0; machine < inherited.size(); ++machine) {
    if (!inherited[machine]) first.sequence[machine] = second.sequence[machine];
  }
}

// A job keeps its place if it follows or leads the same job in both parents.
void OrderLandscape::cross_by_backbone(Schedule& first, const Schedule& second,
                                       const Breeding& /*breeding*/) {
  const std::vector<Job> own = predecessors(first);
  const std::vector<Job> other = predecessors(second);
  std::vector<bool> stays(own.size());
  for (Job job = 0; job < own.size(); ++job) {
    if (own[job] != other[job]) continue;
    stays[job] = true;
    if (own[job] < stays.size()) stays[own[job]] = true;
  }
  for (Job job = 0; job < stays.size(); ++job) {
    if (!stays[job]) first.assignment[job] = kUnassigned;
  }
}

// A small population gains sooner, and a large one gains for longer.
Crowding OrderLandscape::crowding(const GaSettings& settings, const IslandState& state) const {
  constexpr double kLeastSize = 6;
  constexpr double kWorkPerJob = 4000;  // The size is the cube root of the work in these units.
  const double work = static_cast<double>(state.work) * settings.sharing_islands;
  const double size = std::cbrt(work / (kWorkPerJob * static_cast<double>(shop().job_count())));
  return {std::min(settings.population, static_cast<std::size_t>(std::max(kLeastSize, size)))};
}

std::vector<std::uint64_t> OrderLandscape::signature(const Schedule& schedule) const {
  const std::vector<Job> before = predecessors(schedule);
  std::vector<std::uint64_t> arcs(before.size());
  for (Job job = 0; job < before.size(); ++job) arcs[job] = std::uint64_t{job} << 32 | before[job];
  return arcs;
}

}  // namespace uniga
