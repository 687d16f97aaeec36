#pragma once

#include <boost/serialization/version.hpp>
#include <memory>

#include "prove/team.hpp"
#include "prove/work_budget.hpp"

namespace uniga {

/// What a prover needs to go on after a checkpoint.
struct ProverState {
  ProofState proof;  ///< The state in which the current attempt began.
  TaskProgress attempt;
  TeamState team;
  BudgetState budget;
  Work finished_work = 0;  ///< The work of the attempts and parts that are over.

  Work work() const { return finished_work + unfinished_work(); }
  Work unfinished_work() const { return attempt.work + team.progress.work; }

  template <class Archive>
  void serialize(Archive& archive, unsigned version) {
    archive& proof& attempt.busy& budget.balance& budget.fruitless;
    if (version >= 1) archive& finished_work& attempt.work& budget.generation_work& budget.savings;
    if (version >= 2) archive& attempt.steps& team& budget.attempts_ahead;
  }
};

/// Works on the lower bound between the generations of an island, and finds some schedules on the way. It
/// makes the attempts of a solver's ProofMethod and does parts of its team's search, as far as its WorkBudget
/// allows. What it finds depends only on its arguments and the sequence of calls.
class Prover {
 public:
  /// Whether the island needs a prover: to run the method's attempts, or only to do parts for the team.
  static bool has_work(const ProofMethod& method, const Options& options, std::uint32_t island);

  /// `neighbours` is the number of islands that share the memory limit.
  Prover(std::shared_ptr<const ProofMethod> method, const Options& options, std::uint32_t island,
         std::uint32_t neighbours = 1);
  ~Prover();

  /// Earns work for `island_work`, which its island has spent since the last call, and spends it. `schedule`
  /// is the island's best; `known` has the best score and bound of any island. It returns early when it has a
  /// finding or a message, and when `meter` (which is not the island's) stops.
  Findings advance(Work island_work, const Schedule& schedule, const Standing& known, Meter& meter);

  /// Islands in lockstep wait for the slowest, so there a prover takes whole generations in place of the GA,
  /// not time on top of them. This says whether it takes the next generation.
  bool takes_generation() const;

  /// Every other prover must receive these in their order, and after all that this one has received.
  std::vector<ProofPart> take_messages();
  void receive_messages(std::vector<ProofPart> parts);

  const ProverState& state() const;
  /// Under Options::reproducible the next advance() first repeats the current attempt up to where it was.
  void restore(ProverState state);

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace uniga

BOOST_CLASS_VERSION(uniga::ProverState, 2)
