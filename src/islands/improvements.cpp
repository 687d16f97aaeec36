#include "islands/improvements.hpp"

#include <algorithm>
#include <bit>

namespace uniga {
namespace {

/// Rounds down to four significant bits: eight steps for each doubling.
std::uint64_t grid_floor(std::uint64_t work) {
  const int dropped = std::max(0, static_cast<int>(std::bit_width(work)) - 4);
  return work >> dropped << dropped;
}

}  // namespace

void log_improvement(std::vector<Improvement>& log, const Improvement& improvement) {
  if (!log.empty() && grid_floor(log.back().work) == grid_floor(improvement.work)) log.pop_back();
  log.push_back(improvement);
}

void thin_improvements(std::vector<Improvement>& log) {
  constexpr std::size_t kKept = 32;
  if (log.size() <= kKept) return;
  for (std::size_t place = 1; place < kKept; ++place)
    log[place] = log[place * (log.size() - 1) / (kKept - 1)];
  log.resize(kKept);
}

void score_from_log(IslandReport& report) {
  const Improvement last =
      report.improvements.empty() ? Improvement{.makespan = Time::never()} : report.improvements.back();
  report.makespan = last.makespan;
  report.tardiness = last.tardiness;
  report.seconds_to_best = last.seconds;
  report.evaluations_to_best = last.evaluations;
  report.work_to_best = last.work;
}

void keep_as_own_score(IslandReport& report) {
  report.makespan_before_immigrants = report.makespan;
  report.tardiness_before_immigrants = report.tardiness;
}

void score_at_equal_work(std::vector<IslandReport>& islands, std::uint64_t work) {
  const std::uint64_t budget = grid_floor(work);
  for (IslandReport& island : islands) {
    std::erase_if(island.improvements, [&](const Improvement& entry) { return entry.work >= budget; });
    score_from_log(island);
    keep_as_own_score(island);
    island.work = std::min(island.work, budget);
  }
}

}  // namespace uniga
