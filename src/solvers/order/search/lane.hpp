#pragma once

// One machine's jobs in order, with running sums from which a changed order is priced.
//
// A move builds a machine's new order from a few pieces of the old ones. Most moves are bad, and a lower
// bound that takes constant time for each piece shows it. If the first job of a piece ends later by some
// working time, so do all that follow up to the next job that waits for its release, and the late ones among
// them each cost their weight times the shift. The same holds for an earlier end, except that a job may also
// escape a break. Only a move that this bound leaves promising is timed job by job.

#include "problem/order.hpp"
#include "solvers/order/order_shop.hpp"

namespace uniga {

/// A place in a lane. The jobs are at 1 to Lane::size(), and 0 stands for the machine's start.
using Place = std::uint32_t;

/// A machine part of the way through its jobs. All of it counts in the machine's loads.
struct LaneState {
  BreakTable::Clock clock;
  Family family = kNoFamily;
  Place jobs = 0;
  Load busy = 0;  ///< With work and set-ups.
  double tardiness = 0;
};

enum class LaneTiming : std::uint8_t { lower_bound, exact };

class Lane {
 public:
  Lane(const OrderShop& shop, Machine machine);

  Machine machine() const { return machine_; }
  double speed() const { return static_cast<double>(speed_); }
  /// The time of one load, in the instance's steps.
  double pace() const { return pace_; }
  Place size() const { return size_; }
  /// The jobs up to this place have begun, and nothing may change there.
  Place begun() const { return begun_; }
  const LaneTask& task(Place place) const { return stops_[place].task; }
  const LaneState& after(Place place) const { return stops_[place].state; }
  const LaneState& outcome() const { return after(size_); }
  /// When the job at that place ends, in the instance's steps of time.
  double time_after(Place place) const { return static_cast<double>(after(place).clock.now) * pace_; }
  /// 0 without a job.
  double finish() const { return size() == 0 ? 0 : time_after(size()); }
  /// The last place whose job has ended by then, or 0.
  Place place_at(double time) const;
  /// Appends the jobs from `begin` up to `end`.
  void list_jobs(Place begin, Place end, std::vector<Job>& jobs) const;
  std::vector<Job> jobs() const;

  /// The time of the set-up on this machine between a place of one lane and a place of another. It is 0 if
  /// the second is past the end.
  Load setup_between(const Lane& from, Place before, const Lane& to, Place next) const {
    if (next > to.size()) return 0;
    return setups_->setup(from.after(before).family, to.task(next).family, to.task(next).job);
  }

  /// The time of the set-up before that place, and 0 past the end.
  Load setup_at(Place place) const { return place > size() ? 0 : stops_[place].setup; }

  /// The weight of the late jobs from that place on.
  double late_weight_from(Place place) const {
    return stops_[size_].late_weight - stops_[place - 1].late_weight;
  }

  /// Keeps the jobs before `begin`, and lets these follow.
  void replace_from(Place begin, std::span<const Job> jobs);

  /// Moves `state` past one more job on this machine.
  [[gnu::always_inline]] void run(LaneState& state, const LaneTask& task) const {
    run(state, task, setups_->setup(state.family, task.family, task.job) * speed_);
  }
  /// Moves it past the jobs of `source` from `begin` up to `end`. False if one of them may not run here, or
  /// once the tardiness is above `most_tardiness`.
  template <LaneTiming kTiming>
  [[gnu::always_inline]] bool run(LaneState& state, const Lane& source, Place begin, Place end,
                                  double most_tardiness) const {
    if (begin == end) return true;
    if (&source != this && !shop_->are_alike(machine_, source.machine_))
      return run_foreign(state, source, begin, end, most_tardiness);
    if (!never_idles_) return source.run_own<kTiming>(state, begin, end - 1, most_tardiness);
    source.shift<kTiming>(state, begin, end - 1);
    return state.tardiness <= most_tardiness;
  }

 private:
  bool run_foreign(LaneState& state, const Lane& source, Place begin, Place end,
                   double most_tardiness) const {
    for (Place place = begin; place < end; ++place) {
      const LaneTask own = shop_->task(source.task(place).job, machine_);
      if (own.load == Shop::kBarred) return false;
      run(state, own);
      if (state.tardiness > most_tardiness) return false;
    }
    return true;
  }

  /// A job, and sums over the jobs up to it.
  struct Stop {
    LaneTask task;
    Load setup = 0;  ///< Its time.
    LaneState state;
    double late_weight = 0;
    double paused_tardiness = 0;  ///< The part of the tardiness that passed in breaks.
    std::uint32_t waits = 0;      ///< How many of the jobs waited for their release.
  };

