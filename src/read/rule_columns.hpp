#pragma once

// Rules as the readers find them. They can be understood only once the jobs and the machines are both there.

#include <array>

#include "read/text/number_list.hpp"
#include "uniga/read.hpp"

namespace uniga::reading {

enum class Rule : std::uint8_t {
  ready,
  max_jobs,
  only_on,
  together,
  apart,
  sd,
  low,
  high,
  family,
  setup,
  release,
  due,
  weight,
  breaks,
  shifts
};

/// These are read like rules, but count only for a sampled objective.
constexpr bool is_uncertainty(Rule rule) { return rule >= Rule::sd && rule <= Rule::high; }
/// With these the order of the jobs matters.
constexpr bool is_of_order(Rule rule) { return rule >= Rule::family; }

struct RuleName {
  Rule rule;
  Quantity owner;  ///< Jobs have times, and machines speeds.
  std::string_view key;
  std::string_view flag;
  std::string ReadOptions::*column;
  std::string_view table_key = {};  ///< A second name, in tables only.
};
/// The rules that have a flag for their column.
inline constexpr auto kRuleNames = std::to_array<RuleName>({
    {Rule::ready, Quantity::speed, "ready", "ready-column", &ReadOptions::ready_column},
    {Rule::max_jobs, Quantity::speed, "max_jobs", "max-jobs-column", &ReadOptions::max_jobs_column},
    {Rule::only_on, Quantity::time, "only_on", "only-on-column", &ReadOptions::only_on_column},
    {Rule::together, Quantity::time, "together", "together-column", &ReadOptions::together_column},
    {Rule::apart, Quantity::time, "apart", "apart-column", &ReadOptions::apart_column},
    {Rule::sd, Quantity::time, "sd", "sd-column", &ReadOptions::sd_column},
    {Rule::low, Quantity::time, "low", "low-column", &ReadOptions::low_column},
    {Rule::high, Quantity::time, "high", "high-column", &ReadOptions::high_column},
    {Rule::family, Quantity::time, "family", "family-column", &ReadOptions::family_column},
    {Rule::setup, Quantity::time, "setup", "setup-column", &ReadOptions::setup_column, "setuptime"},
    {Rule::release, Quantity::time, "release", "release-column", &ReadOptions::release_column, "releasedate"},
    {Rule::due, Quantity::time, "due", "due-column", &ReadOptions::due_column, "duedate"},
    {Rule::weight, Quantity::time, "weight", "weight-column", &ReadOptions::weight_column},
});
/// These go by their keys. The value "none" of another flag switches them off.
inline constexpr RuleName kMachineFamily{Rule::family, Quantity::speed, "family", "family-column",
                                         &ReadOptions::family_column};
inline constexpr RuleName kBreaks{Rule::breaks, Quantity::speed, "breaks", "breaks", &ReadOptions::breaks};
inline constexpr RuleName kShifts{Rule::shifts, Quantity::speed, "shifts", "breaks", &ReadOptions::breaks};

/// Whether a flag names the column of this rule of order.
inline bool has_column_flag(const RuleName& name, const ReadOptions& options) {
  return name.owner == Quantity::time && !(options.*name.column).empty();
}

/// The rule that a header or key holds, by its name or by a flag. `number` counts a table's columns from 1.
/// It finds no rule of order.
const RuleName* rule_of(std::string_view header, std::size_t number, const ReadOptions& options);
/// The same for the rules of order, among the columns of the jobs or of the machines.
const RuleName* order_rule_of(std::string_view header, std::size_t number, Quantity owner, bool in_table,
                              const ReadOptions& options);

/// The parts between any of the separators, trimmed and not empty.
std::vector<std::string_view> split_at(std::string_view text, std::string_view separators);

/// An empty cell, a dash or "n/a".
bool is_blank_mark(std::string_view cell);

struct RuleColumn {
  struct Cell {
    std::uint32_t owner;  ///< The job or the machine.
    std::size_t line;
    std::string text;
    bool is_whole = false;  ///< As JSON gives it: never a list to split, and a number has a decimal point.
  };

  const RuleName* name;
  std::string header;
  Document* document;
  NumberList parser;               ///< Empty; it reads numbers the way the file writes them.
  std::vector<Cell> cells;         ///< Only those that are filled.
  std::size_t misshapen_line = 0;  ///< For a rule of order: the first line of JSON in another form, or 0.
};

/// Times by machine.
struct OwnTimes {
  struct Column {
    std::string name;  ///< Empty: the machine at `position`.
    std::size_t position = 0;
    std::size_t line = 0;
  };
  struct Entry {
    Job job;
    std::uint32_t column;
  };

  NumberList numbers;
  std::vector<Column> columns = {};
  std::vector<Entry> entries = {};  ///< One for each number.
};

}  // namespace uniga::reading
