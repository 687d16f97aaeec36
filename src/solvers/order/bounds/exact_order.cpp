// The exact search for a few jobs. Machines do not wait for each other, so in a best schedule each runs its
// jobs in their best order, which SubsetOrders has for every subset. A second dynamic programme then adds one
// machine after another, and keeps the best score with which the machines so far can run each subset. That is
// right for the tardiness too: a schedule has the least total only if each part of it has its least, and then
// the part that ends first is as good as any.
//
// Where the steps of the tardiness are not exact, the search rounds each machine's down, and a schedule's
// score rounds it up. What the search finds is then a true bound, and is optimal only if the two agree.

#include "solvers/order/bounds/exact_order.hpp"

#include <bit>

#include "solvers/order/bounds/machine_limits.hpp"
#include "solvers/order/bounds/subset_orders.hpp"
#include "solvers/order/bounds/twin_machines.hpp"
#include "solvers/order/bounds/working_time.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct ExactOrderParams {
  std::size_t most_jobs = 20;
  /// Each later attempt begins anew with four times the work, and often with a better schedule to beat.
  Work first_work = 100'000'000;
  std::uint64_t most_growths = 12;
  double patience = 8;
};
constexpr ExactOrderParams kExactOrder;

/// Finds the best split of all jobs among the machines, if its score is below a limit.
class SubsetSplit {
 public:
  SubsetSplit(const Instance& instance, Objective objective, Score limit, std::uint64_t memory_bytes)
      : instance_(instance), objective_(objective), limit_(limit), memory_bytes_(memory_bytes) {}

  /// False if the effort or the memory does not suffice.
  bool search(const Effort& effort) {
    const std::vector<std::vector<Machine>> classes = twin_machines(instance_);
    const auto needed = [&](const std::vector<Machine>& twins) {
      return std::min(twins.size(), instance_.job_count());
    };
    for (const std::vector<Machine>& twins : classes)
      machines_.insert(machines_.end(), twins.begin(),
                       twins.begin() + static_cast<std::ptrdiff_t>(needed(twins)));
    const std::uint64_t bytes = (3 * sizeof(Score) + (machines_.size() + 4) * sizeof(JobSubset))
                                << instance_.job_count();
    if (bytes >= memory_bytes_) return false;
    memory_bytes_ -= bytes;
    scores_.assign(all_ + 1, Score::worst());
    scores_[0] = {};
    for (const std::vector<Machine>& twins : classes) {
      if (!list_loads(twins.front(), effort)) return false;
      for (std::size_t copy = 0; copy < needed(twins); ++copy) {
        if (!add_machine(effort)) return false;
      }
    }
    return true;
  }

  /// After search(): no schedule has a lower score, even with its tardiness rounded down.
  Score least() const { return std::min(limit_, scores_[all_]); }

  /// A schedule with that score, if it is below the limit. Nothing if the meter stops.
  std::optional<Schedule> schedule(Random& random, Meter& meter) const {
    Sequence sequence(instance_.machine_count());
    JobSubset rest = all_;
    for (std::size_t turn = machines_.size(); turn-- > 0;) {
      const JobSubset own = taken_[turn][rest];
      rest ^= own;
      SubsetOrders orders(instance_, objective_, machines_[turn], jobs_of(own), limit_);
      if (!orders.fill(UINT64_MAX, {random, meter, UINT64_MAX - meter.spent()})) return std::nullopt;
      sequence[machines_[turn]] = orders.order((1U << std::popcount(own)) - 1);
    }
    return timed(instance_, {.assignment = {}, .sequence = std::move(sequence)}, objective_);
  }

 private:
  std::vector<Job> jobs_of(JobSubset subset) const {
    std::vector<Job> jobs;
    for (; subset != 0; subset &= subset - 1) jobs.push_back(static_cast<Job>(std::countr_zero(subset)));
    return jobs;
  }

  /// Finds the subsets that the machine may run, and their scores.
  bool list_loads(Machine machine, const Effort& effort) {
    SubsetOrders orders(instance_, objective_, machine, jobs_of(all_), limit_);
    if (!orders.fill(memory_bytes_, effort)) return false;
    std::vector<JobSubset> groups;
    for (const JobGroup& group : instance_.rules().together) {
      groups.push_back(0);
      for (const Job job : group.jobs) groups.back() |= 1U << job;
    }
    loads_.clear();
    load_scores_.assign(all_ + 1, Score::worst());
    for (JobSubset subset = 0; subset <= all_ && !effort.spent(); ++subset) {
      const auto is_cut = [&](JobSubset group) { return (subset & group) != 0 && (subset & group) != group; };
      const Score score =
          std::any_of(groups.begin(), groups.end(), is_cut) ? Score::worst() : orders.score(subset);
      effort.meter.charge(4 + groups.size() + (score < limit_ ? 40 : 0));
      if (score >= limit_) continue;
      load_scores_[subset] = score;
      loads_.push_back(subset);
    }
    return !effort.spent();
  }

