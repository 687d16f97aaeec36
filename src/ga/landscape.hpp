#pragma once

#include "ga/island_state.hpp"
#include "problem/fitness_cost.hpp"
#include "problem/model.hpp"
#include "problem/standing.hpp"
#include "support/effort.hpp"

namespace uniga {

struct Generation;

/// How the memetic GA keeps a population diverse.
struct Crowding {
  std::size_t size;
  /// Two schedules are kin if they have this share of their signatures in common. A newcomer takes the place
  /// of kin that is no fitter even while there is room.
  double kin_share = 0.9;
  bool yields_to_kin = false;  ///< A newcomer with fitter kin is turned away.
};

/// What an operator may look at and spend.
struct Breeding {
  const Model& model;
  Time target;  ///< The makespan that the island is trying to reach.
  Effort effort;
};

/// All that the two GAs know of a problem. They choose parents, cross and mutate them and decide who
/// survives; the landscape turns chromosomes into schedules, improves them and judges them.
///
/// A chromosome is a Schedule whose makespan is not yet known. The islands of one thread share a landscape as
/// their scratch memory, so it carries nothing from one call to the next.
class Landscape {
 public:
  virtual ~Landscape() = default;

  /// It gives the number of genes, the machines and their speeds.
  virtual const Model& model() const = 0;

  // The operators that depend on the problem. They may leave genes kUnassigned, which evaluate() and
  // improve_offspring() must then fill.

  virtual Assignment allocate_greedily(const Breeding& breeding) = 0;
  /// Makes `first` inherit whole machines of both parents.
  virtual void cross_by_machines(Schedule& first, const Schedule& second, const Breeding& breeding) = 0;
  /// Makes `first` inherit only what the parents have in common.
  virtual void cross_by_backbone(Schedule& first, const Schedule& second, const Breeding& breeding) = 0;

  /// Follows any other crossover of the memetic GA. That sets only the genes, so the offspring still has the
  /// order of its first parent.
  virtual void inherit_order(Schedule& /*offspring*/, const Schedule& /*second*/, Random& /*random*/) const {}

  /// Makes a valid schedule of the chromosome, changing as little as it can, and fills in its score.
  virtual void evaluate(Schedule& chromosome, const Generation& generation) = 0;
  /// The unit of all budgets: about one pass of the local search.
  virtual Work sweep() const = 0;

  // The steps of the memetic GA, in the order in which it takes them.

  /// Gives an island its first schedule, from the allocation of its variant.
  virtual void start(Generation& generation) = 0;
  /// After so many generations without a gain, the population starts again from the best schedule.
  virtual std::uint64_t restart_after() const { return UINT64_MAX; }
  /// Searches on from what the island has. False if that gains so fast that breeding would only delay it.
  virtual bool polish(Generation& generation) = 0;
  /// Chooses the target and the budget of the next offspring.
  virtual Breeding plan_offspring(const Generation& generation) const = 0;
  /// Whether that comes from the allocation, although there are parents.
  virtual bool wants_newcomer(const Generation& generation) const = 0;
  /// Finishes what an operator began. `packed` says that it was one of the three above. True if the offspring
  /// is known to meet its target, so that a mutation could only spoil it.
  virtual bool complete(Schedule& /*offspring*/, bool /*packed*/, const Breeding& /*breeding*/) {
    return false;
  }
  /// Runs the local search on the offspring, and lets it compete for a place by Generation::admit().
  /// `polishing_gained` says that this generation has already found a better schedule.
  virtual void improve_offspring(Schedule offspring, const Breeding& breeding, bool polishing_gained,
                                 Generation& generation) = 0;

  // Replacement.

  virtual Crowding crowding(const GaSettings& settings, const IslandState& /*state*/) const {
    return {settings.population};
  }
  virtual FitnessFunction fitness(const Standing& known) const = 0;
  /// A hash for each machine, sorted. Two schedules are as similar as they have hashes in common.
  virtual std::vector<std::uint64_t> signature(const Schedule& schedule) const = 0;
  /// The work of one schedule's fitness and signature.
  virtual Work ranking_work() const = 0;
};

}  // namespace uniga
