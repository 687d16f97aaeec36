#include "islands/rank.hpp"

#include "comm/archive.hpp"
#include "islands/improvements.hpp"

namespace uniga {
namespace {

Layout layout_of(const Setup& setup) {
  return {setup.plan.options.islands.value_or(1), static_cast<std::uint32_t>(setup.transport.size())};
}

}  // namespace

Rank::Rank(const Setup& setup, Standing standing)
    : setup_(setup),
      options_(setup.plan.options),
      standing_(std::move(standing)),
      context_{setup.model, options_, setup.plan.first, setup.clock, standing_},
      first_island_(layout_of(setup).first_island(setup.transport.rank())),
      sites_(make_sites()),
      workspace_(sites_.empty() ? nullptr : std::make_unique<Workspace>(setup.model)),
      ring_(setup.transport, options_, sites_),
      tree_(setup.transport, {setup.plan.known, standing_.source, standing_.island}),
      checkpointer_(
          setup.transport, options_, setup.plan.run, setup.fault,
          [this](const std::string& text) { setup_.fault.guard([&] { setup_.publisher->warn(text); }); }),
      began_(setup.clock.seconds()) {}

std::vector<Site> Rank::make_sites() const {
  const std::uint32_t count = layout_of(setup_).island_count(setup_.transport.rank());
  std::vector<Site> sites;
  sites.reserve(count);
  while (sites.size() < count) {
    sites.emplace_back(context_, first_island_ + static_cast<std::uint32_t>(sites.size()), setup_.plan.known);
  }
  if (const std::optional<ShardSet>& shards = setup_.plan.resume) {
    auto site = sites.begin();
    CheckpointFolder(options_.checkpoint)
        .read_sites(*shards, setup_.model.instance(), options_, first_island_, count,
                    [&](SiteState state) { (site++)->restore(std::move(state)); });
  }
  return sites;
}

void Rank::announce() { tree_.add({standing_.marks(), standing_.source, standing_.island}); }

bool Rank::look_up() {
  if (setup_.clock.seconds() >= next_look_ || setup_.transport.streaming()) look_up_now();
  return tree_.news().stopping();
}

Meanwhile Rank::waiting() {
  return [this] { look_up_now(); };
}

void Rank::look_up_now() {
  // Often at first, when a run may be over at any moment; later seldom enough to cost nothing.
  constexpr double kLongestPause = 1e-3;
  const double now = setup_.clock.seconds();
  check_stop_requests(now);
  {
    const Timed timed(communication_seconds_);
    setup_.transport.poll();
    communicate();
    tree_.exchange();
  }
  if (is_root()) setup_.fault.guard([&] { publish(now); });
  checkpointer_.poll();
  // From the end: with more ranks than cores, MPI gives the core away in every poll.
  next_look_ = setup_.clock.seconds() + std::min((now - began_) / 50, kLongestPause);
}

void Rank::check_stop_requests(double now) {
  const Hooks& hooks = setup_.hooks;
  if (hooks.signalled) tree_.stop(hooks.signalled());
  if (now >= setup_.plan.deadline) tree_.stop(StopReason::time_limit);
  if (hooks.callbacks.cancelled && !tree_.news().stopping()) {
    setup_.fault.guard([&] {
      if (hooks.callbacks.cancelled()) tree_.stop(StopReason::cancelled);
    });
  }
  if (setup_.fault.happened()) tree_.stop(StopReason::failure);
}

// Once the run stops, rank 0 waits for the others only as long as it can afford to.
void Rank::publish(double now) {
  constexpr double kSaveAfter = 0.15;
  constexpr double kPatience = 10;
  Publisher& publisher = *setup_.publisher;
  if (publisher.delivered()) return;
  publisher.note(tree_.news());
  if (!tree_.news().stopping()) return publisher.refresh(standing_);
  if (setup_.transport.size() == 1 || !standing_.has_schedule()) return;

  const StopReason reason = tree_.news().stop;
  const bool hurry =
      kill_follows(reason) || (setup_.hooks.signalled && kill_follows(setup_.hooks.signalled()));
  if (!stopped_at_) stopped_at_ = now;
  const double waited = now - *stopped_at_;
  if ((hurry || waited > kSaveAfter) && !std::exchange(saved_at_stop_, true)) {
    publisher.save_now(standing_, reason);
  } else if (setup_.hooks.on_result && waited > (hurry ? setup_.hooks.seconds_to_kill / 2 : kPatience)) {
    publisher.warn("some ranks have not answered, so the result lacks their islands' statistics");
    if (harvest_.reports.empty()) harvest_own_sites();
    publisher.deliver(standing_, harvest_, reason);
  }
}

Snapshot Rank::snapshot() const {
  Snapshot snapshot;
  for (const Site& site : sites_) snapshot.sites.push_back(pack_site(site));
  if (is_root()) snapshot.manifest = setup_.publisher->manifest(standing_);
  return snapshot;
}

void Rank::harvest_own_sites() {
  harvest_ = {};
  for (const Site& site : sites_) {
    harvest_.numbers.push_back(first_island_ + static_cast<std::uint32_t>(harvest_.numbers.size()));
    harvest_.reports.push_back(site.report(setup_.transport.rank()));
    if (!options_.compare) thin_improvements(harvest_.reports.back().improvements);
    if (site.finish_reason() != StopReason::running) continue;
    harvest_.least_unfinished_work =
        std::min(site.work(), harvest_.least_unfinished_work.value_or(site.work()));
  }
  harvest_.communication_seconds = communication_seconds_;
  harvest_.failure = setup_.fault.message();
}

std::optional<Result> Rank::run() {
  StopReason reason = search();
  tree_.stop(reason);
  harvest_own_sites();
  const auto absorb = [&](const Bytes& message) {
    Harvest below;
    unpack(message, below);
    standing_.merge(std::exchange(below.standing, {}));
    harvest_.merge(std::move(below));
  };
  const auto emit = [&] {
    // What the news has already beaten need not travel: its holder sends the better one.
    harvest_.standing = standing_.level_with(tree_.news().marks);
    return pack(harvest_);
  };
  tree_.exchange();
  reduce(setup_.transport, absorb, emit, waiting());

  std::optional<Result> result;
  if (is_root() && standing_.has_schedule()) {
    announce();
    setup_.fault.guard([&] { setup_.publisher->note(tree_.news()); });
    const bool failed = setup_.fault.happened() || !failure().empty();
    if (failed) reason = StopReason::failure;
    setup_.fault.guard([&] { result = setup_.publisher->deliver(standing_, harvest_, reason); });
  }
  if (checkpointer_.enabled()) checkpointer_.save_last([&] { return last_snapshot(); });
  return result;
}

}  // namespace uniga
