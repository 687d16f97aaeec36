#pragma once

#include "ga/landscape.hpp"

namespace uniga {

/// A landscape for a problem that brings only a repair and a local search. Its operators choose which genes
/// an offspring inherits and leave the others open, and the repair fills them. A generation searches on from
/// the fittest member, and then from one repaired offspring.
class RepairingLandscape : public Landscape {
 public:
  /// Sees each better schedule as it is found.
  using Observer = std::function<void(const Schedule&)>;

  explicit RepairingLandscape(const Model& model) : genes_(model) {}

  /// The makespan for which to build an offspring.
  virtual Time choose_target(const Standing& known, Random& random) const = 0;
  /// A valid schedule with as many of the genes as it can keep. A gene may be kUnassigned.
  virtual Schedule repair(const Schedule& chromosome, Time target, const Effort& effort) = 0;
  /// Looks near `schedule` for one that beats the best known, down to the bound, and leaves it at the fittest
  /// that it met.
  virtual void improve(Schedule& schedule, const Standing& known, const Effort& effort,
                       const Observer& observer) = 0;

  const Model& model() const final { return genes_; }

  Assignment allocate_greedily(const Breeding& breeding) override;
  void cross_by_machines(Schedule& first, const Schedule& second, const Breeding& breeding) override;
  void cross_by_backbone(Schedule& first, const Schedule& second, const Breeding& breeding) override;
  void evaluate(Schedule& chromosome, const Generation& generation) override;

  void start(Generation& generation) override;
  bool polish(Generation& generation) override;
  Breeding plan_offspring(const Generation& generation) const override;
  bool wants_newcomer(const Generation& generation) const override;
  void improve_offspring(Schedule offspring, const Breeding& breeding, bool polishing_gained,
                         Generation& generation) override;

  /// No machine or job counts as equal to another.
  std::vector<std::uint64_t> signature(const Schedule& schedule) const override;
  Work ranking_work() const override;

 protected:
  /// Gives `first` some of its own machines whole, and what is left of the second's other machines. Returns
  /// which are its own.
  std::vector<bool> inherit_machines(Assignment& first, const Assignment& second,
                                     const Breeding& breeding) const;

 private:
  void search_and_admit(Schedule schedule, Generation& generation);

  const Model& genes_;
};

}  // namespace uniga
