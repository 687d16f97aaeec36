// Brings each machine's jobs and set-ups to small whole numbers, for the tables of heaviest_sequences.cpp.
// Breaks and the time until a machine is ready vanish, because the machine counts only its working time.
//
// Stored certificates depend on this rounding, which docs/proofs.md defines.

#include "solvers/order/bounds/sequence_graph.hpp"

#include <numeric>

#include "solvers/order/bounds/twin_machines.hpp"

namespace uniga {
namespace {

Load clock_by(Time time, Speed speed) {
  return static_cast<Load>(std::min<Wide>(Wide{time.load} * speed / time.speed, kMaxTotalWork));
}

/// The jobs, family by family, and in each by their releases.
std::vector<Job> jobs_by_family(const Instance& instance) {
  std::vector<Job> jobs(instance.job_count());
  std::iota(jobs.begin(), jobs.end(), Job{0});
  const auto key = [&](Job job) { return std::tuple(instance.family(job), instance.release(job), job); };
  std::sort(jobs.begin(), jobs.end(), [&](Job a, Job b) { return key(a) < key(b); });
  return jobs;
}

std::size_t family_count(const Instance& instance) {
  std::vector<Family> families = instance.rules().family;
  std::sort(families.begin(), families.end());
  return std::max<std::size_t>(
      1, static_cast<std::size_t>(std::unique(families.begin(), families.end()) - families.begin()));
}

/// The arcs from all nodes whose set-up is at most `longest`, by a counting sort.
std::vector<SequenceGraph::Arc> shortest_first(std::span<const std::uint16_t> setups, Ticks longest) {
  const auto end =
      static_cast<std::size_t>(std::min<Ticks>(longest, *std::max_element(setups.begin(), setups.end())) + 1);
  std::vector<std::uint32_t> starts(end + 1);
  for (const std::size_t setup : setups) {
    if (setup < end) ++starts[setup + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<SequenceGraph::Arc> arcs(starts.back());
  for (std::size_t from = 0; from < setups.size(); ++from) {
    if (setups[from] < end)
      arcs[starts[setups[from]]++] = {static_cast<SequenceGraph::NodeIndex>(from), setups[from]};
  }
  return arcs;
}

/// The memory that a model and one table of it need, with at most so many ticks on a machine.
double model_bytes(const Instance& instance, double families, Ticks ticks) {
  const auto jobs = static_cast<double>(instance.job_count());
  const auto machines = static_cast<double>(instance.machine_count());
  // The graphs count twice, for the parts of them that the search for weights copies.
  const double graph = families * (families * sizeof(SequenceGraph::Arc) + 2 * sizeof(SequenceGraph::Node)) +
                       2 * jobs * sizeof(SequenceGraph::Task);
  return 2 * machines * graph + (2 * families + jobs + 2 * machines) * sizeof(std::int64_t) * (ticks + 1);
}

}  // namespace

double SequenceModel::most_arcs(const Instance& instance) {
  const auto families = static_cast<double>(family_count(instance));
  return families * families * static_cast<double>(instance.machine_count());
}

std::vector<Load> SequenceModel::steps_for(const Instance& instance, Time horizon, Ticks ticks) {
  std::vector<Load> steps;
  steps.reserve(instance.machine_count());
  for (Machine machine = 0; machine < instance.machine_count(); ++machine)
    steps.push_back(
        BreakTable(instance, machine).capacity_by(clock_by(horizon, instance.speed(machine))) / ticks + 1);
  return steps;
}

SequenceModel::SequenceModel(const Instance& instance, Time horizon, std::vector<Load> steps)
    : LoadGrid(instance),
      instance_(&instance),
      horizon_(horizon),
      steps_(std::move(steps)),
      spare_ticks_(steps_.size()),
      class_of_(steps_.size()) {
  for (Machine machine = 0; machine < instance.machine_count(); ++machine)
    working_.emplace_back(instance, machine);
}

std::optional<SequenceModel> SequenceModel::make(const Instance& instance, Time horizon,
                                                 std::vector<Load> steps, std::uint64_t memory_bytes,
                                                 Meter& meter) {
  const auto families = static_cast<double>(family_count(instance));
  const auto fits = [&](Ticks ticks) {
    return model_bytes(instance, families, ticks) <= static_cast<double>(memory_bytes);
  };
  if (!fits(0) || families > kMostTicks) return std::nullopt;
  SequenceModel model(instance, horizon, std::move(steps));
  const std::vector<Job> by_family = jobs_by_family(instance);
  for (const std::vector<Machine>& twins : twin_machines(instance)) {
    const Machine first = twins[0];
    const Load step = model.steps_[first];
    Ticks spare = 0;
    for (Job job = 0; job < instance.job_count(); ++job)
      spare += instance.load(job, first).value_or(step) < step ? 1 : 0;
    for (const Machine machine : twins) {
      model.steps_[machine] = step;
      model.spare_ticks_[machine] = spare;
      model.class_of_[machine] = model.classes_.size();
    }
    if (model.working_time(first, horizon) / step + spare > kMostTicks || !fits(model.ticks(first, horizon)))
      return std::nullopt;
    model.classes_.push_back({first, std::ssize(twins), model.graph_of(first, by_family, meter)});
    if (meter.stopped()) return std::nullopt;
  }
  return model;
}

Load SequenceModel::working_time(Machine machine, Time time) const {
  return working_[machine].capacity_by(clock_by(time, instance_->speed(machine)));
}

Ticks SequenceModel::setup_ticks(Machine machine, Load setup) const {
  const Load load = setup * instance_->speed(machine);
  return static_cast<Ticks>(
      std::min<Load>(steps_[machine] == 1 ? load : load / steps_[machine], kMostTicks + 1));
}

SequenceGraph SequenceModel::graph_of(Machine machine, std::span<const Job> by_family, Meter& meter) const {
  const Instance& instance = *instance_;
  const Load step = steps_[machine];
  const Ticks last = ticks(machine, horizon_);
  SequenceGraph graph;
  std::vector<Ticks> own_setups;
  for (std::size_t begin = 0, end = 0; begin < by_family.size(); begin = end) {
    SequenceGraph::Node node{{}, {}, kMostTicks + 1};
    Ticks own_setup = kMostTicks + 1;
    for (; end < by_family.size() && instance.family(by_family[end]) == instance.family(by_family[begin]);
         ++end) {
      const Job job = by_family[end];
      const std::optional<Load> load = instance.load(job, machine);
      if (!load) continue;
      const Load first_setup = instance.setup(machine, instance.first_family(machine), job);
      node.first_setup = std::min(node.first_setup, setup_ticks(machine, first_setup));
      own_setup = std::min(
          own_setup, setup_ticks(machine, instance.rules().setup.empty() ? 0 : instance.rules().setup[job]));
      const Load release = working_time(machine, {instance.release(job), 1}) / step;
      const Load length = std::max<Load>(1, *load / step);
      if (release + length <= last)
        node.tasks.push_back({job, static_cast<Ticks>(release), static_cast<Ticks>(length)});
    }
    if (node.tasks.empty()) continue;
    node.is_single = end - begin == 1;
    graph.nodes.push_back(std::move(node));
    own_setups.push_back(own_setup);
  }
  meter.charge(100 * by_family.size());
  add_arcs(machine, own_setups, graph, meter);
  return graph;
}

void SequenceModel::add_arcs(Machine machine, std::span<const Ticks> own_setups, SequenceGraph& graph,
                             Meter& meter) const {
  const Instance& instance = *instance_;
  const std::size_t count = graph.nodes.size();
  std::vector<std::uint16_t> setups;  // By the node after and then the node before.
  setups.reserve(count * count);
  std::vector<Family> families;
  for (std::size_t to = 0; to < count; ++to) {
    setups.insert(setups.end(), count, static_cast<std::uint16_t>(own_setups[to]));
    families.push_back(instance.family(graph.nodes[to].tasks[0].job));
  }
  // The nodes and the table both ascend by family.
  const SetupTable& table = instance.setup_table(machine);
  for (std::size_t from = 0; from < count && !meter.stopped(); ++from) {
    const auto row = std::lower_bound(table.begin(), table.end(), Changeover{families[from], 0, 0});
    auto entry = row;
    for (std::size_t to = 0; entry != table.end() && entry->from == families[from]; ++entry) {
      while (to + 1 < count && families[to] < entry->to) ++to;
      if (families[to] == entry->to)
        setups[to * count + from] = static_cast<std::uint16_t>(setup_ticks(machine, entry->time));
    }
    setups[from * count + from] = kMostTicks + 1;
    meter.charge(50 + count + 2 * static_cast<Work>(entry - row));
  }
  const Ticks last = ticks(machine, horizon_);
  for (std::size_t to = 0; to < count && !meter.stopped(); ++to) {
    graph.nodes[to].arcs = shortest_first(std::span(setups).subspan(to * count, count), last);
    meter.charge(50 + 2 * count + static_cast<Work>(last) / 4);
  }
}

}  // namespace uniga
