// A reproducible run. Within an epoch each island works from what it knew at the epoch's start, so neither
// timing nor its rank can affect it. At the boundary migrants move, the findings gather at rank 0, and its
// verdict comes back. A signal or the time limit tears the epoch: its findings still count for the result,
// but the checkpoint holds the last whole boundary.

#include "comm/archive.hpp"
#include "islands/rank.hpp"

namespace uniga {
namespace {

/// The most generations between boundaries.
constexpr std::uint64_t kEpoch = 4;
constexpr std::uint64_t kTryAtProof = 64;  ///< Generations; see Standing::late_verdict().

struct EpochReport {
  Incumbent found;
  StopReason idle = StopReason::optimal;
  StopReason torn_by = StopReason::running;
  std::vector<ProverMessage> messages = {};

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, found, idle, torn_by, messages);
  }
};

struct EpochVerdict {
  Standing known;
  StopReason stop = StopReason::running;
  bool whole = false;  ///< The epoch ran to its boundary, so a longer run would be in the same state here.
  std::uint64_t checkpoint = 0;
  Schedule best = {};  ///< For all islands to adopt, or empty.
  std::vector<ProverMessage> messages = {};

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, known, stop, whole, checkpoint, best, messages);
  }
};

class LockstepSearch {
 public:
  explicit LockstepSearch(Rank& rank)
      : rank_(rank), options_(rank.options), known_(rank.plan.known), generation_(rank.plan.generation) {}

  StopReason run() {
    keep_boundary();
    EpochVerdict verdict;
    while (verdict.stop == StopReason::running) {
      const std::uint64_t boundary = next_boundary();
      generation_ = std::min(boundary, options_.generations.value_or(boundary));
      for (IslandRunner& island : rank_.islands) rank_.fault.guard([&] { run_epoch(island); });
      verdict = meet(generation_ == boundary);
      known_ = verdict.known;
      for (IslandRunner& island : rank_.islands) {
        island.learn(known_);
        rank_.fault.guard([&] { island.adopt(verdict.best); });
      }
      rank_.fault.guard([&] { rank_.provers.deliver(verdict.messages); });
      if (verdict.whole && rank_.migration.due(generation_)) share_elite();
      if (verdict.whole) keep_boundary();
      if (verdict.checkpoint != 0) rank_.checkpointer.save(verdict.checkpoint, [&] { return boundary_; });
    }
    return verdict.stop;
  }

  Snapshot last_snapshot() {
    if (rank_.is_root()) {
      Manifest& manifest = boundary_.manifest;
      manifest.beyond.merge(rank_.incumbent.beyond(manifest.incumbent.standing()));
      manifest.seconds = rank_.clock.seconds();
    }
    return std::move(boundary_);
  }

 private:
  std::uint64_t next_boundary() const {
    const auto next_multiple = [&](std::uint64_t step) { return generation_ - generation_ % step + step; };
    const std::uint64_t interval = options_.migration_interval;
    return std::min(next_multiple(kEpoch), next_multiple(interval == 0 ? kEpoch : interval));
  }

  void run_epoch(IslandRunner& island) {
    const IslandRunner::Interrupt stopping = [&] { return rank_.poll(); };
    while (island.budget_used() < generation_ && island.finish_reason() == StopReason::running &&
           (!stopping() || rank_.owes_schedule())) {
      island.run_generation(stopping);
      if (!stopping()) island.run_prover(stopping);
      rank_.provers.collect(island);
    }
  }

  /// `at_boundary` is false where Options::generations has cut the epoch short.
  EpochVerdict meet(bool at_boundary) {
    const Timed timed(rank_.communication_seconds);
    if (rank_.fault.happened()) rank_.news.stop(StopReason::failure);
    if (at_boundary && rank_.migration.due(generation_)) rank_.migration.exchange(rank_.waiting());

    EpochReport report{
        .found = {}, .torn_by = rank_.news.known().stop, .messages = rank_.provers.take_inbox()};
    for (const IslandRunner& island : rank_.islands)
      report.idle = joint_reason(report.idle, island.idle_reason());
    const auto absorb = [&](const Bytes& message) {
      EpochReport below;
      unpack(message, below);
      rank_.incumbent.merge(below.found);
      report.idle = joint_reason(report.idle, below.idle);
      std::move(below.messages.begin(), below.messages.end(), std::back_inserter(report.messages));
      if (report.torn_by == StopReason::running) report.torn_by = below.torn_by;
    };
    const auto emit = [&] {
      report.found = rank_.incumbent.beyond(known_);
      return pack(report);
    };
    reduce(rank_.transport, absorb, emit, rank_.waiting());

    EpochVerdict verdict = rank_.is_root() ? judge(report, at_boundary) : EpochVerdict();
    if (rank_.transport.size() > 1)
      unpack(broadcast(rank_.transport, pack(verdict), rank_.waiting()), verdict);
    return verdict;
  }

  EpochVerdict judge(const EpochReport& report, bool at_boundary) {
    rank_.announce();
    EpochVerdict verdict{.known = rank_.incumbent.standing(), .stop = report.torn_by};
    if (verdict.stop == StopReason::running && !options_.compare)
      verdict.stop = generation_ < kTryAtProof
                         ? verdict.known.verdict(options_)
                         : verdict.known.late_verdict(options_, rank_.context.problem.instance());
    if (verdict.stop != StopReason::running) return verdict;
    verdict.whole = at_boundary;
    verdict.messages = report.messages;
    std::stable_sort(verdict.messages.begin(), verdict.messages.end(),
                     [](const ProverMessage& a, const ProverMessage& b) { return a.island < b.island; });
    const bool broadcasts = at_boundary && rank_.migration.broadcasts() && rank_.migration.due(generation_);
    if (broadcasts && std::exchange(last_broadcast_, verdict.known.best) != verdict.known.best)
      verdict.best = rank_.incumbent.schedule;
    // A stall that an island reported is over if another has improved meanwhile.
    const bool revived = report.idle == StopReason::stall && verdict.known.best < known_.best;
    if (!revived || options_.compare) verdict.stop = report.idle;
    if (verdict.stop == StopReason::running) verdict.checkpoint = rank_.checkpointer.due_serial();
    return verdict;
  }

  void share_elite() {
    const Timed timed(rank_.communication_seconds);
    rank_.elite.learn(known_);
    rank_.elite.meet(rank_.fault, rank_.waiting());
  }

  void keep_boundary() {
    if (!rank_.checkpointer.enabled()) return;
    rank_.fault.guard([&] {
      boundary_ = rank_.snapshot();
      boundary_.manifest.generation = generation_;
    });
  }

  Rank& rank_;
  const Options& options_;
  Standing known_;
  std::uint64_t generation_;  ///< At the end of the current epoch.
  Score last_broadcast_ = Score::worst();
  Snapshot boundary_;
};

}  // namespace

std::optional<Result> search_in_lockstep(Rank& rank) {
  LockstepSearch search(rank);
  std::optional<Result> result = rank.finish(search.run());
  if (rank.checkpointer.enabled()) rank.checkpointer.save_last([&] { return search.last_snapshot(); });
  return result;
}

}  // namespace uniga
