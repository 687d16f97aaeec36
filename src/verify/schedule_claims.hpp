#pragma once

#include "uniga/stored.hpp"
#include "uniga/timetable.hpp"

namespace uniga {

/// Times the stored schedule, checks what the result says of those times, and adds that to the report. Throws
/// InputError at the first flaw.
Timetable check_schedule(const LoadedInstance& loaded, const StoredResult& stored, std::string& report);

/// Checks each machine's speed and finish.
void check_machines(const LoadedInstance& loaded, const StoredResult& stored, const Timetable& times);

}  // namespace uniga
