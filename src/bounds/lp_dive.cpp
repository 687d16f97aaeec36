#include "bounds/lp_dive.hpp"

#include <algorithm>

namespace uniga {
namespace {

struct DiveParams {
  double skip_chance = 0.1;  ///< Of not rounding a column up, which makes one dive differ from the next.
  std::size_t steps = 7;     ///< A step rounds up to this fraction of the machines left.
};
constexpr DiveParams kDive;

/// The column as it can still be placed: on a faster machine, or with shorter jobs, where its own are gone.
std::optional<Configuration> adapt(const Configuration& column, const GroupedInstance& grouped) {
  Configuration adapted{column.kind, {}};
  while (grouped.machine_counts[adapted.kind] == 0) {
    if (adapted.kind-- == 0) return std::nullopt;
  }
  std::uint32_t next = 0;
  std::uint32_t taken = 0;  // Of group `next`.
  for (const std::uint32_t group : column.jobs) {
    if (group > next) taken = 0;
    for (next = std::max(next, group); next < grouped.times.size() && taken == grouped.job_counts[next];
         ++next)
      taken = 0;
    if (next == grouped.times.size()) break;
    adapted.jobs.push_back(next);
    ++taken;
  }
  if (adapted.jobs.empty()) return std::nullopt;
  return adapted;
}

/// Places every whole share that is on offer, and up to `rounded` fractions. Returns the machines filled.
std::size_t place_shares(std::span<const ConfigurationLp::Share> shares, std::size_t rounded,
                         PartialSchedule& schedule, Random& random) {
  std::size_t placed = 0;
  for (const ConfigurationLp::Share share : shares) {
    auto copies = static_cast<std::size_t>(share.amount + 0.01);
    if (copies == 0 && placed < rounded && (placed == 0 || share.amount > 0.5) &&
        !random.chance(kDive.skip_chance)) {
      copies = 1;
    }
    for (; copies > 0 && schedule.offers(*share.configuration); --copies, ++placed) {
      schedule.place(*share.configuration);
    }
  }
  for (std::size_t next = 0; placed == 0 && next < shares.size(); ++next) {
    if (const auto adapted = adapt(*shares[next].configuration, schedule.remaining())) {
      schedule.place(*adapted);
      ++placed;
    }
  }
  return placed;
}

}  // namespace

void dive(ConfigurationLp& lp, PartialSchedule& schedule, const Effort& effort) {
  const GroupedInstance& grouped = schedule.remaining();
  do {
    if (place_shares(lp.solution(), 1 + grouped.machines() / kDive.steps, schedule, effort.random) == 0)
      return;
  } while (grouped.jobs() > 0 && grouped.machines() > 0 && lp.solve(effort) == Verdict::feasible);
}

}  // namespace uniga
