#include "solvers/order/arcs/arc_costs.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "problem/order.hpp"
#include "support/random.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct ArcCostParams {
  /// The ticks up to a known makespan. A longer set-up is in no better schedule, so 16 bits serve.
  double most_ticks = 60'000;
  std::size_t most_arcs = std::size_t{1} << 27;  ///< Over all machines.
  std::size_t least_jobs = 2 * ArcCosts::kCandidates;
  std::size_t arcs_per_entry = 4;  ///< Its tables may have so many for each changeover that was given.
  double slowness_per_setup = 3;
  /// What a candidate's time above its least counts beside its set-up.
  float time_weight = 0.7F;
  double home_reach = 3;  ///< A home is at most so many mean excesses slower than the quickest machine.
  std::size_t least_homes = 2;
  std::size_t most_homes = 8;
};
constexpr ArcCostParams kArcCosts;

/// The ticks in a Time{1, 1}: a grid on which every finish is whole, if that is coarse enough.
double choose_grid(const Instance& instance, Time reached) {
  const double finest = kArcCosts.most_ticks * static_cast<double>(reached.speed) /
                        static_cast<double>(std::max<Load>(1, reached.load));
  const std::optional<Speed> common = common_speed(instance, static_cast<Speed>(std::min(finest, 1e18)));
  return common ? static_cast<double>(*common) : finest;
}

/// The nodes with the least keys so far, least first.
class Shortlist {
 public:
  Shortlist() { entries_.fill({std::numeric_limits<float>::max(), 0}); }

  void offer(float key, Node node) {
    if (key >= entries_.back().first) return;
    std::size_t place = entries_.size() - 1;
    for (; place > 0 && entries_[place - 1].first > key; --place) entries_[place] = entries_[place - 1];
    entries_[place] = {key, node};
  }
  Node operator[](std::size_t place) const { return entries_[place].second; }

 private:
  std::array<std::pair<float, Node>, ArcCosts::kCandidates> entries_;
};

}  // namespace

bool ArcCosts::suits(const Instance& instance, Objective objective) {
  const Rules& rules = instance.rules();
  if (objective.is_tardiness() || !rules.release.empty() || !rules.breaks.empty() ||
      !rules.max_jobs.empty() || !rules.together.empty() || !rules.apart.empty() ||
      !rules.commitments.empty())
    return false;
  const std::size_t jobs = instance.job_count();
  const std::size_t machines = instance.machine_count();
  std::size_t entries = rules.setups.size();
  for (const std::optional<SetupTable>& table : rules.machine_setups) entries += table ? table->size() : 0;
  return jobs >= kArcCosts.least_jobs && jobs + machines < UINT16_MAX &&
         jobs * jobs * machines <= std::min(kArcCosts.most_arcs, kArcCosts.arcs_per_entry * entries);
}

bool ArcCosts::setups_dominate(const Instance& instance, const Schedule& schedule) {
  double setups = 0;
  double slowness = 0;
  timetable(instance, schedule).for_each_slot([&](const Slot& slot) {
    const auto time_on = [&](Machine machine) {
      const std::optional<Load> load = instance.load(slot.job, machine);
      return load ? Time{*load, instance.speed(machine)} : Time::never();
    };
    Time least = Time::never();
    for (Machine machine = 0; machine < instance.machine_count(); ++machine)
      least = std::min(least, time_on(machine));
    setups += instance.value(slot.setup);
    slowness += instance.value(time_on(slot.machine)) - instance.value(least);
  });
  return slowness <= kArcCosts.slowness_per_setup * setups;
}

ArcCosts::ArcCosts(const Instance& instance, Time reached, Meter& meter)
    : jobs_(static_cast<Node>(instance.job_count())),
      machines_(static_cast<Machine>(instance.machine_count())),
      ticks_per_step_(choose_grid(instance, reached)),
      least_times_(jobs_, kBarred) {
  for (Machine machine = 0; machine < machine_count(); ++machine) {
    for (Job job = 0; job < jobs_; ++job) {
      const std::optional<Load> load = instance.load(job, machine);
      times_.push_back(load ? ticks({*load, instance.speed(machine)}) : kBarred);
      least_times_[job] = std::min(least_times_[job], times_.back());
    }
    times_.push_back(0);
  }
  const std::size_t table_size = std::size_t{jobs_ + 1U} * (jobs_ + 1U);
  setups_.resize(table_size * machine_count());
  for (Machine machine = 0; machine < machine_count() && !meter.stopped(); ++machine) {
    fill_setups(instance, machine);
    choose_candidates(machine);
    meter.charge(3 * table_size);
  }
  const double excess =
      1.0 * ticks(reached) * machine_count() - std::accumulate(least_times_.begin(), least_times_.end(), 0.0);
  choose_homes(static_cast<Ticks>(std::clamp(kArcCosts.home_reach * excess / jobs_, 0.0, 1.0 * UINT16_MAX)));
}

