#pragma once

#include "solvers/order/arcs/arc_costs.hpp"

namespace uniga {

/// What a machine's length costs. Below the knee it rises at a gentle slope, which keeps set-ups short on
/// every machine. Above it a square is added, which goes on as a straight line once that is steep enough.
struct Ramp {
  float knee = 0;
  float slope = 1;
  float curve = 0;
  float reach = 0;  ///< The square ends this far above the knee.

  [[gnu::always_inline]] float operator()(float length) const {
    const float above = length - knee;
    const float over = std::max(above, 0.0F);
    const float curved = std::min(over, reach);
    return slope * above + curve * curved * (2 * over - curved);
  }
};

/// Each machine's jobs as a linked tour through its depot. Between moves a tour may have gaps. The changes
/// since the last commit() can be undone.
class Tours {
 public:
  static constexpr Node kGap = UINT16_MAX;

  struct Stop {
    std::array<Node, 2> next;            ///< By Way. It is kGap at a loose end.
    std::array<std::uint16_t, 2> setup;  ///< To those; 0 at a loose end.
    Ticks time;
    Machine machine;
  };
  struct Tour {
    Ticks length = 0;
    int gaps = 0;
    float energy = 0;
  };
  /// The energy of a machine. What it will take to close a gap is not known, so a tour that has one is judged
  /// more mildly.
  struct Energy {
    Ramp whole;
    Ramp open;
    float gap_length = 0;

    [[gnu::always_inline]] float operator()(Ticks length) const { return whole(static_cast<float>(length)); }
    [[gnu::always_inline]] float with_gaps(Ticks length, int gaps) const {
      return open(static_cast<float>(length) + gap_length * static_cast<float>(gaps));
    }
    [[gnu::always_inline]] float operator()(Ticks length, int gaps) const {
      return gaps == 0 ? (*this)(length) : with_gaps(length, gaps);
    }
  };

  explicit Tours(const ArcCosts& costs) : costs_(costs) {}

  void load(const Sequence& sequence);
  /// As of the last commit().
  Sequence sequence() const;

  const ArcCosts& costs() const { return costs_; }
  const Stop& operator[](Node node) const { return stops_[node]; }
  const Tour& tour(Machine machine) const { return tours_[machine]; }
  /// By machine, as of the last commit().
  std::span<const Ticks> lengths() const { return kept_lengths_; }

  const Energy& energy() const { return energy_; }
  void set_energy(const Energy& energy);
  /// Brings Tour::energy up to date after the machine has changed.
  void settle(Machine machine) {
    tours_[machine].energy = energy_(tours_[machine].length, tours_[machine].gaps);
  }

  /// Opens a gap after the node, and returns its other end.
  Node cut(Way way, Node node) {
    const Node next = stops_[node].next[way];
    Tour& tour = tours_[stops_[node].machine];
    tour.length -= stops_[node].setup[way];
    ++tour.gaps;
    set_link(way, node, kGap, 0);
    set_link(opposite(way), next, kGap, 0);
    return next;
  }
  /// Links two loose ends of one machine.
  void join(Way way, Node node, Node next) {
    const Machine machine = stops_[node].machine;
    const Ticks setup =
        way == kForward ? costs_.setup(machine, node, next) : costs_.setup(machine, next, node);
    tours_[machine].length += setup;
    --tours_[machine].gaps;
    set_link(way, node, next, setup);
    set_link(opposite(way), next, node, setup);
  }
  /// Gives a job that is loose at both ends to a machine.
  void transfer(Node job, Machine machine) {
    Stop& stop = change(job);
    tours_[stop.machine].length -= stop.time;
    --tours_[stop.machine].gaps;
    stop.machine = machine;
    stop.time = costs_.time(machine, job);
    tours_[machine].length += stop.time;
    ++tours_[machine].gaps;
  }

  /// Each machine must have one whole tour. Returns whether any length has changed.
  bool commit();
  void roll_back();

 private:
  Stop& change(Node node) {
    if (std::exchange(is_changed_[node], 1) == 0) changed_.push_back(node);
    return stops_[node];
  }
  void set_link(Way way, Node node, Node next, Ticks setup) {
    Stop& stop = change(node);
    stop.next[way] = next;
    stop.setup[way] = static_cast<std::uint16_t>(setup);
  }

  const ArcCosts& costs_;
  Energy energy_;
  std::vector<Stop> stops_;
  std::vector<Tour> tours_;
  std::vector<Stop> kept_stops_;
  std::vector<Ticks> kept_lengths_;
  std::vector<Node> changed_;
  std::vector<std::uint16_t>
      is_changed_;  ///< Not bytes: a store through those may change anything, for all that a compiler knows.
};

}  // namespace uniga
