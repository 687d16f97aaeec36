// The exact search for a few jobs. Machines do not wait for each other, so in a best schedule each runs its
// jobs in their best order, which SubsetOrders has for every subset. A second dynamic programme then adds one
// machine after another, and keeps the best score with which the machines so far can run each subset. That is
// right for the tardiness too: a schedule has the least total only if each part of it has its least, and then
// the part that ends first is as good as any. Where moves are limited, there is a score for each subset and
// each number of moves.
//
// Where the steps of the tardiness are not exact, the search rounds each machine's down, and a schedule's
// score rounds it up. What the search finds is then a true bound, and is optimal only if the two agree.

#include "solvers/order/bounds/exact_order.hpp"

#include <bit>

#include "problem/break_table.hpp"
#include "solvers/order/bounds/machine_limits.hpp"
#include "solvers/order/bounds/subset_orders.hpp"
#include "solvers/order/bounds/twin_machines.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct ExactOrderParams {
  std::size_t most_jobs = 20;
  /// Each later attempt begins anew with four times the work, and often with a better schedule to beat.
  Work first_work = 100'000'000;
  std::uint64_t most_growths = 12;
  double patience = 8;
  std::size_t most_jobs_for_ties = 14;
  std::uint64_t memory_for_ties = 64 << 20;
};
constexpr ExactOrderParams kExactOrder;

/// `home` is empty, or as Commitments::home.
struct MoveLimit {
  std::span<const Machine> home;
  std::size_t most = 0;
};

/// Finds the best split of all jobs among the machines, if its score is below a limit.
class SubsetSplit {
 public:
  SubsetSplit(const Instance& instance, Objective objective, Score limit, MoveLimit moves,
              std::uint64_t memory_bytes)
      : instance_(instance),
        objective_(objective),
        limit_(limit),
        home_(moves.home),
        layers_(moves.home.empty() ? 1 : moves.most + 1),
        memory_bytes_(memory_bytes) {}

