#pragma once

#include <boost/serialization/version.hpp>

#include "problem/configuration.hpp"
#include "problem/incumbent.hpp"
#include "support/meter.hpp"
#include "support/random.hpp"

namespace uniga {

/// All that an attempt at a proof depends on. Running it again from a copy repeats it exactly, so a
/// checkpoint needs nothing from inside the LP solver.
struct ProofState {
  std::uint64_t attempts = 0;
  Random random = Random();
  Schedule schedule = {};         ///< The best schedule that this prover has seen.
  Time makespan = Time::never();  ///< That of the best schedule known on any island.
  Time bound = {};
  Time lp_feasible_at = Time::never();      ///< The LP cannot refute this target, or a later one.
  Weights weights = {};                     ///< The best duals so far; empty at first.
  std::vector<Configuration> columns = {};  ///< The columns with which the next LP starts.
  /// Where the exact search aims: at the bound if this is 0, and just under the makespan if it is 1.
  double reach = 1;
  // Where the tardiness is the objective, these two go with `makespan` and `bound`.
  Tardiness tardiness = 0;
  Tardiness tardiness_bound = 0;
  bool is_exhausted = false;  ///< Further attempts would find nothing.

  // For a method that gives turns to other methods, its techniques.
  std::vector<ProofState> techniques = {};
  Work work = 0;         ///< In the state of a technique: what it has had so far.
  LowerBound held = {};  ///< The best that they found of each part of the bound, with the certificates.

  Standing standing() const { return {{tardiness, makespan}, {tardiness_bound, bound}}; }
  /// Keeps what is better than its own.
  void learn(const Standing& known);
  void learn(const Schedule& seen, const Standing& known);

  /// Whether a state that was read from a file has numbers that are in range for any problem.
  bool has_sound_numbers() const;

  template <class Archive>
  void serialize(Archive& archive, unsigned version) {
    archive& attempts& random& schedule& makespan& bound& lp_feasible_at& weights& columns& reach;
    if (version >= 1) archive& tardiness& tardiness_bound& is_exhausted& techniques& work& held;
  }
};

}  // namespace uniga

BOOST_CLASS_VERSION(uniga::ProofState, 1)
