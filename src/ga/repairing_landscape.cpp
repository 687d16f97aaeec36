#include "ga/repairing_landscape.hpp"

#include "ga/generation.hpp"

namespace uniga {
namespace {

struct RepairingParams {
  double sweeps = 4;  ///< The budget of one local search in the shortest generation.
  int most_doublings = 5;
  double newcomers =
      0.2;  ///< The chance that an offspring comes from the allocation, once there are parents.
  Random::Range inherited_machines{0.3, 0.6};  ///< Their share.
};
constexpr RepairingParams kRepairing;

}  // namespace

Assignment RepairingLandscape::allocate_greedily(const Breeding& /*breeding*/) {
  Assignment gaps(genes_.instance().job_count(), kUnassigned);
  return gaps;
}

void RepairingLandscape::cross_by_machines(Schedule& first, const Schedule& second,
                                           const Breeding& breeding) {
  inherit_machines(first.assignment, second.assignment, breeding);
}

std::vector<bool> RepairingLandscape::inherit_machines(Assignment& first, const Assignment& second,
                                                       const Breeding& breeding) const {
  Random& random = breeding.effort.random;
  const double share = random.within(kRepairing.inherited_machines);
  std::vector<bool> inherited;
  while (inherited.size() < genes_.instance().machine_count()) inherited.push_back(random.chance(share));
  for (Job job = 0; job < first.size(); ++job) {
    if (!inherited[first[job]]) first[job] = inherited[second[job]] ? kUnassigned : second[job];
  }
  return inherited;
}

void RepairingLandscape::cross_by_backbone(Schedule& first, const Schedule& second,
                                           const Breeding& /*breeding*/) {
  for (Job job = 0; job < first.assignment.size(); ++job) {
    if (first.assignment[job] != second.assignment[job]) first.assignment[job] = kUnassigned;
  }
}

void RepairingLandscape::evaluate(Schedule& chromosome, const Generation& generation) {
  chromosome = repair(chromosome, generation.bound.time(), generation.effort(sweep()));
}

void RepairingLandscape::start(Generation& generation) {
  const Breeding breeding{genes_, generation.bound.time(), generation.effort(sweep())};
  generation.record(repair({generation.allocate(breeding)}, breeding.target, breeding.effort));
}

bool RepairingLandscape::polish(Generation& generation) {
  const IslandState& state = generation.state;
  search_and_admit(state.population.empty() ? state.best : state.population.front(), generation);
  return true;
}

Breeding RepairingLandscape::plan_offspring(const Generation& generation) const {
  return {genes_, choose_target(generation.standing(), generation.state.random), generation.effort(sweep())};
}

// A large run has few generations, and a start from the allocation can be far better than the first schedule.
// So the first offspring is always such a start.
bool RepairingLandscape::wants_newcomer(const Generation& generation) const {
  return generation.state.generations == 0 || generation.state.random.chance(kRepairing.newcomers);
}

void RepairingLandscape::improve_offspring(Schedule offspring, const Breeding& breeding,
                                           bool /*polishing_gained*/, Generation& generation) {
  search_and_admit(repair(offspring, breeding.target, breeding.effort), generation);
}

void RepairingLandscape::search_and_admit(Schedule schedule, Generation& generation) {
  generation.record(schedule);
  if (generation.meter.stopped()) return;
  const int doublings = std::min(generation.doublings(), kRepairing.most_doublings);
  improve(schedule, generation.standing(), generation.effort(scaled(sweep(), kRepairing.sweeps) << doublings),
          [&](const Schedule& better) { generation.record(better); });
  generation.admit(std::move(schedule));
}

std::vector<std::uint64_t> RepairingLandscape::signature(const Schedule& schedule) const {
  const Assignment& genes = schedule.assignment;
  std::vector<std::uint64_t> hashes(genes_.instance().machine_count());
  for (Job job = 0; job < genes.size(); ++job)
    hashes[genes[job]] += mix_bits(std::uint64_t{job + 1} << 32 | genes[job]);
  std::sort(hashes.begin(), hashes.end());
  return hashes;
}

Work RepairingLandscape::ranking_work() const { return 10 * genes_.instance().job_count(); }

}  // namespace uniga
