// A branch and bound over a pool of sequences. It splits on whether a job runs on a machine.
//
// Each node has weights for the jobs, which it inherits and improves by subgradient steps. It is refuted if
// the jobs weigh more than the heaviest sequences of all machines. Otherwise the difference is its margin,
// and it drops the sequences that fall further short of their machine's heaviest. As each job must be in
// exactly one sequence, weights may be negative.
//
// The steps look only at a core of the heaviest sequences, and floating point only steers them. Whole weights
// and the whole pool decide.

#include "solvers/order/bounds/sequence_cover.hpp"

#include <bit>
#include <cmath>

namespace uniga {
namespace {

struct SequenceCoverParams {
  float mean_weight = 1 << 16;  ///< The unit of the other weights and margins here.
  int passes = 4;               ///< The most passes of a node over its whole pool.
  float enough_gain = 0.8F;     ///< A node ends when a pass leaves more than this share of its margin.
  int root_passes = 30;
  int steps = 15;              ///< Between two passes.
  std::size_t core_size = 20;  ///< For each machine.
  // A step is so many times as long as it takes to lower the margin, or its most, by the overshoot below 0.
  float step = 3;
  float most_margin = 0.5F;
  float overshoot = 0.1F;
  float deflection = 0.2F;     ///< The share of the newest subgradient in a step.
  float safe_margin = -0.05F;  ///< With less on the core, the whole pool is likely to refute the node.
  float share_growth = 0.05F;  ///< Each step counts so much more in the shares than the one before.
};
constexpr SequenceCoverParams kSequenceCover;

bool holds_job(const ListedSequence& sequence, Job job) {
  const auto jobs = sequence.jobs();
  return std::find(jobs.begin(), jobs.end(), job) != jobs.end();
}

class SequenceCover {
 public:
  struct Node {
    SequencePool pool;
    std::vector<float> weights;
    float margin = 0;
  };

  SequenceCover(std::size_t jobs, std::size_t machines, Effort effort, Sequence& found)
      : jobs_(jobs),
        machines_(machines),
        effort_(effort),
        found_(found),
        counts_(jobs * machines),
        sizes_(machines),
        is_open_(jobs),
        core_(machines),
        chosen_(machines) {}

  /// Improves the node's weights and thins out its pool.
  Verdict tighten(Node& node, bool is_root = false) {
    shares_.assign(jobs_ * machines_, 0);
    share_total_ = 0;
    direction_.assign(jobs_, 0);
    if (!propagate(node.pool) || !sift(node)) return Verdict::refuted;
    float least = HUGE_VALF;
    for (int pass = is_root ? kSequenceCover.root_passes : kSequenceCover.passes; pass > 0; --pass) {
      if (descend(node)) return Verdict::feasible;
      if (!sift(node)) return Verdict::refuted;
      if (effort_.spent() || (!is_root && node.margin > kSequenceCover.enough_gain * least)) break;
      least = std::min(least, node.margin);
    }
    return propagate(node.pool) ? Verdict::undecided : Verdict::refuted;
  }

  /// Searches below a node that tighten() has just left undecided. Its children may take so much memory.
  Verdict search(Node& node, std::uint64_t bytes) {
    while (!effort_.spent()) {
      const std::optional<Split> split = choose_split(node);
      if (!split) {
        // Each job has one machine left, and so each machine has one sequence.
        for (Machine machine = 0; machine < machines_; ++machine) chosen_[machine] = node.pool[machine][0];
        keep_chosen();
        return Verdict::feasible;
      }
      if (bytes_of(node.pool) > bytes) break;
      if (const Verdict verdict = search_with(node, *split, bytes - bytes_of(node.pool));
          verdict != Verdict::refuted)
        return verdict;
      keep_only(node.pool[split->machine], split->job, false);
      if (const Verdict verdict = tighten(node); verdict != Verdict::undecided) return verdict;
    }
    return Verdict::undecided;
  }

  static std::uint64_t bytes_of(const SequencePool& pool) {
    std::uint64_t bytes = 0;
    for (const std::vector<ListedSequence>& sequences : pool)
      bytes += sizeof(SequencePool::value_type) + sequences.size() * sizeof(ListedSequence);
    return bytes;
  }

 private:
  struct Split {
    Job job = 0;
    Machine machine = 0;
  };

  std::size_t pair(Job job, Machine machine) const { return machine * jobs_ + job; }

  /// Searches the side of the split on which the job runs on the machine.
  Verdict search_with(Node child, Split split, std::uint64_t bytes) {
    for (Machine machine = 0; machine < machines_; ++machine)
      keep_only(child.pool[machine], split.job, machine == split.machine);
    const Verdict verdict = tighten(child);
    return verdict == Verdict::undecided ? search(child, bytes) : verdict;
  }

  void keep_only(std::vector<ListedSequence>& sequences, Job job, bool with_job) {
    effort_.meter.charge(3 * sequences.size());
    std::erase_if(sequences,
                  [&](const ListedSequence& sequence) { return holds_job(sequence, job) != with_job; });
  }

