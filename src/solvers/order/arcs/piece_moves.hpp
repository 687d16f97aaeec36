#pragma once

#include "solvers/order/arcs/known_arcs.hpp"
#include "solvers/order/arcs/noise.hpp"

namespace uniga {

/// Moves that go from whole tours to whole tours. Each begins with a cheap arc and exchanges pieces to make
/// it.
class PieceMoves {
 public:
  struct Settings {
    float temperature = 0;
    float least_cost = 0;  ///< A job that is put elsewhere is not expected to cost less.
    Ticks most_extra =
        0;  ///< A piece does not grow by a job that would cost this much more than it does now.
  };

  PieceMoves(Tours& tours, const KnownArcs& known, const Noise& noise)
      : tours_(tours), costs_(tours.costs()), known_(known), noise_(noise) {}

  void configure(const Settings& settings) { settings_ = settings; }

  /// Tries a move, and returns whether it made it. The caller commits it.
  bool attempt(Random& random) {
    const std::uint64_t bits = random.next();
    return (bits & 1) == 0 ? attempt<kForward>(bits >> 1) : attempt<kBackward>(bits >> 1);
  }

 private:
  /// Jobs that follow each other.
  struct Piece {
    Node first;
    Node last;
    int size;
  };
  struct Exchange;

  template <Way kWay>
  [[gnu::flatten]] bool attempt(std::uint64_t bits);
  template <Way kWay>
  bool reorder(Node from, ArcCosts::Candidate to, float allowed);
  template <Way kWay>
  bool exchange(Node from, ArcCosts::Candidate to, float allowed);
  template <Way kWay>
  Node place_for_evicted(const Exchange& move, float allowed) const;
  template <Way kWay>
  Node best_place_anywhere(const Exchange& move, Ticks closed_length, float allowed) const;
  void make(Way way, const Exchange& move, Node evicted_after);

  Tours& tours_;
  const ArcCosts& costs_;
  const KnownArcs& known_;
  const Noise& noise_;
  Settings settings_;
};

}  // namespace uniga
