#pragma once

// Writes the parts of an .xlsx file (ECMA-376), for sheets that are one table each and print on A4.

#include "support/zip.hpp"
#include "write/schedule_table.hpp"
#include "write/sheet_names.hpp"

namespace uniga {

enum class RowLook : std::uint8_t { plain, muted, alarming };

struct SheetLayout {
  std::string name;
  /// Above the header on every page. A sheet without one is a plain table, with a filter on its header.
  std::string title = {};
  std::string unit = {};        ///< For the headers of columns that have one.
  bool rounds_numbers = false;  ///< Times are shown with two decimals, but are stored in full.
};

class SheetWriter {
 public:
  /// The columns must outlive it.
  SheetWriter(SheetLayout layout, const TableColumns& columns);

  void add(const TableRow& row, RowLook look);

 private:
  friend class WorkbookWriter;

  void end_row(std::size_t lines);
  void add_cell(const TableCell& cell, RowLook look);
  std::size_t header_row() const { return layout_.title.empty() ? 1 : 2; }
  std::string finish() &&;

  SheetLayout layout_;
  const TableColumns* columns_;
  std::string rows_;
  std::string cells_;  ///< Of the row that is being written.
  std::size_t row_count_ = 0;
};

class WorkbookWriter {
 public:
  /// The sheet gets the nearest name that is allowed and free.
  void add(SheetWriter sheet);
  /// The bytes of the file.
  std::string finish() &&;

 private:
  SheetNames names_;
  std::vector<ZipEntry> sheets_;
  std::string sheet_list_;
  std::string defined_names_;
};

}  // namespace uniga
