#pragma once

#include "problem/configuration.hpp"
#include "solvers/order/bounds/sequence_graph.hpp"

namespace uniga {

/// For one machine and every tick, a weight that no sequence which ends by then exceeds.
class HeaviestSequences {
 public:
  static constexpr std::int64_t kMostWeight = 1 << 28;

  /// Fills the table up to the tick `last`. `weights` has one in [0, kMostWeight] for each job. The graph and
  /// the weights must last while the table is read. It is unusable if the meter stops.
  void fill(const SequenceGraph& graph, const Weights& weights, Ticks last, Meter& meter);

  /// By tick. The empty sequence weighs 0.
  const std::vector<std::int64_t>& heaviest() const { return heaviest_; }
  /// The same for the sequences that end in the node's family. It is negative if there is none.
  std::int64_t ending_in(std::size_t node, Ticks tick) const {
    return ends_[place(node, tick)].first >> kTagBits;
  }
  /// The jobs of a heaviest walk by the last tick, each as often as it occurs.
  std::vector<Job> heaviest_walk() const;

 private:
  /// A label is a weight, with a tag in its low bits that names the node before.
  using Label = std::int64_t;
  static constexpr int kTagBits = 16;
  static constexpr Label kNoNode = (1 << kTagBits) - 1;
  static constexpr Label kNoWalk = -(Label{1} << 62) + kNoNode;

  /// The heaviest walk, and the heaviest that comes from another node.
  struct Labels {
    Label first = kNoWalk;
    Label second = kNoWalk;

    /// The heaviest that does not come from the node.
    Label avoiding(Label node) const { return (first & kNoNode) == node ? second : first; }
  };

  std::size_t place(std::size_t node, Ticks tick) const {
    return static_cast<std::size_t>(tick) * graph_->nodes.size() + node;
  }
  std::size_t task_place(std::size_t task, Ticks tick) const {
    return static_cast<std::size_t>(tick) * batch_tasks_ + task;
  }
  Label barred_tag(std::size_t node) const;
  Labels set_up_for(std::size_t node, Ticks tick, Work& work) const;
  void start_batches(std::size_t node, Ticks tick, std::int64_t weight);

  const SequenceGraph* graph_ = nullptr;
  const Weights* weights_ = nullptr;
  Ticks last_ = 0;
  std::vector<std::int64_t> heaviest_;
  std::vector<Labels> ends_;  ///< By tick and node.
  /// By tick and task, for the nodes that are not single: the heaviest walk that ends with the task.
  std::vector<std::int64_t> task_ends_;
  std::vector<std::size_t> first_task_;  ///< By node, in a row of `task_ends_`.
  std::size_t batch_tasks_ = 0;
};

}  // namespace uniga
