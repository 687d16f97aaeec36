// Weights of the jobs refute a target if they add up to more than the heaviest walks of all machines. The
// best weights are the duals of the configuration LP whose columns are those walks. A subgradient method
// looks for them: a job that is in no machine's heaviest walk gets heavier, and one that is in several gets
// lighter. Its steps shrink, and the average of the recent weights is far better than any of them.
//
// Few arcs are ever in a heaviest walk, so the steps use only a core of each graph, which is chosen anew as
// the weights change. Floating point only steers. A bound comes from whole weights, on the whole graphs.

#include "solvers/order/bounds/sequence_weights.hpp"

#include <cmath>
#include <numeric>

#include "problem/model.hpp"
#include "solvers/uniform/bounds/easy_bound.hpp"

namespace uniga {
namespace {

struct WeighingParams {
  double mean_weight = 1 << 16;
  // The steps fall from the first to the last, as shares of the mean weight.
  double first_step = 0.1;
  double first_warm_step = 0.03;
  double last_step = 0.004;
  double deflection = 0.7;  ///< The share of the newest subgradient in a step.
  double averaging = 0.08;  ///< The share of the newest weights in their average.
  double light_job = 0.05;  ///< A job's steps grow with the root of its weight plus this share of the mean.
  double stride = 0.15;     ///< The target moves by at most this share for each choice of the cores.
  int rounds_a_core = 15;
  double core_arcs = 14;  ///< For each job that a machine has on average.
  double least_core_arcs = 100;
  double core_growth = 1.25;   ///< After the cores have promised a bound that does not hold.
  double share_of_ends = 0.7;  ///< How much of the losses at its two ends counts against an arc.
  Work steps_a_check = 3;      ///< The steps get at least so many times the work of the checks.
};
constexpr WeighingParams kWeighing;

// These are far more than the solver spends on a certificate. They keep a forged one from running for ever.
constexpr Work kSequenceCheckWork = 20'000'000'000;
constexpr std::uint64_t kSequenceCheckBytes = std::uint64_t{1} << 30;

using Graphs = std::vector<const SequenceGraph*>;

Graphs whole_graphs(const SequenceModel& model) {
  Graphs graphs;
  for (const SequenceModel::MachineClass& machines : model.classes()) graphs.push_back(&machines.graph);
  return graphs;
}

/// What the machines can hold of some weights, at every target up to the latest.
class Holdings {
 public:
  Holdings(const SequenceModel& model, const Graphs& graphs, const Weights& weights, Time latest,
           Meter& meter)
      : model_(model), total_(std::accumulate(weights.begin(), weights.end(), Wide{0})) {
    HeaviestSequences table;
    for (std::size_t index = 0; index < graphs.size() && !meter.stopped(); ++index) {
      table.fill(*graphs[index], weights, model.ticks(model.classes()[index].first, latest), meter);
      heaviest_.push_back(table.heaviest());
    }
    is_complete_ = !meter.stopped();
  }

  bool refute(Time target) const {
    Wide held = 0;
    for (std::size_t index = 0; index < heaviest_.size(); ++index) {
      const SequenceModel::MachineClass& machines = model_.classes()[index];
      held += Wide{machines.count} *
              heaviest_[index][static_cast<std::size_t>(model_.ticks(machines.first, target))];
    }
    return is_complete_ && held < total_;
  }

