#pragma once

#include "solvers/order/search/lane.hpp"
#include "support/meter.hpp"

namespace uniga {

/// All machines with their jobs in order, and where each job is. Whoever changes it sees to the rules.
class OrderFloor {
 public:
  struct Spot {
    Machine machine = kUnassigned;
    Place place = 0;
  };

  explicit OrderFloor(const OrderShop& shop)
      : shop_(&shop),
        spots_(shop.job_count()),
        moves_on_(shop.machine_count()),
        is_changed_(shop.machine_count()) {
    lanes_.reserve(shop.machine_count());
    for (Machine machine = 0; machine < shop.machine_count(); ++machine) lanes_.emplace_back(shop, machine);
  }

  const OrderShop& shop() const { return *shop_; }
  const Lane& lane(Machine machine) const { return lanes_[machine]; }
  std::span<const Lane> lanes() const { return lanes_; }
  Spot spot(Job job) const { return spots_[job]; }
  /// How many more jobs may leave their homes. Without a limit that is more than there are.
  std::int64_t spare_moves() const { return shop_->commitments().max_moves - moves_; }

  /// Keeps the machine's jobs before `begin`, and lets these follow. Returns the work that it took.
  Work replace_from(Machine machine, Place begin, std::span<const Job> jobs) {
    if (!is_changed_[machine]) remember(machine);
    return rewrite(machine, begin, jobs);
  }
  /// Takes the jobs from `begin` up to `end` off the machine, and puts `jobs` in their place.
  Work splice(Machine machine, Place begin, Place end, std::span<const Job> jobs);
  Work load(const Sequence& sequence) {
    Work work = 0;
    for (Machine machine = 0; machine < lanes_.size(); ++machine)
      work += rewrite(machine, 1, sequence[machine]);
    commit();
    return work;
  }

  /// The machines that have changed since the last commit() or roll_back().
  std::span<const Machine> changed() const { return changed_; }
  void commit();
  Work roll_back();

  /// Checked and scored by timed().
  Schedule schedule(Meter& meter) const;

 private:
  void remember(Machine machine);
  Work rewrite(Machine machine, Place begin, std::span<const Job> jobs);

  const OrderShop* shop_;
  std::vector<Lane> lanes_;
  std::vector<Spot> spots_;
  std::vector<std::int64_t> moves_on_;  ///< By machine, if they are limited.
  std::int64_t moves_ = 0;
  std::vector<Machine> changed_;
  std::vector<bool> is_changed_;
  Sequence committed_;  ///< For each of the changed machines.
  std::vector<Job> spliced_;
};

}  // namespace uniga
