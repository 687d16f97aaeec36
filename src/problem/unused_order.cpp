#include "problem/unused_order.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "problem/instance_record.hpp"
#include "problem/order.hpp"
#include "support/text.hpp"
#include "uniga/timetable.hpp"

namespace uniga {

void order_by_due_date(const Instance& instance, Schedule& schedule) {
  const Rules& rules = instance.rules();
  if (!rules.due.empty() && !rules.order_delays() && schedule.sequence.empty())
    schedule.sequence = by_due_date(instance, schedule.assignment);
}

std::optional<std::string> late_jobs_warning(const Instance& instance, const Schedule& schedule,
                                             const Options& options) {
  if (instance.rules().due.empty() || options.objective.is_tardiness()) return std::nullopt;
  const std::size_t late = timetable(instance, schedule).late_jobs();
  if (late == 0) return std::nullopt;
  return fmt::format("{} of {} {} late{}: due dates count only with --objective tardiness{}", late,
                     counted(instance.job_count(), "job"), late == 1 ? "ends" : "end",
                     options.objective.is_sampled() ? " at the mean times" : "",
                     options.deadline ? ", and without --deadline" : "");
}

Instance without_due_dates(const Instance& instance) {
  InstanceRecord record = InstanceRecord::of(instance);
  record.rules.due = {};
  record.rules.weight = {};
  record.rules.weight_divisor = 1;
  return std::move(record).to_instance();
}

void refuse_order(const Instance& instance, const std::string& what) {
  const Rules& rules = instance.rules();
  std::vector<std::string> names;
  std::vector<std::string> flags;
  const auto add = [&](bool is_given, const char* name, const char* flag) {
    if (!is_given) return;
    names.emplace_back(name);
    flags.push_back(std::string(flag) + " none");
  };
  add(!rules.setups.empty() || !rules.machine_setups.empty(), "changeovers", "--setups");
  add(!rules.setup.empty(), "set-up times", "--setup-column");
  add(!rules.release.empty(), "release dates", "--release-column");
  add(!rules.breaks.empty(), "breaks", "--breaks");
  if (names.empty()) return;
  throw InputError(fmt::format("{} cannot take the instance's {}; to leave them out, give {}", what,
                               fmt::join(names, " and "), fmt::join(flags, " ")));
}

}  // namespace uniga
