#include "solvers/order/order_shop.hpp"

#include <map>

#include "support/random.hpp"

namespace uniga {
namespace {

constexpr std::size_t kCellsPerEntry = 4;
constexpr std::size_t kSpareCells = 1 << 20;  // All matrices together may have so many more.
constexpr std::size_t kMostLoadCells = 1 << 20;

std::size_t family_limit(const Rules& rules) {
  std::size_t limit = 0;
  for (const std::vector<Family>* families : {&rules.family, &rules.machine_family}) {
    for (const Family family : *families) limit = std::max<std::size_t>(limit, Family{family + 1});
  }
  return limit;
}

}  // namespace

SetupMatrix::SetupMatrix(const Instance& instance, Machine machine, std::size_t families,
                         std::size_t spare_cells)
    : instance_(&instance), machine_(machine), width_(families + 1) {
  const SetupTable& table = instance.setup_table(machine);
  if (width_ > (kCellsPerEntry * table.size() + spare_cells) / width_) return;
  cells_.assign(width_ * width_, instance.rules().setup.empty() ? 0 : kNoEntry);
  for (std::size_t row = 0; row < width_; ++row) cells_[row * width_ + row] = 0;
  for (const auto [from, to, time] : table) {
    if (from < families && to < families) cells_[cell(from, to)] = time;
  }
}

OrderShop::OrderShop(const Instance& instance, Objective objective) : shop_(instance), objective_(objective) {
  for (Machine machine = 0; machine < instance.machine_count(); ++machine)
    break_tables_.emplace_back(instance, machine);
  lay_out_jobs();
  lay_out_setups();
  find_alike_machines();
  measure_scales();
}

void OrderShop::lay_out_jobs() {
  const Rules& rules = instance().rules();
  for (Job job = 0; job < instance().job_count(); ++job) {
    const bool is_free = (rules.only_on.empty() || rules.only_on[job].empty()) &&
                         (rules.times.empty() || rules.times[job].empty());
    tasks_.push_back({job, instance().family(job), is_free ? instance().time(job) : Shop::kBarred,
                      instance().release(job), objective_.is_tardiness() ? instance().due(job) : kNeverDue,
                      static_cast<double>(instance().weight(job))});
  }
  if ((rules.only_on.empty() && rules.times.empty()) || job_count() * machine_count() > kMostLoadCells)
    return;
  for (Job job = 0; job < job_count(); ++job) {
    for (Machine machine = 0; machine < machine_count(); ++machine)
      loads_.push_back(instance().load(job, machine).value_or(Shop::kBarred));
  }
}

void OrderShop::lay_out_setups() {
  std::map<const SetupTable*, std::uint32_t> known;
  std::vector<Machine> first_users;
  for (Machine machine = 0; machine < machine_count(); ++machine) {
    const auto [entry, is_new] = known.try_emplace(&instance().setup_table(machine), known.size());
    if (is_new) first_users.push_back(machine);
    matrix_of_.push_back(entry->second);
  }
  const std::size_t families = family_limit(instance().rules());
  for (const Machine machine : first_users)
    matrices_.emplace_back(instance(), machine, families, kSpareCells / first_users.size());
}

void OrderShop::find_alike_machines() {
  std::map<std::tuple<std::uint32_t, std::uint32_t, Family, std::vector<Break>>, Machine> known;
  for (Machine machine = 0; machine < machine_count(); ++machine) {
    const std::span<const Break> breaks = instance().breaks(machine);
    const Family prepared = commitments().prepared.empty() ? kNoFamily : commitments().prepared[machine];
    first_alike_.push_back(
        known
            .try_emplace(
                {shop_.class_of(machine), matrix_of_[machine], prepared, {breaks.begin(), breaks.end()}},
                machine)
            .first->second);
  }
}

void OrderShop::measure_scales() {
  for (const Speed speed : instance().speeds()) mean_speed_ += static_cast<double>(speed);
  mean_speed_ /= static_cast<double>(machine_count());
  double weighted_jobs = 0;
  for (const LaneTask& task : tasks_) {
    if (task.due == kNeverDue || task.weight == 0) continue;
    mean_weight_ += task.weight;
    ++weighted_jobs;
  }
  mean_weight_ = weighted_jobs > 0 ? mean_weight_ / weighted_jobs : 1;
  constexpr int kSample = 1000;
  Random random;
  for (int drawn = 0; drawn < kSample; ++drawn) {
    const Machine machine = random.index(machine_count());
    const Family before = tasks_[random.below(job_count())].family;
    mean_setup_ +=
        static_cast<double>(instance().setup(machine, before, random.index(job_count()))) / kSample;
  }
  // A good schedule avoids most of the set-ups that a random one would need.
  constexpr double kSetupsLeft = 0.25;
  const double work = static_cast<double>(instance().total_work()) / mean_speed_ +
                      kSetupsLeft * mean_setup_ * static_cast<double>(job_count());
  mean_duration_ = work > 0 ? work / static_cast<double>(job_count()) : 1;
}

}  // namespace uniga
