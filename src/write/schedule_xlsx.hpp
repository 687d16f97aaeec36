#pragma once

#include "uniga/read.hpp"

namespace uniga {

/// Throws InputError if a sheet cannot hold so many jobs, or this build cannot write one.
void check_fits_workbook(const Instance& instance);

/// A workbook with the rows of the CSV schedule.
std::string schedule_xlsx(const LoadedInstance& loaded, const Assignment& assignment);

}  // namespace uniga
