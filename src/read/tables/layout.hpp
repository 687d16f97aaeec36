#pragma once

#include <algorithm>

#include "read/reader.hpp"

namespace uniga::reading {

/// Where a table's data stand, as its first rows show.
struct Layout {
  char delimiter = 0;
  std::vector<std::string> header;  ///< Empty if there is none.
  std::size_t header_line = 0;
  std::size_t first_line = 0;  ///< Of the data.
  std::size_t width = 0;
  std::vector<std::size_t> value_columns;  ///< More than one: a matrix, or the user must choose.
  Choice choice = Choice::name;            ///< Of those.
  std::vector<std::size_t> other_numeric_columns;
  std::optional<std::size_t> name_column;
  std::vector<std::size_t> unused_columns;
  /// Those, and the columns of the rules of order: a row of totals leaves them blank.
  std::vector<std::size_t> detail_columns;
  std::vector<std::pair<std::size_t, const RuleName*>> rule_columns;
  bool has_values = true;  ///< False for machines with rules and no speeds; a rule's column then stands in.

  bool holds_rule(std::size_t column) const {
    return std::any_of(rule_columns.begin(), rule_columns.end(),
                       [&](const auto& rule) { return rule.first == column; });
  }

  /// Empty if the column has none.
  std::string_view header_of(std::size_t column) const {
    return column < header.size() ? std::string_view(header[column]) : "";
  }
  /// For messages: the header in quotes, or the number from 1.
  std::string column_name(std::size_t column) const;
  std::string column_names(const std::vector<std::size_t>& columns) const;
};

/// Whether the first cell of a matrix's header says that its rows are machines.
bool corner_names_machines(std::string_view corner);

/// Nothing if the text is no table. Throws InputError if a flag names a column that is not there.
std::optional<Layout> find_layout(const Input& input);

/// The first rows of a table under one delimiter.
struct Sample {
  struct Row {
    std::vector<std::string> cells;
    std::size_t line = 0;

    std::string_view cell(std::size_t column) const {
      return column < cells.size() ? std::string_view(cells[column]) : "";
    }
    std::size_t filled() const;
  };
  char delimiter = 0;
  std::vector<Row> rows;
};

/// Spreadsheets that write semicolons do so because their decimal mark is the comma.
constexpr LonePoint lone_point_under(char delimiter) {
  return delimiter == ';'   ? LonePoint::ambiguous
         : delimiter == ',' ? LonePoint::decimal
                            : LonePoint::decimal_with_note;
}

/// The samples under each delimiter that the text might have, the likeliest first.
std::vector<Sample> samples_of(const Input& input);

}  // namespace uniga::reading
