#include "uniga/timetable.hpp"
#include "uniga/write.hpp"

namespace uniga {

void for_each_row(const LoadedInstance& loaded, const Schedule& schedule,
                  const std::function<void(const ScheduleRow&)>& visit) {
  const Instance& instance = loaded.instance;
  Time last_finish;
  ScheduleRow row;
  timetable(instance, schedule, loaded.job_names, loaded.machine_names).for_each_slot([&](const Slot& slot) {
    // Rounding is slow, and most jobs start as the one before them finishes.
    const bool follows = slot.machine == row.machine && slot.start.load == last_finish.load;
    row = {slot.job, slot.machine, follows ? row.finish : instance.value(slot.start),
           instance.value(slot.finish)};
    last_finish = slot.finish;
    if (slot.setup.load > 0) {
      row.setup = instance.value(slot.setup);
      row.setup_start = instance.value(slot.setup_start);
      row.setup_finish = instance.value(slot.setup_finish);
    }
    if (slot.lateness.load > 0) row.lateness = instance.value(slot.lateness);
    visit(row);
  });
}

}  // namespace uniga
