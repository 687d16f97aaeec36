// Bounds on the makespan that forget the order. A machine that runs a job has been set up for its family at
// least once, so the longest job of each family carries the family's cheapest set-up as part of its load. A
// machine's capacity is its working time, without its breaks. What remains is a shop, to which counting and
// prices apply. Releases add two arguments: no job ends before its earliest finish, and the jobs that are
// released from some moment on must fit the working time after it.
//
// Stored results name these arguments as their proof: a later release may add to them, never remove one.

#include "solvers/order/bounds/first_bound.hpp"

#include <numeric>

#include "problem/break_table.hpp"
#include "problem/order.hpp"
#include "problem/order_rules.hpp"
#include "solvers/order/bounds/jobs_alone.hpp"
#include "solvers/order/bounds/load_grid.hpp"
#include "solvers/rules/bounds/price_bound.hpp"
#include "solvers/rules/search/machine_prices.hpp"
#include "solvers/uniform/bounds/easy_bound.hpp"

namespace uniga {
namespace {

/// With more pairs of a family and a machine, a family's set-up counts as the same load on all machines.
constexpr std::size_t kMostSetupPairs = 1 << 16;
/// The argument from releases looks at about so many pairs of a moment and a machine.
constexpr std::size_t kMostReleasePairs = 4096;

/// With more loads in the shop, the search for prices is left to a prover.
constexpr Work kQuickPricingWork = 1 << 15;

bool has_uneven_loads(const Instance& instance) {
  return !instance.rules().times.empty() || !instance.rules().only_on.empty() ||
         instance.rules().has_setups();
}

/// The jobs and the rules that do not concern the order.
InstanceRecord record_without_order(const Instance& instance) {
  const Rules& rules = instance.rules();
  InstanceRecord record{
      {},
      {instance.speeds().begin(), instance.speeds().end()},
      instance.time_unit(),
      instance.speed_unit(),
      {rules.ready, rules.max_jobs, rules.only_on, rules.times, rules.together, rules.apart}};
  for (Job job = 0; job < instance.job_count(); ++job) record.times.push_back(instance.time(job));
  return record;
}

/// Adds the set-ups to the loads. The first family on a machine may need less than it is charged, and the
/// most that it can save goes into the machine's `refunds`.
Instance with_setups_as_loads(const Instance& instance, const LeastSetups& setups,
                              std::vector<Load>& refunds) {
  InstanceRecord record = record_without_order(instance);
  std::vector<std::vector<MachineTime>>& times = record.rules.times;
  if (setups.leaders().size() * instance.machine_count() > kMostSetupPairs) {
    const Speed slowest = *std::min_element(record.speeds.begin(), record.speeds.end());
    Load dearest = 0;
    for (const Job job : setups.leaders()) {
      const Load charge = setups.from_other(job) * slowest;
      dearest = std::max(dearest, charge);
      record.times[job] += charge;
      for (std::size_t place = 0; !times.empty() && place < times[job].size(); ++place)
        times[job][place].time += charge;
    }
    refunds.assign(refunds.size(), dearest);
    return std::move(record).to_instance();
  }
  for (const Job job : setups.leaders()) {
    std::vector<MachineTime> loads;
    for (Machine machine = 0; machine < instance.machine_count(); ++machine) {
      const std::optional<Load> load = instance.load(job, machine);
      if (!load) continue;
      // A machine that is set up for nothing often starts any family at no cost, but it does so only once.
      const Load charge = instance.first_family(machine) == kNoFamily ? setups.from_other(job, machine)
                                                                      : setups.from_any(job, machine);
      const Speed speed = instance.speed(machine);
      refunds[machine] = std::max(refunds[machine], (charge - setups.from_start(job, machine)) * speed);
      loads.push_back({machine, *load + charge * speed});
      record.times[job] =
          loads.size() == 1 ? loads.back().time : std::min(record.times[job], loads.back().time);
    }
    if (loads.empty()) continue;
    times.resize(instance.job_count());
    times[job] = std::move(loads);
  }
  return std::move(record).to_instance();
}

/// The shop that stands for an instance with order.
class OrderlessShop : public LoadGrid {
 public:
  OrderlessShop(const Instance& instance, const LeastSetups& setups)
      : LoadGrid(instance),
        instance_(instance),
        refunds_(instance.machine_count()),
        relaxed_(with_setups_as_loads(instance, setups, refunds_)),
        shop_(relaxed_),
        counting_(shop_.relaxed()) {
    for (Machine machine = 0; machine < instance.machine_count(); ++machine)
      working_.emplace_back(instance, machine);
    list_releases();
  }

