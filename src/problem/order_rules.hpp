#pragma once

// The rules under which the order of a machine's jobs matters: their checks and their normal form.

#include "problem/instance_record.hpp"

namespace uniga {

/// Checks them as a user gave them, sorts them, and drops what changes no schedule. Throws InputError.
void normalise_order(Rules& rules, std::size_t jobs, std::size_t machines);

/// Calls `visit(Load&)` for each set-up, release and due date, and for both ends of each break.
template <class Visit>
void for_each_order_time(Rules& rules, const Visit& visit) {
  for (Changeover& entry : rules.setups) visit(entry.time);
  for (std::optional<SetupTable>& table : rules.machine_setups) {
    if (!table) continue;
    for (Changeover& entry : *table) visit(entry.time);
  }
  for (Load& setup : rules.setup) visit(setup);
  for (Load& release : rules.release) visit(release);
  for (Load& due : rules.due) {
    if (due != kNeverDue) visit(due);
  }
  for (std::vector<Break>& breaks : rules.breaks) {
    for (Break& period : breaks) {
      visit(period.begin);
      visit(period.end);
    }
  }
}

/// The same for all that counts in the record's unit of time.
template <class Visit>
void for_each_load(InstanceRecord& record, const Visit& visit) {
  for (Load& time : record.times) visit(time);
  for (Load& ready : record.rules.ready) visit(ready);
  for (std::vector<MachineTime>& times : record.rules.times) {
    for (MachineTime& entry : times) visit(entry.time);
  }
  for_each_order_time(record.rules, visit);
}

/// No machine's set-ups and waiting for releases and breaks add up to more. The breaks must be sorted.
Wide most_delay(const Rules& rules, std::size_t jobs);

/// Throws InputError unless every clock, due date and lateness is a load within kMaxTotalWork. No machine
/// gets more than `heaviest` from its jobs and its ready time.
void check_order_limit(const InstanceRecord& record, Load heaviest);

}  // namespace uniga
