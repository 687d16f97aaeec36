#include "verify/verify.hpp"

#include <fmt/format.h>

#include <cmath>

#include "problem/enum_names.hpp"
#include "problem/fingerprint.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

void require(bool condition, const std::string& flaw) {
  if (!condition) throw InputError(flaw);
}

Time claimed_time(const Instance& instance, const std::string& text, const std::string& key) {
  require(!text.empty(), "the result has no " + key);
  return instance.parse_exact(text);
}

/// The rounded copies are what most readers of the file see.
void check_rounded(std::string_view key, std::optional<double> claimed, double value) {
  constexpr double kTolerance = 1e-9;
  require(!claimed || std::abs(*claimed - value) <= kTolerance * value,
          fmt::format("{} is {}, but the exact values give {}", key, claimed.value_or(0), value));
}

Time check_schedule(const Instance& instance, const StoredResult& stored) {
  require(stored.assignment_flaw.empty(), stored.assignment_flaw);
  const Time makespan = latest_finish(instance, machine_loads(instance, stored.assignment));
  require(
      stored.fingerprint.empty() || stored.fingerprint == fingerprint_text(instance),
      "the result is of another instance: the fingerprints differ. Give the input flags that the solver had");
  require(claimed_time(instance, stored.makespan_exact, "makespan_exact") == makespan,
          fmt::format("the result claims the makespan {}, but the assignment gives {}", stored.makespan_exact,
                      instance.exact(makespan)));
  check_rounded("makespan", stored.makespan, instance.value(makespan));
  return makespan;
}

LowerBound check_claims(const Instance& instance, const StoredResult& stored, Time makespan) {
  const Time bound = claimed_time(instance, stored.lower_bound_exact, "lower_bound_exact");
  require(bound <= makespan, "the lower bound " + stored.lower_bound_exact + " is above the makespan");
  check_rounded("lower_bound", stored.lower_bound, instance.value(bound));
  check_rounded("gap", stored.gap, relative_gap(makespan, bound));
  const std::string_view status = bound == makespan ? "optimal" : "feasible";
  require(stored.status == status,
          fmt::format("the status is {}, but the bound and the makespan make it '{}'", shown(stored.status),
                      status));
  return {bound, stored.proof.value_or(Proof::counting), stored.weights};
}

void check_all(const Instance& instance, const StoredResult& stored, std::string& report) {
  const Time makespan = check_schedule(instance, stored);
  report += fmt::format("schedule     valid: {} on {}\n", counted(instance.job_count(), "job"),
                        counted(instance.machine_count(), "machine"));
  report += fmt::format("makespan     {}, recomputed\n", instance.exact(makespan));
  const LowerBound bound = check_claims(instance, stored, makespan);
  const std::string bound_text = instance.exact(bound.time);
  const BoundCheck check = check_bound(instance, bound);
  require(check != BoundCheck::fails, fmt::format("the certificate ({}) does not prove the lower bound {}",
                                                  stored.proof ? name_of(bound.proof) : "none", bound_text));
  const bool certified = check == BoundCheck::holds;
  report += certified ? fmt::format("lower bound  {}, certified ({})\n", bound_text, name_of(bound.proof))
                      : fmt::format(
                            "lower bound  {}, not checked: the proof is an exhaustive search, which the "
                            "file cannot certify\n",
                            bound_text);
  report += bound.time == makespan ? "accepted: optimal"
                                   : fmt::format("accepted: feasible, at most {:.3g}% above the optimum",
                                                 100 * relative_gap(makespan, bound.time));
  report += certified ? "\n" : ", if the solver's search is right\n";
}

}  // namespace

Verification verify_result(const Instance& instance, const StoredResult& stored) {
  Verification verification;
  try {
    check_all(instance, stored, verification.report);
    verification.accepted = true;
  } catch (const InputError& flaw) {
    verification.report += fmt::format("rejected: {}\n", flaw.what());
  }
  return verification;
}

}  // namespace uniga
