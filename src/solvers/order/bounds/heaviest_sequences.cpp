// The heaviest sequence that a machine can finish in time is hard to find, so this finds the heaviest walk,
// by dynamic programming over time. A walk is a series of batches. A batch holds different jobs of one
// family, and the next batch has another family. Jobs may come again in later batches, which is what makes it
// easy.
//
// Within a batch the order of the releases is the best one, so its jobs are taken or left one after another,
// as in a knapsack. Where each family has one job, the walks are the q-routes of vehicle routing, and their
// commonest cheat is barred: they may not go from one such job to another and straight back. For that, each
// node keeps its two heaviest walks that come from different nodes.

#include "solvers/order/bounds/heaviest_sequences.hpp"

namespace uniga {

/// The tag of the walks that may not go on to this node. Only a single node bars any.
inline HeaviestSequences::Label HeaviestSequences::barred_tag(std::size_t node) const {
  return graph_->nodes[node].is_single ? static_cast<Label>(node) : -1;
}

/// The heaviest walks after which the machine is set up for the node by the tick.
[[gnu::always_inline]] inline HeaviestSequences::Labels HeaviestSequences::set_up_for(std::size_t node,
                                                                                      Ticks tick,
                                                                                      Work& work) const {
  constexpr std::size_t kArcsBetweenChecks = 8;
  const SequenceGraph::Node& to = graph_->nodes[node];
  const Label barred = barred_tag(node);
  Labels best;
  if (tick >= to.first_setup) best.first = kNoNode;
  std::size_t index = 0;
  for (; index < to.arcs.size() && to.arcs[index].setup <= tick; ++index) {
    const auto [from, setup] = to.arcs[index];
    // The later arcs are no shorter, so none of them can bring more than the heaviest walk before this one.
    if (index % kArcsBetweenChecks == kArcsBetweenChecks - 1 &&
        heaviest_[static_cast<std::size_t>(tick - setup)] <= (to.is_single ? best.second : best.first) >>
            kTagBits)
      break;
    const Label label = (ends_[place(from, tick - setup)].avoiding(barred) & ~kNoNode) | from;
    best.second = std::max(best.second, std::min(best.first, label));
    best.first = std::max(best.first, label);
  }
  work += 3 + index;
  return best;
}

/// Starts each job of the node at the tick, after a walk of that weight or after an earlier job of its batch.
inline void HeaviestSequences::start_batches(std::size_t node, Ticks tick, std::int64_t weight) {
  std::size_t index = first_task_[node];
  for (const SequenceGraph::Task& task : graph_->nodes[node].tasks) {
    if (task.release > tick) return;
    if (const Ticks end = tick + task.length; end <= last_ && weight >= 0) {
      const std::int64_t sum = weight + (*weights_)[task.job];
      task_ends_[task_place(index, end)] = sum;
      Label& label = ends_[place(node, end)].first;
      label = std::max(label, sum << kTagBits | kNoNode);
    }
    weight = std::max(weight, task_ends_[task_place(index++, tick)]);
  }
}

void HeaviestSequences::fill(const SequenceGraph& graph, const Weights& weights, Ticks last, Meter& meter) {
  graph_ = &graph;
  weights_ = &weights;
  last_ = last;
  first_task_.clear();
  batch_tasks_ = 0;
  for (const SequenceGraph::Node& node : graph.nodes) {
    first_task_.push_back(batch_tasks_);
    if (!node.is_single) batch_tasks_ += node.tasks.size();
  }
  heaviest_.assign(static_cast<std::size_t>(last) + 1, 0);
  ends_.assign(place(0, last + 1), {});
  task_ends_.assign(task_place(0, last + 1), -1);

  // Each job takes a tick or more, so all walks that end at a tick are known when it comes.
  for (Ticks tick = 0; tick <= last && !meter.stopped(); ++tick) {
    Label heaviest = 0;
    for (std::size_t node = 0; node < graph.nodes.size(); ++node)
      heaviest = std::max(heaviest, ends_[place(node, tick)].first);
    heaviest_[static_cast<std::size_t>(tick)] = heaviest >> kTagBits;
    Work work = 5 + graph.nodes.size() + 2 * batch_tasks_;
    for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
      const SequenceGraph::Task& task = graph.nodes[node].tasks[0];
      if (task.release > tick) continue;
      if (!graph.nodes[node].is_single) {
        start_batches(node, tick, set_up_for(node, tick, work).first >> kTagBits);
      } else if (tick + task.length <= last) {
        const Labels before = set_up_for(node, tick, work);
        const Label gain = weights[task.job] << kTagBits;
        ends_[place(node, tick + task.length)] = {before.first + gain, before.second + gain};
      }
    }
    meter.charge(work);
  }
}

std::vector<Job> HeaviestSequences::heaviest_walk() const {
  std::vector<Job> jobs;
  std::int64_t weight = heaviest_.back();
  Ticks tick = last_;
  std::size_t node = 0;
  while (weight > 0 && ending_in(node, tick) != weight) ++node;
  Label barred = -1;
  Work unused = 0;
  while (weight > 0) {
    const SequenceGraph::Node& batch = graph_->nodes[node];
    Label before = kNoWalk;
    for (std::size_t index = batch.tasks.size(); before >> kTagBits != weight;) {
      --index;
      if (!batch.is_single && task_ends_[task_place(first_task_[node] + index, tick)] != weight) continue;
      const SequenceGraph::Task& task = batch.tasks[index];
      jobs.push_back(task.job);
      tick -= task.length;
      weight -= (*weights_)[task.job];
      before = set_up_for(node, tick, unused).avoiding(batch.is_single ? barred : -1);
    }
    if (weight == 0) break;
    barred = barred_tag(node);
    node = static_cast<std::size_t>(before & kNoNode);
    tick -=
        std::find_if(batch.arcs.begin(), batch.arcs.end(), [&](auto arc) { return arc.from == node; })->setup;
  }
  return jobs;
}

}  // namespace uniga
