// The Lagrangian relaxation of the time-indexed model. Drop the rule that each job runs exactly once, and pay
// a weight for each time that it runs. The machines then part company: each takes the path through its
// working time that costs the least tardiness less pay. A real schedule collects every weight once, and on no
// machine does it beat that path. So its tardiness is at least the sum of the weights and of the paths'
// costs.
//
// Three things keep the tables small, and each only lowers the bound. Times are rounded down to slots. A job
// may stay out of all paths, by ending after the horizon or by being shorter than a slot; its weight is
// capped at what it would cost then. And paths keep track of the family only if there are few. They then take
// the quickest series of set-ups between two families, as the jobs that a schedule has in between may be left
// out.
//
// Stored certificates are weights for this very relaxation: a later release must keep it as it is.

#include "solvers/order/bounds/tardiness_paths.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "problem/break_table.hpp"
#include "problem/order.hpp"
#include "solvers/order/bounds/jobs_alone.hpp"
#include "solvers/order/bounds/machine_limits.hpp"

namespace uniga {
namespace {

/// A set-up that no path can take.
constexpr Load kBarredSetup = std::numeric_limits<Load>::max();

bool can_be_late(const Instance& instance, Job job, Time horizon) {
  return instance.weight(job) > 0 && Time{instance.due(job), 1} < horizon;
}

/// Paths keep track of the family if that costs at most a few times as much as their jobs do.
std::size_t path_states(const Instance& instance, const LeastSetups& setups) {
  constexpr std::size_t kMostStates = 64;
  const std::size_t families = setups.leaders().size();
  return families > 1 && families <= kMostStates && families * families <= 256 + 8 * instance.job_count()
             ? families
             : 1;
}

/// The quickest series of set-ups to each family, from each family and last from the machine's start.
std::vector<std::vector<Load>> quickest_changes(const Instance& instance, const LeastSetups& setups,
                                                Machine machine) {
  const std::span<const Job> leaders = setups.leaders();
  std::vector<std::vector<Load>> changes(leaders.size());
  for (std::size_t to = 0; to < leaders.size(); ++to) {
    for (const Job before : leaders)
      changes[to].push_back(setups.from(instance.family(before), leaders[to], machine));
    changes[to].push_back(setups.from_start(leaders[to], machine));
  }
  for (std::size_t via = 0; via < leaders.size(); ++via) {
    for (std::vector<Load>& into : changes) {
      for (std::size_t from = 0; from < into.size(); ++from)
        into[from] = std::min(into[from], changes[via][from] + into[via]);
    }
  }
  return changes;
}

}  // namespace

std::int64_t TardinessPaths::cells_per_slot(const Instance& instance, const LeastSetups& setups,
                                            std::size_t classes, Time horizon) {
  const std::size_t states = path_states(instance, setups);
  std::size_t cells = states * (states + 4);
  for (Job job = 0; job < instance.job_count(); ++job) cells += can_be_late(instance, job, horizon) ? 1 : 0;
  return static_cast<std::int64_t>(cells * classes);
}

TardinessPaths::TardinessPaths(const Instance& instance, const LeastSetups& setups,
                               std::span<const std::vector<Machine>> classes, SlotGrid grid, Meter& meter)
    : instance_(instance), states_(path_states(instance, setups)), ceilings_(instance.job_count()) {
  for (Job job = 0; job < instance.job_count(); ++job)
    ceilings_[job] = can_be_late(instance, job, grid.horizon) ? kMaxTotalWork : 0;
  for (const std::vector<Machine>& twins : classes) {
    cut_into_slots(lanes_.emplace_back(lane_of(twins, setups, grid.horizon)), grid);
    meter.charge(100 * instance.job_count() + states_ * states_ * (states_ + 30));
    if (meter.stopped()) return;
  }
  const auto highest = static_cast<std::uint64_t>(*std::max_element(ceilings_.begin(), ceilings_.end()));
  shift_ = std::countl_zero(highest) - std::countl_zero(std::uint64_t{kMostWeight - 1});
  for (Lane& lane : lanes_) tabulate(lane, meter);
  for (std::int64_t& ceiling : ceilings_) ceiling = shifted(ceiling);
}

/// Its lengths and set-ups are still loads.
TardinessPaths::Lane TardinessPaths::lane_of(std::span<const Machine> twins, const LeastSetups& setups,
                                             Time horizon) const {
  const Machine machine = twins.front();
  const Speed speed = instance_.speed(machine);
  Lane lane{machine, static_cast<std::int64_t>(twins.size())};
  const auto changes =
      states_ > 1 ? quickest_changes(instance_, setups, machine) : std::vector<std::vector<Load>>();
  for (std::size_t to = 0; to < changes.size(); ++to) {
    // A job that is a family of its own cannot follow itself.
    const bool is_alone = setups.is_alone(setups.leaders()[to]);
    for (std::size_t from = 0; from < states_; ++from)
      lane.setups.push_back(from == to && is_alone ? kBarredSetup : changes[to][from] * speed);
  }
  if (changes.empty()) lane.setups = {0};
  for (Job job = 0; job < instance_.job_count(); ++job) {
    const std::optional<Load> load = instance_.load(job, machine);
    if (!load || !can_be_late(instance_, job, horizon)) continue;
    const std::size_t state = changes.empty() ? 0 : setups.family_place(job);
    const Load first_setup = changes.empty() ? setups.from_any(job, machine) : changes[state].back();
    const Load own_setup = changes.empty() && setups.is_alone(job) ? setups.from_other(job, machine) : 0;
    lane.visits.push_back({job, state, *load + own_setup * speed,
                           earliest_finish(instance_, first_setup, job, machine, *load)});
  }
  std::stable_sort(lane.visits.begin(), lane.visits.end(),
                   [](const Visit& a, const Visit& b) { return a.state < b.state; });
  return lane;
}

/// Also lowers each job's ceiling to its cost outside the lane's paths.
void TardinessPaths::cut_into_slots(Lane& lane, SlotGrid grid) {
  const Machine machine = lane.machine;
  const BreakTable working(instance_, machine);
  Load grain = 0;
  for (const Visit& visit : lane.visits)
    grain = std::gcd(std::gcd(grain, visit.length), working.capacity_by(visit.earliest));
  for (const Load setup : lane.setups) grain = setup == kBarredSetup ? grain : std::gcd(grain, setup);
  grain = std::max<Load>(grain, 1);
  const Load room = working.capacity_by(last_clock_before(grid.horizon, instance_.speed(machine)));
  lane.slot_load = grain * (room / grain / grid.slots + 1);
  lane.last_slot = room / lane.slot_load;
  is_coarse_ = is_coarse_ || (lane.slot_load > grain && !lane.visits.empty());

  const auto in_slots = [&](Load load) { return std::min(load / lane.slot_load, lane.last_slot + 1); };
  const Load beyond =
      work_until(instance_, machine, instance_.ready_load(machine), (lane.last_slot + 1) * lane.slot_load);
  for (Load& setup : lane.setups) setup = in_slots(setup);
  for (Visit& visit : lane.visits) {
    visit.length = in_slots(visit.length);
    const Load outside = visit.length == 0 ? visit.earliest : std::max(visit.earliest, beyond);
    ceilings_[visit.job] = std::min(ceilings_[visit.job], cost(machine, visit.job, outside));
  }
  std::erase_if(lane.visits, [](const Visit& visit) { return visit.length == 0; });
}

/// A cost that reaches the job's ceiling stays at a value that no weight makes up for.
void TardinessPaths::tabulate(Lane& lane, Meter& meter) const {
  const BreakTable working(instance_, lane.machine);
  const std::size_t width = lane.visits.size();
  std::vector<Load> clocks;
  for (Load slot = 0; slot <= lane.last_slot; ++slot)
    clocks.push_back(
        work_until(instance_, lane.machine, instance_.ready_load(lane.machine), slot * lane.slot_load));
  lane.costs.assign(clocks.size() * width, INT32_MAX);
  for (std::size_t place = 0; place < width && !meter.stopped(); ++place) {
    const Visit& visit = lane.visits[place];
    const auto first = static_cast<std::size_t>(working.capacity_by(visit.earliest) / lane.slot_load);
    for (std::size_t slot = first; slot < clocks.size(); ++slot) {
      const Tardiness steps = cost(lane.machine, visit.job, std::max(visit.earliest, clocks[slot]));
      if (steps >= ceilings_[visit.job]) break;
      lane.costs[slot * width + place] = static_cast<std::int32_t>(shifted(steps));
    }
    meter.charge(12 * clocks.size());
  }
}

Tardiness TardinessPaths::cost(Machine machine, Job job, Load clock) const {
  const Wide lateness = Wide{lateness_load(instance_, machine, job, clock)} * instance_.weight(job);
  if (lateness == 0) return 0;
  // The horizon may lie beyond every schedule, where the steps could overflow.
  return steps_below(instance_, machine,
                     std::min(lateness, lateness_within(instance_, machine, kMaxTotalWork)));
}

double TardinessPaths::in_weights(double steps) const { return std::ldexp(steps, shift_); }

Wide TardinessPaths::value(const Weights& weights, std::vector<double>& uses, Meter& meter) {
  uses.assign(weights.size(), 0);
  Wide total = std::accumulate(weights.begin(), weights.end(), Wide{0});
  for (const Lane& lane : lanes_) {
    total += Wide{shortest_path(lane, weights, uses)} * lane.copies;
    meter.charge((lane.visits.size() + states_ * (states_ + 8)) * static_cast<Work>(lane.last_slot + 1) / 2 +
                 100);
  }
  return total;
}

Tardiness TardinessPaths::bound(Wide value) const {
  if (value <= 0) return 0;
  if (shift_ <= 0) return static_cast<Tardiness>(std::min<Wide>(value << -shift_, kMaxTotalWork));
  // The costs are rounded down to whole steps, so every schedule costs at least the next whole one.
  return static_cast<Tardiness>(((value - 1) >> shift_) + 1);
}

std::int64_t TardinessPaths::shortest_path(const Lane& lane, const Weights& weights,
                                           std::vector<double>& uses) {
  // As many rows of zeros as there are slots come first. They stand for the empty path before any job or
  // set-up.
  const auto states = static_cast<std::ptrdiff_t>(states_);
  const std::ptrdiff_t rows = lane.last_slot + 1;
  ended_.assign(2 * rows * states, 0);
  set_up_.assign(ended_.size(), 0);
  std::int64_t* const ended = &ended_[rows * states];
  std::int64_t* const set_up = &set_up_[rows * states];

  const std::size_t width = lane.visits.size();
  std::vector<std::int64_t> pay;
  std::vector<std::ptrdiff_t> back;  // From a visit's last slot to its state before it.
  std::vector<std::size_t> starts(states_ + 1);
  for (const Visit& visit : lane.visits) {
    pay.push_back(weights[visit.job]);
    back.push_back(static_cast<std::ptrdiff_t>(visit.state) - visit.length * states);
    ++starts[visit.state + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  const auto by_job = [&](std::ptrdiff_t slot, std::size_t place) {
    return set_up[slot * states + back[place]] + lane.costs[slot * width + place] - pay[place];
  };
  const auto by_setup = [&](std::ptrdiff_t slot, std::ptrdiff_t from, std::ptrdiff_t to) {
    return ended[(slot - lane.setups[to * states + from]) * states + from];
  };

  for (std::ptrdiff_t slot = 0; slot < rows; ++slot) {
    for (std::ptrdiff_t state = 0; state < states; ++state) {
      std::int64_t least = ended[(slot - 1) * states + state];
      for (std::size_t place = starts[state]; place < starts[state + 1]; ++place)
        least = std::min(least, by_job(slot, place));
      ended[slot * states + state] = least;
    }
    for (std::ptrdiff_t to = 0; to < states; ++to) {
      std::int64_t least = 0;
      for (std::ptrdiff_t from = 0; from < states; ++from) least = std::min(least, by_setup(slot, from, to));
      set_up[slot * states + to] = least;
    }
  }

  std::ptrdiff_t slot = lane.last_slot;
  std::ptrdiff_t state =
      std::min_element(ended + slot * states, ended + rows * states) - (ended + slot * states);
  const std::int64_t shortest = ended[slot * states + state];
  for (std::int64_t rest = shortest; rest < 0;) {
    while (ended[(slot - 1) * states + state] == rest) --slot;
    std::size_t place = starts[state];
    while (by_job(slot, place) != rest) ++place;
    uses[lane.visits[place].job] += static_cast<double>(lane.copies);
    slot -= lane.visits[place].length;
    rest = set_up[slot * states + state];
    if (rest == 0) break;
    std::ptrdiff_t from = 0;
    while (by_setup(slot, from, state) != rest) ++from;
    slot -= lane.setups[state * states + from];
    state = from;
  }
  return shortest;
}

}  // namespace uniga
