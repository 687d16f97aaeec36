#pragma once

#include <span>

#include "comm/collectives.hpp"
#include "comm/fault.hpp"
#include "comm/gossip.hpp"
#include "islands/island_runner.hpp"

namespace uniga {

/// The fittest chromosomes of the whole run. They spread along the tree of ranks and join every
/// population, so that each generation builds on the best offspring of all islands.
class Elite final : public Gossip {
 public:
  /// With a size of 0 it does nothing.
  Elite(Transport& transport, const Problem& problem, std::span<IslandRunner> islands, EliteTerms terms);

  /// Fitness depends on how far the search has come.
  void learn(const Standing& known) { known_ = known; }

  // An asynchronous run calls these two, and exchange().

  /// Lets the island's fittest compete for a place.
  void recruit(IslandRunner& island);
  /// Gives the island the fittest members that are new to it, up to its intake.
  void join(IslandRunner& island);

  /// In lockstep, all three at once and on every rank. It keeps nothing, so a checkpoint needs no elite.
  void meet(Fault& fault, const Meanwhile& meanwhile);

 private:
  static constexpr int kOwnIsland = -1;

  struct Member {
    Schedule chromosome;
    std::uint64_t serial;  ///< Counts up in order of arrival.
    int sender;            ///< A rank, or kOwnIsland.
  };

  void receive(const Neighbour& from, const Bytes& message) override;
  Bytes compose(const Neighbour& to) override;
  void consider(std::vector<Schedule> candidates, int sender);
  std::vector<Schedule> members_after(std::uint64_t serial, std::optional<int> not_from = {}) const;
  /// The work of ranking so many candidates against a full elite.
  Work ranking_work(std::size_t candidates) const {
    return (terms_.size + candidates) * problem_.fitness_work();
  }

  Transport& transport_;
  const Problem& problem_;
  std::span<IslandRunner> islands_;
  EliteTerms terms_;
  std::vector<Member> members_;  ///< The fittest first.
  std::uint64_t serial_ = 0;
  Standing known_;
  ByNeighbour<std::uint64_t> told_{};  ///< The last serial.
  std::vector<std::uint64_t> joined_;  ///< The last serial, for each island.
};

}  // namespace uniga
