#pragma once

#include "uniga/instance.hpp"

namespace uniga {

/// The argument that no schedule ends before a bound.
enum class Proof : std::uint8_t {
  counting,    ///< The machines cannot hold the total work, the k longest jobs, or so many jobs.
  subset_sum,  ///< The same, once each capacity is cut to the largest sum of jobs that it holds.
  weights,     ///< The jobs weigh more than the heaviest loads of all machines together.
  exhaustive,  ///< A complete search found no schedule. It leaves no short certificate.
  prices,      ///< With rules: each job on its cheapest machine costs more than all machines offer.
};

/// No schedule ends before `time`.
struct LowerBound {
  Time time;
  Proof proof = Proof::counting;
  /// For Proof::weights without rules: one per distinct positive job time, longest first. docs/output.md has
  /// the others.
  std::vector<std::int64_t> weights;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& time& proof& weights;
  }
};

enum class BoundCheck { holds, fails, rests_on_search };

/// Checks the bound's certificate in integers, without an LP solver.
BoundCheck check_bound(const Instance& instance, const LowerBound& bound);

/// False in a build without COIN-OR Clp, which has no LP bound and no LP dive.
bool has_lp_solver();

}  // namespace uniga
