#pragma once

#include <boost/serialization/version.hpp>
#include <memory>

#include "bounds/proof_method.hpp"

namespace uniga {

/// What a prover needs to go on after a checkpoint.
struct ProverState {
  ProofState proof;  ///< As it was when the current attempt began.
  bool attempting = false;
  Work allowed = 0;        ///< How far the current attempt may run.
  Work fruitless = 0;      ///< Allowed so far, less the share that narrowed the gap.
  Work finished_work = 0;  ///< Of the attempts that are over.
  Work attempt_work = 0;   ///< How far the current one has come.
  // In lockstep only.
  Work pace = 0;    ///< The work of a typical generation.
  Work credit = 0;  ///< Earned, and not yet allowed.

  Work work() const { return finished_work + attempt_work; }

  template <class Archive>
  void serialize(Archive& archive, unsigned version) {
    archive& proof& attempting& allowed& fruitless;
    if (version >= 1) archive& finished_work& attempt_work& pace& credit;
  }
};

/// Strong bounds, LP dives and exact search, in slices beside an island. What it finds depends only on its
/// arguments and the sequence of calls.
class Prover {
 public:
  /// Whether island `island` of `island_count` has a prover beside it.
  static bool hosted_by(std::uint32_t island, std::uint32_t island_count);

  Prover(std::unique_ptr<ProofMethod> method, const Options& options, std::uint32_t island,
         std::uint32_t island_count);
  ~Prover();

  /// Works for its share of `island_work`, what its island has spent since the last call. `schedule` is the
  /// best at hand; `makespan` and `bound` are the best known anywhere. It returns early with a finding, and
  /// when `meter` (not the island's) stops.
  Findings advance(Work island_work, const Schedule& schedule, Time makespan, Time bound, Meter& meter);

  /// Islands in lockstep wait for the slowest, so there a prover takes whole generations in place of the GA,
  /// not time on top of them. True if the next is one.
  bool takes_generation() const;

  const ProverState& state() const;
  /// Under Options::reproducible the next advance() first repeats the current attempt up to where it was.
  void restore(ProverState state);

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace uniga

BOOST_CLASS_VERSION(uniga::ProverState, 1)
