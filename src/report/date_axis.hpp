#pragma once

#include "report/axis.hpp"
#include "report/plan_clock.hpp"

namespace uniga::report {

/// A time axis on the wall clock, in the user's units. Its ticks are round times of day or, over a long span,
/// days.
Axis date_axis(const PlanClock& clock, double low, double high, double width);

/// Names each day of a date_axis() at the height `y`, and draws a line at each midnight. It draws nothing
/// where the ticks already are days.
void draw_days(Svg& svg, const Plot& plot, const PlanClock& clock, double low, double high, double y);

}  // namespace uniga::report
