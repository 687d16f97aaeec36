#pragma once

#include "comm/fault.hpp"
#include "islands/checkpointer.hpp"
#include "islands/publisher.hpp"
#include "islands/ring.hpp"

namespace uniga {

/// What a rank has when its search is about to begin.
struct Setup {
  Transport& transport;
  const Model& model;
  const Plan& plan;
  const Hooks& hooks;
  const Stopwatch& clock;
  Fault& fault;
  Publisher* publisher;  ///< Null except on rank 0.
};

/// The launcher follows these with KILL: mpirun after a second, Slurm's time limit under mpirun at once.
inline bool kill_follows(StopReason reason) {
  return reason == StopReason::sigterm || reason == StopReason::sigint;
}

/// Adds the time of a scope to a total. Nested scopes count once.
class Timed {
 public:
  explicit Timed(double& total) : total_(total), before_(total) {}
  Timed(const Timed&) = delete;
  Timed& operator=(const Timed&) = delete;
  ~Timed() { total_ = before_ + watch_.seconds(); }

 private:
  double& total_;
  double before_;
  Stopwatch watch_;
};

/// One rank's part in a run: its sites, its links to the other ranks, and the ending. A subclass decides when
/// islands take turns and what they learn.
class Rank {
 public:
  /// Makes the sites, from the checkpoint if the plan names one.
  Rank(const Setup& setup, Standing standing);
  Rank(const Rank&) = delete;
  Rank& operator=(const Rank&) = delete;
  virtual ~Rank() = default;

  /// Searches, gathers, delivers and saves the last checkpoint. Every rank calls it. Only rank 0 gets a
  /// result.
  std::optional<Result> run();
  /// On rank 0, after run(): the message of an exception on any rank.
  const std::string& failure() const { return harvest_.failure; }

 protected:
  /// Returns why the run stops.
  virtual StopReason search() = 0;
  /// Handles the messages that only this kind of run has.
  virtual void communicate() {}
  /// The state for the last checkpoint.
  virtual Snapshot last_snapshot() = 0;

  /// Looks at the clock, the signals and the messages, if it has not done so just now. True once the run
  /// stops.
  bool look_up();
  Meanwhile waiting();
  /// Tells all ranks of the best makespan and bound that this one holds.
  void announce();
  Snapshot snapshot() const;

  bool is_root() const { return setup_.publisher != nullptr; }
  /// Rank 0 cannot stop before it has a schedule to deliver.
  bool owes_schedule() const { return is_root() && !standing_.has_schedule() && !setup_.fault.happened(); }

  Setup setup_;
  const Options& options_;
  Standing standing_;
  SiteContext context_;
  std::uint32_t first_island_;
  std::vector<Site> sites_;
  std::unique_ptr<Workspace> workspace_;
  Ring ring_;
  NewsTree tree_;
  Checkpointer checkpointer_;
  double communication_seconds_ = 0;

 private:
  std::vector<Site> make_sites() const;
  void look_up_now();
  void check_stop_requests(double now);
  void publish(double now);
  void harvest_own_sites();

  double began_;
  double next_look_ = 0;
  std::optional<double> stopped_at_;
  bool saved_at_stop_ = false;
  Harvest harvest_;
};

/// Islands run freely and never wait for each other.
std::unique_ptr<Rank> make_async_rank(const Setup& setup, Standing standing);
/// Islands advance in epochs, so that the result does not depend on timing or on the number of ranks.
std::unique_ptr<Rank> make_lockstep_rank(const Setup& setup, Standing standing);

}  // namespace uniga
