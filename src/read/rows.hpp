#pragma once

#include <set>

#include "read/layout.hpp"
#include "read/records.hpp"
#include "read/totals.hpp"

namespace uniga::reading {

/// The rows of a table that stand for a job or a machine: not its title, comments, repeated headers, totals
/// or Slurm's job steps.
class DataRows {
 public:
  DataRows(const Input& input, const Layout& layout);

  /// An empty list that reads numbers the way this table writes them.
  NumberList list() const;

  /// False at the end.
  bool next();
  std::string_view cell(std::size_t column) const { return records_.cell(column); }
  std::string_view name() const { return layout_->name_column ? cell(*layout_->name_column) : ""; }
  std::size_t line() const { return records_.line(); }
  /// Throws InputError unless the cell holds a valid time or speed.
  Number number(std::size_t column) const;
  /// Of the first value column.
  const Number& value() const { return value_; }

  /// Call it after the last row. True if that row was a total and must be dropped.
  bool finish();

 private:
  bool is_data();
  bool is_comment();
  bool is_job_step();
  [[noreturn]] void refuse_step(std::string_view step) const;
  void check_width() const;
  std::string_view total_label() const;
  std::optional<std::size_t> column_headed(std::string_view keys) const;

  const Input* input_;
  const Layout* layout_;
  Records records_;
  TotalsFilter totals_;
  std::optional<std::size_t> slurm_id_;
  std::optional<std::size_t> slurm_name_;
  NumberList parser_;
  Number value_;
  std::set<std::string, std::less<>> folders_;  ///< Of du's output: those that hold another row.
  std::string slurm_job_;
  std::size_t steps_ = 0;
};

/// Throws InputError if the text is no table.
Layout require_layout(const Input& input);

}  // namespace uniga::reading
