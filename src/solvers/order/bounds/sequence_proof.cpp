// The first attempts look for weights of the jobs, each with more work than the last, until the bound hardly
// rises. If the machines have few jobs each, the later attempts list the sequences that those weights allow
// and look for a cover. They climb from the bound, because each target costs several times as much as the one
// before it, and the first that has a schedule gives an optimal one.

#include "solvers/order/bounds/sequence_proof.hpp"

#include <cmath>

#include "solvers/order/bounds/sequence_cover.hpp"
#include "solvers/order/bounds/sequence_weights.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

struct SequenceProofParams {
  // The first search for weights. Each further one has three times the rounds and twice the work.
  int first_rounds = 120;
  Work first_weighing = 160'000'000;
  std::uint64_t most_weighings = 6;
  double enough_gain = 0.01;  ///< Another follows if the bound has risen by this share.

  // The machines have as many ticks as fit so many cells, of a tick and a job each, within these limits.
  double cells = 4e6;
  double most_ticks = 2000;
  double least_ticks_a_job = 24;  ///< With fewer, rounding would lose more than the weights gain.
  double most_arcs = 2e7;         ///< Of all machines.

  double most_jobs_a_machine = 10;  ///< On average, for the exact search.
  Work listing_work = 200'000'000;
  Work first_cover_work = 100'000'000;  ///< For one target. It doubles with each attempt.
  std::uint64_t most_doublings = 24;
  // See ProofState::reach. It doubles after a target that took no more than the quick work.
  double first_reach = 1.0 / 16;
  double least_reach = 1.0 / 64;
  double slow_growth = 1.25;
  Work quick_work = 5'000'000;

  // The exact search is likely to end up to about so many jobs, and so many on a machine.
  double provable_jobs = 100;
  double provable_jobs_a_machine = 7;
  double promise_of_proof = 0.25;
  double promise_of_bound = 0.15;
  double patience_for_proof = 3;
  double patience_for_bound = 1.5;
};
constexpr SequenceProofParams kSequenceProof;

double jobs_a_machine(const Instance& instance) {
  return static_cast<double>(instance.job_count()) / static_cast<double>(instance.machine_count());
}

double ticks_for(const Instance& instance) {
  const double pairs =
      static_cast<double>(instance.job_count()) * static_cast<double>(instance.machine_count());
  return std::min(kSequenceProof.most_ticks, kSequenceProof.cells / pairs);
}

class SequenceProofMethod final : public ProofMethod {
 public:
  explicit SequenceProofMethod(const Instance& instance) : instance_(instance) {}

  void attempt(std::uint64_t memory_bytes, ProofState& proof, Meter& meter,
               const Report& report) const override {
    if (!has_attempt(proof)) return;
    // The model gets half of the memory, and the exact search the rest.
    const std::vector<Load> steps =
        SequenceModel::steps_for(instance_, proof.makespan, static_cast<Ticks>(ticks_for(instance_)));
    const std::optional<SequenceModel> model =
        SequenceModel::make(instance_, proof.makespan, steps, memory_bytes / 2, meter);
    if (!model) {
      proof.is_exhausted = true;
    } else if (proof.lp_feasible_at == Time::never()) {
      weigh(*model, proof, meter, report);
    } else {
      cover(*model, memory_bytes / 2, proof, meter, report);
    }
    ++proof.attempts;
  }

  bool has_attempt(const ProofState& proof) const override {
    return !proof.is_exhausted && proof.bound < proof.makespan;
  }
  double promise() const override {
    return is_provable() ? kSequenceProof.promise_of_proof : kSequenceProof.promise_of_bound;
  }
  double patience() const override {
    return is_provable() ? kSequenceProof.patience_for_proof : kSequenceProof.patience_for_bound;
  }
  bool is_one_dive_away(const ProofState& /*proof*/) const override { return false; }

  void validate(const ProofState& proof) const override {
    const bool is_fresh = proof.weights.empty() && proof.lp_feasible_at == Time::never();
    const bool may_go_on = proof.lp_feasible_at == Time::never() || proof.is_exhausted || can_cover();
    if (!proof.has_sound_numbers() || !may_go_on || !(is_fresh || are_job_weights(instance_, proof.weights)))
      throw InputError("the state of the bound search does not belong to this instance");
  }

