// Weights that fail to refute a target leave a margin: the heaviest walks of all machines weigh so much more
// than the jobs. No sequence that falls further short of its machine's heaviest walk is in a schedule.
//
// The others are listed from their last job backwards, in exact times and one length after another. A tail is
// dropped if even the heaviest walk before it leaves it too light. Of the tails with the same jobs and the
// same first job, only the one that may start latest is kept.

#include "solvers/order/bounds/sequence_pool.hpp"

#include <numeric>
#include <utility>

namespace uniga {
namespace {

/// A table of so many tails still grows in a few milliseconds, which nothing can interrupt.
constexpr std::size_t kMostTails = 1 << 18;

struct JobSet {
  std::array<std::uint64_t, ListedSequence::kJobNumbers / 64> words = {};

  bool has(Job job) const { return (words[job / 64] >> job % 64 & 1U) != 0; }
  void add(Job job) { words[job / 64] |= std::uint64_t{1} << job % 64; }
  std::uint64_t hash() const {
    return std::accumulate(words.begin(), words.end(), std::uint64_t{0},
                           [](std::uint64_t sum, std::uint64_t word) { return mix_bits(sum + word); });
  }
  bool operator==(const JobSet&) const = default;
};

/// The last jobs of a sequence.
struct Tail {
  JobSet set;
  ListedSequence backwards;
  std::uint32_t node = 0;        ///< That of its first job.
  std::uint32_t set_number = 0;  ///< The same for all tails of its TailTable that have its set.
  Load start = 0;                ///< The latest working time at which the work of that job may start.
  std::int64_t weight = 0;

  Job first_job() const { return backwards.jobs().back(); }
};

/// Tails of one length, in a hash table by their sets.
class TailTable {
 public:
  std::span<const Tail> tails() const { return tails_; }
  /// The memory that it may need while it grows.
  std::size_t bytes() const {
    return 3 * (tails_.size() * sizeof(Tail) + slots_.size() * sizeof(std::uint32_t));
  }

  /// Keeps the tail, unless it has one with the same jobs and first job that may start as late.
  void offer(Tail tail) {
    if (2 * tails_.size() >= slots_.size()) grow();
    tail.set_number = static_cast<std::uint32_t>(tails_.size());
    std::size_t slot = tail.set.hash() & (slots_.size() - 1);
    for (; slots_[slot] != kEmpty; slot = (slot + 1) & (slots_.size() - 1)) {
      Tail& other = tails_[slots_[slot]];
      if (other.set != tail.set) continue;
      tail.set_number = other.set_number;
      if (other.first_job() != tail.first_job()) continue;
      if (tail.start > other.start) other = tail;
      return;
    }
    slots_[slot] = static_cast<std::uint32_t>(tails_.size());
    tails_.push_back(tail);
  }

 private:
  static constexpr std::uint32_t kEmpty = UINT32_MAX;

  void grow() {
    slots_.assign(std::max<std::size_t>(64, 4 * slots_.size()), kEmpty);
    for (std::uint32_t index = 0; index < tails_.size(); ++index) {
      std::size_t slot = tails_[index].set.hash() & (slots_.size() - 1);
      while (slots_[slot] != kEmpty) slot = (slot + 1) & (slots_.size() - 1);
      slots_[slot] = index;
    }
  }

  std::vector<Tail> tails_;
  std::vector<std::uint32_t> slots_;
};

class TailLister {
 public:
  TailLister(const SequenceModel& model, Machine machine, Time target, const Weights& weights, Effort& effort)
      : model_(model),
        instance_(model.instance()),
        graph_(model.classes()[model.class_of(machine)].graph),
        machine_(machine),
        target_(target),
        weights_(weights),
        effort_(effort) {
    table_.fill(graph_, weights, model.ticks(machine, target), effort.meter);
    for (Job job = 0; job < instance_.job_count(); ++job) {
      // Working time stands still in a break, so it cannot tell whether a release is before the target.
      const Time release{instance_.release(job), 1};
      releases_.push_back(release > target ? kMaxTotalWork + 1 : model.working_time(machine, release));
      loads_.push_back(instance_.load(job, machine).value_or(0));
    }
  }

  std::int64_t heaviest() const { return table_.heaviest().back(); }

  /// Adds the sequences that weigh at least `least`, and takes their memory from `bytes`.
  bool list(std::int64_t least, std::uint64_t& bytes, std::vector<ListedSequence>& listed) {
    least_ = least;
    if (least <= 0) listed.emplace_back();
    if (instance_.ready(machine_) > target_) return true;
    const Load end = model_.working_time(machine_, target_);
    for (std::size_t node = 0; node < graph_.nodes.size(); ++node) {
      if (is_promising({}, node, model_.ticks(machine_, end))) prepend({}, node, end);
    }
    for (std::size_t size = 1; !longer_.tails().empty(); ++size) {
      const TailTable current = std::exchange(longer_, {});
      std::vector<bool> is_listed(current.tails().size());
      for (const Tail& tail : current.tails()) {
        if (!is_listed[tail.set_number] && is_sequence(tail)) {
          is_listed[tail.set_number] = true;
          ListedSequence& sequence = listed.emplace_back(tail.backwards);
          std::reverse(sequence.places.begin(), sequence.places.begin() + sequence.size);
        }
        if (size < instance_.max_jobs(machine_)) extend(tail);
        const std::size_t needed =
            current.bytes() + longer_.bytes() + 3 * listed.size() * sizeof(ListedSequence);
        if (is_too_long_ || needed > bytes || longer_.tails().size() > kMostTails || effort_.spent())
          return false;
      }
    }
    listed.shrink_to_fit();
    bytes -= std::min<std::uint64_t>(bytes, listed.size() * sizeof(ListedSequence));
    return true;
  }

