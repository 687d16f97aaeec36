// The paper's allocations, section 3.1: each machine gets a fixed number of jobs, chosen at random.

#include <algorithm>
#include <numeric>

#include "ga/operators.hpp"

namespace uniga {
namespace {

/// `counts` are for all machines but the fastest, slowest first. The fastest takes the rest.
Assignment deal(const std::vector<std::size_t>& counts, const Breeding& breeding) {
  const std::span<const Machine> machines = breeding.model.slowest_first();
  Assignment genes(breeding.model.instance().job_count(), machines.back());
  auto next = genes.begin();
  for (std::size_t place = 0; place < counts.size(); ++place) {
    next = std::fill_n(next, counts[place], machines[place]);
  }
  breeding.effort.random.shuffle(genes);
  return genes;
}

}  // namespace

Assignment equal_allocation(const Breeding& breeding) {
  const Instance& instance = breeding.model.instance();
  return deal(std::vector(instance.machine_count() - 1, instance.job_count() / instance.machine_count()),
              breeding);
}

Assignment proportionate_allocation(const Breeding& breeding) {
  const Instance& instance = breeding.model.instance();
  const Wide total_speed = std::accumulate(instance.speeds().begin(), instance.speeds().end(), Wide{0});
  std::vector<std::size_t> counts(instance.machine_count() - 1);
  std::size_t left = instance.job_count();
  // Fastest first, so that it is the slowest that go without when the minimum of 1 runs out of jobs.
  for (std::size_t place = counts.size(); place-- > 0;) {
    const Wide share = Wide{instance.speed(breeding.model.slowest_first()[place])} * instance.job_count();
    counts[place] = std::min(left, std::max<std::size_t>(1, static_cast<std::size_t>(share / total_speed)));
    left -= counts[place];
  }
  return deal(counts, breeding);
}

}  // namespace uniga
