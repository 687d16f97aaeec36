#pragma once

#include "problem/break_table.hpp"
#include "solvers/order/bounds/load_grid.hpp"
#include "support/meter.hpp"

namespace uniga {

/// A length of working time, in steps of a load that each machine has for itself.
using Ticks = std::int32_t;

/// What one machine can do, in ticks. It has a node for each family and an arc for each set-up, but only for
/// those that fit its horizon.
struct SequenceGraph {
  using NodeIndex = std::uint16_t;

  struct Task {
    Job job = 0;
    Ticks release = 0;
    Ticks length = 1;  ///< At least 1.
  };
  struct Arc {
    NodeIndex from = 0;
    std::uint16_t setup = 0;
  };
  struct Node {
    std::vector<Task> tasks;  ///< By their releases.
    std::vector<Arc> arcs;    ///< Those into the node, the shortest first.
    Ticks first_setup = 0;    ///< From the family with which the machine starts.
    bool is_single = false;   ///< Its family has one job in the whole instance.
  };

  std::vector<Node> nodes;
};

/// The graphs of all machines, up to a horizon. Every time in them is rounded down, so whatever a machine can
/// do by a target is a walk in its graph that ends by ticks(target).
class SequenceModel : public LoadGrid {
 public:
  static constexpr Ticks kMostTicks = 1 << 15;

  /// Twin machines. All have the step of the first.
  struct MachineClass {
    Machine first = 0;
    std::int64_t count = 0;
    SequenceGraph graph;
  };

  /// How many arcs the graphs of all machines may have.
  static double most_arcs(const Instance& instance);
  /// The steps with which no machine has more than about so many ticks by the horizon.
  static std::vector<Load> steps_for(const Instance& instance, Time horizon, Ticks ticks);

  /// `steps` has the load of a tick on each machine. The instance must outlive the model. Returns nothing if
  /// the meter stops, if a machine has more than kMostTicks, or if the memory does not suffice.
  static std::optional<SequenceModel> make(const Instance& instance, Time horizon, std::vector<Load> steps,
                                           std::uint64_t memory_bytes, Meter& meter);

  const Instance& instance() const { return *instance_; }
  Time horizon() const { return horizon_; }
  std::span<const Load> steps() const { return steps_; }
  std::span<const MachineClass> classes() const { return classes_; }
  std::size_t class_of(Machine machine) const { return class_of_[machine]; }
  /// The load that the machine can do by then, without its breaks and the time until it is ready.
  Load working_time(Machine machine, Time time) const;

  /// No sequence that ends by this working time ends after so many ticks.
  Ticks ticks(Machine machine, Load working) const {
    return static_cast<Ticks>(working / steps_[machine]) + spare_ticks_[machine];
  }
  /// `target` must not be after the horizon.
  Ticks ticks(Machine machine, Time target) const { return ticks(machine, working_time(machine, target)); }

 private:
  SequenceModel(const Instance& instance, Time horizon, std::vector<Load> steps);
  SequenceGraph graph_of(Machine machine, std::span<const Job> by_family, Meter& meter) const;
  /// `own_setups` has the set-up before each node wherever the table has no entry.
  void add_arcs(Machine machine, std::span<const Ticks> own_setups, SequenceGraph& graph, Meter& meter) const;
  /// A set-up in ticks. One that passes kMostTicks is shortened to one more than that.
  Ticks setup_ticks(Machine machine, Load setup) const;

  const Instance* instance_;
  Time horizon_;
  std::vector<Load> steps_;
  std::vector<BreakTable> working_;
  /// By machine: one for each job that is shorter than a step there, and has been lengthened to a tick.
  std::vector<Ticks> spare_ticks_;
  std::vector<MachineClass> classes_;
  std::vector<std::size_t> class_of_;
};

}  // namespace uniga
