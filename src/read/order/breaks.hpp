#pragma once

// Breaks from a table and from a machine's cell. Both become a column with two cells for each break: its
// beginning and its end.

#include "read/machine_finder.hpp"

namespace uniga::reading {

bool is_break_table(const Grid& grid);

/// Each cell's owner is its row of the grid. Throws InputError.
RuleColumn ends_of_breaks(const Grid& grid);
/// By row of the grid: the machines that stand still, or none for all. Throws InputError.
std::vector<std::vector<Machine>> machines_of_breaks(const Grid& grid, const MachineFinder& finder);

/// Splits cells such as "16-24; 40-48". JSON's pairs are split already. Throws InputError.
RuleColumn ends_of_breaks(const RuleColumn& column);

}  // namespace uniga::reading