 private:
  const SequenceModel& model_;
  Wide total_;
  std::vector<std::vector<std::int64_t>> heaviest_;  ///< By class and tick.
  bool is_complete_ = false;
};

/// The part of the graph with the `size` arcs that lose least, if each tick could bring the weight `rate`.
SequenceGraph core_of(const SequenceGraph& graph, const Weights& weights, double rate, Ticks last,
                      std::size_t size, Meter& meter) {
  const std::size_t count = graph.nodes.size();
  std::vector<double> losses(count, HUGE_VAL);
  std::vector<Ticks> lengths(count, last + 1);
  std::vector<bool> is_kept(count);
  for (std::size_t node = 0; node < count; ++node) {
    for (const SequenceGraph::Task& task : graph.nodes[node].tasks) {
      losses[node] =
          std::min(losses[node],
                   kWeighing.share_of_ends * (task.length - static_cast<double>(weights[task.job]) / rate));
      lengths[node] = std::min(lengths[node], task.length);
    }
    is_kept[node] = lengths[node] <= last && (losses[node] <= 0 || !graph.nodes[node].is_single);
  }

  // A candidate is an arc's loss, its node and its place there. They are thinned out whenever they are too
  // many.
  using Candidate = std::tuple<double, std::size_t, std::size_t>;
  std::vector<Candidate> chosen;
  double limit = HUGE_VAL;
  const auto thin_out = [&] {
    if (chosen.size() <= size) return;
    std::nth_element(chosen.begin(), chosen.begin() + static_cast<std::ptrdiff_t>(size), chosen.end());
    limit = std::get<0>(chosen[size]);
    chosen.resize(size);
    meter.charge(20 * size);
  };
  const double least_loss = count == 0 ? 0 : *std::min_element(losses.begin(), losses.end());
  for (std::size_t to = 0; to < count; ++to) {
    std::size_t index = 0;
    for (; index < graph.nodes[to].arcs.size(); ++index) {
      const auto [from, setup] = graph.nodes[to].arcs[index];
      if (setup + losses[to] + least_loss >= limit || setup + lengths[to] > last) break;
      const double loss = setup + losses[to] + losses[from];
      if (loss < limit && lengths[from] + setup + lengths[to] <= last) chosen.emplace_back(loss, to, index);
    }
    meter.charge(20 + 2 * index);
    if (chosen.size() > 2 * size) thin_out();
  }
  thin_out();

  std::sort(chosen.begin(), chosen.end(),
            [](const Candidate& a, const Candidate& b) { return std::get<2>(a) < std::get<2>(b); });
  for (const auto& [loss, to, index] : chosen) is_kept[to] = is_kept[graph.nodes[to].arcs[index].from] = true;
  SequenceGraph core;
  std::vector<SequenceGraph::NodeIndex> renamed(count);
  for (std::size_t node = 0; node < count; ++node) {
    if (!is_kept[node]) continue;
    renamed[node] = static_cast<SequenceGraph::NodeIndex>(core.nodes.size());
    const SequenceGraph::Node& whole = graph.nodes[node];
    core.nodes.push_back({whole.tasks, {}, whole.first_setup, whole.is_single});
  }
  for (const auto& [loss, to, index] : chosen) {
    const SequenceGraph::Arc arc = graph.nodes[to].arcs[index];
    core.nodes[renamed[to]].arcs.push_back({renamed[arc.from], arc.setup});
  }
  meter.charge(40 * chosen.size() + 30 * count);
  return core;
}

/// Each job's least load, with its share of a cheap set-up for its family.
std::vector<double> first_weights(const SequenceModel& model) {
  std::vector<double> weights(model.instance().job_count(), HUGE_VAL);
  for (const SequenceModel::MachineClass& machines : model.classes()) {
    const auto step = static_cast<double>(model.steps()[machines.first]);
    for (const SequenceGraph::Node& node : machines.graph.nodes) {
      // A machine has only its share of the jobs to come from, so the very cheapest arc is seldom at hand.
      const std::size_t rank = std::min(model.instance().machine_count(), node.arcs.size() / 4);
      const double setup = node.arcs.empty() ? 0 : node.arcs[rank].setup;
      for (const SequenceGraph::Task& task : node.tasks) {
        weights[task.job] = std::min(weights[task.job],
                                     step * (task.length + setup / static_cast<double>(node.tasks.size())));
      }
    }
  }
  std::replace(weights.begin(), weights.end(), HUGE_VAL, 1.0);
  return weights;
}

/// Scales the weights to a mean of 1, and returns them as whole numbers.
Weights normalise(std::vector<double>& weights) {
  const double mean =
      std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(weights.size());
  Weights whole;
  for (double& weight : weights) {
    weight = mean > 0 ? weight / mean : 1;
    whole.push_back(
        std::min<std::int64_t>(std::llround(weight * kWeighing.mean_weight), HeaviestSequences::kMostWeight));
  }
  return whole;
}

class Weighing {
 public:
  Weighing(const SequenceModel& model, Time bound, const Weights& start, Meter& meter,
           const std::function<void(LowerBound)>& raise)
      : model_(model),
        meter_(meter),
        raise_(raise),
        bound_(bound),
        target_(bound),
        weights_(start.empty() ? first_weights(model) : std::vector<double>(start.begin(), start.end())),
        direction_(weights_.size()),
        cores_(model.classes().size()) {
    normalise(weights_);
    average_ = weights_;
    const double jobs_a_machine =
        static_cast<double>(weights_.size()) / static_cast<double>(model.instance().machine_count());
    core_size_ = std::max(kWeighing.least_core_arcs, kWeighing.core_arcs * jobs_a_machine);
    for (const SequenceModel::MachineClass& machines : model.classes())
      rates_.push_back(jobs_a_machine * kWeighing.mean_weight / (model.ticks(machines.first, bound) + 1));
  }

