#include "islands/relay.hpp"

#include "comm/archive.hpp"
#include "comm/collectives.hpp"
#include "comm/records.hpp"

namespace uniga {

Relay::Relay(Transport& transport, Bracket known, bool broadcast)
    : transport_(transport), broadcast_(broadcast) {
  for (const int rank : neighbours_of(transport)) neighbours_.push_back({rank, known});
}

void Relay::exchange(Incumbent& incumbent, bool urgent) {
  for (Neighbour& neighbour : neighbours_) {
    while (const std::optional<Bytes> message = transport_.take(neighbour.rank, Tag::incumbent)) {
      Incumbent better;
      unpack(*message, better);
      incumbent.merge(better);
      neighbour.has.merge(better.bracket());
    }
  }
  constexpr double kInterimPause = 0.1;
  const Time makespan = incumbent.schedule.makespan;
  for (Neighbour& neighbour : neighbours_) {
    const bool is_parent = neighbour.rank < transport_.rank();
    if (broadcast_ && makespan < neighbour.has.makespan) {
      tell(neighbour, incumbent, 0, urgent && is_parent);
    } else if (is_parent && incumbent.bracket().improves(neighbour.has)) {
      tell(neighbour, incumbent, kInterimPause, urgent);
    }
  }
}

void Relay::tell(Neighbour& neighbour, const Incumbent& incumbent, double pause, bool urgent) {
  constexpr double kMostPackingShare = 0.005;
  const double now = clock_.seconds();
  const bool early = now < neighbour.told_at + std::max(pause, neighbour.packing_seconds / kMostPackingShare);
  if ((early && !urgent) || transport_.undelivered(neighbour.rank, Tag::incumbent)) return;
  Incumbent news;
  if (neighbour.rank < transport_.rank()) {
    news = incumbent.beyond(neighbour.has);
  } else {
    news.offer(incumbent.schedule, incumbent.source, incumbent.island);  // Only rank 0 needs certificates.
  }
  transport_.send(neighbour.rank, Tag::incumbent, pack(news));
  neighbour.has.merge(incumbent.bracket());
  neighbour.told_at = now;
  neighbour.packing_seconds = clock_.seconds() - now;
}

}  // namespace uniga
