#pragma once

#include "uniga/read.hpp"
#include "uniga/schedule.hpp"

namespace uniga {

/// Writes job, machine, start and finish for each job, machine by machine, through an OutputFile.
void write_schedule_csv(const std::string& path, const LoadedInstance& loaded, const Assignment& assignment);

/// Appends text as one CSV field that a spreadsheet shows and never runs as a formula.
void append_csv_text(std::string& out, std::string_view text);

}  // namespace uniga
