#include "islands/elite.hpp"

#include <algorithm>

#include "comm/archive.hpp"

namespace uniga {

Elite::Elite(Transport& transport, const Problem& problem, std::span<IslandRunner> islands, std::size_t size)
    : transport_(transport), problem_(problem), islands_(islands), size_(size), joined_(islands.size()) {
  if (size == 0) return;
  for (const int rank : neighbours_of(transport)) neighbours_.push_back({rank});
}

void Elite::consider(std::vector<Assignment> candidates, int sender, const Bracket& known) {
  std::vector<Member> all = std::exchange(members_, {});
  for (Assignment& candidate : candidates) {
    if (std::none_of(all.begin(), all.end(),
                     [&](const Member& held) { return held.chromosome == candidate; }))
      all.push_back({std::move(candidate), ++serial_, sender});
  }
  std::vector<std::pair<FitnessCost, Member*>> ranked;
  ranked.reserve(all.size());
  for (Member& member : all) ranked.emplace_back(problem_.fitness(member.chromosome, known), &member);
  // Equal costs mostly mean one schedule under other labels. Which stays must not depend on the order of
  // arrival.
  std::sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) {
    return a.first == b.first ? a.second->chromosome < b.second->chromosome : a.first < b.first;
  });
  for (std::size_t place = 0; place < ranked.size() && members_.size() < size_; ++place) {
    if (place == 0 || ranked[place - 1].first != ranked[place].first)
      members_.push_back(std::move(*ranked[place].second));
  }
}

void Elite::consider(const Bytes& message, int sender, const Bracket& known) {
  std::vector<Assignment> candidates;
  unpack(message, candidates);
  consider(std::move(candidates), sender, known);
}

std::vector<Assignment> Elite::members_after(std::uint64_t serial, std::optional<int> not_from) const {
  std::vector<Assignment> chromosomes;
  for (const Member& member : members_) {
    if (member.serial > serial && member.sender != not_from) chromosomes.push_back(member.chromosome);
  }
  return chromosomes;
}

void Elite::recruit(const IslandRunner& island, const Bracket& known) {
  if (size_ > 0) consider(island.fittest(size_), kOwnIsland, known);
}

void Elite::exchange(const Bracket& known) {
  for (const Neighbour& neighbour : neighbours_) {
    while (const std::optional<Bytes> message = transport_.take(neighbour.rank, Tag::elite))
      consider(*message, neighbour.rank, known);
  }
  for (Neighbour& neighbour : neighbours_) {
    if (transport_.undelivered(neighbour.rank, Tag::elite)) continue;
    const std::vector<Assignment> news =
        members_after(std::exchange(neighbour.told, serial_), neighbour.rank);
    if (!news.empty()) transport_.send(neighbour.rank, Tag::elite, pack(news));
  }
}

void Elite::join(IslandRunner& island) {
  // An island first shows what it can do alone. Later, the elite holds all islands in one valley, so they
  // part when that has yielded nothing for a while.
  constexpr std::uint64_t kPatience = 20;
  if (island.generations() == 0 || island.quiet_generations() > kPatience) return;
  std::uint64_t& joined = joined_[island.index() - islands_.front().index()];
  for (Assignment& member : members_after(std::exchange(joined, serial_))) island.admit(std::move(member));
}

void Elite::meet(const Bracket& known, Fault& fault, const Meanwhile& meanwhile) {
  if (size_ == 0) return;
  for (const IslandRunner& island : islands_) fault.guard([&] { recruit(island, known); });
  const auto absorb = [&](const Bytes& message) { consider(message, kOwnIsland, known); };
  const auto emit = [&] { return pack(members_after(0)); };
  reduce(transport_, absorb, emit, meanwhile);
  if (transport_.size() > 1) absorb(broadcast(transport_, emit(), meanwhile));
  for (IslandRunner& island : islands_) fault.guard([&] { join(island); });
  members_.clear();
}

}  // namespace uniga
