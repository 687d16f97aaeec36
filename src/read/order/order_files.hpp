#pragma once

// Where the tables of changeovers and of breaks come from: a flag's file, a workbook's sheet, or JSON.

#include "read/reader.hpp"
#include "read/workbook/sheet_choice.hpp"

namespace uniga::reading {

using TableTest = bool (*)(const Grid&);

/// Under the first delimiter with which the text passes the test, or else under the likeliest.
Grid grid_of(Document& document, Grid::Origin origin, std::string title, TableTest test,
             const ReadOptions& options);

/// Tables are added from the nearest source first: the jobs' file, then the machines'. These two leave out
/// one for all machines if there is one already.
void add_keys(OrderTables& tables, std::vector<SetupGrid> of_keys);
void add_sheets(OrderTables& tables, OrderSheets sheets, const ReadOptions& options);

/// The changeovers of --setups replace all others, and the breaks of --breaks come on top of any others.
/// `document` is the jobs'.
void apply_table_flags(OrderTables& tables, Document& document, const ReadOptions& options);

}  // namespace uniga::reading
