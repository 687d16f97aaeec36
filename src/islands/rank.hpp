#pragma once

#include "checkpoint/checkpointer.hpp"
#include "islands/elite.hpp"
#include "islands/migration.hpp"
#include "islands/prover_link.hpp"
#include "islands/publisher.hpp"
#include "islands/relay.hpp"

namespace uniga {

/// What one thread of one process has in a run: its islands, and its links to the other ranks. The search, in
/// asynchronous.cpp or lockstep.cpp, decides when the islands take turns and what they learn.
class Rank {
 public:
  /// Makes the islands, from the checkpoint if the plan names one. `publisher` is null except on rank 0.
  Rank(Transport& link, const Preparation& preparation, const Hooks& hooks, const Stopwatch& run_clock,
       Fault& own_fault, Publisher* publisher);
  Rank(const Rank&) = delete;
  Rank& operator=(const Rank&) = delete;
  ~Rank() = default;

  /// Looks at the clock, the signals and the messages, if it has not done so just now. True once the run
  /// stops.
  bool poll();
  /// The same, for a rank that has nothing else to do.
  Meanwhile waiting();
  /// Tells all ranks of the best score and bound that this one holds.
  void announce();
  Snapshot snapshot() const;

  bool is_root() const { return publisher_ != nullptr; }
  /// Rank 0 cannot stop before it has a schedule to deliver.
  bool owes_schedule() const { return is_root() && !incumbent.has_schedule() && !fault.happened(); }

  /// Gathers what all ranks have found, and delivers it. Every rank calls it; only rank 0 gets a result.
  std::optional<Result> finish(StopReason reason);
  /// On rank 0, when a lost rank keeps the run from ending: delivers what has arrived, if there is a
  /// schedule.
  std::optional<Result> finish_alone();
  /// On rank 0, after finish(): the message of an exception on any rank.
  const std::string& failure() const { return report_.failure; }

  Transport& transport;
  const Plan& plan;
  const Options& options;
  const Stopwatch& clock;
  Fault& fault;
  Incumbent incumbent;
  IslandContext context;
  std::vector<IslandRunner> islands;
  Migration migration;
  Elite elite;
  ProverLink provers;
  NewsTree news;
  Checkpointer checkpointer;
  double communication_seconds = 0;

 private:
  std::vector<IslandRunner> make_islands() const;
  void poll_now();
  void publish(double now);
  void publish_interim(StopReason reason);
  Result deliver(StopReason reason);
  std::optional<Result> conclude(StopReason reason);
  void report_own_islands();

  const Hooks& hooks_;
  Publisher* publisher_;
  Relay relay_;
  SubtreeReport report_;
  double began_;
  double next_poll_ = 0;
  std::optional<double> stopped_at_;
  bool saved_at_stop_ = false;
};

// Each searches, finishes and saves the last checkpoint.

/// Islands run freely and never wait for each other.
std::optional<Result> search_asynchronously(Rank& rank);
/// Islands advance in epochs, so that the result does not depend on timing or on the number of ranks.
std::optional<Result> search_in_lockstep(Rank& rank);

}  // namespace uniga