  [[gnu::always_inline]] void run(LaneState& state, const LaneTask& task, Load setup) const {
    if (state.clock.now < now_) [[unlikely]] {
      const DueSetup due =
          setup_before(shop_->instance(), machine_, {state.clock.now, state.family}, task.job);
      breaks_->wait_until(state.clock, due.clock);
      setup = due.load;
    }
    if (state.clock.now + setup >= task.release) {
      breaks_->work(state.clock, setup + task.load);
    } else {
      breaks_->work(state.clock, setup);
      breaks_->wait_until(state.clock, task.release);
      breaks_->work(state.clock, task.load);
    }
    state.family = task.family;
    ++state.jobs;
    state.busy += setup + task.load;
    state.tardiness += task.weight * static_cast<double>(std::max<Load>(0, state.clock.now - task.due));
  }

  /// On a machine that never idles, all jobs of a piece move by the same time.
  template <LaneTiming kTiming>
  [[gnu::always_inline]] void shift(LaneState& state, Place first, Place last) const {
    const Stop& before = stops_[first - 1];
    const Stop& head = stops_[first];
    const Stop& tail = stops_[last];
    const Load setup = setups_->setup(state.family, head.task.family, head.task.job);
    const Load busy = (setup - head.setup) * speed_ + tail.state.busy - before.state.busy;
    const Load delay = state.clock.now + busy - tail.state.clock.now;
    const double late_weight = tail.late_weight - before.late_weight;
    if (kTiming == LaneTiming::lower_bound || delay == 0 || (delay < 0 && late_weight == 0)) {
      state.tardiness += std::max(
          0.0, tail.state.tardiness - before.state.tardiness + static_cast<double>(delay) * late_weight);
    } else {
      double tardiness = 0;
      for (const Stop& stop : std::span(&head, &tail + 1))
        tardiness += stop.task.weight *
                     static_cast<double>(std::max<Load>(0, stop.state.clock.now + delay - stop.task.due));
      state.tardiness += tardiness;
    }
    state.clock.now += busy;
    state.family = tail.task.family;
    state.jobs += last + 1 - first;
    state.busy += busy;
  }

  template <LaneTiming kTiming>
  bool run_own(LaneState& state, Place place, Place last, double most_tardiness) const {
    run(state, task(place));
    if constexpr (kTiming == LaneTiming::exact) {
      while (place < last && state.clock.now != after(place).clock.now) {
        if (state.tardiness > most_tardiness) return false;
        ++place;
        run(state, task(place), stops_[place].setup * speed_);
      }
    }
    if (place < last) skip(state, place, last);
    return state.tardiness <= most_tardiness;
  }

  /// Moves `state` from the end of the job at `place` to the end of that at `last`, by the lower bound. It
  /// is exact if the first of the two ends when it did before.
  [[gnu::always_inline]] void skip(LaneState& state, Place place, Place last) const {
    const Stop& from = stops_[place];
    const Stop& to = stops_[last];
    const bool waits = to.waits != from.waits;
    const Stop& last_shifted = waits ? stops_[waiting_[from.waits] - 1] : to;
    const auto shift = static_cast<double>(breaks_->worked(state.clock) - breaks_->worked(from.state.clock));
    const bool is_earlier = state.clock.now < from.state.clock.now;
    const double change = shift * (last_shifted.late_weight - from.late_weight) -
                          (is_earlier ? last_shifted.paused_tardiness - from.paused_tardiness : 0);
    state.tardiness += to.state.tardiness - from.state.tardiness +
                       std::max(change, from.state.tardiness - last_shifted.state.tardiness);

    const Load busy = to.state.busy - from.state.busy;
    const bool is_unmoved = state.clock.now == from.state.clock.now;
    breaks_->work(state.clock, busy);
    if (is_unmoved || (waits && state.clock.now < to.state.clock.now)) state.clock = to.state.clock;
    state.family = to.state.family;
    state.jobs += last - place;
    state.busy += busy;
  }

  const OrderShop* shop_;
  const BreakTable* breaks_;
  const SetupMatrix* setups_;
  Machine machine_;
  Speed speed_;
  double pace_;
  Load now_;          ///< Commitments::now, as a load.
  bool never_idles_;  ///< No break, release or commitment can make it wait between two jobs.
  Place begun_;
  Place size_ = 0;
  std::vector<Stop> stops_;
  std::vector<Place> waiting_;  ///< The places of the jobs that waited for their release.
};

}  // namespace uniga
