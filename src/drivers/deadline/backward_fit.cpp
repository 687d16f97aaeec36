// First fit for jobs whose order matters. Each machine is filled from the deadline backwards, and the lots
// come with the latest release first, so the jobs that must wait get the late hours and leave the early ones
// to the rest. Among the machines in use, a lot takes the one on which it adds the least set-up. It takes
// another machine only if it fits on none of them.

#include "drivers/deadline/backward_fit.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include "problem/shop.hpp"

namespace uniga {
namespace {

/// The mirror of work_until(): the latest clock at which work of that load may begin to end by `clock`.
Load latest_start(const Instance& instance, Machine machine, Load clock, Load load) {
  const std::span<const Break> breaks = instance.breaks(machine);
  const Speed speed = instance.speed(machine);
  auto next = std::partition_point(breaks.rbegin(), breaks.rend(),
                                   [&](const Break& period) { return period.begin * speed >= clock; });
  for (; load > 0 && next != breaks.rend() && next->end * speed > clock - load; ++next) {
    load -= std::max<Load>(0, clock - next->end * speed);
    clock = next->begin * speed;
  }
  return clock - load;
}

class BackwardFit {
 public:
  explicit BackwardFit(const DeadlineQuestion& question)
      : instance_(question.instance),
        best_first_(question.ranking.best_first),
        shop_(instance_),
        reversed_(instance_.machine_count()) {
    for (Machine machine = 0; machine < reversed_.size(); ++machine) {
      const Wide end = Wide{question.deadline.load} * instance_.speed(machine) / question.deadline.speed;
      starts_.push_back(static_cast<Load>(std::min<Wide>(end, kMaxTotalWork)));
    }
  }

  Sequence run() && {
    for (const Lot lot : latest_first()) {
      const std::optional<Place> place = best_place(lot);
      if (!place) return {};
      std::vector<Job>& jobs = reversed_[place->machine];
      if (jobs.empty()) in_use_.push_back(place->machine);
      jobs.insert(jobs.end(), shop_.lots().jobs(lot).begin(), shop_.lots().jobs(lot).end());
      starts_[place->machine] = place->start;
      for (const std::uint32_t label : shop_.labels(lot)) labels_held_.emplace(place->machine, label);
    }
    for (std::vector<Job>& jobs : reversed_) std::reverse(jobs.begin(), jobs.end());
    return std::move(reversed_);
  }

 private:
  /// A lot in front of a machine's jobs.
  struct Place {
    Machine machine = 0;
    Load start = 0;   ///< The latest clock at which its work may begin.
    Load setups = 0;  ///< Those that follow its jobs.
  };

  std::vector<Lot> latest_first() const {
    const auto key = [&](Lot lot) {
      const Job job = shop_.lots().jobs(lot).front();
      return std::tuple(instance_.release(job), instance_.family(job), shop_.least_load(lot));
    };
    std::vector<Lot> lots(shop_.lot_count());
    std::iota(lots.begin(), lots.end(), Lot{0});
    std::stable_sort(lots.begin(), lots.end(), [&](Lot a, Lot b) { return key(a) > key(b); });
    return lots;
  }

  /// Only the machines that were taken last are compared, as the earlier ones are mostly full.
  std::optional<Place> best_place(Lot lot) const {
    constexpr std::size_t kMostCompared = 128;
    std::optional<Place> best;
    for (const Machine machine : std::span(in_use_).last(std::min(in_use_.size(), kMostCompared))) {
      const std::optional<Place> place = place_on(machine, lot);
      if (place && (!best || place->setups < best->setups)) best = place;
    }
    for (auto machine = best_first_.begin(); !best && machine != best_first_.end(); ++machine)
      best = place_on(*machine, lot);
    return best;
  }

  std::optional<Place> place_on(Machine machine, Lot lot) const {
    const std::vector<Job>& placed = reversed_[machine];
    const std::span<const Job> jobs = shop_.lots().jobs(lot);
    if (placed.size() + jobs.size() > instance_.max_jobs(machine)) return std::nullopt;
    const Speed speed = instance_.speed(machine);
    Place place{machine, starts_[machine]};
    const Job* next = placed.empty() ? nullptr : &placed.back();
    for (const Job& job : jobs) {
      const std::optional<Load> load = instance_.load(job, machine);
      if (!load || place.start < *load) return std::nullopt;
      const Load setup = next == nullptr ? 0 : instance_.setup(machine, instance_.family(job), *next);
      place.start = latest_start(instance_, machine, place.start, setup * speed + *load);
      place.setups += setup;
      if (place.start < instance_.release(job) * speed) return std::nullopt;
      next = &job;
    }
    // The lot may remain the machine's first, so there must be room for the set-up before it too.
    const Load first_setup = instance_.setup(machine, instance_.first_family(machine), jobs.back()) * speed;
    const auto is_there = [&](std::uint32_t label) { return labels_held_.contains({machine, label}); };
    if (latest_start(instance_, machine, place.start, first_setup) < instance_.ready_load(machine) ||
        std::any_of(shop_.labels(lot).begin(), shop_.labels(lot).end(), is_there))
      return std::nullopt;
    return place;
  }

  const Instance& instance_;
  const std::vector<Machine>& best_first_;
  Shop shop_;
  Sequence reversed_;         ///< Each machine's jobs, the last first.
  std::vector<Load> starts_;  ///< By machine: when its first job must begin, or else the deadline.
  std::vector<Machine> in_use_;
  std::set<std::pair<Machine, std::uint32_t>> labels_held_;
};

}  // namespace

Sequence pack_backwards(const DeadlineQuestion& question) { return BackwardFit(question).run(); }

}  // namespace uniga
