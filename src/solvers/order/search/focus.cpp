#include "solvers/order/search/focus.hpp"

#include <cmath>

namespace uniga {
namespace {

constexpr std::size_t kNeighbourWindow = 120;  // A job's neighbours are among so many that end nearest to it.
constexpr std::size_t kNeighbours = 12;
constexpr double kSoftness =
    0.2;  // A set-up that is longer by this share of a usual one has 1/e of the appeal,
constexpr double kLeastAppeal = 30;  // down to e to the minus this.
constexpr Work kBalancingRounds = 20;
constexpr double kTieNoise = 0.02;  // In usual set-ups.

}  // namespace

Work Focus::survey(bool balances, Random& random) {
  ranking_.clear();
  double setup_time = 0;
  double setups = 0;
  for (const Machine machine : machines_) {
    const Lane& lane = floor_.lane(machine);
    for (Place place = 1; place <= lane.size(); ++place) {
      ranking_.emplace_back(lane.time_after(place), lane.task(place).job);
      setup_time += static_cast<double>(lane.setup_at(place));
      setups += lane.setup_at(place) > 0 ? 1 : 0;
    }
  }
  usual_setup_ = setup_time / std::max(1.0, setups);
  std::sort(ranking_.begin(), ranking_.end());
  jobs_.clear();
  for (const auto& [finish, job] : ranking_) {
    index_of_[job] = static_cast<std::uint32_t>(jobs_.size());
    jobs_.push_back(job);
  }
  prices_.assign(jobs_.size(), {});
  neighbours_.clear();
  neighbour_count_ =
      floor_.shop().instance().rules().has_setups() ? std::min(kNeighbours, jobs_.size() - 1) : 0;
  if (neighbour_count_ == 0) return 30 * jobs_.size();
  const Work balancing = balances && usual_setup_ > 0 ? balance_prices() : 0;
  for (std::size_t index = 0; index < jobs_.size(); ++index) list_neighbours(index, random);
  return balancing + jobs_.size() * (300 + 12 * std::min(kNeighbourWindow, jobs_.size()));
}

std::span<const Job> Focus::window(std::size_t index) const {
  const std::size_t width = std::min(kNeighbourWindow, jobs_.size());
  return std::span(jobs_).subspan(std::min(index - std::min(index, width / 2), jobs_.size() - width), width);
}

// Every job needs a predecessor and a successor, so a long set-up is a good one if the job has no shorter.
// Sinkhorn's scaling finds prices under which each job is about as much sought after as any other.
Work Focus::balance_prices() {
  const OrderShop& shop = floor_.shop();
  const double softness = kSoftness * usual_setup_;
  std::vector<double> appeals;
  for (std::size_t index = 0; index < jobs_.size(); ++index) {
    const SetupMatrix& setups = shop.setups(floor_.spot(jobs_[index]).machine);
    const Family own = shop.instance().family(jobs_[index]);
    for (const Job next : window(index)) {
      const auto setup = static_cast<double>(setups.setup(own, shop.instance().family(next), next));
      appeals.push_back(next == jobs_[index] ? 0 : std::exp(-std::min(setup / softness, kLeastAppeal)));
    }
  }
  const std::size_t width = window(0).size();
  std::vector<double> entries(jobs_.size(), 1);
  std::vector<double> exits(jobs_.size());
  std::vector<double> demands(jobs_.size());
  for (Work round = 0; round < kBalancingRounds; ++round) {
    for (std::size_t index = 0; index < jobs_.size(); ++index) {
      const std::size_t first = index_of_[window(index).front()];
      const auto row = std::span(appeals).subspan(index * width, width);
      double sum = 0;
      for (std::size_t next = 0; next < width; ++next) sum += row[next] * entries[first + next];
      exits[index] = 1 / sum;
      for (std::size_t next = 0; next < width; ++next) demands[first + next] += row[next] / sum;
    }
    for (std::size_t index = 0; index < jobs_.size(); ++index)
      entries[index] = 1 / std::exchange(demands[index], 0);
  }
  for (std::size_t index = 0; index < jobs_.size(); ++index)
    prices_[index] = {softness * std::log(entries[index]), softness * std::log(exits[index])};
  return appeals.size() * (5 + kBalancingRounds);
}

void Focus::list_neighbours(std::size_t index, Random& random) {
  const OrderShop& shop = floor_.shop();
  const Job job = jobs_[index];
  const Family own = shop.instance().family(job);
  const double noise = kTieNoise * std::max(1.0, usual_setup_);
  for (const bool before : {true, false}) {
    ranking_.clear();
    for (const Job other : window(index)) {
      if (other == job) continue;
      const SetupMatrix& setups = shop.setups(floor_.spot(other).machine);
      const Family family = shop.instance().family(other);
      const Load setup = before ? setups.setup(family, own, job) : setups.setup(own, family, other);
      const double price = before ? exit_price(other) : entry_price(other);
      ranking_.emplace_back(static_cast<double>(setup) - price + noise * random.fraction(), other);
    }
    const auto end = ranking_.begin() + static_cast<std::ptrdiff_t>(neighbour_count_);
    std::partial_sort(ranking_.begin(), end, ranking_.end());
    for (auto entry = ranking_.begin(); entry != end; ++entry) neighbours_.push_back(entry->second);
  }
}

}  // namespace uniga
