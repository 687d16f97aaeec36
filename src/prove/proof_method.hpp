#pragma once

#include <functional>
#include <memory>

#include "prove/proof_state.hpp"
#include "support/meter.hpp"

namespace uniga {

class SharedListing;
class SharedTree;

/// What a solver gives to the provers: its techniques for raising the bound. One method serves all provers of
/// a process, so it keeps everything that changes in their ProofStates.
class ProofMethod {
 public:
  using Report = std::function<void(Findings)>;

  virtual ~ProofMethod() = default;

  /// Runs the next technique in turn, with more work than on its last turn, and updates `proof`. It reports
  /// each better bound or schedule at once.
  virtual void attempt(std::uint64_t memory_bytes, ProofState& proof, Meter& meter,
                       const Report& report) const = 0;

  /// Whether an attempt could find anything. While none could, the prover leaves all time to its island.
  virtual bool has_attempt(const ProofState& proof) const { return !proof.is_exhausted; }

  // The next three decide how much work the attempts get: see WorkBudget.
  /// A factor for their first rate. It is 1 if the problem is small enough for a result soon, and else less.
  virtual double promise() const = 0;
  /// A factor for the work that they may spend without a gain before their rate falls.
  virtual double patience() const = 0;
  /// Whether one lucky dive of the LP may well end the run.
  virtual bool is_one_dive_away(const ProofState& proof) const = 0;

  /// The tree that a team of provers searches together. Without one there is no team.
  virtual const SharedTree* shared_tree() const { return nullptr; }
  /// A search that the team tries before the tree, if there is one.
  virtual const SharedListing* shared_listing() const { return nullptr; }

  /// Throws InputError if a state that was read from a file does not belong to the problem.
  virtual void validate(const ProofState& proof) const = 0;
};

}  // namespace uniga
