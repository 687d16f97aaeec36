// A reproducible run. Within an epoch each site works from what it knew at the epoch's start, so neither
// timing nor its rank can affect it. At the boundary migrants move, the findings gather at rank 0, and its
// verdict comes back. A signal or the time limit tears the epoch: its findings still count for the result,
// but the checkpoint holds the last whole boundary.

#include "comm/archive.hpp"
#include "islands/rank.hpp"

namespace uniga {
namespace {

/// The most generations between boundaries.
constexpr std::uint64_t kEpoch = 4;

struct EpochReport {
  Standing found;
  StopReason idle = StopReason::optimal;
  StopReason torn_by = StopReason::running;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, found, idle, torn_by);
  }
};

struct Verdict {
  Marks known;
  StopReason stop = StopReason::running;
  bool whole = false;  ///< A longer run would be in the same state here.
  std::uint64_t checkpoint = 0;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, known, stop, whole, checkpoint);
  }
};

class LockstepRank final : public Rank {
 public:
  LockstepRank(const Setup& setup, Standing standing)
      : Rank(setup, std::move(standing)), known_(setup.plan.known), generation_(setup.plan.generation) {}

 private:
  StopReason search() override {
    keep_boundary();
    Verdict verdict;
    while (verdict.stop == StopReason::running) {
      const std::uint64_t boundary = next_boundary();
      generation_ = std::min(boundary, options_.generations.value_or(boundary));
      for (Site& site : sites_) setup_.fault.guard([&] { run_epoch(site); });
      verdict = meet(generation_ == boundary);
      known_ = verdict.known;
      for (Site& site : sites_) site.learn(known_);
      if (verdict.whole) keep_boundary();
      if (verdict.checkpoint != 0) checkpointer_.save(verdict.checkpoint, [&] { return boundary_; });
    }
    return verdict.stop;
  }

  std::uint64_t next_boundary() const {
    const auto next_multiple = [&](std::uint64_t step) { return generation_ - generation_ % step + step; };
    const std::uint64_t interval = options_.migration_interval;
    return std::min(next_multiple(kEpoch), next_multiple(interval == 0 ? kEpoch : interval));
  }

  void run_epoch(Site& site) {
    const auto interrupt = [&] { return look_up(); };
    while (site.generations() < generation_ && site.finish_reason() == StopReason::running &&
           (!look_up() || owes_schedule())) {
      site.advance(*workspace_, interrupt, std::numeric_limits<Work>::max());
    }
  }

  /// `at_boundary` is false where Options::generations has cut the epoch short.
  Verdict meet(bool at_boundary) {
    const Timed timed(communication_seconds_);
    if (setup_.fault.happened()) tree_.stop(StopReason::failure);
    if (at_boundary && ring_.due(generation_)) ring_.exchange(waiting());

    EpochReport report{.found = {}, .torn_by = tree_.news().stop};
    for (const Site& site : sites_) report.idle = joint_reason(report.idle, site.idle_reason());
    const auto absorb = [&](const Bytes& message) {
      EpochReport below;
      unpack(message, below);
      standing_.merge(below.found);
      report.idle = joint_reason(report.idle, below.idle);
      if (report.torn_by == StopReason::running) report.torn_by = below.torn_by;
    };
    const auto emit = [&] {
      report.found = standing_.beyond(known_);
      return pack(report);
    };
    reduce(setup_.transport, absorb, emit, waiting());

    Verdict verdict = is_root() ? judge(report, at_boundary) : Verdict();
    if (setup_.transport.size() > 1) unpack(broadcast(setup_.transport, pack(verdict), waiting()), verdict);
    return verdict;
  }

  Verdict judge(const EpochReport& report, bool at_boundary) {
    announce();
    Verdict verdict{.known = standing_.marks(), .stop = report.torn_by};
    if (verdict.stop == StopReason::running && !options_.compare)
      verdict.stop = verdict.known.verdict(options_);
    if (verdict.stop != StopReason::running) return verdict;
    verdict.whole = at_boundary;
    // A stall that a site reported is over if another has improved meanwhile.
    const bool revived = report.idle == StopReason::stall && verdict.known.makespan < known_.makespan;
    if (!revived || options_.compare) verdict.stop = report.idle;
    if (verdict.stop == StopReason::running) verdict.checkpoint = checkpointer_.due_serial();
    return verdict;
  }

  void keep_boundary() {
    if (!checkpointer_.enabled()) return;
    setup_.fault.guard([&] {
      boundary_ = snapshot();
      boundary_.manifest.generation = generation_;
    });
  }

  Snapshot last_snapshot() override {
    if (is_root()) {
      Manifest& manifest = boundary_.manifest;
      manifest.beyond.merge(standing_.beyond(manifest.standing.marks()));
      manifest.seconds = setup_.clock.seconds();
    }
    return std::move(boundary_);
  }

  Marks known_;
  std::uint64_t generation_;  ///< At the end of the current epoch.
  Snapshot boundary_;
};

}  // namespace

std::unique_ptr<Rank> make_lockstep_rank(const Setup& setup, Standing standing) {
  return std::make_unique<LockstepRank>(setup, std::move(standing));
}

}  // namespace uniga
