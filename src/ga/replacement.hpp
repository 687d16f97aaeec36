#pragma once

#include "ga/landscape.hpp"

namespace uniga {

/// Whether two chromosomes are the same gene for gene, and in their order.
inline bool same_chromosome(const Schedule& a, const Schedule& b) {
  return a.assignment == b.assignment && a.sequence == b.sequence;
}

// Both add the newcomer while there are fewer members than the size. Both return false for a duplicate, and
// for a newcomer that is worse than every member.

bool replace_worst(std::vector<Schedule>& population, std::size_t size, Schedule newcomer);

/// Evicts the member that is most like the newcomer among those that are no fitter, which keeps the
/// population diverse, and sorts it fittest first. Schedules with the same signature are duplicates.
bool replace_most_similar(std::vector<Schedule>& population, Crowding crowding, Schedule newcomer,
                          const Landscape& landscape, const Standing& known);
/// What that costs.
inline Work replacement_work(const std::vector<Schedule>& population, const Landscape& landscape) {
  return (1 + population.size()) * landscape.ranking_work();
}

/// Two different members, the first by a tournament. The population has the fittest first.
std::pair<const Schedule*, const Schedule*> select_parents(const std::vector<Schedule>& population,
                                                           Random& random);

}  // namespace uniga
