#pragma once

#include <span>

#include "comm/collectives.hpp"
#include "islands/layout.hpp"
#include "islands/site.hpp"

namespace uniga {

/// One rank's stretch of the ring. Migrants go from island k to island k + 1 and nowhere else.
class Ring {
 public:
  Ring(Transport& transport, const Options& options, std::span<Site> sites);

  /// Whether migrants leave after so many generations.
  bool due(std::uint64_t generations) const { return interval_ != 0 && generations % interval_ == 0; }

  /// Sends the emigrants of `sites[place]`, unless the next rank has yet to accept the last ones.
  void emigrate(std::size_t place);
  /// Hands what has arrived to the first site.
  void collect();
  /// Ends asynchronous migration. It returns once everything that the previous rank sent has arrived.
  void close(const Meanwhile& meanwhile);

  /// In lockstep: every site sends, and then every site admits what was sent to it.
  void exchange(const Meanwhile& meanwhile);

 private:
  bool leaves_rank(std::size_t place) const { return spans_ranks_ && place + 1 == sites_.size(); }
  void send(std::size_t place);
  void accept(const Bytes& message);

  Transport& transport_;
  std::span<Site> sites_;
  std::uint64_t interval_ = 0;
  bool spans_ranks_ = false;
  int next_ = 0;
  int previous_ = 0;
  bool closed_ = false;  ///< By the previous rank.
};

}  // namespace uniga
