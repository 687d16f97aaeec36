#pragma once

#include "uniga/replan.hpp"

namespace uniga::reading {

/// The plan in a workbook that schedule_xlsx() wrote, and that a planner may have edited. Throws InputError.
EarlierPlan read_plan_sheet(std::string bytes, const std::string& source, const ReadOptions& options);

}  // namespace uniga::reading
