// On identical machines, the last units of tardiness depend on how the jobs interleave. An exchange between
// two lanes shifts all later jobs of both, and so spoils that. Here the jobs are one list instead, from which
// each takes the machine that is free first. A beam search builds the list anew, each time with one of the
// first few jobs that the old list has left. Of the parts with the same jobs and clocks it keeps the
// cheapest, and of the others those for which a ListGuide expects the least.

#include "solvers/order/search/list_beam.hpp"

#include <array>
#include <bit>

#include "solvers/order/search/list_guide.hpp"

namespace uniga {
namespace {

struct BeamParams {
  std::size_t most_jobs = 400;
  Work least_work_per_job = 200'000;
  // It draws how many jobs may come next between these two,
  std::int64_t least_choices = 5;
  std::int64_t most_choices = 10;
  // and the guide's reach between these.
  std::int64_t least_reach = 10;
  std::int64_t most_reach = 40;
  double learning = 0.4;    ///< The guide gets this share of the work,
  Work most_rounds = 2000;  ///< but no more rounds than this.
  Work choice_work = 22;
  Work most_steps = 2'000'000;  ///< The width times the jobs, which limits the memory.
};
constexpr BeamParams kBeam;

/// The beginning of a new list.
struct ListPart {
  std::array<Load, kListMachines> clocks{};  ///< Ascending. A machine that is missing is never free.
  double tardiness = 0;
  double earned = 0;        ///< The prices of its jobs.
  double expected = 0;      ///< Its tardiness in the end, less a constant.
  std::uint64_t taken = 0;  ///< A bit for each place of the old list from `first_left`.
  std::uint64_t hash = 0;
  Place first_left = 0;
  struct Step {
    std::uint32_t parent;
    Place place;
  } last{};

  void add(const LaneTask& task, Place offset) {
    Load end = std::max(clocks.front(), task.release) + task.load;
    tardiness += task.weight * static_cast<double>(std::max<Load>(0, end - task.due));
    for (std::size_t index = 1; index < clocks.size(); ++index) {
      clocks[index - 1] = std::min(end, clocks[index]);
      end = std::max(end, clocks[index]);
    }
    clocks.back() = end;
    taken |= std::uint64_t{1} << offset;
    const int done = std::countr_one(taken);
    taken >>= done;
    first_left += static_cast<Place>(done);
  }
};

constexpr Place kFarthestOffset = 62;

JobList list_by_starts(const OrderFloor& floor, std::span<const Machine> machines) {
  JobList list;
  std::vector<std::pair<Load, Job>> starts;
  for (const Machine machine : machines) {
    const Lane& lane = floor.lane(machine);
    list.ready.push_back(lane.after(0).clock.now);
    for (Place place = 1; place <= lane.size(); ++place)
      starts.emplace_back(lane.after(place).clock.now - lane.task(place).load, lane.task(place).job);
    list.tardiness += lane.outcome().tardiness;
  }
  std::sort(list.ready.begin(), list.ready.end());
  std::sort(starts.begin(), starts.end());
  for (const auto& [start, job] : starts) {
    list.starts.push_back(start);
    list.tasks.push_back(floor.shop().task(job, machines.front()));
  }
  return list;
}

class ListBeam {
 public:
  ListBeam(const JobList& list, const ListGuide& guide, Place choices, std::size_t width)
      : list_(list), guide_(guide), choices_(choices), width_(width), cheapest_(std::bit_ceil(8 * width)) {}

  /// The places of the old list in their new order. Empty unless that has less tardiness.
  std::vector<Place> run(Meter& meter) {
    std::vector<ListPart> parts(1);
    parts.front().clocks.fill(std::numeric_limits<Load>::max());
    std::copy(list_.ready.begin(), list_.ready.end(), parts.front().clocks.begin());
    std::vector<std::vector<ListPart::Step>> steps(list_.tasks.size());
    for (std::vector<ListPart::Step>& layer : steps) {
      cutoff_ = std::numeric_limits<double>::infinity();
      for (std::uint32_t index = 0; index < parts.size(); ++index) {
        extend(parts[index], index);
        meter.charge(kBeam.choice_work * choices_);
      }
      prune();
      if (longer_.empty() || meter.stopped()) return {};
      parts.swap(longer_);
      longer_.clear();
      for (const ListPart& part : parts) layer.push_back(part.last);
    }
    const auto best = std::min_element(parts.begin(), parts.end(), [](const ListPart& a, const ListPart& b) {
      return a.tardiness < b.tardiness;
    });
    std::vector<Place> order(steps.size());
    auto index = static_cast<std::uint32_t>(best - parts.begin());
    for (std::size_t layer = steps.size(); layer-- > 0; index = steps[layer][index].parent)
      order[layer] = steps[layer][index].place;
    return order;
  }

 private:
  struct Cheapest {
    std::uint64_t hash = 0;
    double tardiness = 0;
  };

