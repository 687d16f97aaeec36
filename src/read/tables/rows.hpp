#pragma once

#include <set>

#include "read/tables/kept_columns.hpp"
#include "read/tables/layout.hpp"
#include "read/tables/records.hpp"
#include "read/tables/totals.hpp"

namespace uniga::reading {

/// The rows of a table that stand for a job or a machine: not its title, comments, repeated headers, totals
/// or Slurm's job steps.
class DataRows {
 public:
  /// With `blanks_allowed`, a value may be missing; value() is then 0.
  DataRows(const Input& input, const Layout& layout, bool blanks_allowed = false);

  /// An empty list that reads numbers the way this table writes them.
  NumberList list() const;

  /// False at the end.
  bool next();
  std::string_view cell(std::size_t column) const { return records_.cell(column); }
  /// A row that ends early may have been cut off, so it has no blank cells there.
  bool is_blank(std::size_t column) const {
    return column < records_.cells().size() && is_blank_mark(cell(column));
  }
  std::string_view name() const { return layout_->name_column ? cell(*layout_->name_column) : ""; }
  std::size_t line() const { return records_.line(); }
  /// Throws InputError unless the cell holds a valid time or speed.
  Number number(std::size_t column) const;
  /// Of the first value column.
  const Number& value() const { return value_; }

  /// The columns of the rules of `owner`, for the first `rows` rows. All else that looks like a rule
  /// gets a warning.
  std::vector<RuleColumn> take_rules(Quantity owner, std::size_t rows);

  /// With ReadOptions::keep_columns: those of the jobs, for the first `rows` rows.
  std::vector<InputColumn> take_columns(std::size_t rows);

  /// Of the first value column, with what any row of units adds to it.
  const ValueHeader& value_header() const { return value_header_; }
  /// The unused columns in which some row so far has a cell.
  const std::vector<UnusedColumn>& unused() const { return unused_; }

  /// Call it after the last row. True if that row was a total and must be dropped.
  bool finish();

 private:
  bool is_data();
  void pass_over_preamble();
  bool is_comment();
  bool is_job_step();
  [[noreturn]] void refuse_step(std::string_view step) const;
  void check_width() const;
  std::string_view total_label() const;
  TotalsFilter::Blank left_blank() const;
  std::optional<std::size_t> column_headed(std::string_view keys) const;

  const Input* input_;
  const Layout* layout_;
  Records records_;
  TotalsFilter totals_;
  std::optional<std::size_t> slurm_id_;
  std::optional<std::size_t> slurm_name_;
  NumberList parser_;
  bool blanks_allowed_;
  Number value_;
  std::vector<RuleColumn> rules_;
  std::uint32_t rows_ = 0;
  std::set<std::string, std::less<>> folders_;  ///< Of du's output: those that hold another row.
  std::string slurm_job_;
  std::size_t steps_ = 0;
  std::vector<std::size_t> empty_columns_;  ///< The unused ones in which no row has had a cell yet.
  std::vector<UnusedColumn> unused_;
  bool has_details_ = false;  ///< Whether some row so far has a cell in Layout::detail_columns.
  std::vector<std::size_t> columns_to_keep_;
  KeptColumns kept_;
  RowWarnings skipped_data_;
  ValueHeader value_header_;
};

/// Throws InputError if the text is no table.
Layout require_layout(const Input& input);

}  // namespace uniga::reading
