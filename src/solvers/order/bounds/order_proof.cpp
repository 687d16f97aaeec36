#include "solvers/order/bounds/order_proof.hpp"

#include "solvers/order/bounds/first_bound.hpp"
#include "solvers/order/bounds/jobs_alone.hpp"

namespace uniga {

LowerBound first_order_bound(const Instance& instance, Objective objective, Meter& meter) {
  const LeastSetups setups(instance);
  LowerBound bound = relaxed_bound(instance, setups, meter);
  if (objective.is_tardiness()) bound.objective = Score(tardiness_alone(instance, setups, meter), bound.time);
  return bound;
}

std::unique_ptr<ProofMethod> order_proof_method(const Instance& /*instance*/, Objective /*objective*/) {
  return nullptr;
}

bool order_certifies(const Instance& instance, const LowerBound& bound) {
  return relaxation_certifies(instance, bound);
}

bool tardiness_certifies(const Instance& instance, const LowerBound& bound) {
  Meter meter;
  return bound.tardiness_proof == Proof::counting &&
         bound.score().tardiness() <= tardiness_alone(instance, LeastSetups(instance), meter);
}

}  // namespace uniga
