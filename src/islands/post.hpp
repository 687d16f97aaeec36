#pragma once

#include "islands/island_runner.hpp"

namespace uniga {

/// From one island's prover to all the others.
struct Letter {
  std::uint32_t island = 0;
  Bytes text;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, island, text);
  }
};

/// Brings each letter to every other island, once. As letters follow the tree of ranks, none overtakes one
/// that its writer had read.
class Post {
 public:
  Post(Transport& transport, std::span<IslandRunner> islands, bool lockstep);

  /// Takes the island's letter. False if it has none.
  bool collect(IslandRunner& island);
  /// In an asynchronous run: takes in what the neighbours have sent, and passes on what they lack.
  void exchange();
  /// What is due to this rank's islands. In lockstep, that is only what they wrote themselves: letters then
  /// travel with the reports and the verdict.
  std::vector<Letter> take_inbox() { return std::exchange(inbox_, {}); }
  void deliver(std::span<const Letter> letters);

 private:
  struct Neighbour {
    int rank = 0;
    std::vector<Letter> waiting = {};
  };

  Transport& transport_;
  std::span<IslandRunner> islands_;
  std::vector<Letter> inbox_;
  std::vector<Neighbour> neighbours_;
};

}  // namespace uniga
