// A Lagrangian relaxation on a grid of time. Each machine takes the path through time that costs it least,
// where it pays its jobs' tardiness and earns their prices, whether or not another path has them too. A
// subgradient search with an averaged direction moves the prices until each job is taken about once.

#include "solvers/order/search/list_guide.hpp"

#include <cmath>

namespace uniga {
namespace {

struct GuideParams {
  double most_cells = 4000;
  double first_step = 0.3;  ///< The share of the gap that a step aims to close.
  double growth = 1.1;      ///< Of the step, after a gain,
  double shrinkage = 0.67;  ///< and after so many rounds without one.
  int patience = 15;
  double freshness = 0.05;  ///< The share of the newest subgradient in the direction.
};
constexpr GuideParams kGuide;

constexpr std::size_t kIdleCell = SIZE_MAX;
constexpr float kOutOfReach = 1e30F;

}  // namespace

ListGuide::ListGuide(const JobList& list, std::size_t reach) : list_(list), origin_(list.ready.front()) {
  const std::size_t count = list.tasks.size();
  Load longest = 0;
  for (const LaneTask& task : list.tasks) longest = std::max(longest, task.load);
  const auto span = static_cast<double>(list.starts.back() - origin_) + 2 * static_cast<double>(longest) + 1;
  cells_per_load_ = std::min(1.0, kGuide.most_cells / span);
  cells_ = static_cast<std::size_t>(span * cells_per_load_);
  startable_.resize(cells_);
  for (std::size_t place = 0; place < count; ++place) {
    const LaneTask& task = list.tasks[place];
    const auto length = std::max<std::size_t>(
        1, static_cast<std::size_t>(std::round(static_cast<double>(task.load) * cells_per_load_)));
    const Load earliest = place < reach ? origin_ : list.starts[place - reach];
    const std::size_t last = place + reach < count ? cell(list.starts[place + reach]) : cells_;
    const GridJob& job = jobs_.emplace_back(GridJob{
        length, cell(std::max(earliest, task.release)), std::min(last, cells_ - std::min(cells_, length)),
        static_cast<double>(task.due - origin_) * cells_per_load_, task.weight / cells_per_load_});
    for (std::size_t start = job.first_start; start <= job.last_start; ++start) {
      startable_[start].push_back(static_cast<std::uint32_t>(place));
      ++round_work_;
    }
  }
  round_work_ += 3 * cells_ + 10 * count;
  to_come_.resize(cells_ + 1);
  next_.resize(cells_);

  // At first a job's price is its own tardiness, and what it adds to that of the later jobs.
  prices_.resize(count);
  double late_weight = 0;
  for (std::size_t place = count; place-- > 0;) {
    const LaneTask& task = list.tasks[place];
    const Load delay = std::max<Load>(0, list.starts[place] + task.load - task.due);
    if (delay > 0) late_weight += task.weight;
    prices_[place] = task.weight * static_cast<double>(delay) +
                     late_weight * static_cast<double>(task.load) / static_cast<double>(list.ready.size());
  }
}

double ListGuide::find_paths() {
  for (std::size_t start = cells_; start-- > 0;) {
    double least = to_come_[start + 1];
    std::size_t next = kIdleCell;
    for (const std::uint32_t place : startable_[start]) {
      const double cost = net_cost(place, start) + to_come_[start + jobs_[place].length];
      next = cost < least ? place : next;
      least = std::min(least, cost);
    }
    to_come_[start] = least;
    next_[start] = next;
  }
  double sum = 0;
  for (const Load ready : list_.ready) sum += to_come_[cell(ready)];
  for (const double price : prices_) sum += price;
  return sum;
}

void ListGuide::learn(int rounds, Meter& meter) {
  std::vector<double> best_prices = prices_;
  std::vector<double> direction(jobs_.size());
  double best = -std::numeric_limits<double>::infinity();
  double step = kGuide.first_step;
  for (int round = 0, fruitless = 0; round < rounds && !meter.stopped(); ++round) {
    meter.charge(round_work_);
    if (const double promised = find_paths(); promised > best) {
      best = promised;
      best_prices = prices_;
      step = std::min(1.0, step * kGuide.growth);
      fruitless = 0;
    } else if (++fruitless > kGuide.patience) {
      step *= kGuide.shrinkage;
      fruitless = 0;
    }
    const double fresh = round == 0 ? 1 : kGuide.freshness;
    for (double& missing : direction) missing += fresh * (1 - missing);
    for (const Load ready : list_.ready) {
      for (std::size_t time = cell(ready); time < cells_;) {
        const std::size_t place = next_[time];
        if (place != kIdleCell) direction[place] -= fresh;
        time += place == kIdleCell ? 1 : jobs_[place].length;
      }
    }
    double norm = 0;
    for (std::size_t place = 0; place < jobs_.size(); ++place)
      norm += direction[place] * direction[place] * static_cast<double>(jobs_[place].length);
    if (norm < 1e-9 || best >= list_.tardiness) break;
    for (std::size_t place = 0; place < jobs_.size(); ++place) {
      prices_[place] = best_prices[place] + step * (list_.tardiness - best) / norm * direction[place] *
                                                static_cast<double>(jobs_[place].length);
    }
  }
  prices_ = std::move(best_prices);
  find_paths();
  find_regrets();
  meter.charge(4 * round_work_ + cells_ * jobs_.size());
}

// A job's regret is how much more than the cheapest path a path costs that starts the job then or later.
void ListGuide::find_regrets() {
  std::vector<double> before(cells_ + 1, kOutOfReach);
  for (const Load ready : list_.ready) before[cell(ready)] = -to_come_[cell(ready)];
  for (std::size_t start = 0; start < cells_; ++start) {
    before[start + 1] = std::min(before[start + 1], before[start]);
    for (const std::uint32_t place : startable_[start]) {
      double& after = before[start + jobs_[place].length];
      after = std::min(after, before[start] + net_cost(place, start));
    }
  }
  const auto count = static_cast<std::ptrdiff_t>(jobs_.size());
  regrets_.assign((cells_ + 1) * jobs_.size(), kOutOfReach);
  for (std::size_t start = cells_; start-- > 0;) {
    const auto row = regrets_.begin() + static_cast<std::ptrdiff_t>(start) * count;
    std::copy_n(row + count, count, row);
    for (const std::uint32_t place : startable_[start]) {
      const double cost = before[start] + net_cost(place, start) + to_come_[start + jobs_[place].length];
      row[place] = static_cast<float>(std::min<double>(row[place], cost));
    }
  }
}

}  // namespace uniga
