#include "islands/post.hpp"

#include "comm/archive.hpp"
#include "comm/collectives.hpp"

namespace uniga {

Post::Post(Transport& transport, std::span<IslandRunner> islands, bool lockstep)
    : transport_(transport), islands_(islands) {
  if (lockstep) return;
  for (const int rank : neighbours_of(transport)) neighbours_.push_back({rank});
}

bool Post::collect(IslandRunner& island) {
  Letter letter{island.index(), island.take_letter()};
  if (letter.text.empty()) return false;
  for (Neighbour& neighbour : neighbours_) neighbour.waiting.push_back(letter);
  inbox_.push_back(std::move(letter));
  return true;
}

void Post::exchange() {
  for (const Neighbour& sender : neighbours_) {
    while (const std::optional<Bytes> message = transport_.take(sender.rank, Tag::letters)) {
      std::vector<Letter> letters;
      unpack(*message, letters);
      if (!islands_.empty()) inbox_.insert(inbox_.end(), letters.begin(), letters.end());
      for (Neighbour& other : neighbours_) {
        if (other.rank != sender.rank)
          other.waiting.insert(other.waiting.end(), letters.begin(), letters.end());
      }
    }
  }
  for (Neighbour& neighbour : neighbours_) {
    if (!neighbour.waiting.empty() && !transport_.undelivered(neighbour.rank, Tag::letters))
      transport_.send(neighbour.rank, Tag::letters, pack(std::exchange(neighbour.waiting, {})));
  }
}

void Post::deliver(std::span<const Letter> letters) {
  for (const Letter& letter : letters) {
    for (IslandRunner& island : islands_) {
      if (island.index() != letter.island) island.hear(letter.text);
    }
  }
}

}  // namespace uniga