  /// Prefers a heavy job that was in the machine's heaviest sequence a little more than half of the time.
  std::optional<Split> choose_split(const Node& node) const {
    std::optional<Split> best;
    float best_score = -1;
    for (Machine machine = 0; machine < machines_; ++machine) {
      for (Job job = 0; job < jobs_; ++job) {
        if (is_open_[job] == 0 || counts_[pair(job, machine)] == 0) continue;
        const float share = std::clamp(shares_[pair(job, machine)] / share_total_, 0.01F, 0.99F);
        const float weight = std::max(0.1F, node.weights[job]);
        const float score = share * std::sqrt(share) * (1 - share) * weight * weight;
        if (score > best_score) {
          best_score = score;
          best = {job, machine};
        }
      }
    }
    effort_.meter.charge(2 * jobs_ * machines_);
    return best;
  }

  void count_jobs(const std::vector<ListedSequence>& sequences, Machine machine) {
    std::uint32_t* const counts = &counts_[pair(0, machine)];
    std::fill_n(counts, jobs_, 0);
    for (const ListedSequence& sequence : sequences) {
      for (const std::uint8_t job : sequence.jobs()) ++counts[job];
    }
    sizes_[machine] = sequences.size();
    effort_.meter.charge(jobs_ / 8 + 2 * sequences.size());
  }

  /// A job that only one machine can take must be in its sequence, and one that a machine must take can be in
  /// no other's. Returns false if a job or a machine is left with no sequence.
  bool propagate(SequencePool& pool) {
    std::vector<bool> has_changed(machines_, true);
    for (bool again = true; std::exchange(again, false);) {
      for (Machine machine = 0; machine < machines_; ++machine) {
        if (pool[machine].empty()) return false;
        if (has_changed[machine]) count_jobs(pool[machine], machine);
        has_changed[machine] = false;
      }
      effort_.meter.charge(jobs_ * machines_);
      for (Job job = 0; job < jobs_; ++job) {
        std::size_t takers = 0;
        Machine owner = 0;
        bool is_forced = false;
        for (Machine machine = 0; machine < machines_; ++machine) {
          const std::size_t count = counts_[pair(job, machine)];
          takers += count > 0 ? 1 : 0;
          if (count > 0 && !is_forced) owner = machine;
          is_forced = is_forced || count == sizes_[machine];
        }
        if (takers == 0) return false;
        is_open_[job] = takers > 1 ? 1 : 0;
        if (is_forced != (takers > 1)) continue;
        for (Machine machine = 0; machine < machines_; ++machine) {
          if (counts_[pair(job, machine)] == 0) continue;
          keep_only(pool[machine], job, machine == owner);
          has_changed[machine] = again = true;
        }
      }
    }
    return true;
  }

  /// Scales the weights of the open jobs to a mean size of 1, and puts them into `whole_`. Returns their sum.
  std::int64_t round_weights(std::vector<float>& weights) {
    float size = 0;
    float open = 0;
    for (Job job = 0; job < jobs_; ++job) {
      if (is_open_[job] == 0) weights[job] = 0;
      size += std::abs(weights[job]);
      open += static_cast<float>(is_open_[job]);
    }
    const float scale = size > 1 / kSequenceCover.mean_weight ? open / size : 0;
    std::int64_t total = 0;
    for (Job job = 0; job < jobs_; ++job) {
      weights[job] *= scale;
      whole_[job] = static_cast<std::int32_t>(weights[job] * kSequenceCover.mean_weight);
      total += whole_[job];
    }
    return total;
  }

  std::int32_t weight_of(const ListedSequence& sequence) const {
    std::int32_t sum = 0;
    for (const std::uint8_t job : sequence.jobs()) sum += whole_[job];
    return sum;
  }

  /// Weighs the whole pool, drops what the margin rules out, and chooses the core. False if there is no
  /// margin.
  bool sift(Node& node) {
    std::int64_t margin = -round_weights(node.weights);
    shortfalls_.clear();
    for (const std::vector<ListedSequence>& sequences : node.pool) {
      for (const ListedSequence& sequence : sequences) shortfalls_.push_back(weight_of(sequence));
      const auto own = std::span(shortfalls_).last(sequences.size());
      const std::int32_t heaviest = *std::max_element(own.begin(), own.end());
      for (std::int32_t& weight : own) weight = heaviest - weight;
      margin += heaviest;
      effort_.meter.charge(20 + 2 * sequences.size());
    }
    node.margin = static_cast<float>(margin) / kSequenceCover.mean_weight;
    if (margin < 0) return false;

    const std::int64_t in_core = core_shortfall(margin);
    auto next = shortfalls_.begin();
    for (Machine machine = 0; machine < machines_; ++machine) {
      std::vector<ListedSequence>& sequences = node.pool[machine];
      effort_.meter.charge(2 * sequences.size());
      core_[machine].clear();
      std::size_t kept = 0;
      for (const ListedSequence sequence : sequences) {
        const std::int32_t shortfall = *next++;
        sequences[kept] = sequence;
        kept += shortfall <= margin ? 1 : 0;
        if (shortfall <= in_core) core_[machine].push_back(sequence);
      }
      sequences.resize(kept);
    }
    return true;
  }

