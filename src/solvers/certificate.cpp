// Checks the certificate of a lower bound. Each one claims that the jobs do not fit the capacities just under
// the bound, so the check repeats the named argument at that one target. docs/proofs.md describes the
// arguments.

#include <algorithm>

#include "solvers/order/bounds/order_proof.hpp"
#include "solvers/rules/bounds/shop_proof.hpp"
#include "solvers/uniform/bounds/counting.hpp"
#include "solvers/uniform/bounds/knapsack.hpp"
#include "solvers/uniform/bounds/subset_sums.hpp"
#include "solvers/uniform/bounds/tree/tree_check.hpp"
#include "uniga/bound.hpp"

namespace uniga {
namespace {

// This is far more than the solver spends on a certificate. It keeps a forged one from running for ever.
constexpr Work kCheckingWork = 100'000'000'000;
constexpr std::uint64_t kCheckingBytes = std::uint64_t{1} << 30;

bool refutes(const Model& model, const LowerBound& bound) {
  const Time target = model.just_before(bound.time);
  Meter meter;
  if (bound.proof == Proof::prices) return false;
  if (bound.proof == Proof::exhaustive) return tree_refutes(model, target, bound.tree);
  if (bound.proof == Proof::weights) {
    const PartialSchedule nothing_placed(model, target);
    Random unused;
    return Knapsack::suits(nothing_placed.remaining(), kCheckingBytes) &&
           weights_refute(nothing_placed.remaining(), bound.weights, {unused, meter, kCheckingWork});
  }
  std::vector<Load> capacities = model.capacities(target);
  if (bound.proof == Proof::subset_sum) {
    const Load largest = *std::max_element(capacities.begin(), capacities.end());
    capacities =
        SubsetSums(model, std::min(largest, SubsetSums::affordable_limit(model)), meter).tighten(capacities);
  }
  return CountingTests(model).refute(capacities);
}

/// The rules of order only delay jobs, so an argument that leaves them out holds with them too.
bool refutes_in_any_order(const Instance& instance, const LowerBound& bound) {
  if (bound.proof == Proof::sequences) return false;
  if (!instance.rules().binds()) return refutes(Model(instance), bound);
  if (!has_only_lots(instance.rules()))
    return bound.proof != Proof::exhaustive && certifies(Shop(instance), bound);
  const Instance merged = Lots(instance).merged(instance);
  return refutes(Model(merged), bound);
}

BoundCheck check_makespan_part(const Instance& instance, const LowerBound& bound) {
  if (bound.time <= Time{}) return BoundCheck::holds;
  if (bound.proof == Proof::exhaustive && bound.tree.empty()) return BoundCheck::rests_on_search;
  const bool holds = refutes_in_any_order(instance, bound) || order_certifies(instance, bound);
  return holds ? BoundCheck::holds : BoundCheck::fails;
}

BoundCheck check_tardiness_part(const Instance& instance, const LowerBound& bound) {
  if (bound.score().tardiness() <= 0) return BoundCheck::holds;
  if (instance.rules().due.empty()) return BoundCheck::fails;
  if (bound.tardiness_proof == Proof::exhaustive) return BoundCheck::rests_on_search;
  return tardiness_certifies(instance, bound) ? BoundCheck::holds : BoundCheck::fails;
}

}  // namespace

BoundCheck check_bound(const Instance& instance, const LowerBound& bound) {
  const BoundCheck makespan = check_makespan_part(instance, bound);
  if (makespan == BoundCheck::fails) return makespan;
  const BoundCheck tardiness = check_tardiness_part(instance, bound);
  return tardiness == BoundCheck::holds ? makespan : tardiness;
}

}  // namespace uniga