  /// False if the effort or the memory does not suffice.
  bool search(const Effort& effort) {
    const std::vector<std::vector<Machine>> classes = machine_classes();
    const auto needed = [&](const std::vector<Machine>& twins) {
      return std::min(twins.size(), instance_.job_count());
    };
    for (const std::vector<Machine>& twins : classes)
      machines_.insert(machines_.end(), twins.begin(),
                       twins.begin() + static_cast<std::ptrdiff_t>(needed(twins)));
    const std::uint64_t bytes = layers_ * (3 * sizeof(Score) + (machines_.size() + 4) * sizeof(JobSubset))
                                << instance_.job_count();
    if (bytes >= memory_bytes_) return false;
    memory_bytes_ -= bytes;
    scores_.assign(cell(layers_, 0), Score::worst());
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
  Score least() const {
    Score least = limit_;
    for (std::size_t moves = 0; moves < layers_; ++moves) least = std::min(least, scores_[cell(moves, all_)]);
    return least;
  }

  /// A schedule with the fewest moves of those that reach `score`, which must be below the limit. Nothing if
  /// none does, or if the meter stops.
  std::optional<Schedule> schedule(Score score, Random& random, Meter& meter) const {
    std::size_t moves = 0;
    while (moves < layers_ && scores_[cell(moves, all_)] > score) ++moves;
    if (moves == layers_) return std::nullopt;
    Sequence sequence(instance_.machine_count());
    JobSubset rest = all_;
    for (std::size_t turn = machines_.size(); turn-- > 0;) {
      const JobSubset own = taken_[turn][cell(moves, rest)];
      moves -= std::popcount(own & strangers_on(machines_[turn]));
      rest ^= own;
      SubsetOrders orders(instance_, objective_, machines_[turn], jobs_of(own), limit_);
      if (!orders.fill(UINT64_MAX, {random, meter, UINT64_MAX - meter.spent()})) return std::nullopt;
      sequence[machines_[turn]] = orders.order((1U << std::popcount(own)) - 1);
    }
    return timed(instance_, {.assignment = {}, .sequence = std::move(sequence)}, objective_);
  }

 private:
  std::size_t cell(std::size_t moves, JobSubset subset) const {
    return moves << instance_.job_count() | subset;
  }

  /// Homes and begun jobs tell any two machines apart.
  std::vector<std::vector<Machine>> machine_classes() const {
    if (home_.empty() && instance_.rules().commitments.empty()) return twin_machines(instance_);
    std::vector<std::vector<Machine>> classes(instance_.machine_count());
    for (Machine machine = 0; machine < classes.size(); ++machine) classes[machine] = {machine};
    return classes;
  }

  /// The jobs that count as moved there.
  JobSubset strangers_on(Machine machine) const {
    JobSubset strangers = 0;
    for (Job job = 0; job < home_.size(); ++job) strangers |= is_moved(home_[job], machine) ? 1U << job : 0;
    return strangers;
  }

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
        room_ += BreakTable(instance, machine).capacity_by(end);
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
    const JobSubset strangers = strangers_on(machines_[taken_.size()]);
    std::vector<JobSubset>& taken = taken_.emplace_back(scores_.size());
    std::vector<Score> next(scores_.size(), Score::worst());
    for (std::size_t from = 0; from < scores_.size() && !effort.spent(); ++from) {
      const Score before = scores_[from];
      const JobSubset done = static_cast<JobSubset>(from) & all_;
      const JobSubset open = all_ ^ done;
      if (before >= limit_ || !room.holds(open)) continue;
      const auto take = [&](JobSubset load) {
        const Score own = load_scores_[load];
        if (own.tardiness() > limit_.tardiness() - before.tardiness()) return;
        const Score joined(before.tardiness() + own.tardiness(), std::max(before.time(), own.time()));
        const std::size_t to = from + cell(strangers == 0 ? 0 : std::popcount(load & strangers), load);
        if (to >= next.size() || joined >= next[to]) return;
        next[to] = joined;
        taken[to] = load;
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
  std::span<const Machine> home_;
  std::size_t layers_;  ///< One for each number of moves.
  std::uint64_t memory_bytes_;
  JobSubset all_ = (1U << instance_.job_count()) - 1;
  std::vector<Machine> machines_;              ///< In the order in which they are added.
  std::vector<JobSubset> loads_;               ///< The subsets that the next machine may run.
  std::vector<Score> load_scores_;             ///< By subset, on that machine.
  std::vector<Score> scores_;                  ///< By cell(), on all machines so far.
  std::vector<std::vector<JobSubset>> taken_;  ///< By machine and cell(): that machine's part of the subset.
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
    const Commitments& kept = instance_.rules().commitments;
    SubsetSplit split(instance_, objective_, best, {kept.home, kept.max_moves}, memory_bytes);
    const bool complete = split.search(effort);
    proof.is_exhausted = complete || !effort.spent();
    if (!complete) return;
    const Score least = split.least();
    if (least < best) {
      std::optional<Schedule> schedule = split.schedule(least, proof.random, meter);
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

Schedule with_fewest_moves(const Instance& instance, Objective objective, const PlanOrigins& origins,
                           Schedule schedule, const Effort& effort) {
  const std::size_t moves = origins.moved_jobs(schedule.assignment);
  if (moves == 0 || instance.job_count() > kExactOrder.most_jobs_for_ties) return schedule;
  const Score score = schedule.score();
  const Score just_above(score.tardiness(), {score.time().load + 1, score.time().speed});
  SubsetSplit split(instance, objective, just_above, {origins.home, moves - 1}, kExactOrder.memory_for_ties);
  if (!split.search(effort)) return schedule;
  std::optional<Schedule> found = split.schedule(score, effort.random, effort.meter);
  return found && found->score() <= score ? std::move(*found) : std::move(schedule);
}

BoundCheck repeat_subset_split(const Instance& instance, const LowerBound& bound, std::uint64_t memory_bytes,
                               const Effort& effort) {
  if (instance.job_count() > kExactOrder.most_jobs) return BoundCheck::rests_on_search;
  const Objective objective{bound.objective ? Objective::Kind::tardiness : Objective::Kind::makespan};
  const Commitments& kept = instance.rules().commitments;
  SubsetSplit split(instance, objective, bound.score(), {kept.home, kept.max_moves}, memory_bytes);
  if (!split.search(effort)) return BoundCheck::rests_on_search;
  return split.least() < bound.score() ? BoundCheck::fails : BoundCheck::holds;
}

}  // namespace uniga
