#pragma once

#include <functional>

#include "problem/model.hpp"
#include "uniga/bound.hpp"

namespace uniga {

/// The total work over the total speed.
LowerBound volume_bound(const Instance& instance);

/// The least time that the counting arguments do not refute.
LowerBound easy_bound(const Model& model);
/// The same, or an earlier one if the meter stops.
LowerBound easy_bound(const Model& model, Meter& meter);

/// Raises `bound` past the targets that `refutes` rules out, by galloping and bisection. A schedule ends at
/// `makespan`. The result is `bound`, or the finish time next after a refuted target.
Time raise_bound(const Model& model, Time bound, Time makespan, const std::function<bool(Time)>& refutes,
                 Meter& meter);

}  // namespace uniga