  bool is_open() const { return bound_ < model_.horizon(); }
  Weights average() { return normalise(average_); }

  /// Chooses new cores, and moves the target past all that the average weights refute on them.
  void review() {
    Weights weights = average();
    Graphs graphs;
    for (std::size_t index = 0; index < cores_.size() && !meter_.stopped(); ++index) {
      const SequenceModel::MachineClass& machines = model_.classes()[index];
      cores_[index] = core_of(machines.graph, weights, rates_[index], model_.ticks(machines.first, reach()),
                              static_cast<std::size_t>(core_size_), meter_);
      graphs.push_back(&cores_[index]);
    }
    if (const Time promised = first_to_withstand(graphs, weights, target_, reach()); promised > target_) {
      target_ = promised;
      promising_ = std::move(weights);
    }
    if (meter_.spent() >= next_check_ || target_ >= model_.horizon()) check();
  }

  /// Finds out, on the whole graphs, how much of the promise holds.
  void check() {
    if (target_ == bound_) return;
    const Work before = meter_.spent();
    const Time proved = first_to_withstand(whole_graphs(model_), promising_, bound_, target_);
    next_check_ = meter_.spent() + kWeighing.steps_a_check * (meter_.spent() - before);
    if (proved < target_)
      core_size_ =
          std::min(core_size_ * kWeighing.core_growth, std::pow(static_cast<double>(weights_.size()), 2));
    if (proved > bound_) raise_({proved, Proof::sequences, with_steps(std::move(promising_), model_)});
    target_ = bound_ = proved;
  }

  void step(double length) {
    const Weights weights = normalise(weights_);
    std::vector<double> uses(weights.size());
    double held = 0;
    for (std::size_t index = 0; index < cores_.size(); ++index) {
      const SequenceModel::MachineClass& machines = model_.classes()[index];
      const Ticks last = model_.ticks(machines.first, target_);
      table_.fill(cores_[index], weights, last, meter_);
      if (meter_.stopped()) return;
      const auto heaviest = static_cast<double>(table_.heaviest().back());
      rates_[index] = (heaviest + 1) / (last + 1);
      held += heaviest * static_cast<double>(machines.count);
      for (const Job job : table_.heaviest_walk()) uses[job] += static_cast<double>(machines.count);
    }
    const double mean_use = held / kWeighing.mean_weight / static_cast<double>(weights.size());
    // Twin machines all take the same walk, which makes the subgradient longer than if they had spread out.
    length *= std::sqrt(static_cast<double>(cores_.size()) /
                        static_cast<double>(model_.instance().machine_count()));
    for (std::size_t job = 0; job < weights.size(); ++job) {
      direction_[job] += kWeighing.deflection * (mean_use - uses[job] - direction_[job]);
      weights_[job] = std::max(
          0.0, weights_[job] + length * direction_[job] * std::sqrt(average_[job] + kWeighing.light_job));
      average_[job] += kWeighing.averaging * (weights_[job] - average_[job]);
    }
    meter_.charge(20 * weights.size() + 200 * cores_.size());
  }

