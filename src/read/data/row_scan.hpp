#pragma once

#include "read/json/json_records.hpp"
#include "uniga/data.hpp"

namespace uniga::reading {

/// The key under which Rows::names stand among the columns.
inline constexpr std::string_view kNameKey = "name";

/// Whether Rows::names are offered as names. They are not if --name-column picks a column.
bool offers_names(const data::Rows& rows, const Input& input);

/// Presents each row as a record on line row + 1. Both arguments must outlive the scan.
RecordScan scan_rows(const data::Rows& rows, const Input& input);

/// A table of changeovers or of breaks, with each row on line row + 1 and Rows::names as its first column.
Grid grid_of_rows(const data::Rows& rows, const Input& input);

/// The fast path for a column of plain numbers or durations, which gives what its records would. It gives
/// nothing if one is missing or out of range, so that the records can say what is wrong.
std::optional<NumberList> plain_numbers(const data::Column& column, const Input& input);

}  // namespace uniga::reading
