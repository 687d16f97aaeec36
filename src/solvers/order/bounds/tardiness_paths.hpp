#pragma once

#include "problem/configuration.hpp"
#include "solvers/order/bounds/least_setups.hpp"
#include "support/meter.hpp"

namespace uniga {

/// Each machine's working time up to the horizon is cut into at most so many slots.
struct SlotGrid {
  Time horizon;
  std::int64_t slots = 0;
};

/// The time-indexed relaxation of the tardiness. It turns any weights for the jobs into a bound, in integers.
class TardinessPaths {
 public:
  static constexpr std::int64_t kMostCells = 1 << 24;
  static constexpr std::int64_t kMostWeight = 1 << 30;

  /// The size of the tables for each slot, with at most `classes` of twin machines.
  static std::int64_t cells_per_slot(const Instance& instance, const LeastSetups& setups, std::size_t classes,
                                     Time horizon);

  /// The tables must have at most kMostCells. `classes` are those of twin_machines(). If the meter stops, the
  /// object is of no use.
  TardinessPaths(const Instance& instance, const LeastSetups& setups,
                 std::span<const std::vector<Machine>> classes, SlotGrid grid, Meter& meter);

  /// Whether more slots would round less.
  bool is_coarse() const { return is_coarse_; }
  /// By job: the most that its weight may be. Weights and values count in the same unit.
  const Weights& ceilings() const { return ceilings_; }
  /// A tardiness in that unit.
  double in_weights(double steps) const;

  /// The weights, less the most that each machine can gain. `uses` gets how often each job is in those paths.
  Wide value(const Weights& weights, std::vector<double>& uses, Meter& meter);
  /// The bound that a value proves.
  Tardiness bound(Wide value) const;

 private:
  /// A job that may end in a machine's slots.
  struct Visit {
    Job job = 0;
    std::size_t state = 0;  ///< Its family, where paths keep track of that, and else 0.
    Load length = 0;        ///< In slots, once they are chosen.
    Load earliest = 0;      ///< The clock of its earliest finish.
  };
  /// A class of machines.
  struct Lane {
    Machine machine = 0;
    std::int64_t copies = 0;
    std::vector<Visit> visits = {};  ///< By state.
    std::vector<Load> setups = {};   ///< In slots, by the next state and the last.
    Load slot_load = 1;
    Load last_slot = 0;
    std::vector<std::int32_t> costs = {};  ///< By slot and visit.
  };

  Lane lane_of(std::span<const Machine> twins, const LeastSetups& setups, Time horizon) const;
  void cut_into_slots(Lane& lane, SlotGrid grid);
  void tabulate(Lane& lane, Meter& meter) const;
  Tardiness cost(Machine machine, Job job, Load clock) const;
  std::int64_t shifted(Tardiness steps) const { return shift_ >= 0 ? steps << shift_ : steps >> -shift_; }
  std::int64_t shortest_path(const Lane& lane, const Weights& weights, std::vector<double>& uses);

  const Instance& instance_;
  std::size_t states_;
  std::vector<Lane> lanes_;
  Weights ceilings_;
  int shift_ = 0;  ///< A step of tardiness is a weight of 2 to this power.
  bool is_coarse_ = false;
  // By slot and state: the cheapest path whose last job has ended by then, and the cheapest that is set up
  // for the state by then.
  std::vector<std::int64_t> ended_;
  std::vector<std::int64_t> set_up_;
};

}  // namespace uniga
