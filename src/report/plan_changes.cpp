#include "report/plan_changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace uniga::report {

PlanChanges plan_changes(const LoadedInstance& loaded, const PlanView& plan, std::size_t most) {
  const Instance& instance = loaded.instance;
  const PlanOrigins& origins = loaded.origins.value();
  const PlanClock& clock = plan.clock();
  std::size_t moved_count = 0;
  std::size_t late_count = 0;
  std::size_t new_count = 0;
  std::size_t changed_count = 0;
  std::array<Table, 3> by_importance;
  plan.times().for_each_slot([&](const Slot& slot) {
    const Machine home = origins.home.at(slot.job);
    const bool is_new = home == kNewJob;
    const bool moved = is_moved(home, slot.machine);
    const bool is_late = slot.lateness.load > 0;
    const bool became_late = is_late && !is_new && !std::ranges::binary_search(origins.were_late, slot.job);
    if (!is_new && !moved && !became_late) return;
    moved_count += moved ? 1 : 0;
    late_count += became_late ? 1 : 0;
    new_count += is_new ? 1 : 0;
    ++changed_count;
    Table& rows = by_importance.at(became_late ? 0 : moved ? 1 : 2);
    if (rows.size() == most) return;
    std::string change = is_new ? "new" : moved ? "moved" : "";
    if (became_late) change += moved ? ", became late" : "became late";
    auto& row = rows.emplace_back(std::vector<std::string>{
        loaded.job_names.label(slot.job), change, moved ? origins.machine_names.label(home) : "",
        loaded.machine_names.label(slot.machine), clock.moment(instance.value(slot.finish))});
    if (plan.has_due_dates()) row.push_back(is_late ? clock.duration(instance.value(slot.lateness)) : "");
  });

  PlanChanges changes;
  changes.sentence = counted(moved_count, "job") + " moved";
  if (plan.has_due_dates()) changes.sentence += fmt::format(", {} became late", late_count);
  if (new_count + origins.cancelled > 0)
    changes.sentence += fmt::format("; {} new, {} cancelled", new_count, origins.cancelled);
  if (const Commitments& kept = instance.rules().commitments; kept.now > 0) {
    std::size_t begun = 0;
    for (const std::vector<Job>& jobs : kept.begun) begun += jobs.size();
    changes.sentence +=
        fmt::format("; {} had begun by {}", begun, clock.moment(instance.value({kept.now, 1})));
  }
  changes.table = {{"job", "change", "was on", "machine", clock.header("finish")}};
  if (plan.has_due_dates()) changes.table[0].push_back(clock.header("late by"));
  for (const Table& rows : by_importance) changes.table.insert(changes.table.end(), rows.begin(), rows.end());
  changes.table.resize(std::min(changes.table.size(), most + 1));
  changes.omitted = changed_count - (changes.table.size() - 1);
  return changes;
}

}  // namespace uniga::report
