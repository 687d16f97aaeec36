#include "islands/gather.hpp"

#include "comm/layout.hpp"
#include "islands/improvements.hpp"
#include "problem/variant_settings.hpp"

namespace uniga {

void SubtreeReport::add(const IslandRunner& island, const Options& options) {
  indices.push_back(island.index());
  reports.push_back(island.report());
  if (!options.compare) thin_improvements(reports.back().improvements);
  if (island.finish_reason() != StopReason::running) return;
  least_unfinished_work = std::min(island.work(), least_unfinished_work.value_or(island.work()));
}

void SubtreeReport::merge(SubtreeReport other) {
  indices.insert(indices.end(), other.indices.begin(), other.indices.end());
  std::move(other.reports.begin(), other.reports.end(), std::back_inserter(reports));
  if (const std::optional<Work>& least = other.least_unfinished_work) {
    least_unfinished_work = std::min(*least, least_unfinished_work.value_or(*least));
  }
  communication_seconds += other.communication_seconds;
  if (failure.empty()) failure = std::move(other.failure);
}

std::vector<IslandReport> SubtreeReport::all_islands(const Options& options, int processes) const {
  const std::uint32_t threads = options.threads.value_or(1);
  const Layout layout{options.islands.value_or(1), threads * static_cast<std::uint32_t>(processes)};
  std::vector<IslandReport> all(layout.islands);
  for (std::size_t place = 0; place < reports.size(); ++place) all.at(indices.at(place)) = reports[place];
  if (options.compare && least_unfinished_work) {
    score_at_equal_work(all, *least_unfinished_work);
  } else if (options.generations && budgets_by_work(options)) {
    // A replicate's last generation overshoots the budget, and what it found in the excess does not count.
    score_at_equal_work(all, work_of_generations(*options.generations));
  }
  for (std::uint32_t island = 0; island < layout.islands; ++island) {
    all[island].variant = options.variants[island % options.variants.size()];
    all[island].rank = static_cast<int>(layout.rank_of(island) / threads);
    thin_improvements(all[island].improvements);
  }
  return all;
}

}  // namespace uniga
