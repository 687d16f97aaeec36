#include "solvers/order/bounds/least_setups.hpp"

#include <algorithm>

namespace uniga {
namespace {

/// Machines with sparse tables of their own could need families x machines entries, far more than the input.
constexpr std::size_t kMostLeastSetups = 1 << 22;

Load default_setup(const Instance& instance, Job job) {
  return instance.rules().setup.empty() ? 0 : instance.rules().setup[job];
}

}  // namespace

LeastSetups::LeastSetups(const Instance& instance)
    : instance_(instance),
      families_(instance.rules().family),
      entries_(1),
      table_of_(instance.machine_count()) {
  if (families_.empty()) return;
  std::sort(families_.begin(), families_.end());
  families_.erase(std::unique(families_.begin(), families_.end()), families_.end());
  constexpr Job kNone = UINT32_MAX;
  leaders_.assign(families_.size(), kNone);
  quickest_ = leaders_;
  sizes_.resize(families_.size());
  for (Job job = 0; job < instance.job_count(); ++job) {
    const auto found = std::lower_bound(families_.begin(), families_.end(), instance.family(job));
    place_of_.push_back(static_cast<std::uint32_t>(found - families_.begin()));
    ++sizes_[place_of_.back()];
    Job& leader = leaders_[place_of_.back()];
    Job& quickest = quickest_[place_of_.back()];
    if (leader == kNone || instance.time(job) > instance.time(leader)) leader = job;
    if (quickest == kNone || default_setup(instance, job) < default_setup(instance, quickest)) quickest = job;
  }
  entries_.clear();
  std::optional<std::uint32_t> shared;
  for (Machine machine = 0; machine < table_of_.size(); ++machine) {
    const SetupTable& table = instance.setup_table(machine);
    const bool is_shared = &table == &instance.rules().setups;
    table_of_[machine] = is_shared && shared ? *shared : static_cast<std::uint32_t>(entries_.size());
    if (is_shared) shared = table_of_[machine];
    if (table_of_[machine] < entries_.size()) continue;
    const bool has_room = entries_.size() * families_.size() < kMostLeastSetups;
    entries_.push_back(has_room ? cheapest_entries(table) : std::vector<Load>());
  }
}

std::vector<Load> LeastSetups::cheapest_entries(const SetupTable& table) const {
  const std::size_t count = families_.size();
  // Most instances number their families from 0, which spares the search.
  const auto place_of = [&](Family family) -> std::size_t {
    if (family < count && families_[family] == family) return family;
    const auto found = std::lower_bound(families_.begin(), families_.end(), family);
    return found != families_.end() && *found == family ? found - families_.begin() : count;
  };
  std::vector<Load> least(count, kMaxTotalWork);
  std::vector<std::size_t> listed(count);
  for (const Changeover& entry : table) {
    const std::size_t to = place_of(entry.to);
    if (to == count || place_of(entry.from) == count) continue;
    least[to] = std::min(least[to], entry.time);
    ++listed[to];
  }
  for (std::size_t to = 0; to < count; ++to) {
    if (listed[to] == 0 || listed[to] + 1 < count)
      least[to] = std::min(least[to], default_setup(instance_, quickest_[to]));
  }
  return least;
}

Load LeastSetups::from_other(Job job) const {
  Load least = kMaxTotalWork;
  for (const std::vector<Load>& entries : entries_)
    least = std::min(least, entries.empty() ? 0 : entries[place_of_[job]]);
  return least;
}

Load LeastSetups::from(Family before, Job job, Machine machine) const {
  if (families_.empty()) return 0;
  return instance_.setup(machine, before, quickest_[place_of_[job]]);
}

Load LeastSetups::from_any(Job job, Machine machine) const {
  const Load first = from_start(job, machine);
  return families_.size() == 1 ? first : std::min(first, from_other(job, machine));
}

}  // namespace uniga