  /// The first target from `bound` on that withstands the prices, or without any the counting arguments.
  Time raise(Time bound, const Weights& prices, Meter& meter) const {
    Time horizon = shop_.horizon();
    horizon.load += delay_ * horizon.speed;
    return raise_bound(
        *this, bound, horizon, [&](Time target) { return refutes(target, prices, meter); }, meter);
  }

  bool refutes(Time target, const Weights& prices, Meter& meter) const {
    const Load step = shop_.finish(0, 1).load - shop_.finish(0, 0).load;
    std::vector<Load> capacities(instance_.machine_count(), -1);
    for (Machine machine = 0; machine < capacities.size(); ++machine) {
      const Load ready = instance_.ready_load(machine);
      const Load end = clock_at(machine, target);
      if (end >= ready) capacities[machine] = (working_[machine].capacity_by(end) + refunds_[machine]) / step;
    }
    if (!prices.empty()) return prices_refute(shop_, prices, capacities, meter);
    meter.charge(2 * shop_.lot_count() + 10 * releases_.size() * capacities.size());
    return counts_refute(shop_, counting_, capacities) || releases_refute(target);
  }

  bool is_quick_to_price() const { return shop_.pass_work() <= kQuickPricingWork; }

  /// Sets of prices that are worth a try at targets near this one.
  std::vector<Weights> rough_prices(Time target, Meter& meter) const {
    for (Lot lot = 0; lot < shop_.lot_count(); ++lot) {
      if (!shop_.is_free(lot) && shop_.choices(lot).empty()) return {};
    }
    // The search for prices knows no breaks, so those before the target delay each machine's start.
    InstanceRecord record = InstanceRecord::of(relaxed_);
    record.rules.ready.resize(instance_.machine_count());
    for (Machine machine = 0; machine < instance_.machine_count(); ++machine) {
      Load& ready = record.rules.ready[machine];
      const Load end = clock_at(machine, target);
      if (end > ready) ready = end - working_[machine].capacity_by(end);
    }
    const Instance delayed = std::move(record).to_instance();
    const Shop shop(delayed);
    const Time bound = easy_bound(shop, meter).time;
    const MachinePrices prices(shop, bound, meter);
    return {crowded_set(shop, prices.prices(), bound), whole_prices(shop, prices.prices())};
  }

 private:
  struct Release {
    Load moment = 0;
    Load work = 0;  ///< The least loads of the jobs that are released then or later.
  };

  Load clock_at(Machine machine, Time time) const { return steps_by(time, {instance_.speed(machine), 0}); }

  void list_releases() {
    if (instance_.rules().release.empty()) return;
    std::vector<Job> jobs(instance_.job_count());
    std::iota(jobs.begin(), jobs.end(), Job{0});
    std::sort(jobs.begin(), jobs.end(),
              [&](Job a, Job b) { return instance_.release(a) > instance_.release(b); });
    std::vector<Release> all;
    for (const Job job : jobs) {
      if (all.empty() || all.back().moment != instance_.release(job))
        all.push_back({instance_.release(job), all.empty() ? 0 : all.back().work});
      all.back().work += instance_.time(job);
    }
    const std::size_t stride = 1 + all.size() * instance_.machine_count() / kMostReleasePairs;
    for (std::size_t end = all.size(); end > 0; end -= std::min(end, stride))
      releases_.push_back(all[end - 1]);
  }

