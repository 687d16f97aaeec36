#include "write/schedule_rows.hpp"

#include <numeric>

namespace uniga {

void for_each_row(const Instance& instance, const Assignment& assignment,
                  const std::function<void(const ScheduleRow&)>& visit) {
  std::vector<std::size_t> next(instance.machine_count() + 1);
  for (const Machine machine : assignment) ++next.at(machine + 1);
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Job> order(assignment.size());
  for (Job job = 0; job < assignment.size(); ++job) order[next[assignment[job]]++] = job;

  ScheduleRow row{0, UINT32_MAX, 0, 0};
  Load load = 0;
  for (const Job job : order) {
    const Machine machine = assignment[job];
    const bool is_first = machine != row.machine;
    load = (is_first ? instance.ready_load(machine) : load) + instance.load(job, machine).value();
    row = {job, machine, is_first ? instance.value(instance.ready(machine)) : row.finish,
           instance.value({load, instance.speed(machine)})};
    visit(row);
  }
}

}  // namespace uniga
