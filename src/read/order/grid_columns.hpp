#pragma once

// The columns that tables of changeovers and of breaks may both have beside their from and to.

#include "read/machine_finder.hpp"

namespace uniga::reading {

/// The first column whose header has one of the blank-separated keys.
std::optional<std::size_t> column_headed(const Grid& grid, std::size_t header_row, std::string_view keys);

/// By its header, or else the first column that names a machine. A plain number may be anything else, so a
/// column that only resembles the machines gets a warning, unless it is that of the `times`.
std::optional<std::size_t> column_of_machines(const Grid& grid, const FromAndTo& columns,
                                              const MachineFinder& finder,
                                              std::optional<std::size_t> times = {});

/// The unit of time that a column such as `Unit` gives, or nothing. Throws InputError if it gives several.
std::string_view unit_in_column(const Grid& grid, std::size_t header_row);

}  // namespace uniga::reading
