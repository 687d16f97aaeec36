#pragma once

#include "bounds/prover.hpp"
#include "ga/island.hpp"
#include "islands/standing.hpp"
#include "support/clock.hpp"

namespace uniga {

/// What the sites of one rank have in common.
struct SiteContext {
  const Model& model;
  const Options& options;
  const Schedule& first_schedule;  ///< For a prover whose island has nothing better. May be empty.
  const Stopwatch& clock;
  Standing& standing;  ///< Takes what the sites find.
};

/// What a site counts and remembers besides its island and prover.
struct SiteRecord {
  IslandReport report;
  bool had_immigrant = false;
  std::uint64_t quiet_since = 0;         ///< The generation in which the makespan last fell.
  std::vector<std::uint64_t> last_sent;  ///< Hashes of the last emigrants.

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, report, had_immigrant, quiet_since, last_sent);
  }
};

struct SiteState {
  IslandState island;
  std::optional<ProverState> prover;
  SiteRecord record;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, island, prover, record);
  }
};

/// An island's place on the ring: the island, the prover beside it if any, its waiting immigrants and its
/// statistics. It knows of the other sites only what learn() tells it.
class Site {
 public:
  /// Called about every Meter::kPollInterval of work. True ends the generation or the prover's slice.
  using Interrupt = std::function<bool()>;

  Site(const SiteContext& context, std::uint32_t index, Marks known);

  /// One generation, cut off after `most_work`, with the prover's share. Returns the island's work.
  Work advance(Workspace& workspace, const Interrupt& interrupt, Work most_work);
  void learn(const Marks& marks);

  /// Why the site needs no more turns, or StopReason::running.
  StopReason finish_reason() const;
  /// The same, but also StopReason::stall for a site that goes on only for as long as others do.
  StopReason idle_reason() const;

  /// The best chromosomes that were not among the last ones sent.
  std::vector<Assignment> take_emigrants();
  /// They wait for admit(), and replace any that still do.
  void deliver(std::vector<Assignment> migrants);
  void admit();

  std::uint64_t generations() const { return island_.state().generations; }
  Work work() const { return island_.state().work; }
  IslandReport report(int rank) const;

  SiteState state() const;
  void restore(SiteState state);

 private:
  void observe();
  void prove(const Interrupt& interrupt);
  bool receive(Assignment chromosome);
  bool stalled() const;
  StopReason verdict() const;
  bool satisfied() const { return verdict() != StopReason::running; }

  const SiteContext* context_;
  std::uint32_t index_;
  Island island_;
  std::unique_ptr<Prover> prover_;
  SiteRecord record_;
  Marks known_;
  Work unproved_work_ = 0;
  std::vector<Assignment> migrants_;
  Assignment from_prover_;
};

}  // namespace uniga
