#pragma once

#include "comm/records.hpp"
#include "comm/transport.hpp"

namespace uniga {

/// What every rank should learn. It only ever grows, so a later message makes an earlier one needless.
struct News {
  Bracket bracket;
  Source source = Source::island;  ///< Of the makespan.
  std::uint32_t island = 0;
  StopReason stop = StopReason::running;
  std::uint64_t checkpoint = 0;  ///< The serial that rank 0 has asked for.

  bool stopping() const { return stop != StopReason::running; }
  bool adds_to(const News& other) const;
  void merge(const News& other);

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, bracket, source, island, stop, checkpoint);
  }
};

/// Why all islands of a subtree are idle, or StopReason::running. A stall holds only until the makespan
/// falls.
struct Idleness {
  StopReason reason = StopReason::running;
  Time makespan;

  bool operator==(const Idleness&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    fields(archive, reason, makespan);
  }
};

/// Why a group of islands has nothing left to do, from the reasons of two parts of it. One running part keeps
/// the group running. Start from StopReason::optimal.
StopReason joint_reason(StopReason a, StopReason b);

/// The launcher follows these with KILL: mpirun within a second, Slurm's time limit under mpirun at once.
inline bool kill_follows(StopReason reason) {
  return reason == StopReason::sigterm || reason == StopReason::sigint;
}

/// Spreads news along the tree of ranks, with one message in flight on each edge and direction.
class NewsTree {
 public:
  NewsTree(Transport& transport, const News& start);

  const News& news() const { return news_; }
  void add(const News& news) { news_.merge(news); }
  /// The first reason stays.
  void stop(StopReason reason) { add({.bracket = {}, .stop = reason}); }

  /// Sets the idleness of this rank's own islands.
  void set_idleness(const Idleness& idleness) { own_ = idleness; }
  /// Of this rank and all below it.
  StopReason idle_reason() const;

  /// Takes in what the neighbours have sent, and tells them what they lack.
  void exchange();

 private:
  struct Neighbour {
    int rank = 0;
    News knows;
    Idleness idleness;  ///< A child's own, or what the parent was last told.
  };

  void tell(Neighbour& neighbour);

  Transport& transport_;
  News news_;
  Idleness own_;
  std::vector<Neighbour> neighbours_;
};

}  // namespace uniga
