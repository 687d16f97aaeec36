// Who survives. A small population soon fills with copies of its best member unless something keeps it
// diverse, so in the memetic GA a newcomer evicts the most similar member that is no better, as in KaHIP's
// kaffpaE.

#include "ga/replacement.hpp"

#include <algorithm>

#include "support/random.hpp"

namespace uniga {
namespace {

struct Ranked {
  FitnessCost cost;
  Schedule schedule;
};

/// Both are sorted.
std::size_t count_shared(const std::vector<std::uint64_t>& one, const std::vector<std::uint64_t>& other) {
  std::size_t shared = 0;
  // No branch here depends on the hashes, as none could be predicted.
  for (std::size_t here = 0, there = 0; here < one.size() && there < other.size();) {
    const std::uint64_t mine = one[here];
    const std::uint64_t theirs = other[there];
    shared += mine == theirs ? 1 : 0;
    here += mine <= theirs ? 1 : 0;
    there += theirs <= mine ? 1 : 0;
  }
  return shared;
}

bool admit_to(std::vector<Ranked>& members, Crowding crowding, Ranked newcomer, const Landscape& landscape) {
  const auto is_fitter = [&](const Ranked& member) { return member.cost < newcomer.cost; };
  const bool has_room = members.size() < crowding.size;
  if (!has_room && std::all_of(members.begin(), members.end(), is_fitter)) return false;
  const std::vector<std::uint64_t> own = landscape.signature(newcomer.schedule);
  const auto is_kin = [&](std::size_t shared) {
    return static_cast<double>(shared) >= crowding.kin_share * static_cast<double>(own.size());
  };
  Ranked* evicted = nullptr;
  std::size_t most_shared = 0;
  for (Ranked& member : members) {
    if (is_fitter(member) && !crowding.yields_to_kin) continue;
    const std::size_t shared = count_shared(own, landscape.signature(member.schedule));
    if (is_fitter(member) ? is_kin(shared) : shared == own.size()) return false;
    if (is_fitter(member)) continue;
    if (evicted == nullptr || shared > most_shared ||
        (shared == most_shared && evicted->cost < member.cost)) {
      evicted = &member;
      most_shared = shared;
    }
  }
  if (has_room && (evicted == nullptr || !is_kin(most_shared))) evicted = &members.emplace_back();
  if (evicted == nullptr) return false;
  *evicted = std::move(newcomer);
  return true;
}

}  // namespace

bool replace_worst(std::vector<Schedule>& population, std::size_t size, Schedule newcomer) {
  const auto same = [&](const Schedule& member) { return same_chromosome(member, newcomer); };
  if (std::any_of(population.begin(), population.end(), same)) return false;
  if (population.size() < size) population.emplace_back();
  Schedule& worst = *std::max_element(population.begin(), population.end(),
                                      [](const auto& a, const auto& b) { return a.score() < b.score(); });
  if (newcomer.score() > worst.score()) return false;
  worst = std::move(newcomer);
  return true;
}

bool replace_most_similar(std::vector<Schedule>& population, Crowding crowding, Schedule newcomer,
                          const Landscape& landscape, const Standing& known) {
  const FitnessFunction cost = landscape.fitness(known);
  std::vector<Ranked> ranked;
  ranked.reserve(population.size() + 1);
  for (Schedule& member : population) ranked.push_back({cost(member), std::move(member)});
  const bool admitted = admit_to(ranked, crowding, {cost(newcomer), std::move(newcomer)}, landscape);
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const Ranked& a, const Ranked& b) { return a.cost < b.cost; });
  population.clear();
  for (Ranked& member : ranked) population.push_back(std::move(member.schedule));
  return admitted;
}

std::pair<const Schedule*, const Schedule*> select_parents(const std::vector<Schedule>& population,
                                                           Random& random) {
  constexpr int kTournament = 3;
  std::size_t first = population.size();
  for (int entrant = 0; entrant < kTournament; ++entrant)
    first = std::min(first, random.below(population.size()));
  const std::size_t second = random.index_except(population.size(), first);
  return {&population[first], &population[second]};
}

}  // namespace uniga
