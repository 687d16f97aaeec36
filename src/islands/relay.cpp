#include "islands/relay.hpp"

#include "comm/archive.hpp"
#include "comm/collectives.hpp"
#include "comm/records.hpp"

namespace uniga {

Relay::Relay(Transport& transport, Bracket known)
    : transport_(transport), children_(children_of(transport.rank(), transport.size())), relayed_(known) {}

void Relay::exchange(Incumbent& incumbent, bool urgent) {
  for (const int child : children_) {
    while (const std::optional<Bytes> message = transport_.take(child, Tag::incumbent)) {
      Incumbent better;
      unpack(*message, better);
      incumbent.merge(better);
    }
  }
  if (transport_.rank() == 0 || !incumbent.bracket().improves(relayed_)) return;
  const int parent = parent_of(transport_.rank());
  const double now = clock_.seconds();
  if ((now < next_ && !urgent) || transport_.undelivered(parent, Tag::incumbent)) return;

  constexpr double kMostRelayingShare = 0.005;
  transport_.send(parent, Tag::incumbent, pack(incumbent.beyond(relayed_)));
  relayed_.merge(incumbent.bracket());
  next_ = now + std::max(kInterval, (clock_.seconds() - now) / kMostRelayingShare);
}

}  // namespace uniga
