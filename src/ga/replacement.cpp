#include "ga/replacement.hpp"

#include <algorithm>

#include "support/random.hpp"

namespace uniga {
namespace {

/// A hash for each machine of its speed and job times, sorted.
std::vector<std::uint64_t> signature(const Assignment& assignment, const Instance& instance) {
  std::vector<std::uint64_t> hashes;
  hashes.reserve(instance.machine_count());
  for (const Speed speed : instance.speeds()) hashes.push_back(mix_bits(~static_cast<std::uint64_t>(speed)));
  for (Job job = 0; job < assignment.size(); ++job) hashes[assignment[job]] += mix_bits(instance.time(job));
  std::sort(hashes.begin(), hashes.end());
  return hashes;
}

struct Ranked {
  FitnessCost cost;
  Schedule schedule;
};

template <class Sign>
bool admit_to(std::vector<Ranked>& members, std::size_t size, Ranked newcomer, const Sign& sign) {
  const std::vector<std::uint64_t> own = sign(newcomer.schedule.assignment);
  std::vector<std::uint64_t> shared;
  Ranked* evicted = nullptr;
  std::size_t most_shared = 0;
  for (Ranked& member : members) {
    if (member.cost < newcomer.cost) continue;
    const std::vector<std::uint64_t> other = sign(member.schedule.assignment);
    shared.clear();
    std::set_intersection(own.begin(), own.end(), other.begin(), other.end(), std::back_inserter(shared));
    if (shared.size() == own.size()) return false;
    if (evicted == nullptr || shared.size() > most_shared ||
        (shared.size() == most_shared && evicted->cost < member.cost)) {
      evicted = &member;
      most_shared = shared.size();
    }
  }
  const bool close_relative = evicted != nullptr && 10 * most_shared >= 9 * own.size();
  if (members.size() < size && !close_relative) evicted = &members.emplace_back();
  if (evicted == nullptr) return false;
  *evicted = std::move(newcomer);
  return true;
}

template <class Cost, class Sign>
bool compete(std::vector<Schedule>& population, std::size_t size, Schedule newcomer, const Cost& cost,
             const Sign& sign) {
  std::vector<Ranked> ranked;
  ranked.reserve(population.size() + 1);
  for (Schedule& member : population) ranked.push_back({cost(member), std::move(member)});
  const bool admitted = admit_to(ranked, size, {cost(newcomer), std::move(newcomer)}, sign);
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const Ranked& a, const Ranked& b) { return a.cost < b.cost; });
  population.clear();
  for (Ranked& member : ranked) population.push_back(std::move(member.schedule));
  return admitted;
}

}  // namespace

bool replace_worst(std::vector<Schedule>& population, std::size_t size, Schedule newcomer) {
  const auto same = [&](const Schedule& member) { return member.assignment == newcomer.assignment; };
  if (std::any_of(population.begin(), population.end(), same)) return false;
  if (population.size() < size) population.emplace_back();
  Schedule& worst = *std::max_element(population.begin(), population.end(),
                                      [](const auto& a, const auto& b) { return a.makespan < b.makespan; });
  if (newcomer.makespan > worst.makespan) return false;
  worst = std::move(newcomer);
  return true;
}

bool replace_most_similar(std::vector<Schedule>& population, std::size_t size, Schedule newcomer,
                          const Fitness& fitness) {
  return compete(
      population, size, std::move(newcomer), [&](const Schedule& schedule) { return fitness.cost(schedule); },
      [&](const Assignment& genes) { return signature(genes, fitness.instance()); });
}

bool replace_most_similar(std::vector<Schedule>& population, std::size_t size, Schedule newcomer,
                          const Landscape& landscape, Time best, std::size_t machines) {
  const auto sign = [&](const Assignment& genes) {
    std::vector<std::uint64_t> hashes(machines);
    for (Job job = 0; job < genes.size(); ++job)
      hashes[genes[job]] += mix_bits(std::uint64_t{job + 1} << 32 | genes[job]);
    std::sort(hashes.begin(), hashes.end());
    return hashes;
  };
  return compete(
      population, size, std::move(newcomer),
      [&](const Schedule& schedule) { return landscape.fitness(schedule, best); }, sign);
}

std::pair<Assignment, Assignment> select_parents(const std::vector<Schedule>& population, Random& random) {
  constexpr int kRivals = 2;
  std::size_t first = random.below(population.size());
  for (int round = 0; round < kRivals; ++round) first = std::min(first, random.below(population.size()));
  const std::size_t second = random.index_except(population.size(), first);
  return {population[first].assignment, population[second].assignment};
}

}  // namespace uniga