 private:
  /// The exact set-up before the tail, after that family. `ticks` is what the graph has for it.
  Load setup_load(Family before, const Tail& tail, Ticks ticks) const {
    if (model_.steps()[machine_] == 1 && graph_.nodes[tail.node].is_single) return ticks;
    effort_.meter.charge(20);
    return instance_.setup(machine_, before, tail.first_job()) * instance_.speed(machine_);
  }

  /// Whether a walk that ends in the node by the tick can make the tail heavy enough.
  bool is_promising(const Tail& tail, std::size_t node, Ticks tick) const {
    const std::int64_t before = table_.ending_in(node, tick);
    return before >= 0 && tail.weight + before >= least_;
  }

  void extend(const Tail& tail) {
    const Ticks tick = model_.ticks(machine_, tail.start);
    if (is_promising(tail, tail.node, tick)) prepend(tail, tail.node, tail.start);
    Work work = 30;
    for (const auto [from, setup] : graph_.nodes[tail.node].arcs) {
      if (setup > tick || tail.weight + table_.heaviest()[static_cast<std::size_t>(tick - setup)] < least_)
        break;
      ++work;
      if (!is_promising(tail, from, tick - setup)) continue;
      const Family before = instance_.family(graph_.nodes[from].tasks[0].job);
      prepend(tail, from, tail.start - setup_load(before, tail, setup));
    }
    effort_.meter.charge(work);
  }

  /// Puts each job of the node before the tail, so that it ends by the working time `end`.
  void prepend(const Tail& tail, std::size_t node, Load end) {
    for (const SequenceGraph::Task& task : graph_.nodes[node].tasks) {
      if (tail.set.has(task.job)) continue;
      effort_.meter.charge(30 + longer_.tails().size() / 2048);  // A large table misses the cache.
      const Load start = end - loads_[task.job];
      if (start < releases_[task.job]) continue;
      if (tail.backwards.size == ListedSequence::kMostJobs) {
        is_too_long_ = true;
        return;
      }
      Tail longer{tail.set, tail.backwards, static_cast<std::uint32_t>(node),
                  0,        start,          tail.weight + weights_[task.job]};
      longer.set.add(task.job);
      longer.backwards.places[longer.backwards.size++] = static_cast<std::uint8_t>(task.job);
      longer_.offer(longer);
    }
  }

  /// Whether the tail is heavy enough, keeps the rules, and fits at the machine's start.
  bool is_sequence(const Tail& tail) const {
    if (tail.weight < least_ || tail.backwards.size > instance_.max_jobs(machine_)) return false;
    const auto held = [&](const JobGroup& group) {
      effort_.meter.charge(group.jobs.size());
      return static_cast<std::size_t>(
          std::count_if(group.jobs.begin(), group.jobs.end(), [&](Job job) { return tail.set.has(job); }));
    };
    for (const JobGroup& group : instance_.rules().together) {
      if (const std::size_t count = held(group); count != 0 && count != group.jobs.size()) return false;
    }
    for (const JobGroup& group : instance_.rules().apart) {
      if (held(group) > 1) return false;
    }
    return setup_load(instance_.first_family(machine_), tail, graph_.nodes[tail.node].first_setup) <=
           tail.start;
  }

  const SequenceModel& model_;
  const Instance& instance_;
  const SequenceGraph& graph_;
  Machine machine_;
  Time target_;
  const Weights& weights_;
  Effort& effort_;
  HeaviestSequences table_;
  std::vector<Load> loads_;     ///< By job.
  std::vector<Load> releases_;  ///< By job, in working time.
  std::int64_t least_ = 0;
  TailTable longer_;  ///< The tails of the next length.
  bool is_too_long_ = false;
};

}  // namespace

std::optional<SequencePool> list_sequences(const SequenceModel& model, Time target, const Weights& weights,
                                           std::uint64_t memory_bytes, Effort effort) {
  std::int64_t margin = -std::accumulate(weights.begin(), weights.end(), std::int64_t{0});
  for (const SequenceModel::MachineClass& machines : model.classes())
    margin += machines.count * TailLister(model, machines.first, target, weights, effort).heaviest();
  SequencePool pool(model.instance().machine_count());
  for (Machine machine = 0; machine < pool.size(); ++machine) {
    TailLister lister(model, machine, target, weights, effort);
    if (effort.spent() || !lister.list(lister.heaviest() - margin, memory_bytes, pool[machine]))
      return std::nullopt;
  }
  return pool;
}

}  // namespace uniga
