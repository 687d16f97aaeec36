#include "islands/news.hpp"

#include "comm/archive.hpp"
#include "comm/collectives.hpp"

namespace uniga {

bool News::adds_to(const News& other) const {
  return bracket.improves(other.bracket) || (stopping() && !other.stopping()) ||
         checkpoint > other.checkpoint;
}

void News::merge(const News& other) {
  if (other.bracket.makespan < bracket.makespan) {
    source = other.source;
    island = other.island;
  }
  bracket.merge(other.bracket);
  if (!stopping()) stop = other.stop;
  checkpoint = std::max(checkpoint, other.checkpoint);
}

StopReason joint_reason(StopReason a, StopReason b) {
  return a == StopReason::running || b == StopReason::running ? StopReason::running : std::max(a, b);
}

NewsTree::NewsTree(Transport& transport, const News& start) : transport_(transport), news_(start) {
  for (const int rank : neighbours_of(transport)) neighbours_.push_back({rank, start, {}});
}

StopReason NewsTree::idle_reason() const {
  const auto current = [&](const Idleness& idleness) {
    return idleness.makespan > news_.bracket.makespan ? StopReason::running : idleness.reason;
  };
  StopReason reason = current(own_);
  for (const Neighbour& neighbour : neighbours_) {
    if (neighbour.rank > transport_.rank()) reason = joint_reason(reason, current(neighbour.idleness));
  }
  return reason;
}

void NewsTree::exchange() {
  for (Neighbour& neighbour : neighbours_) {
    while (const std::optional<Bytes> message = transport_.take(neighbour.rank, Tag::news)) {
      News news;
      Idleness idleness;
      unpack(*message, news, idleness);
      neighbour.knows.merge(news);
      news_.merge(news);
      if (neighbour.rank > transport_.rank()) neighbour.idleness = idleness;
    }
  }
  for (Neighbour& neighbour : neighbours_) tell(neighbour);
}

void NewsTree::tell(Neighbour& neighbour) {
  Idleness idleness = neighbour.idleness;
  if (neighbour.rank < transport_.rank()) {
    const StopReason reason = idle_reason();
    idleness = {reason, reason == StopReason::stall ? news_.bracket.makespan : Time{}};
  }
  if (!news_.adds_to(neighbour.knows) && idleness == neighbour.idleness) return;
  // A stop cannot wait for its turn: this rank may never come back here.
  const bool urgent = news_.stopping() && !neighbour.knows.stopping();
  if (!urgent && transport_.undelivered(neighbour.rank, Tag::news)) return;
  transport_.send(neighbour.rank, Tag::news, pack(news_, idleness));
  neighbour.knows.merge(news_);
  neighbour.idleness = idleness;
}

}  // namespace uniga
