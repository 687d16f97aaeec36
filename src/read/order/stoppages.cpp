// Shifts go on for ever, and an instance has a list of breaks. A schedule that ran past the end of that list
// would work through nights and weekends. So the list reaches as far as the worst schedule does: the one in
// which the machine waits for the last release and the end of its last other break, and then does every job
// after the longest set-up. Some weeks come on top, for a plan that is made anew after the start.

#include "read/order/stoppages.hpp"

#include <algorithm>
#include <cmath>

#include "read/tables/column_times.hpp"

namespace uniga::reading {

void Stoppages::add(Machine machine, const Number& begin, const Number& end) {
  if (end.digits <= 0) return;
  breaks_.resize(machines_);
  last_ends_.resize(machines_);
  breaks_[machine].push_back({begin.digits < 0 ? 0 : numbers_.stand_in(begin), numbers_.stand_in(end)});
  last_ends_[machine] = std::max(last_ends_[machine], end.value());
  ++count_;
}

bool Stoppages::add_shifts(Machine machine, const Shifts& shifts, Demand demand, std::int64_t start,
                           std::string_view unit) {
  constexpr long double kMostBreaks = 4e6;
  if (shifts.breaks_a_week() == 0) return true;
  const SecondsInUnit in_unit_of_jobs(unit);
  const long double wait = std::max(demand.last_wait, last_ends_.empty() ? 0 : last_ends_[machine]);
  const long double week = in_unit_of_jobs(kSecondsPerWeek).value();
  const long double weeks_of_waiting = std::ceil(wait / week) + kSpareShiftWeeks;
  const long double weeks =
      weeks_of_waiting + std::ceil(demand.work / in_unit_of_jobs(shifts.seconds_a_week()).value());
  if (static_cast<long double>(count_) + weeks * static_cast<long double>(shifts.breaks_a_week()) >
      kMostBreaks)
    return false;
  for (const Break& period : shifts.breaks(start, std::llround(weeks)))
    add(machine, in_unit_of_jobs(period.begin), in_unit_of_jobs(period.end));
  const auto reach = static_cast<double>(weeks_of_waiting * week);
  shifts_reach_ = std::min(reach, shifts_reach_.value_or(reach));
  return true;
}

std::vector<Stoppages::Demand> demands_by_machine(const Content& content, const MachineTimes& machine_times,
                                                  long double last_release, long double longest_setup) {
  const Listing& jobs = content.jobs;
  const Listing& machines = content.machines;
  long double work = 0;
  for (const Load time : jobs.numbers.values) work += static_cast<long double>(time);
  work *= as_number(1, jobs.numbers.unit).value();
  std::vector<Stoppages::Demand> demands;
  demands.reserve(machines.size());
  for (const Speed speed : machines.numbers.values) {
    demands.push_back({last_release, work / as_number(speed, machines.numbers.unit).value() +
                                         longest_setup * static_cast<long double>(jobs.size())});
  }
  for (std::size_t place = 0; place < machine_times.owners.size(); ++place) {
    const auto [job, machine] = machine_times.owners[place];
    const long double time = machine_times.numbers[place].value();
    if (job == MachineTimes::kReady) {
      demands[machine].last_wait = std::max(demands[machine].last_wait, time);
    } else {
      demands[machine].work += time;
    }
  }
  return demands;
}

}  // namespace uniga::reading
