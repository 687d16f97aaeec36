#pragma once

#include "uniga/replan.hpp"
#include "uniga/stored.hpp"

namespace uniga {

/// The value of `format_version` in the results that this release writes and reads.
inline constexpr int kResultFormatVersion = 1;

/// read_plan() for a file's content. `source` stands for the file in messages.
EarlierPlan parse_plan(std::string bytes, const std::string& source, const ReadOptions& options);

}  // namespace uniga
