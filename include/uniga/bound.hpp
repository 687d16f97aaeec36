#pragma once

#include "uniga/instance.hpp"
#include "uniga/score.hpp"

namespace uniga {

/// The argument that no schedule ends before a bound.
enum class Proof : std::uint8_t {
  counting,    ///< The machines cannot hold the total work, the k longest jobs, or so many jobs.
  subset_sum,  ///< The same, once each capacity is cut to the largest sum of jobs that it holds.
  weights,     ///< The jobs weigh more than the heaviest loads of all machines together.
  exhaustive,  ///< A complete search found no schedule. Its certificate is long, and kept only on request.
  prices,      ///< With rules: each job on its cheapest machine costs more than all machines offer.
  sequences,   ///< With order: the jobs weigh more than the heaviest sequences of all machines together.
};

/// A node of an exhaustive proof. docs/proofs.md has their meaning.
enum class ProofStep : std::uint8_t { split, weights, by_job, by_machine, by_subset };

/// No schedule ends before `time`. Where the objective is the tardiness, an exhaustive proof may show this
/// only for the schedules with the least tardiness.
struct LowerBound {
  Time time;
  Proof proof = Proof::counting;
  /// For Proof::weights without rules: one per distinct positive job time, longest first. docs/proofs.md has
  /// the others.
  std::vector<std::int64_t> weights;
  /// For Proof::exhaustive, with Options::keep_proof: its nodes in preorder, each a ProofStep, a count and so
  /// many numbers.
  std::vector<std::int64_t> tree = {};
  /// No Schedule::objective is below this. Set where the search minimises something other than the makespan.
  std::optional<Score> objective = {};
  /// The argument for the tardiness in `objective`, and its certificate: see docs/proofs.md.
  Proof tardiness_proof = Proof::counting;
  std::vector<std::int64_t> tardiness_weights = {};

  Score score() const { return objective.value_or(Score(time)); }
  /// Whether any part of it has no short certificate.
  bool is_exhaustive() const { return proof == Proof::exhaustive || tardiness_proof == Proof::exhaustive; }

  template <class Archive>
  void serialize(Archive& archive, unsigned version) {
    archive& time& proof& weights;
    if (version >= 1) archive& tree;
    if (version >= 2) archive& objective;
    if (version >= 3) archive& tardiness_proof& tardiness_weights;
  }
};

enum class BoundCheck { holds, fails, rests_on_search };

/// Checks the bound's certificate in integers, without an LP solver.
BoundCheck check_bound(const Instance& instance, const LowerBound& bound);

/// False in a build without COIN-OR Clp, which has no LP bound and no LP dive.
bool has_lp_solver();

}  // namespace uniga
