// Dynamic programming over subsets, as Held and Karp did it for the travelling salesman. What can follow an
// order of some jobs depends only on the clock and on the family of its last job, and a later clock never
// makes a job end earlier. So of the orders of one subset that end with one family, only those are kept that
// no other beats in both the clock and the tardiness. None of this needs the triangle inequality.

#include "solvers/order/bounds/subset_orders.hpp"

#include <bit>

#include "problem/order.hpp"
#include "solvers/order/bounds/machine_limits.hpp"

namespace uniga {

SubsetOrders::SubsetOrders(const Instance& instance, Objective objective, Machine machine,
                           std::vector<Job> jobs, Score limit)
    : instance_(instance), machine_(machine), jobs_(std::move(jobs)), steps_(jobs_.size()) {
  const Speed speed = instance.speed(machine);
  const auto those = [&](const auto& belongs) {
    JobSubset subset = 0;
    for (std::size_t place = 0; place < jobs_.size(); ++place)
      subset |= belongs(jobs_[place]) ? 1U << place : 0;
    return subset;
  };
  const std::span<const Job> begun = begun_jobs(instance, machine);
  allowed_ = those([&](Job job) { return instance.load(job, machine).has_value(); });
  for (std::size_t place = 0; place < jobs_.size(); ++place) {
    const Job job = jobs_[place];
    Step& step = steps_[place] = {instance.load(job, machine).value_or(0), instance.release(job) * speed};
    if (objective.is_tardiness() && instance.due(job) != kNeverDue) {
      step.due = instance.due(job) * speed;
      step.weight = instance.weight(job);
    }
    for (const Job before : jobs_)
      step.setups.push_back(instance.setup(machine, instance.family(before), job) * speed);
    step.setups.push_back(instance.setup(machine, instance.first_family(machine), job) * speed);
    const auto ahead = begun.first(static_cast<std::size_t>(std::ranges::find(begun, job) - begun.begin()));
    step.after = those([&](Job other) { return std::ranges::find(ahead, other) != ahead.end(); });
    for (const JobGroup& group : instance.rules().apart) {
      const auto is_member = [&](Job other) {
        return std::binary_search(group.jobs.begin(), group.jobs.end(), other);
      };
      if (is_member(job)) step.apart |= those(is_member);
    }
    const JobSubset family = those([&](Job other) { return instance.family(other) == instance.family(job); });
    if (std::find(families_.begin(), families_.end(), family) == families_.end()) families_.push_back(family);
  }
  most_lateness_ = lateness_within(instance, machine, limit.tardiness());
  tying_lateness_ =
      most_lateness_ + (steps_below(instance, machine, most_lateness_) < limit.tardiness() ? 1 : 0);
  last_clock_ = last_clock_before(limit.time(), speed);
}

bool SubsetOrders::fill(std::uint64_t memory_bytes, const Effort& effort) {
  const std::uint64_t most_endings = std::min<std::uint64_t>(memory_bytes / (2 * sizeof(Ending)), INT32_MAX);
  endings_ = {{0, instance_.ready_load(machine_), 0, static_cast<std::uint32_t>(jobs_.size())}};
  starts_ = {0, 1};
  for (JobSubset subset = 1; subset < 1U << jobs_.size(); ++subset) {
    Work work = 2;
    if ((subset & ~allowed_) == 0 &&
        static_cast<unsigned>(std::popcount(subset)) <= instance_.max_jobs(machine_)) {
      for (const JobSubset family : families_) {
        alike_.clear();
        for (JobSubset rest = subset & family; rest != 0; rest &= rest - 1) {
          const auto place = static_cast<std::uint32_t>(std::countr_zero(rest));
          work += append(subset ^ 1U << place, place);
        }
        for (const Ending& ending : alike_) endings_.push_back(ending);
      }
    }
    starts_.push_back(static_cast<std::uint32_t>(endings_.size()));
    effort.meter.charge(work);
    if (effort.spent() || endings_.size() > most_endings) return false;
  }
  return true;
}

/// Adds a job to each order of the `earlier` ones. The results compete for a place in `alike_`.
Work SubsetOrders::append(JobSubset earlier, std::uint32_t place) {
  const Step& step = steps_[place];
  Work work = 2;
  if ((earlier & step.apart) != 0 || (step.after & ~earlier) != 0) return work;
  const Load now = instance_.rules().commitments.now * instance_.speed(machine_);
  const bool pauses = !instance_.breaks(machine_).empty();
  const auto end_of = [&](Load clock, Load load) {
    return pauses ? work_until(instance_, machine_, clock, load) : clock + load;
  };
  const auto beats = [](const Ending& a, const Ending& b) {
    return a.clock <= b.clock && a.lateness <= b.lateness;
  };
  for (std::uint32_t before = starts_[earlier]; before < starts_[earlier + 1]; ++before) {
    const Ending& from = endings_[before];
    DueSetup setup{from.clock, step.setups[from.last]};
    if (from.clock < now) {
      const Family family =
          from.last < jobs_.size() ? instance_.family(jobs_[from.last]) : instance_.first_family(machine_);
      setup = setup_before(instance_, machine_, {from.clock, family}, jobs_[place]);
    }
    const Load clock = end_of(std::max(end_of(setup.clock, setup.load), step.release), step.load);
    const Ending next{from.lateness + (clock > step.due ? Wide{clock - step.due} * step.weight : 0), clock,
                      before, place};
    work += (pauses ? 12 : 4) + alike_.size();
    if (next.lateness > most_lateness_ || (next.lateness >= tying_lateness_ && clock > last_clock_)) continue;
    if (std::any_of(alike_.begin(), alike_.end(), [&](const Ending& kept) { return beats(kept, next); }))
      continue;
    std::erase_if(alike_, [&](const Ending& kept) { return beats(next, kept); });
    alike_.push_back(next);
    work += 6;
  }
  return work;
}

Score SubsetOrders::score_of(const Ending& ending) const {
  // A machine without a job does not count in the makespan, however late it is ready.
  if (ending.last == jobs_.size()) return {};
  return {ending.lateness == 0 ? 0 : steps_below(instance_, machine_, ending.lateness),
          {ending.clock, instance_.speed(machine_)}};
}

const SubsetOrders::Ending* SubsetOrders::best(JobSubset subset) const {
  const Ending* found = nullptr;
  Score least = Score::worst();
  for (std::uint32_t index = starts_[subset]; index < starts_[subset + 1]; ++index) {
    const Score own = score_of(endings_[index]);
    if (own >= least) continue;
    least = own;
    found = &endings_[index];
  }
  return found;
}

Score SubsetOrders::score(JobSubset subset) const {
  const Ending* const ending = best(subset);
  return ending == nullptr ? Score::worst() : score_of(*ending);
}

std::vector<Job> SubsetOrders::order(JobSubset subset) const {
  std::vector<Job> jobs;
  for (const Ending* ending = best(subset); ending->last < jobs_.size(); ending = &endings_[ending->before])
    jobs.push_back(jobs_[ending->last]);
  std::reverse(jobs.begin(), jobs.end());
  return jobs;
}

}  // namespace uniga
