#pragma once

// Keeps a job from waiting for ever on a rank whose host has failed or is cut off.
//
// Until the time limit no rank is judged, so one may be suspended for any time. From then on a thread of each
// process exchanges pulses with its neighbours. That thread answers whatever the process is doing, so a rank
// that is slow, or is writing a large checkpoint, is waited for. A rank that stays silent is lost. MPI cannot
// end in order without it, so rank 0 is told to deliver what it has, and soon afterwards every process that
// knows of the loss ends by itself.

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>

#include "comm/liveness.hpp"
#include "support/clock.hpp"

namespace uniga {

struct WatchParams {
  double tick_seconds = 0.1;
  int silent_ticks = 100;    ///< A rank that is silent for so long is lost.
  int gathering_ticks = 10;  ///< Rank 0 learns of further losses for so long, before its poll() throws.
  int parting_ticks = 50;    ///< A process ends so long after it has learnt of a loss.
  /// MPI gets so long to end. That is generous, as many ranks on few cores are slow to, and send no pulses.
  int closing_ticks = 1200;
};

class WatchedTransport final : public Transport {
 public:
  /// Prints the message and ends the process. Either thread may call it.
  using End = std::function<void(const std::string& message)>;

  /// `inner` must allow calls from two threads in turn. All processes make theirs at about the same moment.
  WatchedTransport(std::unique_ptr<Transport> inner, End end);
  ~WatchedTransport() override;

  int rank() const override { return inner_->rank(); }
  int size() const override { return inner_->size(); }
  void send(int to, Tag tag, Bytes bytes) override;
  bool undelivered(int to, Tag tag) const override;
  void poll() override;
  bool streaming() const override;
  void limit_waiting(double seconds_left) override;
  /// After a loss it ends the process instead.
  void drain() override;

  /// From now on the thread leaves the inner transport alone, so that MPI can be ended. If this object then
  /// outlives the limit by WatchParams::closing_ticks, the process ends.
  void stop_pulses();

 private:
  static constexpr WatchParams kParams{};

  void watch(double limit);
  /// Why the process must end now, or nothing.
  std::string tick();
  std::string loss() const;

  std::unique_ptr<Transport> inner_;
  End end_;
  Stopwatch clock_;

  mutable std::mutex mutex_;  ///< It guards the inner transport and all below.
  Liveness liveness_;
  int ticks_since_loss_ = 0;
  int ticks_without_pulses_ = 0;
  bool pulses_ = true;
  bool over_ = false;
  std::condition_variable wake_;
  std::thread watcher_;
};

}  // namespace uniga
