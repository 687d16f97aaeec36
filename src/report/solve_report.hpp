#pragma once

#include "report/exhibits.hpp"
#include "uniga/read.hpp"
#include "uniga/result.hpp"

namespace uniga {

/// One HTML page that opens offline and stays small at any size of instance. `command` repeats the run, and
/// may be empty.
std::string solve_report(const LoadedInstance& loaded, const Result& result, const std::string& command);
Exhibits solve_exhibits(const LoadedInstance& loaded, const Result& result);

}  // namespace uniga