  /// Whether the machines from one on may have room for some jobs, by their least loads.
  class Room {
   public:
    Room(const Instance& instance, std::span<const Machine> machines, Score limit)
        : least_loads_(instance.job_count(), kNowhere) {
      for (const Machine machine : machines) {
        // A schedule with less tardiness than the limit may end at any time.
        const Load end =
            limit.tardiness() > 0 ? kMaxTotalWork : last_clock_before(limit.time(), instance.speed(machine));
        room_ += WorkingTime(instance, machine).load_by(end);
        for (Job job = 0; job < least_loads_.size(); ++job) {
          if (const auto load = instance.load(job, machine))
            least_loads_[job] = std::min<Wide>(least_loads_[job], *load);
        }
      }
    }
    bool holds(JobSubset jobs) const {
      Wide sum = 0;
      for (; jobs != 0; jobs &= jobs - 1) sum += least_loads_[std::countr_zero(jobs)];
      return sum <= room_;
    }

   private:
    static constexpr Wide kNowhere = Wide{1} << 100;
    std::vector<Wide> least_loads_;
    Wide room_ = 0;
  };

  bool add_machine(const Effort& effort) {
    const Room room(instance_, std::span(machines_).subspan(taken_.size()), limit_);
    effort.meter.charge(5 * instance_.job_count() * machines_.size() + 10 * scores_.size());
    std::vector<JobSubset>& taken = taken_.emplace_back(all_ + 1);
    std::vector<Score> next(all_ + 1, Score::worst());
    for (JobSubset done = 0; done <= all_ && !effort.spent(); ++done) {
      const Score before = scores_[done];
      const JobSubset open = all_ ^ done;
      if (before >= limit_ || !room.holds(open)) continue;
      const auto take = [&](JobSubset load) {
        const Score own = load_scores_[load];
        if (own.tardiness() > limit_.tardiness() - before.tardiness()) return;
        const Score joined(before.tardiness() + own.tardiness(), std::max(before.time(), own.time()));
        if (joined >= next[done | load]) return;
        next[done | load] = joined;
        taken[done | load] = load;
      };
      const std::size_t subsets =
          taken_.size() == machines_.size() ? 1 : std::size_t{1} << std::popcount(open);
      if (loads_.size() / 4 < subsets) {
        for (const JobSubset load : loads_) {
          if ((load & done) == 0) take(load);
        }
      } else {
        // The last machine tries only the first of these, which is all that is open.
        JobSubset load = open;
        for (std::size_t count = 0; count < subsets; ++count, load = (load - 1) & open) take(load);
      }
      effort.meter.charge(10 + std::min(loads_.size(), 3 * subsets));
    }
    scores_ = std::move(next);
    return !effort.spent();
  }

  const Instance& instance_;
  Objective objective_;
  Score limit_;
  std::uint64_t memory_bytes_;
  JobSubset all_ = (1U << instance_.job_count()) - 1;
  std::vector<Machine> machines_;              ///< In the order in which they are added.
  std::vector<JobSubset> loads_;               ///< The subsets that the next machine may run.
  std::vector<Score> load_scores_;             ///< By subset, on that machine.
  std::vector<Score> scores_;                  ///< By subset, on all machines so far.
  std::vector<std::vector<JobSubset>> taken_;  ///< By machine and subset: that machine's part of it.
};

class ExactOrderMethod final : public ProofMethod {
 public:
  ExactOrderMethod(const Instance& instance, Objective objective)
      : instance_(instance), objective_(objective) {}

  void attempt(std::uint64_t memory_bytes, ProofState& proof, Meter& meter,
               const Report& report) const override {
    const std::uint64_t growths = std::min(proof.attempts++, kExactOrder.most_growths);
    const Effort effort(proof.random, meter, kExactOrder.first_work << 2 * growths);
    Score best = proof.standing().best;
    SubsetSplit split(instance_, objective_, best, memory_bytes);
    const bool complete = split.search(effort);
    proof.is_exhausted = complete || !effort.spent();
    if (!complete) return;
    const Score least = split.least();
    if (least < best) {
      std::optional<Schedule> schedule = split.schedule(proof.random, meter);
      if (!schedule) return;
      best = std::min(best, schedule->score());
      report({.bound = {}, .schedule = std::move(schedule), .source = Source::exact_search});
    }
    // The makespan holds only beside that very tardiness, so it is no bound unless a schedule has both.
    LowerBound bound{best == least ? least.time() : Time{}, Proof::exhaustive, {}};
    if (objective_.is_tardiness()) {
      bound.objective = Score(least.tardiness(), bound.time);
      bound.tardiness_proof = Proof::exhaustive;
    }
    report({.bound = std::move(bound), .schedule = {}});
  }
  double promise() const override { return 1; }
  double patience() const override { return kExactOrder.patience; }
  bool is_one_dive_away(const ProofState& /*proof*/) const override { return false; }
  void validate(const ProofState& /*proof*/) const override {}

 private:
  const Instance& instance_;
  Objective objective_;
};

}  // namespace

std::unique_ptr<ProofMethod> exact_order_method(const Instance& instance, Objective objective) {
  if (instance.job_count() > kExactOrder.most_jobs) return nullptr;
  return std::make_unique<ExactOrderMethod>(instance, objective);
}

}  // namespace uniga
