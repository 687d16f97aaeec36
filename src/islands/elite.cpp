#include "islands/elite.hpp"

#include <algorithm>
#include <tuple>

#include "comm/archive.hpp"
#include "ga/replacement.hpp"

namespace uniga {
namespace {

std::vector<Schedule> chromosomes_in(const Bytes& message) {
  std::vector<Schedule> chromosomes;
  unpack(message, chromosomes);
  return chromosomes;
}

}  // namespace

Elite::Elite(Transport& transport, const Problem& problem, std::span<IslandRunner> islands, EliteTerms terms)
    : Gossip(transport, Tag::elite, terms.size > 0),
      transport_(transport),
      problem_(problem),
      islands_(islands),
      terms_(terms),
      joined_(islands.size()) {}

void Elite::consider(std::vector<Schedule> candidates, int sender) {
  std::vector<Member> all = std::exchange(members_, {});
  for (Schedule& candidate : candidates) {
    if (std::none_of(all.begin(), all.end(),
                     [&](const Member& held) { return same_chromosome(held.chromosome, candidate); }))
      all.push_back({std::move(candidate), ++serial_, sender});
  }
  std::vector<std::pair<FitnessCost, Member*>> ranked;
  ranked.reserve(all.size());
  const FitnessFunction cost = problem_.fitness(known_);
  for (Member& member : all) ranked.emplace_back(cost(member.chromosome), &member);
  // Equal costs mostly mean one schedule under other labels. Which stays must not depend on the order of
  // arrival.
  std::sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) {
    const Schedule& one = a.second->chromosome;
    const Schedule& other = b.second->chromosome;
    return std::tie(a.first, one.assignment, one.sequence) <
           std::tie(b.first, other.assignment, other.sequence);
  });
  for (std::size_t place = 0; place < ranked.size() && members_.size() < terms_.size; ++place) {
    if (place == 0 || ranked[place - 1].first != ranked[place].first)
      members_.push_back(std::move(*ranked[place].second));
  }
}

std::vector<Schedule> Elite::members_after(std::uint64_t serial, std::optional<int> not_from) const {
  std::vector<Schedule> chromosomes;
  for (const Member& member : members_) {
    if (member.serial > serial && member.sender != not_from) chromosomes.push_back(member.chromosome);
  }
  return chromosomes;
}

void Elite::recruit(IslandRunner& island) {
  if (terms_.size == 0) return;
  std::vector<Schedule> candidates = island.fittest(terms_.size);
  island.charge(ranking_work(candidates.size()));
  consider(std::move(candidates), kOwnIsland);
}

void Elite::receive(const Neighbour& from, const Bytes& message) {
  std::vector<Schedule> candidates = chromosomes_in(message);
  for (IslandRunner& island : islands_) island.charge(ranking_work(candidates.size()) / islands_.size());
  consider(std::move(candidates), from.rank);
}

Bytes Elite::compose(const Neighbour& to) {
  const std::vector<Schedule> lacking = members_after(std::exchange(told_[to.index], serial_), to.rank);
  return lacking.empty() ? Bytes() : pack(lacking);
}

void Elite::join(IslandRunner& island) {
  // An island first shows what it can do alone.
  if (island.generations() == 0 || island.quiet_generations() > terms_.patience) return;
  std::uint64_t& joined = joined_[island.index() - islands_.front().index()];
  std::vector<Schedule> offered = members_after(std::exchange(joined, serial_));
  if (offered.size() > terms_.intake) {
    const std::vector<Schedule> held = island.fittest(terms_.size);
    std::erase_if(offered, [&](const Schedule& member) {
      return std::any_of(held.begin(), held.end(),
                         [&](const Schedule& own) { return same_chromosome(own, member); });
    });
    offered.resize(std::min(offered.size(), terms_.intake));
  }
  for (Schedule& member : offered) island.admit(std::move(member));
}

void Elite::meet(Fault& fault, const Meanwhile& meanwhile) {
  if (terms_.size == 0) return;
  for (IslandRunner& island : islands_) fault.guard([&] { recruit(island); });
  // How much is merged here depends on the number of ranks, and the islands' work must not. So it is free.
  const auto absorb = [&](const Bytes& message) { consider(chromosomes_in(message), kOwnIsland); };
  const auto emit = [&] { return pack(members_after(0)); };
  reduce(transport_, absorb, emit, meanwhile);
  if (transport_.size() > 1) absorb(broadcast(transport_, emit(), meanwhile));
  for (IslandRunner& island : islands_) fault.guard([&] { join(island); });
  members_.clear();
}

}  // namespace uniga
