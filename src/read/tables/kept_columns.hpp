#pragma once

#include "read/text/number.hpp"
#include "uniga/read.hpp"

namespace uniga::reading {

/// Gathers LoadedInstance::job_columns.
class KeptColumns {
 public:
  std::size_t add_column(std::string header) {
    columns_.push_back({std::move(header)});
    return columns_.size() - 1;
  }

  /// Rows must come in order. A second text for one cell is added to the first, as an item of a list.
  void put(std::size_t column, std::size_t row, std::string_view text);
  /// Forgets the cells from this row on.
  void truncate(std::size_t rows);

  /// The columns that have a header or a cell, with their numbers and dates in the form of InputColumn.
  std::vector<InputColumn> finish(std::size_t rows, Mark mark) &&;

 private:
  std::vector<InputColumn> columns_;
};

}  // namespace uniga::reading
