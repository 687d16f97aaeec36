#pragma once

#include <string_view>

#include "comm/records.hpp"
#include "comm/transport.hpp"
#include "solvers/common/problem.hpp"
#include "support/clock.hpp"

namespace uniga {

/// What the islands of one rank have in common.
struct IslandContext {
  const Problem& problem;
  const Options& options;
  const Stopwatch& clock;
  Incumbent& incumbent;  ///< Takes what the islands find.
};

/// Runs one island: gives its GA and its prover their turns, holds its immigrants, and keeps its statistics.
/// It knows of the other islands only what learn() tells it.
class IslandRunner {
 public:
  /// Called about every Meter::kPollInterval of work. True ends the turn.
  using Interrupt = std::function<bool()>;

  IslandRunner(const IslandContext& context, std::uint32_t index, std::unique_ptr<IslandSearch> search,
               Standing known);

  void run_generation(const Interrupt& interrupt);
  /// The prover's share of the generations since its last turn. True if news or a finding cut it short.
  bool run_prover(const Interrupt& interrupt);
  void learn(const Standing& standing);
  Bytes take_prover_message() { return search_->take_prover_message(); }
  void receive_prover_message(std::string_view message) { search_->receive_prover_message(message); }

  /// Why the island needs no more turns, or StopReason::running.
  StopReason finish_reason() const;
  /// The same, but also StopReason::stall for an island that goes on only for as long as others do.
  StopReason idle_reason() const;

  /// The best chromosomes that were not among the last ones sent. Each counts as sent once for each
  /// destination.
  std::vector<Schedule> take_emigrants(std::size_t destinations);
  /// They wait for admit_immigrants(). Of all that wait, the best `most` stay.
  void deliver(std::vector<Schedule> migrants, std::size_t most);
  void admit_immigrants();
  /// Takes in the best schedule of the whole run, unless it has one as good.
  void adopt(const Schedule& best_known);
  /// Its best schedule and `count` fittest members.
  std::vector<Schedule> fittest(std::size_t count) const { return search_->emigrants(count); }
  /// Lets a chromosome that is no migrant compete for a place.
  void admit(Schedule chromosome) { receive(evaluate(std::move(chromosome))); }
  /// Adds work that was done for the island to its count.
  void charge(Work work) { search_->charge(work); }

  std::uint32_t index() const { return index_; }
  std::uint64_t generations() const { return search_->counts().generations; }
  /// How many of Options::generations it has had; see budgets_by_work().
  std::uint64_t budget_used() const;
  /// Since the best score last fell.
  std::uint64_t quiet_generations() const { return generations() - record_.quiet_since; }
  Work work() const { return search_->counts().work; }
  IslandReport report() const;

  Bytes save() const;
  /// Throws std::runtime_error for a state that is damaged.
  void load(std::string_view bytes);

 private:
  /// What it counts and remembers besides the search.
  struct Record {
    IslandReport report;
    bool had_immigrant = false;
    std::uint64_t quiet_since = 0;         ///< The generation in which the best score last fell.
    std::vector<std::uint64_t> last_sent;  ///< Hashes of the last emigrants.

    template <class Archive>
    void serialize(Archive& archive, unsigned /*version*/) {
      fields(archive, report, had_immigrant, quiet_since, last_sent);
    }
  };
  struct Saved;

  /// Nothing from outside is taken on trust.
  Schedule evaluate(Schedule chromosome);
  /// Logs and passes on the search's best schedule, if that has improved.
  void observe();
  bool receive(Schedule migrant);
  bool stalled() const;
  StopReason verdict() const;
  bool satisfied() const { return verdict() != StopReason::running; }

  const IslandContext* context_;
  std::uint32_t index_;
  bool budgets_by_work_;
  std::unique_ptr<IslandSearch> search_;
  Record record_;
  Standing known_;
  Score observed_ = Score::worst();   ///< Of the search's best schedule, when observe() last looked.
  Work unproved_work_ = 0;            ///< Of the generations since the prover's last turn.
  std::vector<Schedule> immigrants_;  ///< The best first.
};

}  // namespace uniga
