// Raises the bound on the tardiness by seeking good weights for TardinessPaths, with the volume algorithm of
// Barahona and Anbil. A job that the recent paths use less than once gains weight, and one that they use more
// often loses some. Doubles only steer this search: each bound comes from whole weights.
//
// An attempt runs until the weights have settled. If its slots rounded the times, the next has more of them.

#include "solvers/order/bounds/tardiness_proof.hpp"

#include <cmath>

#include "solvers/order/bounds/tardiness_paths.hpp"
#include "solvers/order/bounds/twin_machines.hpp"
#include "support/effort.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct TardinessParams {
  double promise = 0.125;
  double horizon = 1.05;         ///< In makespans of the best schedule.
  std::int64_t slots_a_job = 8;  ///< With fewer for the mean job, the rounding leaves no bound.
  // The first attempt's size and its most work. From one attempt to the next, the work doubles.
  std::int64_t first_cells = 1 << 19;
  std::int64_t cell_growth = 4;
  Work first_work = 400'000'000;
  double least_gain = 0.02;  ///< No finer attempt follows one that closes less of the gap.
  int most_rounds = 4000;
  int rounds_a_report = 50;
  // The volume algorithm. A step is a share of the way that would reach the best schedule's tardiness.
  double memory = 0.93;
  double first_step = 0.02;
  double most_step = 2;
  double least_step = 0.0005;
  double step_growth = 1.1;
  double step_decay = 0.66;
  int failures_a_decay = 20;
};
constexpr TardinessParams kTardinessProof;

/// The certificate has the grid's three numbers, and then the weights.
constexpr std::size_t kGridNumbers = 3;

/// Finding the twins takes a look at each pair of a job and a machine, so with too many there is no bound.
bool has_few_pairs(const Instance& instance) {
  constexpr std::size_t kMostPairs = 1 << 20;
  return instance.job_count() * instance.machine_count() <= kMostPairs;
}

/// What each job adds to the schedule's tardiness, in steps: its own, and that of the late jobs that it
/// delays.
std::vector<double> marginal_tardiness(const Instance& instance, const Schedule& schedule) {
  const TardinessStep step = instance.tardiness_step();
  const auto in_steps = [&](Time time) {
    return static_cast<double>(time.load) / static_cast<double>(time.speed) *
           static_cast<double>(step.speed) / static_cast<double>(step.load);
  };
  std::vector<Slot> slots;
  timetable(instance, schedule).for_each_slot([&](const Slot& slot) { slots.push_back(slot); });
  std::vector<double> late_weights(instance.machine_count());
  std::vector<double> marginals(instance.job_count());
  for (auto slot = slots.rbegin(); slot != slots.rend(); ++slot) {
    const auto weight = static_cast<double>(instance.weight(slot->job));
    const Time length{instance.load(slot->job, slot->machine).value(), instance.speed(slot->machine)};
    marginals[slot->job] = weight * in_steps(slot->lateness) + late_weights[slot->machine] * in_steps(length);
    if (slot->lateness.load > 0) late_weights[slot->machine] += weight;
  }
  return marginals;
}

/// The volume algorithm on one grid.
class WeightAscent {
 public:
  WeightAscent(const Instance& instance, TardinessPaths& paths, std::span<const double> first_steps,
               Tardiness best_tardiness, Meter& meter)
      : paths_(paths), meter_(meter), target_(paths.in_weights(static_cast<double>(best_tardiness))) {
    for (std::size_t job = 0; job < first_steps.size(); ++job)
      weights_.push_back(whole(job, paths.in_weights(first_steps[job])));
    // A weight is mostly the worth of the job's time, so the search goes best in steps of that worth.
    for (Job job = 0; job < instance.job_count(); ++job)
      scales_.push_back(std::pow(static_cast<double>(instance.time(job)) + 1, 2));
    value_ = paths.value(weights_, mean_uses_, meter);
  }

  const Weights& weights() const { return weights_; }
  Tardiness bound() const { return paths_.bound(value_); }
  bool has_settled() const { return step_ < kTardinessProof.least_step; }

