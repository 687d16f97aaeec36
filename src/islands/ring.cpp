#include "islands/ring.hpp"

#include "comm/archive.hpp"

namespace uniga {

Ring::Ring(Transport& transport, const Options& options, std::span<Site> sites)
    : transport_(transport), sites_(sites) {
  const Layout layout{options.islands.value_or(1), static_cast<std::uint32_t>(transport.size())};
  if (layout.islands == 1 || options.migrants == 0 || options.migration_interval == 0 || sites.empty())
    return;
  interval_ = options.migration_interval;
  const auto ranks = static_cast<int>(layout.busy_ranks());
  spans_ranks_ = ranks > 1;
  next_ = (transport.rank() + 1) % ranks;
  previous_ = (transport.rank() + ranks - 1) % ranks;
}

void Ring::send(std::size_t place) {
  std::vector<Assignment> emigrants = sites_[place].take_emigrants();
  if (leaves_rank(place)) {
    transport_.send(next_, Tag::migrants, pack(emigrants));
  } else {
    sites_[(place + 1) % sites_.size()].deliver(std::move(emigrants));
  }
}

void Ring::accept(const Bytes& message) {
  closed_ = message.empty();
  if (closed_) return;
  std::vector<Assignment> migrants;
  unpack(message, migrants);
  sites_.front().deliver(std::move(migrants));
}

void Ring::emigrate(std::size_t place) {
  if (!leaves_rank(place) || !transport_.undelivered(next_, Tag::migrants)) send(place);
}

void Ring::collect() {
  if (!spans_ranks_) return;
  while (const std::optional<Bytes> message = transport_.take(previous_, Tag::migrants)) accept(*message);
}

void Ring::close(const Meanwhile& meanwhile) {
  if (!spans_ranks_) return;
  transport_.send(next_, Tag::migrants, {});
  for (const Backoff backoff; !closed_; backoff.pause(transport_)) {
    transport_.poll();
    collect();
    meanwhile();
  }
}

void Ring::exchange(const Meanwhile& meanwhile) {
  for (std::size_t place = sites_.size(); place-- > 0;) send(place);
  if (spans_ranks_) accept(receive(transport_, previous_, Tag::migrants, meanwhile));
  for (Site& site : sites_) site.admit();
}

}  // namespace uniga