  void extend(const ListPart& part, std::uint32_t index) {
    std::uint64_t left = ~part.taken;
    for (Place choice = 0; choice < choices_; ++choice, left &= left - 1) {
      const auto offset = static_cast<Place>(std::countr_zero(left));
      const Place place = part.first_left + offset;
      if (offset > kFarthestOffset || place >= list_.tasks.size()) return;
      ListPart next = part;
      next.add(list_.tasks[place], offset);
      next.earned += guide_.price(place);
      next.expected = expect(next);
      if (next.expected >= cutoff_ || next.tardiness >= list_.tardiness) continue;
      next.hash = mix_bits(mix_bits(next.taken) + next.first_left);
      for (const Load clock : next.clocks)
        next.hash = mix_bits(next.hash + static_cast<std::uint64_t>(clock));
      Cheapest& known = cheapest(next);
      if (known.hash == next.hash && known.tardiness <= next.tardiness) continue;
      known = {next.hash, next.tardiness};
      next.last = {index, place};
      longer_.push_back(next);
      if (longer_.size() >= 2 * width_) prune();
    }
  }

  double expect(const ListPart& part) const {
    double sum = part.tardiness - part.earned;
    for (std::size_t machine = 0; machine < list_.ready.size(); ++machine)
      sum += guide_.to_come(guide_.cell(part.clocks[machine]));
    const std::size_t now = guide_.cell(part.clocks.front());
    std::uint64_t left = ~part.taken;
    for (Place choice = 0; choice < choices_ && left != 0 && sum < cutoff_; ++choice, left &= left - 1) {
      const std::size_t place = part.first_left + static_cast<Place>(std::countr_zero(left));
      if (place < list_.tasks.size()) sum += guide_.regret(now, place);
    }
    return sum;
  }

  Cheapest& cheapest(const ListPart& part) { return cheapest_[part.hash & (cheapest_.size() - 1)]; }

  void prune() {
    std::erase_if(longer_, [&](const ListPart& part) {
      const Cheapest& known = cheapest(part);
      return known.hash == part.hash && known.tardiness < part.tardiness;
    });
    if (longer_.size() <= width_) return;
    const auto end = longer_.begin() + static_cast<std::ptrdiff_t>(width_);
    std::nth_element(longer_.begin(), end, longer_.end(), [](const ListPart& a, const ListPart& b) {
      return std::tie(a.expected, a.hash) < std::tie(b.expected, b.hash);
    });
    cutoff_ = end->expected;
    longer_.erase(end, longer_.end());
  }

  const JobList& list_;
  const ListGuide& guide_;
  Place choices_;
  std::size_t width_;
  std::vector<Cheapest> cheapest_;  ///< By hash. It may forget a part, which then only stays in twice.
  std::vector<ListPart> longer_;
  double cutoff_ = 0;  ///< A part that expects this much cannot stay in the beam.
};

}  // namespace

bool suits_list_beam(const OrderFloor& floor, std::span<const Machine> machines, Work work) {
  const OrderShop& shop = floor.shop();
  const Rules& rules = shop.instance().rules();
  if (machines.size() > kListMachines || !shop.commitments().empty() || rules.has_setups() ||
      !rules.max_jobs.empty() || !rules.together.empty() || !rules.apart.empty() ||
      !shop.instance().breaks(machines.front()).empty())
    return false;
  std::size_t jobs = 0;
  for (const Machine machine : machines) {
    if (!shop.are_alike(machine, machines.front())) return false;
    jobs += floor.lane(machine).size();
  }
  return jobs > 1 && jobs <= kBeam.most_jobs && work >= kBeam.least_work_per_job * jobs;
}

void search_list_beam(OrderFloor& floor, std::span<const Machine> machines, const Effort& effort) {
  const JobList list = list_by_starts(floor, machines);
  if (list.tardiness == 0 || effort.spent()) return;
  Random& random = effort.random;
  ListGuide guide(list, static_cast<std::size_t>(random.between(kBeam.least_reach, kBeam.most_reach)));
  guide.learn(static_cast<int>(
                  std::min(kBeam.most_rounds, scaled(effort.left(), kBeam.learning) / guide.round_work())),
              effort.meter);
  const auto choices = static_cast<Place>(random.between(kBeam.least_choices, kBeam.most_choices));
  const Work steps = std::min(kBeam.most_steps, effort.left() / (kBeam.choice_work * choices));
  const std::vector<Place> order =
      ListBeam(list, guide, choices, 1 + steps / std::max<std::size_t>(64, list.tasks.size()))
          .run(effort.meter);
  if (order.empty()) return;

  std::vector<LaneState> states;
  for (const Machine machine : machines) states.push_back(floor.lane(machine).after(0));
  Sequence jobs(machines.size());
  for (const Place place : order) {
    const auto first_free = std::min_element(
        states.begin(), states.end(), [](const auto& a, const auto& b) { return a.clock.now < b.clock.now; });
    const auto index = static_cast<std::size_t>(first_free - states.begin());
    floor.lane(machines[index]).run(*first_free, list.tasks[place]);
    jobs[index].push_back(list.tasks[place].job);
  }
  for (std::size_t index = 0; index < jobs.size(); ++index)
    effort.meter.charge(floor.replace_from(machines[index], 1, jobs[index]));
  floor.commit();
}

}  // namespace uniga