  void round() {
    const std::size_t jobs = weights_.size();
    std::vector<double> direction(jobs);
    double norm = 0;
    for (std::size_t job = 0; job < jobs; ++job) {
      const double wish = 1 - mean_uses_[job];
      direction[job] = weights_[job] == (wish > 0 ? paths_.ceilings()[job] : 0) ? 0 : wish;
      direction[job] *= scales_[job];
      norm += direction[job] * wish;
    }
    const double length = norm > 0 ? step_ * (target_ - static_cast<double>(value_)) / norm : 0;
    Weights trial(jobs);
    for (std::size_t job = 0; job < jobs; ++job)
      trial[job] = whole(job, static_cast<double>(weights_[job]) + length * direction[job]);

    const Wide value = paths_.value(trial, uses_, meter_);
    double agreement = 0;
    for (std::size_t job = 0; job < jobs; ++job) {
      agreement += direction[job] * (1 - uses_[job]);
      mean_uses_[job] = uses_[job] + kTardinessProof.memory * (mean_uses_[job] - uses_[job]);
    }
    meter_.charge(10 * jobs);
    if (value > value_) {
      value_ = value;
      weights_ = std::move(trial);
      failures_ = 0;
      if (agreement > 0) step_ = std::min(kTardinessProof.most_step, step_ * kTardinessProof.step_growth);
    } else if (++failures_ % kTardinessProof.failures_a_decay == 0) {
      step_ *= kTardinessProof.step_decay;
    }
  }

 private:
  std::int64_t whole(std::size_t job, double weight) const {
    return std::llround(std::clamp(weight, 0.0, static_cast<double>(paths_.ceilings()[job])));
  }

  TardinessPaths& paths_;
  Meter& meter_;
  double target_;
  Weights weights_;  ///< The best so far, which have `value_`.
  Wide value_ = 0;
  std::vector<double> scales_;
  std::vector<double> uses_;
  std::vector<double> mean_uses_;
  double step_ = kTardinessProof.first_step;
  int failures_ = 0;
};

class TardinessPathsMethod final : public ProofMethod {
 public:
  explicit TardinessPathsMethod(const Instance& instance) : instance_(instance) {}

  void attempt(std::uint64_t memory_bytes, ProofState& proof, Meter& meter,
               const Report& report) const override {
    const LeastSetups setups(instance_);
    const std::vector<std::vector<Machine>> classes = twin_machines(instance_);
    meter.charge(10 * instance_.job_count() * instance_.machine_count());
    const std::uint64_t turn = proof.attempts++;
    const std::optional<SlotGrid> grid =
        grid_of(turn, proof.schedule.makespan, setups, classes.size(), memory_bytes);
    proof.is_exhausted = true;
    if (!grid) return;
    TardinessPaths paths(instance_, setups, classes, *grid, meter);
    if (meter.stopped()) return;

    const Effort effort(proof.random, meter, kTardinessProof.first_work << turn);
    const Tardiness first_bound = proof.tardiness_bound;
    WeightAscent ascent(instance_, paths, first_steps(proof), proof.tardiness, meter);
    for (int round = 1; !meter.stopped(); ++round) {
      ascent.round();
      const bool ends = ascent.has_settled() || ascent.bound() >= proof.tardiness ||
                        round == kTardinessProof.most_rounds || effort.spent();
      if ((ends || round % kTardinessProof.rounds_a_report == 0) && ascent.bound() > proof.tardiness_bound) {
        proof.tardiness_bound = ascent.bound();
        report({.bound = certified(*grid, ascent), .schedule = {}});
      }
      if (ends) break;
    }
    proof.weights.clear();
    for (const std::int64_t weight : ascent.weights())
      proof.weights.push_back(std::llround(static_cast<double>(weight) / paths.in_weights(1)));
    const auto gain = static_cast<double>(proof.tardiness_bound - first_bound);
    proof.is_exhausted = !paths.is_coarse() || gain < kTardinessProof.least_gain *
                                                          static_cast<double>(proof.tardiness - first_bound);
  }

