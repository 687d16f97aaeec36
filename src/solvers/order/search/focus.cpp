#include "solvers/order/search/focus.hpp"

namespace uniga {
namespace {

constexpr std::size_t kNeighbourWindow = 120;  // A job's neighbours are among so many that end nearest to it.
constexpr std::size_t kNeighbours = 12;

}  // namespace

Work Focus::survey(Random& random) {
  ranking_.clear();
  for (const Machine machine : machines_) {
    const Lane& lane = floor_.lane(machine);
    for (Place place = 1; place <= lane.size(); ++place)
      ranking_.emplace_back(lane.time_after(place), lane.task(place).job);
  }
  std::sort(ranking_.begin(), ranking_.end());
  jobs_.clear();
  for (const auto& [finish, job] : ranking_) {
    index_of_[job] = static_cast<std::uint32_t>(jobs_.size());
    jobs_.push_back(job);
  }
  neighbours_.clear();
  neighbour_count_ =
      floor_.shop().instance().rules().has_setups() ? std::min(kNeighbours, jobs_.size() - 1) : 0;
  if (neighbour_count_ == 0) return 30 * jobs_.size();
  for (std::size_t index = 0; index < jobs_.size(); ++index) list_neighbours(index, random);
  return jobs_.size() * (300 + 12 * std::min(kNeighbourWindow, jobs_.size()));
}

void Focus::list_neighbours(std::size_t index, Random& random) {
  const OrderShop& shop = floor_.shop();
  const std::size_t width = std::min(kNeighbourWindow, jobs_.size());
  const std::size_t first = std::min(index - std::min(index, width / 2), jobs_.size() - width);
  const Job job = jobs_[index];
  const Family own = shop.instance().family(job);
  for (const bool before : {true, false}) {
    ranking_.clear();
    for (const Job other : std::span(jobs_).subspan(first, width)) {
      if (other == job) continue;
      const SetupMatrix& setups = shop.setups(floor_.spot(other).machine);
      const Family family = shop.instance().family(other);
      const Load setup = before ? setups.setup(family, own, job) : setups.setup(own, family, other);
      ranking_.emplace_back(static_cast<double>(setup) + random.fraction(), other);
    }
    const auto end = ranking_.begin() + static_cast<std::ptrdiff_t>(neighbour_count_);
    std::partial_sort(ranking_.begin(), end, ranking_.end());
    for (auto entry = ranking_.begin(); entry != end; ++entry) neighbours_.push_back(entry->second);
  }
}

}  // namespace uniga
