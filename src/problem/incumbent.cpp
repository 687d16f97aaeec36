#include "problem/incumbent.hpp"

namespace uniga {
namespace {

void keep_higher(LowerBound& kept, std::uint32_t& kept_island, const LowerBound& other,
                 std::uint32_t other_island) {
  if (other.score() < kept.score() || (other.score() == kept.score() && other_island >= kept_island)) return;
  kept = other;
  kept_island = other_island;
}

Incumbent parts_of(const Incumbent& whole, bool schedule, bool bound) {
  Incumbent parts;
  if (schedule) parts.offer(whole.schedule, whole.source, whole.island);
  if (bound) parts.offer(whole.bound, whole.bound_island);
  parts.certified = whole.certified;
  parts.certified_island = whole.certified_island;
  return parts;
}

}  // namespace

void Incumbent::offer(const Schedule& other, Source other_source, std::uint32_t other_island) {
  if (other.assignment.empty() || other.score() > schedule.score()) return;
  if (other.score() == schedule.score() && other_island >= island) return;
  schedule = other;
  source = other_source;
  island = other_island;
}

void Incumbent::offer(const LowerBound& other, std::uint32_t other_island) {
  keep_higher(bound, bound_island, other, other_island);
  if (!other.is_exhaustive()) keep_higher(certified, certified_island, other, other_island);
}

void Incumbent::merge(const Incumbent& other) {
  offer(other.schedule, other.source, other.island);
  offer(other.bound, other.bound_island);
  keep_higher(certified, certified_island, other.certified, other.certified_island);
}

Incumbent Incumbent::beyond(const Standing& known) const {
  return parts_of(*this, schedule.score() < known.best, known.bound < bound.score());
}

Incumbent Incumbent::level_with(const Standing& known) const {
  return parts_of(*this, schedule.score() <= known.best, bound.score() >= known.bound);
}

}  // namespace uniga