  double promise() const override { return kTardinessProof.promise; }
  double patience() const override { return 1; }
  bool is_one_dive_away(const ProofState& /*proof*/) const override { return false; }
  void validate(const ProofState& proof) const override {
    if (!proof.weights.empty() && proof.weights.size() != instance_.job_count())
      throw InputError("the state of the bound search does not belong to this instance");
  }

 private:
  /// Nothing if its tables would be too large.
  std::optional<SlotGrid> grid_of(std::uint64_t turn, Time makespan, const LeastSetups& setups,
                                  std::size_t classes, std::uint64_t memory_bytes) const {
    constexpr std::uint64_t kCellBytes = 8;
    const double load = std::ceil(static_cast<double>(makespan.load) * kTardinessProof.horizon);
    const Time horizon{std::clamp<Load>(static_cast<Load>(load), 1, kMaxTotalWork), makespan.speed};
    const std::int64_t cells = TardinessPaths::cells_per_slot(instance_, setups, classes, horizon);
    const std::int64_t most_slots =
        std::min(TardinessPaths::kMostCells, static_cast<std::int64_t>(memory_bytes / kCellBytes)) / cells;
    const auto jobs_a_machine =
        static_cast<std::int64_t>(1 + instance_.job_count() / instance_.machine_count());
    std::int64_t slots =
        std::max(kTardinessProof.first_cells / cells, kTardinessProof.slots_a_job * jobs_a_machine);
    for (; turn > 0 && slots <= most_slots; --turn) slots *= kTardinessProof.cell_growth;
    return slots <= most_slots ? std::optional(SlotGrid{horizon, slots}) : std::nullopt;
  }

  /// The weights, in steps, with which an attempt begins: the last attempt's, or those that a schedule
  /// suggests.
  std::vector<double> first_steps(const ProofState& proof) const {
    if (proof.weights.empty()) return marginal_tardiness(instance_, proof.schedule);
    std::vector<double> steps;
    for (const std::int64_t weight : proof.weights) steps.push_back(static_cast<double>(weight));
    return steps;
  }

  static LowerBound certified(SlotGrid grid, const WeightAscent& ascent) {
    LowerBound bound;
    bound.objective = Score(ascent.bound(), Time{});
    bound.tardiness_proof = Proof::sequences;
    bound.tardiness_weights = {grid.horizon.load, grid.horizon.speed, grid.slots};
    bound.tardiness_weights.insert(bound.tardiness_weights.end(), ascent.weights().begin(),
                                   ascent.weights().end());
    return bound;
  }

  const Instance& instance_;
};

}  // namespace

std::unique_ptr<ProofMethod> tardiness_paths_method(const Instance& instance) {
  if (instance.rules().due.empty() || !has_few_pairs(instance)) return nullptr;
  return std::make_unique<TardinessPathsMethod>(instance);
}

bool paths_certify_tardiness(const Instance& instance, const LowerBound& bound) {
  const Weights& numbers = bound.tardiness_weights;
  if (numbers.size() != kGridNumbers + instance.job_count() || !has_few_pairs(instance)) return false;
  const auto is_in_range = [](std::int64_t number) { return number >= 1 && number <= kMaxTotalWork; };
  if (!std::all_of(numbers.begin(), numbers.begin() + kGridNumbers, is_in_range)) return false;
  const SlotGrid grid{{numbers[0], numbers[1]}, numbers[2]};
  const LeastSetups setups(instance);
  const std::vector<std::vector<Machine>> classes = twin_machines(instance);
  if (grid.slots > TardinessPaths::kMostCells /
                       TardinessPaths::cells_per_slot(instance, setups, classes.size(), grid.horizon))
    return false;
  Meter meter;
  TardinessPaths paths(instance, setups, classes, grid, meter);
  const Weights weights(numbers.begin() + kGridNumbers, numbers.end());
  for (Job job = 0; job < weights.size(); ++job) {
    if (weights[job] < 0 || weights[job] > paths.ceilings()[job]) return false;
  }
  std::vector<double> uses;
  return bound.score().tardiness() <= paths.bound(paths.value(weights, uses, meter));
}

}  // namespace uniga
