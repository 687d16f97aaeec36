#pragma once

#include "read/order/moments.hpp"
#include "read/order/order_times.hpp"
#include "read/order/shifts.hpp"
#include "read/scaling.hpp"

namespace uniga::reading {

/// Gathers the periods in which the machines stand still.
class Stoppages {
 public:
  Stoppages(std::size_t machines, OrderNumbers& numbers) : machines_(machines), numbers_(numbers) {}

  /// Both are in the unit of the jobs' times, and may be before 0.
  void add(Machine machine, const Number& begin, const Number& end);

  /// What no schedule can pass on one machine, in the unit of the jobs' times.
  struct Demand {
    long double last_wait = 0;  ///< The latest release or ready time.
    long double work = 0;       ///< All jobs, each after the longest set-up.
  };
  /// Adds the breaks between the shifts for as long as the machine may have work. Call it after all other
  /// breaks. False if they would be too many to hold.
  bool add_shifts(Machine machine, const Shifts& shifts, Demand demand, std::int64_t start,
                  std::string_view unit);

  /// The latest moment until which all jobs may wait, and still end within the shifts that were added.
  std::optional<double> shifts_reach() const { return shifts_reach_; }

  /// By machine, with stand-ins for the times. Empty if there are none.
  std::vector<std::vector<Break>> finish() && { return std::move(breaks_); }

 private:
  std::size_t machines_;
  OrderNumbers& numbers_;
  std::vector<std::vector<Break>> breaks_;
  std::vector<long double> last_ends_;  ///< By machine, like breaks_.
  std::size_t count_ = 0;
  std::optional<double> shifts_reach_;
};

std::vector<Stoppages::Demand> demands_by_machine(const Content& content, const MachineTimes& machine_times,
                                                  long double last_release, long double longest_setup);

}  // namespace uniga::reading