  bool releases_refute(Time target) const {
    std::vector<Wide> rooms(releases_.size());
    for (Machine machine = 0; machine < instance_.machine_count(); ++machine) {
      const Load all = working_[machine].capacity_by(clock_at(machine, target));
      for (std::size_t place = 0; place < rooms.size(); ++place) {
        const Load released = releases_[place].moment * instance_.speed(machine);
        rooms[place] += std::max<Load>(0, all - working_[machine].capacity_by(released));
      }
    }
    for (std::size_t place = 0; place < rooms.size(); ++place) {
      if (releases_[place].work > rooms[place]) return true;
    }
    return false;
  }

  const Instance& instance_;
  std::vector<Load> refunds_;
  Instance relaxed_;
  Shop shop_;
  CountingTests counting_;
  std::vector<BreakTable> working_;
  std::vector<Release> releases_;
  Load delay_ = static_cast<Load>(most_delay(instance_.rules(), instance_.job_count()));
};

void raise_with_prices(LowerBound& bound, const OrderlessShop& shop, const Weights& prices, Meter& meter) {
  const Time raised = shop.raise(bound.time, prices, meter);
  if (raised > bound.time) bound = {raised, Proof::prices, prices};
}

void raise_with_rough_prices(LowerBound& bound, const OrderlessShop& shop, Meter& meter) {
  for (const Weights& prices : shop.rough_prices(bound.time, meter))
    raise_with_prices(bound, shop, prices, meter);
}

class LatePricesMethod final : public ProofMethod {
 public:
  explicit LatePricesMethod(const Instance& instance) : instance_(instance) {}

  void attempt(std::uint64_t /*memory_bytes*/, ProofState& proof, Meter& meter,
               const Report& report) const override {
    proof.is_exhausted = true;
    const OrderlessShop shop(instance_, LeastSetups(instance_));
    if (shop.is_quick_to_price()) return;
    LowerBound bound{proof.bound, Proof::counting, {}};
    raise_with_rough_prices(bound, shop, meter);
    if (bound.time > proof.bound) report({.bound = std::move(bound), .schedule = {}});
  }
  double promise() const override { return kPromise; }
  double patience() const override { return 1; }
  bool is_one_dive_away(const ProofState& /*proof*/) const override { return false; }
  void validate(const ProofState& /*proof*/) const override {}

 private:
  static constexpr double kPromise = 0.125;
  const Instance& instance_;
};

}  // namespace

LowerBound relaxed_bound(const Instance& instance, const LeastSetups& setups, Meter& meter) {
  const Time alone = makespan_alone(instance, setups, meter);
  if (meter.stopped()) return {alone, Proof::counting, {}};
  const OrderlessShop shop(instance, setups);
  LowerBound bound{shop.raise(alone, {}, meter), Proof::counting, {}};
  raise_with_prices(bound, shop, Weights(instance.machine_count(), 1), meter);
  if (has_uneven_loads(instance) && shop.is_quick_to_price() && !meter.stopped())
    raise_with_rough_prices(bound, shop, meter);
  return bound;
}

std::unique_ptr<ProofMethod> late_prices_method(const Instance& instance) {
  // No shop has more than a load for each pair of a job and a machine, and an entry for each job and machine.
  const bool may_be_large = (instance.job_count() + 1) * (instance.machine_count() + 1) > kQuickPricingWork;
  return may_be_large && has_uneven_loads(instance) ? std::make_unique<LatePricesMethod>(instance) : nullptr;
}

bool relaxation_certifies(const Instance& instance, const LowerBound& bound) {
  if (bound.proof != Proof::counting && bound.proof != Proof::prices) return false;
  Meter meter;
  const LeastSetups setups(instance);
  if (bound.proof == Proof::counting && bound.time <= makespan_alone(instance, setups, meter)) return true;
  const OrderlessShop shop(instance, setups);
  return shop.refutes(shop.just_before(bound.time), bound.proof == Proof::prices ? bound.weights : Weights(),
                      meter);
}

}  // namespace uniga
