// The default kind of run. A rank gives its islands turns and looks at its messages many times within each
// turn. It never waits for another rank: a migrant or a better schedule is sent only when the last one has
// arrived.

#include <queue>

#include "islands/rank.hpp"

namespace uniga {
namespace {

class AsynchronousSearch {
 public:
  explicit AsynchronousSearch(Rank& rank) : rank_(rank), options_(rank.options), tree_(rank.tree) {}

  StopReason run() {
    for (IslandRunner& island : rank_.islands) queue_turn(island);
    while (!turns_.empty() && (!share() || rank_.owes_schedule())) {
      IslandRunner& island = *turns_.top().second;
      turns_.pop();
      rank_.fault.guard([&] { take_turn(island); });
      queue_turn(island);
      between_turns();
    }
    for (const Backoff backoff; !share(); backoff.pause(rank_.transport)) between_turns();
    tree_.exchange();
    rank_.migration.close(rank_.waiting());
    return tree_.news().stop;
  }

 private:
  void take_turn(IslandRunner& island) {
    const IslandRunner::Interrupt stopping = [&] {
      const bool stop = share();
      island.learn(tree_.news().bracket);
      return stop;
    };
    island.learn(tree_.news().bracket);
    island.admit_immigrants();
    if (rank_.migration.broadcasts() && rank_.migration.due(island.generations())) {
      island.adopt(rank_.incumbent.schedule);
      rank_.elite.join(island);
    }
    island.run_generation(stopping, longest_turn());
    emigrate(island);
    for (bool cut_short = true; cut_short && !stopping();) {
      rank_.post.deliver(rank_.post.take_inbox());
      const bool found = island.run_prover(stopping);
      cut_short = rank_.post.collect(island) || found;
      if (found) emigrate(island);
    }
  }

  void emigrate(IslandRunner& island) {
    if (!rank_.migration.due(island.generations()) || share()) return;
    const Timed timed(rank_.communication_seconds);
    rank_.migration.emigrate(island);
    rank_.elite.recruit(island, tree_.news().bracket);
  }

  /// The island that is furthest behind goes next: in work for a comparison, else in generations.
  void queue_turn(IslandRunner& island) {
    if (island.finish_reason() != StopReason::running) return;
    turns_.emplace(options_.compare ? island.work() : island.generations(), &island);
  }

  /// A comparison against the clock must get round all islands several times, however long a generation is.
  Work longest_turn() const {
    constexpr double kWorkPerSecond = 5e8;
    constexpr double kRounds = 16;
    if (!options_.compare || options_.generations || !options_.time_limit) return UINT64_MAX;
    // The same on every rank, whatever its own number of islands.
    const Layout layout{options_.islands.value_or(1), static_cast<std::uint32_t>(rank_.transport.size())};
    const double work = *options_.time_limit * kWorkPerSecond / kRounds / layout.island_count(0);
    return static_cast<Work>(std::min(work, 1e18));
  }

  /// Passes on what this rank has found, and takes in what others have. True once the run stops.
  bool share() {
    rank_.announce();
    if (!options_.compare) tree_.stop(tree_.news().bracket.verdict(options_));
    return rank_.poll();
  }

  void between_turns() {
    if (rank_.fault.happened()) tree_.stop(StopReason::failure);
    rank_.announce();
    rank_.fault.guard([&] { rank_.post.deliver(rank_.post.take_inbox()); });
    // Judging idleness visits every island, so it is done once a round.
    if (turns_.empty() || (options_.stall && ++turns_unjudged_ >= rank_.islands.size())) judge_idleness();
    if (rank_.is_root()) tree_.stop(tree_.idle_reason());
    constexpr double kTryAtProof = 0.5;
    if (!options_.compare && rank_.clock.seconds() > kTryAtProof)
      tree_.stop(tree_.news().bracket.late_verdict(options_, rank_.context.problem.instance()));
    if (rank_.checkpointer.enabled() && !tree_.news().stopping()) checkpoint_if_due();
  }

  void judge_idleness() {
    turns_unjudged_ = 0;
    StopReason reason = StopReason::optimal;
    for (IslandRunner& island : rank_.islands) {
      island.learn(tree_.news().bracket);
      reason = joint_reason(reason, island.idle_reason());
    }
    tree_.set_idleness({reason, turns_.empty() ? Time{} : tree_.news().bracket.makespan});
  }

  void checkpoint_if_due() {
    tree_.add({.bracket = {}, .checkpoint = rank_.checkpointer.due_serial()});
    const std::uint64_t serial = tree_.news().checkpoint;
    if (rank_.checkpointer.has_saved(serial)) return;
    tree_.exchange();
    rank_.checkpointer.save(serial, [&] { return rank_.snapshot(); });
  }

  using Turn = std::pair<std::uint64_t, IslandRunner*>;

  Rank& rank_;
  const Options& options_;
  NewsTree& tree_;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns_;
  std::size_t turns_unjudged_ = 0;
};

}  // namespace

std::optional<Result> search_asynchronously(Rank& rank) {
  std::optional<Result> result = rank.finish(AsynchronousSearch(rank).run());
  if (rank.checkpointer.enabled()) rank.checkpointer.save_last([&] { return rank.snapshot(); });
  return result;
}

}  // namespace uniga
