#include "solvers/order/arcs/tours.hpp"

namespace uniga {

void Tours::load(const Sequence& sequence) {
  stops_.assign(costs_.node_count(), {});
  is_changed_.assign(costs_.node_count(), 0);
  changed_.clear();
  tours_.assign(sequence.size(), {});
  for (Machine machine = 0; machine < sequence.size(); ++machine) {
    Node last = costs_.depot(machine);
    stops_[last].machine = machine;
    tours_[machine].gaps = static_cast<int>(sequence[machine].size()) + 1;
    for (const Job job : sequence[machine]) {
      const auto node = static_cast<Node>(job);
      stops_[node].machine = machine;
      stops_[node].time = costs_.time(machine, node);
      tours_[machine].length += stops_[node].time;
      join(kForward, std::exchange(last, node), node);
    }
    join(kForward, last, costs_.depot(machine));
  }
  kept_stops_ = stops_;
  kept_lengths_.assign(sequence.size(), 0);
  commit();
}

Sequence Tours::sequence() const {
  Sequence sequence(tours_.size());
  for (Machine machine = 0; machine < sequence.size(); ++machine) {
    for (Node node = kept_stops_[costs_.depot(machine)].next[kForward]; costs_.is_job(node);
         node = kept_stops_[node].next[kForward])
      sequence[machine].push_back(node);
  }
  return sequence;
}

void Tours::set_energy(const Energy& energy) {
  energy_ = energy;
  for (Machine machine = 0; machine < tours_.size(); ++machine) settle(machine);
}

// Every machine that has changed has a changed node, as one that loses a job must close the gap.
bool Tours::commit() {
  bool differs = false;
  for (const Node node : changed_) {
    const Machine machine = stops_[node].machine;
    differs |= std::exchange(kept_lengths_[machine], tours_[machine].length) != tours_[machine].length;
    kept_stops_[node] = stops_[node];
    is_changed_[node] = 0;
  }
  changed_.clear();
  return differs;
}

void Tours::roll_back() {
  for (const Node node : changed_) {
    stops_[node] = kept_stops_[node];
    is_changed_[node] = 0;
    const Machine machine = stops_[node].machine;
    tours_[machine] = {kept_lengths_[machine], 0, energy_(kept_lengths_[machine])};
  }
  changed_.clear();
}

}  // namespace uniga