 private:
  bool is_provable() const {
    return static_cast<double>(instance_.job_count()) <= kSequenceProof.provable_jobs &&
           jobs_a_machine(instance_) <= kSequenceProof.provable_jobs_a_machine;
  }
  bool can_cover() const {
    return instance_.job_count() <= ListedSequence::kJobNumbers &&
           jobs_a_machine(instance_) <= kSequenceProof.most_jobs_a_machine;
  }

  static void raise(LowerBound bound, ProofState& proof, const Report& report) {
    proof.bound = bound.time;
    report({.bound = std::move(bound), .schedule = {}});
  }

  void weigh(const SequenceModel& model, ProofState& proof, Meter& meter, const Report& report) const {
    const std::uint64_t number = std::min(proof.attempts, kSequenceProof.most_weighings - 1);
    const Time before = proof.bound;
    const auto rounds = static_cast<int>(kSequenceProof.first_rounds * std::pow(3, number));
    weigh_sequences(model, before, proof.weights, rounds,
                    {proof.random, meter, kSequenceProof.first_weighing << number},
                    [&](LowerBound bound) { raise(std::move(bound), proof, report); });
    const bool gains = relative_gap(proof.bound, before) >= kSequenceProof.enough_gain;
    if (number == 0 || (gains && !can_cover() && number + 1 < kSequenceProof.most_weighings)) return;
    proof.lp_feasible_at = proof.bound;
    proof.reach = kSequenceProof.first_reach;
    proof.is_exhausted = !can_cover();
  }

  void cover(const SequenceModel& model, std::uint64_t memory_bytes, ProofState& proof, Meter& meter,
             const Report& report) const {
    const Work budget = kSequenceProof.first_cover_work
                        << std::min(proof.attempts, kSequenceProof.most_doublings);
    while (proof.bound < proof.makespan && !meter.stopped()) {
      const Time target = model.target_between(proof.bound, proof.makespan, proof.reach);
      const Work before = meter.spent();
      std::optional<SequencePool> pool = list_sequences(model, target, proof.weights, memory_bytes,
                                                        {proof.random, meter, kSequenceProof.listing_work});
      const bool is_listed = pool.has_value();
      Schedule found;
      const Verdict verdict = is_listed ? cover_jobs(std::move(*pool), proof.weights, memory_bytes,
                                                     {proof.random, meter, budget}, found.sequence)
                                        : Verdict::undecided;
      if (verdict == Verdict::undecided) {
        const bool is_nearest =
            proof.reach <= kSequenceProof.least_reach || target < model.just_after(proof.bound);
        proof.is_exhausted = !is_listed && is_nearest;
        proof.reach = std::max(proof.reach / 4, kSequenceProof.least_reach);
        return;
      }
      const bool was_quick = meter.spent() - before <= kSequenceProof.quick_work;
      proof.reach = std::min(1.0, proof.reach * (was_quick ? 2 : kSequenceProof.slow_growth));
      if (verdict == Verdict::refuted) {
        raise({model.just_after(target), Proof::exhaustive, with_steps(proof.weights, model)}, proof, report);
      } else {
        found = timed(instance_, std::move(found));
        proof.makespan = found.makespan;
        report({.bound = {}, .schedule = std::move(found), .source = Source::exact_search});
      }
    }
  }

  const Instance& instance_;
};

}  // namespace

std::unique_ptr<ProofMethod> sequence_proof_method(const Instance& instance) {
  if (ticks_for(instance) < kSequenceProof.least_ticks_a_job * std::max(1.0, jobs_a_machine(instance)) ||
      SequenceModel::most_arcs(instance) > kSequenceProof.most_arcs)
    return nullptr;
  return std::make_unique<SequenceProofMethod>(instance);
}

BoundCheck repeat_cover(const Instance& instance, const LowerBound& bound, std::uint64_t memory_bytes,
                        const Effort& effort) {
  if (instance.job_count() > ListedSequence::kJobNumbers) return BoundCheck::rests_on_search;
  const std::optional<StoredWeighing> stored = stored_weighing(instance, bound, effort.meter);
  if (!stored) return BoundCheck::fails;
  const auto& [weights, model] = *stored;
  std::optional<SequencePool> pool = list_sequences(model, model.horizon(), weights, memory_bytes, effort);
  if (!pool) return BoundCheck::rests_on_search;
  Sequence found;
  const Verdict verdict = cover_jobs(std::move(*pool), weights, memory_bytes, effort, found);
  if (verdict == Verdict::undecided) return BoundCheck::rests_on_search;
  return verdict == Verdict::refuted ? BoundCheck::holds : BoundCheck::fails;
}

}  // namespace uniga
