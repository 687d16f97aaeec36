// What a prover does where the order matters. Each technique is a ProofMethod with a ProofState of its own,
// and the one that has had the least work takes the next turn. A technique reports only the part of the bound
// that it has raised. The prover keeps both parts with their certificates, and passes them on together.

#include "solvers/order/bounds/order_proof.hpp"

#include "solvers/order/bounds/exact_order.hpp"
#include "solvers/order/bounds/first_bound.hpp"
#include "solvers/order/bounds/jobs_alone.hpp"
#include "solvers/order/bounds/sequence_proof.hpp"
#include "solvers/order/bounds/sequence_weights.hpp"
#include "solvers/order/bounds/tardiness_proof.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

// These are far more than a run with the default limits has. They keep a forged bound from running for ever.
constexpr Work kRepeatWork = 100'000'000'000;
constexpr std::uint64_t kRepeatBytes = std::uint64_t{2} << 30;

/// While the tardiness is open, a better bound on the makespan proves nothing, and so gets no work.
enum class BoundPart : std::uint8_t { makespan, tardiness, both };

struct OrderTechnique {
  BoundPart part;
  std::unique_ptr<ProofMethod> method;
};

/// Ties go to the earlier one. A technique for the makespan reads ProofState::bound and ::makespan, and
/// reports bounds without an objective. One that has no more to do sets ProofState::is_exhausted.
std::vector<OrderTechnique> order_techniques(const Instance& instance, Objective objective) {
  std::vector<OrderTechnique> all;
  const auto add = [&](BoundPart part, std::unique_ptr<ProofMethod> method) {
    if (method) all.push_back({part, std::move(method)});
  };
  add(BoundPart::makespan, late_prices_method(instance));
  add(BoundPart::both, exact_order_method(instance, objective));
  if (objective.is_tardiness()) add(BoundPart::tardiness, tardiness_paths_method(instance));
  // This one also makes schedules, and knows nothing of commitments.
  if (instance.rules().commitments.empty()) add(BoundPart::makespan, sequence_proof_method(instance));
  return all;
}

/// Takes each part of `found` that is higher, with its certificate. False if neither is.
bool raise_parts(LowerBound& held, LowerBound found) {
  const Tardiness tardiness = std::max(held.score().tardiness(), found.score().tardiness());
  const bool raises_tardiness = tardiness > held.score().tardiness();
  const bool raises_makespan = found.time > held.time;
  if (raises_tardiness) {
    held.tardiness_proof = found.tardiness_proof;
    held.tardiness_weights = std::move(found.tardiness_weights);
  }
  if (raises_makespan) {
    held.time = found.time;
    held.proof = found.proof;
    held.weights = std::move(found.weights);
  }
  if (held.objective) held.objective = Score(tardiness, held.time);
  return raises_tardiness || raises_makespan;
}

class OrderProofMethod final : public ProofMethod {
 public:
  OrderProofMethod(const Instance& instance, Objective objective, std::vector<OrderTechnique> techniques)
      : instance_(instance), objective_(objective), techniques_(std::move(techniques)) {}

  void attempt(std::uint64_t memory_bytes, ProofState& proof, Meter& meter,
               const Report& report) const override {
    ++proof.attempts;
    if (proof.techniques.empty()) {
      proof.held = first_order_bound(instance_, objective_, meter);
      proof.techniques.resize(techniques_.size());
      for (ProofState& own : proof.techniques) own.random = proof.random;
      proof.learn({Score::worst(), proof.held.score()});
      report({.bound = proof.held, .schedule = {}});
    }
    const std::optional<std::size_t> next = next_technique(proof);
    if (!next) return;
    ProofState& own = proof.techniques[*next];
    own.schedule = proof.schedule;
    // Another prover's bound comes without its certificates, so its parts cannot be joined with new ones.
    own.learn(
        {proof.standing().best, objective_.is_tardiness() ? proof.held.score() : proof.standing().bound});
    const Work before = meter.spent();
    techniques_[*next].method->attempt(memory_bytes, own, meter,
                                       [&](Findings found) { pass_on(std::move(found), proof, report); });
    own.work += meter.spent() - before + Meter::kPollInterval;
    own.schedule = {};
  }