Ticks ArcCosts::ticks(Time time) const {
  const double exact = static_cast<double>(time.load) * ticks_per_step_ / static_cast<double>(time.speed);
  return static_cast<Ticks>(std::min(exact + 0.5, 1.0 * UINT16_MAX));
}

// A look-up for each pair of jobs would take longer than a short run does, so this spreads out one family's
// row of the table at a time.
void ArcCosts::fill_setups(const Instance& instance, Machine machine) {
  std::vector<std::pair<Family, Node>> by_family;
  by_family.reserve(jobs_);
  for (Node job = 0; job < jobs_; ++job) by_family.emplace_back(instance.family(job), job);
  std::sort(by_family.begin(), by_family.end());
  const SetupTable& table = instance.setup_table(machine);
  const std::vector<Load>& defaults = instance.rules().setup;
  for (Node node = 0; node <= jobs_; ++node) {
    const Family from = is_job(node) ? instance.family(node) : instance.first_family(machine);
    const Ticks wait = is_job(node) ? 0 : ticks(instance.ready(machine));
    std::uint16_t* const row = &setups_[row_of(machine, node)];
    auto entry = std::lower_bound(table.begin(), table.end(), Changeover{from, 0, 0});
    for (const auto& [to, job] : by_family) {
      while (entry != table.end() && entry->from == from && entry->to < to) ++entry;
      Load setup = to == from || defaults.empty() ? 0 : defaults[job];
      if (entry != table.end() && entry->from == from && entry->to == to) setup = entry->time;
      row[job] = static_cast<std::uint16_t>(std::min<Ticks>(wait + ticks({setup, 1}), UINT16_MAX));
    }
  }
}

void ArcCosts::choose_candidates(Machine machine) {
  // A fraction of a tick breaks ties, in another way on each machine and in each row.
  Random random(machine);
  std::vector<float> ties(2 * (jobs_ + std::size_t{1}));
  for (float& tie : ties) tie = static_cast<float>(random.fraction() / 8);
  std::vector<float> handicaps(jobs_ + 1U);
  for (Node job = 0; job < jobs_; ++job)
    handicaps[job] = kArcCosts.time_weight * static_cast<float>(time(machine, job) - least_times_[job]);

  std::array<std::vector<Shortlist>, 2> lists;
  lists.fill(std::vector<Shortlist>(jobs_ + 1U));
  for (Node node = 0; node <= jobs_; ++node) {
    for (Node next = 0; next <= jobs_; ++next) {
      if (next == node) continue;
      const float cost = static_cast<float>(setup(machine, node, next)) + ties[node + next];
      lists[kForward][node].offer(cost + handicaps[next], next);
      lists[kBackward][next].offer(cost + handicaps[node], node);
    }
  }
  for (const Way way : {kForward, kBackward}) {
    for (Node job = 0; job < jobs_; ++job) {
      for (std::size_t place = 0; place < kCandidates; ++place) {
        const Node other = lists[way][job][place];
        const Ticks between = way == kForward ? setup(machine, job, other) : setup(machine, other, job);
        candidates_[way].push_back({is_job(other) ? other : depot(machine),
                                    static_cast<std::uint16_t>(between), time(machine, other)});
      }
    }
  }
}

void ArcCosts::choose_homes(Ticks reach) {
  regulars_.resize(machine_count());
  std::vector<Machine> quickest(machine_count());
  std::iota(quickest.begin(), quickest.end(), Machine{0});
  Random random;
  for (Node job = 0; job < jobs_; ++job) {
    random.shuffle(quickest);
    std::stable_sort(quickest.begin(), quickest.end(),
                     [&](Machine a, Machine b) { return time(a, job) < time(b, job); });
    std::vector<Machine>& homes = homes_.emplace_back();
    for (const Machine machine : quickest) {
      const Ticks own = time(machine, job);
      const bool is_near = own <= least_times_[job] + reach && homes.size() < kArcCosts.most_homes;
      if (own == kBarred || (homes.size() >= kArcCosts.least_homes && !is_near)) break;
      homes.push_back(machine);
      regulars_[machine].push_back(job);
    }
  }
}

Ticks ArcCosts::length(Machine machine, std::span<const Job> jobs) const {
  Ticks total = 0;
  Node last = depot(machine);
  for (const Job job : jobs) {
    const auto node = static_cast<Node>(job);
    total += setup(machine, std::exchange(last, node), node) + time(machine, node);
  }
  return total;
}

}  // namespace uniga
