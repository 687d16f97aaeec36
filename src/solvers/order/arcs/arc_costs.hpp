#pragma once

#include <algorithm>
#include <array>

#include "support/meter.hpp"
#include "uniga/risk.hpp"

namespace uniga {

/// A job, or after the jobs a machine's depot: the start and the end of its tour.
using Node = std::uint16_t;
/// Time on a grid that all machines share.
using Ticks = std::int32_t;

/// Along a tour, or against it.
enum Way : std::uint8_t { kForward, kBackward };
constexpr Way opposite(Way way) { return way == kForward ? kBackward : kForward; }

/// An instance in which a machine's finish is the length of a tour through its jobs, as the arc search sees
/// it. Times are rounded to ticks where they are too fine, so only timed() may judge a schedule.
class ArcCosts {
 public:
  /// A neighbour that a node may well have on a machine, with the set-up between them and its own time there.
  struct Candidate {
    Node node;
    std::uint16_t setup;
    Ticks time;
  };
  static constexpr std::size_t kCandidates = 8;
  /// The time of a job on a machine that may not run it. No move that adds it is ever taken.
  static constexpr Ticks kBarred = 1 << 24;

  /// Whether nothing but set-ups delays a job, and its tables are about as large as those that it was given.
  static bool suits(const Instance& instance, Objective objective);
  /// Whether set-ups are a good part of what this schedule of such an instance loses. The arc search expects
  /// a job on one of its quickest machines, which is a poor guide where some machines are quicker at all
  /// jobs.
  static bool setups_dominate(const Instance& instance, const Schedule& schedule);

  /// `reached` is the makespan of some schedule. It is incomplete if the meter stops.
  ArcCosts(const Instance& instance, Time reached, Meter& meter);

  Node job_count() const { return jobs_; }
  Machine machine_count() const { return machines_; }
  Node node_count() const { return static_cast<Node>(jobs_ + machine_count()); }
  Node depot(Machine machine) const { return static_cast<Node>(jobs_ + machine); }
  bool is_job(Node node) const { return node < jobs_; }

  /// A depot takes none.
  Ticks time(Machine machine, Node node) const {
    return times_[machine * (jobs_ + std::size_t{1}) + std::min(node, jobs_)];
  }
  /// From `node` to `next`, which follows it in that way. From a depot it includes the ready time.
  template <Way kWay = kForward>
  Ticks setup(Machine machine, Node node, Node next) const {
    if constexpr (kWay == kBackward) std::swap(node, next);
    return setups_[row_of(machine, node) + std::min(next, jobs_)];
  }
  /// The finish of a machine that has these jobs.
  Ticks length(Machine machine, std::span<const Job> jobs) const;
  Ticks ticks(Time time) const;

  /// The likeliest nodes to follow a job in that way.
  std::span<const Candidate, kCandidates> candidates(Way way, Machine machine, Node job) const {
    return std::span<const Candidate, kCandidates>(
        &candidates_[way][(std::size_t{machine} * jobs_ + job) * kCandidates], kCandidates);
  }
  /// The machines on which the job is quickest. There is at least one.
  std::span<const Machine> homes(Node job) const { return homes_[job]; }
  /// The jobs that have this machine among their homes.
  std::span<const Node> regulars(Machine machine) const { return regulars_[machine]; }
  Ticks least_time(Node job) const { return least_times_[job]; }

 private:
  /// All depots share the last row and the last column of a machine's table.
  std::size_t row_of(Machine machine, Node node) const {
    const std::size_t side = jobs_ + 1U;
    return (machine * side + std::min(node, jobs_)) * side;
  }
  void fill_setups(const Instance& instance, Machine machine);
  void choose_candidates(Machine machine);
  void choose_homes(Ticks reach);

  Node jobs_;
  Machine machines_;
  double ticks_per_step_ = 1;  ///< For Time{1, 1}.
  std::vector<Ticks> times_;
  std::vector<Ticks> least_times_;
  std::vector<std::uint16_t> setups_;
  std::array<std::vector<Candidate>, 2> candidates_;
  std::vector<std::vector<Machine>> homes_;
  std::vector<std::vector<Node>> regulars_;
};

}  // namespace uniga
