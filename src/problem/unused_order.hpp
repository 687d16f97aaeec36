#pragma once

// What a run does about the rules of order that its objective does not serve.

#include "uniga/options.hpp"

namespace uniga {

/// Where due dates are the only rule of order, and no search has chosen an order, each machine's jobs run by
/// their due dates. That changes no machine's finish.
void order_by_due_date(const Instance& instance, Schedule& schedule);

/// Counts the late jobs, if there are any and the objective has not tried to avoid them.
std::optional<std::string> late_jobs_warning(const Instance& instance, const Schedule& schedule,
                                             const Options& options);

/// The same integers and units, so a Time means the same in both instances.
Instance without_due_dates(const Instance& instance);

/// Throws InputError if the instance has set-ups, releases or breaks. The message says that `what` cannot
/// take them, and names the flags that leave them out.
void refuse_order(const Instance& instance, const std::string& what);

}  // namespace uniga
