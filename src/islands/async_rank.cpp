// The default kind of run. A rank gives its islands turns and looks at its messages many times within each
// turn. It never waits for another rank: a migrant or a better schedule is sent only when the last one has
// arrived.

#include <queue>

#include "comm/archive.hpp"
#include "islands/rank.hpp"

namespace uniga {
namespace {

class AsyncRank final : public Rank {
 public:
  AsyncRank(const Setup& setup, Standing standing)
      : Rank(setup, std::move(standing)),
        children_(children_of(setup.transport.rank(), setup.transport.size())),
        relayed_(setup.plan.known),
        next_relay_(setup.clock.seconds() + kRelayInterval) {}

 private:
  static constexpr double kRelayInterval = 0.1;

  /// The island that is furthest behind goes next: in work for a comparison, else in generations.
  using Turn = std::pair<std::uint64_t, std::size_t>;

  StopReason search() override {
    for (std::size_t place = 0; place < sites_.size(); ++place) queue_turn(place);
    while (!turns_.empty() && (!share() || owes_schedule())) {
      setup_.fault.guard([&] { take_turn(); });
      if (setup_.fault.happened()) tree_.stop(StopReason::failure);
      between_turns();
    }
    for (const Backoff backoff; !share(); backoff.pause(setup_.transport)) between_turns();
    tree_.exchange();
    ring_.close(waiting());
    return tree_.news().stop;
  }

  void queue_turn(std::size_t place) {
    const Site& site = sites_[place];
    if (site.finish_reason() != StopReason::running) return;
    turns_.emplace(options_.compare ? site.work() : site.generations(), place);
  }

  void take_turn() {
    const std::size_t place = turns_.top().second;
    turns_.pop();
    Site& site = sites_[place];
    const auto interrupt = [&] {
      const bool stopping = share();
      site.learn(tree_.news().marks);
      return stopping;
    };
    site.learn(tree_.news().marks);
    site.admit();
    site.advance(*workspace_, interrupt, longest_turn());
    if (ring_.due(site.generations()) && !share()) {
      const Timed timed(communication_seconds_);
      ring_.emigrate(place);
    }
    queue_turn(place);
  }

  /// A comparison against the clock must get round all islands several times, however long a generation is.
  Work longest_turn() const {
    constexpr double kWorkPerSecond = 5e8;
    constexpr double kRounds = 16;
    constexpr auto kUnlimited = std::numeric_limits<Work>::max();
    if (!options_.compare || options_.generations || !options_.time_limit) return kUnlimited;
    // The same on every rank, whatever its own number of islands.
    const Layout layout{options_.islands.value_or(1), static_cast<std::uint32_t>(setup_.transport.size())};
    const double work = *options_.time_limit * kWorkPerSecond / kRounds / layout.island_count(0);
    return static_cast<Work>(std::min(work, 1e18));
  }

  /// Passes on what this rank has found, and takes in what others have. True once the run stops.
  bool share() {
    announce();
    if (!options_.compare) tree_.stop(tree_.news().marks.verdict(options_));
    return look_up();
  }

  void between_turns() {
    announce();
    // Judging idleness visits every site, so it is done once a round.
    if (turns_.empty() || (options_.stall && ++turns_unjudged_ >= sites_.size())) judge_idleness();
    if (is_root()) tree_.stop(tree_.idle_reason());
    if (!checkpointer_.enabled() || tree_.news().stopping()) return;
    tree_.add({.marks = {}, .checkpoint = checkpointer_.due_serial()});
    if (const std::uint64_t serial = tree_.news().checkpoint; !checkpointer_.has_saved(serial)) {
      tree_.exchange();
      checkpointer_.save(serial, [&] { return snapshot(); });
    }
  }

  void judge_idleness() {
    turns_unjudged_ = 0;
    StopReason reason = StopReason::optimal;
    for (Site& site : sites_) {
      site.learn(tree_.news().marks);
      reason = joint_reason(reason, site.idle_reason());
    }
    tree_.set_idleness({reason, turns_.empty() ? Time{} : tree_.news().marks.makespan});
  }

  void communicate() override {
    ring_.collect();
    for (const int child : children_) {
      while (const std::optional<Bytes> message = setup_.transport.take(child, Tag::standing)) {
        Standing better;
        unpack(*message, better);
        standing_.merge(better);
      }
    }
    if (!is_root()) relay_standing();
  }

  /// Keeps rank 0's interim result fresh. When the run stops, the gather is usually quicker.
  void relay_standing() {
    constexpr double kMostRelayingShare = 0.005;
    const int parent = parent_of(setup_.transport.rank());
    const bool due = setup_.clock.seconds() >= next_relay_ || kill_follows(tree_.news().stop);
    if (!due || !standing_.marks().improves(relayed_) ||
        setup_.transport.undelivered(parent, Tag::standing)) {
      return;
    }
    const Stopwatch relaying;
    setup_.transport.send(parent, Tag::standing, pack(standing_.beyond(relayed_)));
    relayed_.merge(standing_.marks());
    next_relay_ = setup_.clock.seconds() + std::max(kRelayInterval, relaying.seconds() / kMostRelayingShare);
  }

  Snapshot last_snapshot() override { return snapshot(); }

  std::vector<int> children_;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns_;
  std::size_t turns_unjudged_ = 0;
  Marks relayed_;
  double next_relay_;
};

}  // namespace

std::unique_ptr<Rank> make_async_rank(const Setup& setup, Standing standing) {
  return std::make_unique<AsyncRank>(setup, std::move(standing));
}

}  // namespace uniga
