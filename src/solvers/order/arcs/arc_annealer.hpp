#pragma once

#include "solvers/order/arcs/piece_moves.hpp"
#include "solvers/order/arcs/worm.hpp"
#include "support/effort.hpp"

namespace uniga {

/// What a schedule is worth as a parent, from its machines' lengths. Less is better. It looks past the
/// makespan, at how much would have to go for the best one known to fall.
class Promise {
 public:
  /// `makespan` is the least one known.
  Promise(const ArcCosts& costs, Ticks makespan);

  /// What a job costs on average above its least time, at that makespan. It is the unit of all energies.
  float excess() const { return excess_; }
  double operator()(std::span<const Ticks> lengths) const;

 private:
  float excess_;
  Ramp ramp_;
};

/// Simulated annealing of tours, by the worm and by moves of pieces.
class ArcAnnealer {
 public:
  /// A part of the way from a melted schedule, at 0, to a frozen one, at about 1.
  struct Cooling {
    double from = 0;
    double to = 1;
  };
  /// Sees each schedule that ends earlier than any before it, and returns whether to go on.
  using Observer = std::function<bool(Sequence)>;

  explicit ArcAnnealer(const ArcCosts& costs)
      : tours_(costs), known_(costs), pieces_(tours_, known_, noise_), worm_(tours_, known_, noise_) {}

  /// Most moves of the next anneals start from other arcs than these.
  KnownArcs& known_arcs() { return known_; }

  /// Spends all of the effort, and returns the most promising schedule of the colder half. `best` is the
  /// least makespan known.
  Sequence anneal(const Sequence& start, Ticks best, Cooling cooling, const Effort& effort,
                  const Observer& observer);

 private:
  class Run;

  Noise noise_;
  Tours tours_;
  KnownArcs known_;
  PieceMoves pieces_;
  Worm worm_;
};

}  // namespace uniga