 private:
  /// How far the target may move at once. Cores that were chosen for one target say little about a far one.
  Time reach() const {
    const double gap = steps_of(model_.horizon()) - steps_of(target_);
    const double stride = kWeighing.stride * steps_of(target_);
    if (stride >= gap || target_ == Time{}) return model_.horizon();
    return std::min(model_.horizon(),
                    model_.just_after(model_.between(target_, model_.horizon(), stride / gap)));
  }

  Time first_to_withstand(const Graphs& graphs, const Weights& weights, Time from, Time until) const {
    const Holdings holdings(model_, graphs, weights, until, meter_);
    const auto refutes = [&](Time target) {
      meter_.charge(model_.target_work());
      return holdings.refute(target);
    };
    return raise_bound(model_, from, until, refutes, meter_);
  }

  const SequenceModel& model_;
  Meter& meter_;
  const std::function<void(LowerBound)>& raise_;
  Time bound_;
  Time target_;  ///< The bound that `promising_` gives on the cores.
  Weights promising_;
  Work next_check_ = 0;
  std::vector<double> weights_;
  std::vector<double> average_;
  std::vector<double> direction_;
  std::vector<SequenceGraph> cores_;  ///< By class.
  std::vector<double> rates_;         ///< By class: the weight of its last heaviest walk, for each tick.
  double core_size_ = 0;
  HeaviestSequences table_;
};

}  // namespace

void weigh_sequences(const SequenceModel& model, Time bound, Weights& weights, int rounds, Effort effort,
                     const std::function<void(LowerBound)>& raise) {
  const double first_step = weights.empty() ? kWeighing.first_step : kWeighing.first_warm_step;
  Weighing weighing(model, bound, weights, effort.meter, raise);
  const auto budget = static_cast<double>(effort.left());
  for (int round = 0; round < rounds && !effort.spent(); ++round) {
    if (round % kWeighing.rounds_a_core == 0) weighing.review();
    if (!weighing.is_open()) break;
    const double progress =
        std::max(static_cast<double>(round) / rounds, 1 - static_cast<double>(effort.left()) / budget);
    weighing.step(first_step * std::pow(kWeighing.last_step / first_step, progress));
  }
  if (weighing.is_open()) weighing.review();
  weighing.check();
  weights = weighing.average();
}

bool are_job_weights(const Instance& instance, const Weights& weights) {
  const auto is_weight = [](std::int64_t weight) {
    return weight >= 0 && weight <= HeaviestSequences::kMostWeight;
  };
  return weights.size() == instance.job_count() && std::all_of(weights.begin(), weights.end(), is_weight);
}

Weights with_steps(Weights weights, const SequenceModel& model) {
  weights.insert(weights.end(), model.steps().begin(), model.steps().end());
  return weights;
}

std::optional<StoredWeighing> stored_weighing(const Instance& instance, const LowerBound& bound,
                                              Meter& meter) {
  if (bound.weights.size() != instance.job_count() + instance.machine_count()) return std::nullopt;
  const auto split = bound.weights.begin() + static_cast<std::ptrdiff_t>(instance.job_count());
  Weights weights(bound.weights.begin(), split);
  if (!are_job_weights(instance, weights) || *std::min_element(split, bound.weights.end()) < 1)
    return std::nullopt;
  const Time target = LoadGrid(instance).just_before(bound.time);
  std::optional<SequenceModel> model =
      SequenceModel::make(instance, target, {split, bound.weights.end()}, kSequenceCheckBytes, meter);
  if (!model) return std::nullopt;
  return StoredWeighing{std::move(weights), std::move(*model)};
}

bool sequences_certify(const Instance& instance, const LowerBound& bound) {
  Meter meter([&meter] { return meter.spent() > kSequenceCheckWork; });
  const std::optional<StoredWeighing> stored = stored_weighing(instance, bound, meter);
  if (!stored) return false;
  const auto& [weights, model] = *stored;
  return Holdings(model, whole_graphs(model), weights, model.horizon(), meter).refute(model.horizon());
}

}  // namespace uniga
