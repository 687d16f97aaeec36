#pragma once

#include <span>

#include "comm/collectives.hpp"
#include "comm/fault.hpp"
#include "islands/island_runner.hpp"

namespace uniga {

/// The few fittest chromosomes of the whole run. They spread along the tree of ranks and join every
/// population, so that each generation builds on the best offspring of all islands.
class Elite {
 public:
  /// With a `size` of 0 it does nothing.
  Elite(Transport& transport, const Problem& problem, std::span<IslandRunner> islands, std::size_t size);

  // In an asynchronous run.

  /// Lets the island's fittest compete for a place.
  void recruit(const IslandRunner& island, const Bracket& known);
  /// Takes in what the neighbours have sent, and sends them the members that they lack.
  void exchange(const Bracket& known);
  /// Gives the island the members that are new to it.
  void join(IslandRunner& island);

  /// In lockstep, all three at once and on every rank. It keeps nothing, so a checkpoint needs no elite.
  void meet(const Bracket& known, Fault& fault, const Meanwhile& meanwhile);

 private:
  static constexpr int kOwnIsland = -1;

  struct Member {
    Assignment chromosome;
    std::uint64_t serial;  ///< Counts up in order of arrival.
    int sender;
  };
  struct Neighbour {
    int rank = 0;
    std::uint64_t told = 0;  ///< The last serial.
  };

  void consider(std::vector<Assignment> candidates, int sender, const Bracket& known);
  void consider(const Bytes& message, int sender, const Bracket& known);
  std::vector<Assignment> members_after(std::uint64_t serial, std::optional<int> not_from = {}) const;

  Transport& transport_;
  const Problem& problem_;
  std::span<IslandRunner> islands_;
  std::size_t size_;
  std::vector<Member> members_;  ///< The fittest first.
  std::uint64_t serial_ = 0;
  std::vector<Neighbour> neighbours_;
  std::vector<std::uint64_t> joined_;  ///< The last serial, for each island.
};

}  // namespace uniga
