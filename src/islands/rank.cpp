#include "islands/rank.hpp"

#include "comm/archive.hpp"
#include "problem/schedule_size.hpp"

namespace uniga {

Rank::Rank(Transport& link, const Preparation& preparation, const Hooks& hooks, const Stopwatch& run_clock,
           Fault& own_fault, Publisher* publisher)
    : transport(link),
      plan(preparation.plan),
      options(plan.options),
      clock(run_clock),
      fault(own_fault),
      incumbent(publisher != nullptr ? preparation.start.incumbent : Incumbent()),
      context{*preparation.problem, options, clock, incumbent},
      islands(make_islands()),
      migration(transport, options, islands),
      elite(transport, context.problem, islands,
            migration.broadcasts() ? context.problem.elite_terms() : EliteTerms()),
      provers(transport, islands, options.reproducible),
      news(transport, {plan.known, incumbent.source, incumbent.island, plan.stop}),
      checkpointer(transport, options, plan.run, publisher != nullptr ? preparation.start : Manifest(), fault,
                   [this](const std::string& text) { fault.guard([&] { publisher_->warn(text); }); }),
      hooks_(hooks),
      publisher_(publisher),
      relay_(transport, incumbent, plan.known, migration.broadcasts()),
      began_(clock.seconds()) {
  // A rank that runs out of memory must still send its best schedule to its parent, and receive those of its
  // children. This sets aside room for that.
  constexpr std::size_t kSchedules = 6;
  fault.reserve((1 << 20) + kSchedules * schedule_bytes(context.problem.instance(), options.objective));
}

std::vector<IslandRunner> Rank::make_islands() const {
  const Layout layout{options.islands.value_or(1), static_cast<std::uint32_t>(transport.size())};
  const auto islands_of = [&](std::uint32_t first_rank, std::uint32_t ranks) {
    const std::uint32_t first = layout.first_island(first_rank);
    return IslandRange{first, layout.first_island(first_rank + ranks) - first};
  };
  const auto rank = static_cast<std::uint32_t>(transport.rank());
  const std::uint32_t threads = options.threads.value_or(1);
  const IslandRange own = islands_of(rank, 1);
  std::vector<IslandRunner> runners;
  if (own.count == 0) return runners;
  for (auto& search :
       context.problem.make_islands(own, islands_of(rank - rank % threads, threads), options, plan.first)) {
    runners.emplace_back(context, own.first + static_cast<std::uint32_t>(runners.size()), std::move(search),
                         plan.known);
  }
  if (plan.resume) {
    auto next = runners.begin();
    CheckpointFolder(options.checkpoint)
        .read_islands(*plan.resume, options, own.first, own.count,
                      [&](std::string_view state) { (next++)->load(state); });
  }
  return runners;
}

void Rank::announce() { news.add({incumbent.standing(), incumbent.source, incumbent.island}); }

bool Rank::poll() {
  if (clock.seconds() >= next_poll_ || transport.streaming()) poll_now();
  return news.known().stopping();
}

Meanwhile Rank::waiting() {
  return [this] { poll_now(); };
}

void Rank::poll_now() {
  const double now = clock.seconds();
  if (!news.known().stopping()) fault.guard([&] { news.stop(hooks_.stop_request()); });
  if (now >= plan.deadline) news.stop(StopReason::time_limit);
  if (fault.happened()) news.stop(StopReason::failure);
  {
    const Timed timed(communication_seconds);
    transport.poll();
    if (!options.reproducible) {
      migration.collect();
      elite.learn(news.known().standing);
      elite.exchange();
      provers.exchange();
      if (kill_follows(news.known().stop)) relay_.hurry();
      relay_.exchange();
    }
    news.exchange();
  }
  if (is_root() && !publisher_->delivered()) fault.guard([&] { publish(now); });
  checkpointer.poll();
  // A young run may be over at any moment, so it polls often. Later it polls seldom enough to cost nothing.
  // The pause starts when the poll has ended, because with more ranks than cores MPI gives the core away in
  // it.
  constexpr double kLongestPause = 1e-3;
  next_poll_ = clock.seconds() + std::min((now - began_) / 50, kLongestPause);
}

// Once the run stops, rank 0 waits for the others only as long as it can afford to.
void Rank::publish(double now) {
  constexpr double kSaveAfter = 0.15;
  constexpr double kPatience = 10;
  publisher_->note(news.known());
  const StopReason reason = news.known().stop;
  if (reason == StopReason::running && hooks_.callbacks.on_tick) hooks_.callbacks.on_tick(now);
  if (!incumbent.has_schedule()) return;
  if (reason == StopReason::running) {
    if (publisher_->interim_due(incumbent)) publish_interim(reason);
    return;
  }
  // The threads of one process answer at once or are suspended together, so nobody can be left behind.
  if (plan.processes == 1) return;

  const bool hurry =
      kill_follows(reason) || (hooks_.callbacks.signalled && kill_follows(hooks_.callbacks.signalled()));
  if (!stopped_at_) stopped_at_ = now;
  const double waited = now - *stopped_at_;
  if ((hurry || waited > kSaveAfter) && !std::exchange(saved_at_stop_, true)) {
    publish_interim(reason);
  } else if (hooks_.callbacks.on_result && waited > (hurry ? hooks_.host.seconds_to_kill / 2 : kPatience)) {
    publisher_->warn("some ranks have not answered, so the result lacks their islands' statistics");
    if (report_.reports.empty()) report_own_islands();
    deliver(reason);
  }
}

void Rank::publish_interim(StopReason reason) {
  const Stopwatch saving;
  checkpointer.save_best(incumbent);
  publisher_->publish_interim(incumbent, reason, saving);
}

Result Rank::deliver(StopReason reason) {
  // The last checkpoint follows, but a kill may come first.
  checkpointer.save_best(incumbent);
  return publisher_->deliver(incumbent, report_, reason);
}

Snapshot Rank::snapshot() const {
  Snapshot snapshot;
  for (const IslandRunner& island : islands) snapshot.islands.push_back(island.save());
  if (is_root()) snapshot.manifest = checkpointer.manifest(incumbent, publisher_->history(), clock.seconds());
  return snapshot;
}

void Rank::report_own_islands() {
  report_ = {};
  for (const IslandRunner& island : islands) report_.add(island, options);
  report_.communication_seconds = communication_seconds;
  report_.failure = fault.message();
}

std::optional<Result> Rank::finish(StopReason reason) {
  news.stop(reason);
  news.exchange();
  report_own_islands();
  const auto absorb = [&](const Bytes& message) {
    Incumbent found;
    SubtreeReport below;
    unpack(message, found, below);
    incumbent.merge(found);
    report_.merge(std::move(below));
  };
  // A schedule or bound that is worse than the news need not travel, as another rank sends the better one.
  const auto emit = [&] { return pack(incumbent.level_with(news.known().standing), report_); };
  reduce(transport, absorb, emit, waiting());
  return conclude(reason);
}

std::optional<Result> Rank::finish_alone() {
  if (report_.reports.empty()) report_own_islands();
  news.stop(StopReason::time_limit);
  return conclude(news.known().stop);
}

std::optional<Result> Rank::conclude(StopReason reason) {
  std::optional<Result> result;
  if (!is_root() || !incumbent.has_schedule()) return result;
  announce();
  fault.guard([&] { publisher_->note(news.known()); });
  const bool failed = fault.happened() || !failure().empty();
  fault.guard([&] { result = deliver(failed ? StopReason::failure : reason); });
  return result;
}

}  // namespace uniga
