#include "comm/watched_transport.hpp"

#include <cmath>

#include "comm/archive.hpp"
#include "comm/collectives.hpp"

namespace uniga {

WatchedTransport::WatchedTransport(std::unique_ptr<Transport> inner, End end)
    : inner_(std::move(inner)), end_(std::move(end)), liveness_(*inner_, kParams.silent_ticks) {}

WatchedTransport::~WatchedTransport() {
  {
    const std::lock_guard lock(mutex_);
    over_ = true;
  }
  wake_.notify_one();
  if (watcher_.joinable()) watcher_.join();
}

void WatchedTransport::send(int to, Tag tag, Bytes bytes) {
  const std::lock_guard lock(mutex_);
  inner_->send(to, tag, std::move(bytes));
}

bool WatchedTransport::undelivered(int to, Tag tag) const {
  const std::lock_guard lock(mutex_);
  return inner_->undelivered(to, tag);
}

void WatchedTransport::poll() {
  const std::lock_guard lock(mutex_);
  if (rank() == 0 && ticks_since_loss_ > kParams.gathering_ticks) throw LostRanks(loss());
  inner_->poll();
  while (std::optional<Message> message = inner_->take_from(Tag::broadcast)) arrive(std::move(*message));
}

bool WatchedTransport::streaming() const {
  const std::lock_guard lock(mutex_);
  return inner_->streaming();
}

void WatchedTransport::limit_waiting(double seconds_left) {
  // The limit travels as a reading of the clock, so a rank that gets it late still starts its pulses in time.
  double limit = clock_.seconds() + std::max(seconds_left, 0.0);
  unpack(broadcast(*this, pack(limit)), limit);
  if (limit != kForever) watcher_ = std::thread([this, limit] { watch(limit); });
}

void WatchedTransport::drain() {
  try {
    // The pulses go on until all ranks are here, so that one that never comes is named.
    if (watcher_.joinable()) on_all(*this, [] {});
  } catch (const LostRanks&) {  // NOLINT(bugprone-empty-catch): the loss is reported below.
  }
  stop_pulses();
  if (!liveness_.lost().empty()) return end_(loss());
  inner_->drain();
}

void WatchedTransport::stop_pulses() {
  const std::lock_guard lock(mutex_);
  pulses_ = false;
}

void WatchedTransport::watch(double limit) {
  std::unique_lock lock(mutex_);
  const auto pause = [&] {
    constexpr double kLongestSleep = 3600;  // A limit may be too far off for the clock's own type.
    const double seconds = std::clamp(limit - clock_.seconds(), 0.0, kLongestSleep) + kParams.tick_seconds;
    return !wake_.wait_for(lock, std::chrono::duration<double>(seconds), [&] { return over_; });
  };
  while (pause()) {
    if (clock_.seconds() < limit) continue;
    try {
      if (const std::string reason = tick(); !reason.empty()) return end_(reason);
    } catch (const std::exception& error) {
      return end_("rank " + std::to_string(rank()) + ": " + error_text(error));
    }
  }
}

std::string WatchedTransport::tick() {
  if (pulses_) {
    inner_->poll();
    liveness_.tick();
  } else if (++ticks_without_pulses_ > kParams.closing_ticks) {
    return "MPI has not ended, long after the time limit, so some rank must be lost";
  }
  return !liveness_.lost().empty() && ++ticks_since_loss_ > kParams.parting_ticks ? loss() : "";
}

std::string WatchedTransport::loss() const {
  std::string ranks;
  for (const int lost : liveness_.lost()) ranks += (ranks.empty() ? "" : ", ") + std::to_string(lost);
  return (liveness_.lost().size() == 1 ? "lost rank " : "lost ranks ") + ranks + ": no sign of life for " +
         std::to_string(std::lround(kParams.silent_ticks * kParams.tick_seconds)) + " s after the time limit";
}

}  // namespace uniga