  bool has_attempt(const ProofState& proof) const override {
    return proof.techniques.empty() || next_technique(proof).has_value();
  }
  double promise() const override { return largest(&ProofMethod::promise); }
  double patience() const override { return largest(&ProofMethod::patience); }
  bool is_one_dive_away(const ProofState& /*proof*/) const override { return false; }

  void validate(const ProofState& proof) const override {
    if (!proof.has_sound_numbers() ||
        (!proof.techniques.empty() && proof.techniques.size() != techniques_.size()))
      throw InputError("the state of the bound search does not belong to this instance");
    if (!proof.schedule.assignment.empty()) timetable(instance_, proof.schedule);
    for (std::size_t place = 0; place < proof.techniques.size(); ++place)
      techniques_[place].method->validate(proof.techniques[place]);
  }

 private:
  std::optional<std::size_t> next_technique(const ProofState& proof) const {
    const bool tardiness_is_open = proof.tardiness > proof.held.score().tardiness();
    const auto share = [&](std::size_t place) {
      return static_cast<double>(proof.techniques[place].work) / techniques_[place].method->promise();
    };
    std::optional<std::size_t> next;
    for (std::size_t place = 0; place < techniques_.size(); ++place) {
      const auto& [part, method] = techniques_[place];
      const bool is_wanted = part == BoundPart::both || (part == BoundPart::tardiness) == tardiness_is_open;
      if (is_wanted && method->has_attempt(proof.techniques[place]) && (!next || share(place) < share(*next)))
        next = place;
    }
    return next;
  }

  void pass_on(Findings found, ProofState& proof, const Report& report) const {
    if (found.schedule) {
      found.schedule = timed(instance_, std::move(*found.schedule), objective_);
      proof.learn(*found.schedule, {found.schedule->score(), {}});
    }
    if (found.bound && raise_parts(proof.held, *std::exchange(found.bound, std::nullopt))) {
      proof.learn({Score::worst(), proof.held.score()});
      found.bound = proof.held;
    }
    if (found.schedule || found.bound) report(std::move(found));
  }

  double largest(double (ProofMethod::*factor)() const) const {
    double most = 0;
    for (const OrderTechnique& technique : techniques_) most = std::max(most, (*technique.method.*factor)());
    return most;
  }

  const Instance& instance_;
  Objective objective_;
  std::vector<OrderTechnique> techniques_;
};

}  // namespace

LowerBound first_order_bound(const Instance& instance, Objective objective, Meter& meter) {
  const LeastSetups setups(instance);
  LowerBound bound = relaxed_bound(instance, setups, meter);
  if (objective.is_tardiness()) bound.objective = Score(tardiness_alone(instance, setups, meter), bound.time);
  return bound;
}

std::unique_ptr<ProofMethod> order_proof_method(const Instance& instance, Objective objective) {
  std::vector<OrderTechnique> techniques = order_techniques(instance, objective);
  if (techniques.empty()) return nullptr;
  return std::make_unique<OrderProofMethod>(instance, objective, std::move(techniques));
}

bool order_certifies(const Instance& instance, const LowerBound& bound) {
  if (bound.proof == Proof::sequences) return sequences_certify(instance, bound);
  return relaxation_certifies(instance, bound);
}

bool tardiness_certifies(const Instance& instance, const LowerBound& bound) {
  if (bound.tardiness_proof == Proof::sequences) return paths_certify_tardiness(instance, bound);
  Meter meter;
  return bound.tardiness_proof == Proof::counting &&
         bound.score().tardiness() <= tardiness_alone(instance, LeastSetups(instance), meter);
}

BoundCheck repeat_order_search(const Instance& instance, const LowerBound& bound) {
  Random unused;
  Meter meter;
  const Effort effort(unused, meter, kRepeatWork);
  return bound.objective || bound.weights.empty() ? repeat_subset_split(instance, bound, kRepeatBytes, effort)
                                                  : repeat_cover(instance, bound, kRepeatBytes, effort);
}

}  // namespace uniga
