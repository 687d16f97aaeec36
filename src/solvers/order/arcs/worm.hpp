#pragma once

#include "solvers/order/arcs/known_arcs.hpp"
#include "solvers/order/arcs/noise.hpp"

namespace uniga {

/// Changes the tours one arc at a time, through states that are no schedule. See worm.cpp.
class Worm {
 public:
  struct Settings {
    float temperature = 0;
    float fault_cost = 0;  ///< Of a first gap or loop.
    float learning = 0;    ///< How much an end's price rises with each step that it is loose.
  };

  Worm(Tours& tours, const KnownArcs& known, const Noise& noise)
      : tours_(tours), costs_(tours.costs()), known_(known), noise_(noise) {}

  /// Forgets its prices. The tours must be whole.
  void reset();
  /// It also lets the prices fade a little, so it is to be called at regular intervals.
  void configure(const Settings& settings);

  /// Cuts an arc of whole tours, and steps on until they are whole again, or rolls them back. Returns its
  /// steps.
  int crawl(Random& random);

 private:
  struct Choice;

  int faults() const { return static_cast<int>(ends_[kForward].size() + loops_.size()); }
  float cost_of_fault(int number) const;

  template <Way kWay>
  void extend(Node end, std::uint64_t bits, Random& random);
  template <Way kWay>
  void push(Node job, std::uint64_t bits, Random& random);
  bool closes_loop(Way way, Node end, Node next) const;
  void cut(Way way, Node node);
  void join(Way way, Node node, Node next);
  void mark_loop(Node node, bool is_loop);
  void give_up();

  Tours& tours_;
  const ArcCosts& costs_;
  const KnownArcs& known_;
  const Noise& noise_;
  Settings settings_;
  std::array<std::vector<Node>, 2> ends_;     ///< By Way: the nodes that have no next one.
  std::array<std::vector<float>, 2> prices_;  ///< By Way and node: the energy of being such an end.
  std::vector<Node> loops_;                   ///< A job of each.
  std::vector<float> in_loop_;                ///< By node: 1 or 0.
};

}  // namespace uniga