  /// The shortfall up to which there are about enough sequences for a core, by a histogram.
  std::int64_t core_shortfall(std::int64_t margin) const {
    constexpr std::int64_t kBins = 256;
    const auto shift = std::bit_width(static_cast<std::uint64_t>(margin / kBins));
    std::array<std::size_t, kBins> bins = {};
    for (const std::int32_t shortfall : shortfalls_) {
      if (shortfall <= margin) ++bins[static_cast<std::size_t>(shortfall >> shift)];
    }
    std::size_t end = 0;
    for (std::size_t sum = 0; end < bins.size() && sum < kSequenceCover.core_size * machines_;)
      sum += bins[end++];
    return std::min(margin, static_cast<std::int64_t>(end << shift) - 1);
  }

  /// Puts each machine's heaviest sequence of the core into `chosen_`, and returns their weight.
  std::int64_t choose_heaviest() {
    const float share = share_total_ * kSequenceCover.share_growth + 1;
    share_total_ += share;
    std::int64_t total = 0;
    for (Machine machine = 0; machine < machines_; ++machine) {
      // The index goes into the low bits, so that the loop has no branch.
      std::int64_t best = INT64_MIN;
      std::int64_t index = 0;
      for (const ListedSequence& sequence : core_[machine])
        best = std::max(best, std::int64_t{weight_of(sequence)} << 32 | index++);
      total += best >> 32;
      chosen_[machine] = core_[machine][static_cast<std::uint32_t>(best)];
      for (const std::uint8_t job : chosen_[machine].jobs()) shares_[pair(job, machine)] += share;
      effort_.meter.charge(10 + core_[machine].size());
    }
    return total;
  }

  /// Takes some steps on the core, and keeps their best weights. Returns whether it has met a schedule.
  bool descend(Node& node) {
    std::vector<float> weights = node.weights;
    float least = HUGE_VALF;
    for (int step = 0; step < kSequenceCover.steps && least >= kSequenceCover.safe_margin; ++step) {
      const std::int64_t total = round_weights(weights);
      const float margin = static_cast<float>(choose_heaviest() - total) / kSequenceCover.mean_weight;
      if (margin < least) {
        least = margin;
        node.weights = weights;
      }
      std::array<int, ListedSequence::kJobNumbers> uses = {};
      for (const ListedSequence& sequence : chosen_) {
        for (const std::uint8_t job : sequence.jobs()) ++uses[job];
      }
      std::int64_t faults = 0;
      for (Job job = 0; job < jobs_; ++job) {
        faults += std::int64_t{1 - uses[job]} * (1 - uses[job]);
        direction_[job] += kSequenceCover.deflection * (static_cast<float>(1 - uses[job]) - direction_[job]);
      }
      if (faults == 0) {
        keep_chosen();
        return true;
      }
      const float fall = std::clamp(least, 0.0F, kSequenceCover.most_margin) + kSequenceCover.overshoot;
      const float length = kSequenceCover.step * fall / static_cast<float>(faults);
      for (Job job = 0; job < jobs_; ++job) weights[job] += length * direction_[job];
      effort_.meter.charge(30 + 3 * jobs_);
    }
    return false;
  }

  void keep_chosen() {
    found_.clear();
    for (const ListedSequence& sequence : chosen_)
      found_.emplace_back(sequence.jobs().begin(), sequence.jobs().end());
  }

  std::size_t jobs_;
  std::size_t machines_;
  Effort effort_;
  Sequence& found_;

  // The rest is about the node that was tightened last.
  std::vector<std::uint32_t> counts_;  ///< By pair: how many of the machine's sequences have the job.
  std::vector<std::size_t> sizes_;     ///< By machine: how many sequences it had when they were counted.
  std::vector<std::uint8_t> is_open_;  ///< By job: whether several machines can take it.
  /// By pair, over `share_total_`: how often the job was in the machine's heaviest sequence.
  std::vector<float> shares_;
  float share_total_ = 0;
  std::array<std::int32_t, ListedSequence::kJobNumbers> whole_ = {};
  std::vector<std::int32_t> shortfalls_;  ///< Of each sequence of the pool, from its machine's heaviest.
  std::vector<float> direction_;
  SequencePool core_;
  std::vector<ListedSequence> chosen_;  ///< By machine.
};

}  // namespace

Verdict cover_jobs(SequencePool pool, const Weights& weights, std::uint64_t memory_bytes, Effort effort,
                   Sequence& found) {
  // Beside the pool, the shortfalls and a core full of ties may take twice as much.
  const std::uint64_t root_bytes = 3 * SequenceCover::bytes_of(pool);
  if (root_bytes > memory_bytes) return Verdict::undecided;
  SequenceCover cover(weights.size(), pool.size(), effort, found);
  SequenceCover::Node root{std::move(pool), {}};
  for (const std::int64_t weight : weights) root.weights.push_back(static_cast<float>(weight));
  const Verdict verdict = cover.tighten(root, true);
  return verdict == Verdict::undecided ? cover.search(root, memory_bytes - root_bytes) : verdict;
}

}  // namespace uniga
