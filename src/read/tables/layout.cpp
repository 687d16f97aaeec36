// Finds a table's delimiter, header and columns.

#include "read/tables/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <set>

#include "read/tables/headers.hpp"
#include "read/tables/records.hpp"
#include "read/tables/totals.hpp"

namespace uniga::reading {
namespace {

using Row = Sample::Row;
using Rows = std::span<const Row>;

/// The columns whose header has the highest positive score.
template <class Score>
std::vector<std::size_t> best_columns(const std::vector<std::string>& header, Score score_of) {
  std::vector<std::size_t> best;
  int best_score = 1;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const int score = score_of(header[column]);
    if (score > best_score) best.clear();
    best_score = std::max(best_score, score);
    if (score == best_score) best.push_back(column);
  }
  return best;
}

std::vector<std::size_t> columns_named(const std::vector<std::string>& header, const std::string& name) {
  const std::string key = header_key(name);
  return best_columns(header, [&](const std::string& cell) {
    if (cell == name) return 3;
    if (key.empty()) return 0;
    return header_key(cell) == key ? 2 : stem_key(cell) == key ? 1 : 0;
  });
}

std::vector<std::size_t> value_headers(const std::vector<std::string>& header, const Input& input) {
  if (!input.value_column.empty() && !whole_number(input.value_column))
    return columns_named(header, input.value_column);
  return best_columns(header, [&](const std::string& cell) {
    const int score = value_score(cell, input.quantity);
    return input.options.uncertain && score > 0 && header_key(cell).find("likely") != kNowhere ? INT_MAX
                                                                                               : score;
  });
}

/// The columns in which most filled cells are numbers.
std::vector<std::size_t> numeric_columns(Rows rows) {
  std::vector<int> balance;
  for (const Row& row : rows) {
    balance.resize(std::max(balance.size(), row.cells.size()));
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (!is_blank_mark(row.cells[column])) balance[column] += is_numeric(row.cells[column]) ? 3 : -2;
    }
  }
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < balance.size(); ++column) {
    if (balance[column] > 0) columns.push_back(column);
  }
  return columns;
}

/// The first row with a known header. A title may use the same words, so the search goes on until the
/// numbers start.
std::optional<std::size_t> known_header(Rows rows, const Input& input, std::size_t least_width) {
  std::optional<std::size_t> found;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Row& row = rows[index];
    const bool has_number = std::any_of(row.cells.begin(), row.cells.end(), is_numeric);
    if (has_number && found) break;
    const std::vector<std::size_t> columns = value_headers(row.cells, input);
    if (columns.empty() || row.cells.size() < least_width) continue;
    if (index + 1 < rows.size() && is_numeric(rows[index + 1].cell(columns[0]))) return index;
    if (!has_number && (!found || row.filled() > rows[*found].filled())) found = index;
  }
  return found;
}

/// A table of machines needs no numbers if it has rules, as "Line,Family,Shifts" does.
std::optional<std::size_t> header_of_rules(Rows rows, const Input& input) {
  const auto names_rule = [&](const std::string& cell) {
    const RuleName* rule = rule_of(cell, 0, input.options);
    return rule != nullptr ? rule->rule == Rule::ready
                           : order_rule_of(cell, 0, Quantity::speed, true, input.options) != nullptr;
  };
  for (std::size_t index = 0; input.quantity == Quantity::speed && index < rows.size(); ++index) {
    if (rows[index].filled() > 1 && std::ranges::any_of(rows[index].cells, names_rule)) return index;
  }
  return std::nullopt;
}

/// "Job,1,2,3" heads a matrix.
bool numbers_machines(const Row& row) {
  for (std::size_t column = 1; column < row.filled(); ++column) {
    if (whole_number(row.cell(column)) != column) return false;
  }
  return row.filled() > 2 && name_score(row.cells[0], Quantity::time) > 0;
}

/// Counts or speeds above a table of numbers alone: a row of another width than all the later ones.
bool is_preamble(Rows rows, std::size_t index) {
  const Row& last = rows.back();
  const auto as_wide = [&](const Row& row) { return row.cells.size() == last.cells.size(); };
  return !as_wide(rows[index]) && last.cells.size() > 1 && as_wide(rows[rows.size() - 2]) &&
         std::all_of(last.cells.begin(), last.cells.end(), is_numeric) &&
         std::all_of(rows[index].cells.begin(), rows[index].cells.end(), is_numeric) &&
         std::all_of(std::find_if(rows.begin(), rows.end(), as_wide), rows.end(), as_wide);
}

/// Without a known header, the data start at the first number in a column of numbers.
std::optional<std::size_t> first_data_row(Rows rows) {
  const std::vector<std::size_t> columns = numeric_columns(rows.subspan(rows.size() / 2));
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (is_preamble(rows, index)) continue;
    const auto holds_number = [&](std::size_t column) { return is_numeric(rows[index].cell(column)); };
    if (std::any_of(columns.begin(), columns.end(), holds_number))
      return numbers_machines(rows[index]) ? index + 1 : index;
  }
  return std::nullopt;
}

/// A flag such as 2 may be a header as well as a column's number. The header wins, unless nothing stands
/// under it, as in a header row that ends with "Machines:,2".
std::vector<std::size_t> flagged_columns(const Layout& layout, Rows data, const std::string& name,
                                         std::string_view flag, const Input& input) {
  std::vector<std::size_t> columns = columns_named(layout.header, name);
  const std::uint64_t number = whole_number(name).value_or(0);
  if (number >= 1 && number <= layout.width) {
    const auto fills = [&](const Row& row) { return !row.cell(columns[0]).empty(); };
    if (columns.empty() || std::none_of(data.begin(), data.end(), fills)) columns = {number - 1};
    if (columns[0] != number - 1) {
      input.document.warn(
          layout.header_line,
          fmt::format("{0} {1} is both a header and a column's number; took the header, which "
                      "is that of column {2}",
                      flag, name, columns[0] + 1));
    }
  }
  if (!columns.empty()) return columns;
  for (std::size_t column = 0; column < layout.width; ++column) columns.push_back(column);
  input.document.fail(layout.header_line, fmt::format("{} {} is none of the columns {}", flag, shown(name),
                                                      layout.column_names(columns)));
}

void refuse_moments(const Layout& layout, std::vector<std::size_t> numeric, const Input& input) {
  std::erase_if(numeric, [&](std::size_t column) { return !names_moment(layout.header_of(column)); });
  if (numeric.size() < 2 || input.quantity != Quantity::time || input.format_given) return;
  input.document.fail(layout.header_line, "the columns " + layout.column_names(numeric) +
                                              " hold moments, not durations; add a column 'duration' with "
                                              "their difference, or give --time-column for another");
}

/// Those with a header, or with a cell in the sample.
std::vector<std::size_t> unused_columns(const Layout& layout, Rows data) {
  std::vector<std::size_t> unused;
  for (std::size_t column = 0; column < layout.width; ++column) {
    const bool used = column == layout.name_column || layout.holds_rule(column) ||
                      std::binary_search(layout.value_columns.begin(), layout.value_columns.end(), column);
    const auto fills = [&](const Row& row) { return !row.cell(column).empty(); };
    if (!used && (!layout.header_of(column).empty() || std::any_of(data.begin(), data.end(), fills)))
      unused.push_back(column);
  }
  return unused;
}

void find_rules(Layout& layout, const Input& input) {
  for (std::size_t column = 0; column < layout.width; ++column) {
    if (const RuleName* rule = rule_of(layout.header_of(column), column + 1, input.options))
      layout.rule_columns.emplace_back(column, rule);
  }
  // Beside no column of times, Low and High are machines.
  if (value_headers(layout.header, input).empty() && input.value_column.empty()) {
    std::erase_if(layout.rule_columns, [&](const auto& entry) {
      return (entry.second->rule == Rule::low || entry.second->rule == Rule::high) &&
             (input.options.*entry.second->column).empty();
    });
  }
}

using RuleColumns = std::vector<std::pair<std::size_t, const RuleName*>>;

RuleColumns find_order_rules(const Layout& layout, const Input& input) {
  const bool is_matrix_of_machines = layout.choice == Choice::guess && input.machines_given == 0 &&
                                     corner_names_machines(layout.header_of(0));
  const Quantity owner = is_matrix_of_machines ? Quantity::speed : input.quantity;
  RuleColumns found;
  for (std::size_t column = 0; column < layout.width; ++column) {
    const RuleName* rule = order_rule_of(layout.header_of(column), column + 1, owner, true, input.options);
    if (rule != nullptr && !layout.holds_rule(column)) found.emplace_back(column, rule);
  }
  const auto is_due = [](const auto& entry) { return entry.second->rule == Rule::due; };
  if (input.options.weight_column.empty() && std::ranges::none_of(found, is_due))
    std::erase_if(found, [](const auto& entry) { return entry.second->rule == Rule::weight; });
  return found;
}

/// Tables had columns such as `Weight` before the rules of order, and one of them may be all that could hold
/// the times. So those columns give way only where the guess has enough others to choose from.
void prefer_other_values(Layout& layout, RuleColumns& order, const Input& input) {
  std::vector<std::size_t> others = layout.value_columns;
  bool is_flagged = false;
  for (const auto& [column, rule] : order) {
    if (std::erase(others, column) > 0) is_flagged = is_flagged || has_column_flag(*rule, input.options);
  }
  const std::size_t needed = input.quantity == Quantity::speed       ? 0
                             : input.needs_machines() && !is_flagged ? 2
                                                                     : 1;
  if ((layout.choice == Choice::guess || is_flagged) && others.size() >= needed)
    layout.value_columns = std::move(others);
  std::erase_if(order, [&](const auto& entry) {
    return std::ranges::binary_search(layout.value_columns, entry.first);
  });
}

void choose_values(Layout& layout, Rows data, const Input& input) {
  std::vector<std::size_t> numeric = numeric_columns(data);
  std::erase_if(numeric, [&](std::size_t column) {
    if (layout.holds_rule(column)) return true;
    if (layout.header.empty()) return column >= layout.width;
    const std::string_view header = layout.header_of(column);
    // Data frames write their row numbers under an empty header.
    return column >= layout.width || name_score(header, input.quantity) > 0 ||
           (numeric.size() > 1 && (is_total_label(header) || (column == 0 && header.empty())));
  });
  const char* flag = input.quantity == Quantity::time ? "--time-column" : "--speed-column";
  layout.value_columns = input.value_column.empty()
                             ? value_headers(layout.header, input)
                             : flagged_columns(layout, data, input.value_column, flag, input);
  // In a Nextflow trace, `duration` includes the wait in the queue.
  const std::vector<std::size_t> realtime = columns_named(layout.header, "realtime");
  if (input.value_column.empty() && realtime.size() == 1 &&
      std::binary_search(numeric.begin(), numeric.end(), realtime[0]) &&
      (layout.value_columns.empty() || header_key(layout.header[layout.value_columns[0]]) == "duration")) {
    layout.value_columns = realtime;
  }
  if (layout.value_columns.empty() && layout.header.empty()) {
    std::copy_if(
        numeric.begin(), numeric.end(), std::back_inserter(layout.value_columns),
        [&](std::size_t column) { return data[0].cell(column).find(':') != std::string_view::npos; });
  }
  if (!input.value_column.empty()) layout.choice = Choice::flag;
  if (layout.value_columns.empty()) {
    refuse_moments(layout, numeric, input);
    layout.choice = Choice::guess;
    layout.value_columns = numeric;
  }
  std::set_difference(numeric.begin(), numeric.end(), layout.value_columns.begin(),
                      layout.value_columns.end(), std::back_inserter(layout.other_numeric_columns));
}

/// By flag, by header, or the other column with the most distinct cells.
std::optional<std::size_t> choose_names(const Layout& layout, const RuleColumns& order, Rows data,
                                        const Input& input) {
  if (!input.name_column.empty())
    return flagged_columns(layout, data, input.name_column, "--name-column", input)[0];
  // The runs of one job have its name, and each an id of its own.
  if (const auto named = columns_named(layout.header, "JobName"); input.options.uncertain && !named.empty())
    return named[0];
  const auto holds_values = [&](std::size_t column) {
    return std::binary_search(layout.value_columns.begin(), layout.value_columns.end(), column);
  };
  for (const std::size_t column : best_columns(
           layout.header, [&](const std::string& cell) { return name_score(cell, input.quantity); })) {
    if (!holds_values(column)) return column;
  }
  std::optional<std::size_t> best;
  std::pair<bool, std::size_t> most;
  for (std::size_t column = 0; column < layout.width; ++column) {
    if (holds_values(column) || layout.holds_rule(column)) continue;
    std::set<std::string_view> distinct;
    for (const Row& row : data) {
      if (!row.cell(column).empty() && (column == 0 || !is_numeric(row.cell(column))))
        distinct.insert(row.cell(column));
    }
    // A job may well go by its family, but by its due date only if it has nothing else.
    const bool is_free = std::ranges::none_of(order, [&](const auto& entry) {
      return entry.first == column && entry.second->rule != Rule::family;
    });
    if (distinct.empty() || std::pair(is_free, distinct.size()) <= most) continue;
    best = column;
    most = {is_free, distinct.size()};
  }
  return best;
}

/// What shows where a table starts.
enum class Sign : std::uint8_t { header_of_values, numbers, header_of_rules };

std::optional<Layout> layout_of(const Sample& sample, const Input& input, Sign sign) {
  const bool by_header = sign != Sign::numbers;
  const Rows rows = sample.rows;
  const std::size_t least_width = sample.delimiter == kOneColumn || input.delimiter != 0 ? 1 : 2;
  std::optional<std::size_t> first = sign == Sign::header_of_values ? known_header(rows, input, least_width)
                                     : by_header                    ? header_of_rules(rows, input)
                                                                    : first_data_row(rows);
  if (!first) return std::nullopt;
  if (by_header) ++*first;
  const Rows data = rows.subspan(*first);
  Layout layout;
  layout.delimiter = sample.delimiter;
  layout.first_line = data.empty() ? SIZE_MAX : data[0].line;
  layout.width = data.empty() ? 0 : data[0].cells.size();
  if (by_header || (*first > 0 && !data.empty() && !is_preamble(rows, *first - 1) &&
                    2 * rows[*first - 1].filled() > data[0].filled() &&
                    (sample.delimiter != ' ' || rows[*first - 1].cells.size() == layout.width))) {
    layout.header = rows[*first - 1].cells;
    layout.header_line = rows[*first - 1].line;
    layout.width = layout.header.size();
  }
  if (layout.width < least_width) return std::nullopt;
  // "Job times" above a list is a title, not two headers.
  if (sample.delimiter == ' ' && !data.empty() && data[0].cells.size() != layout.width &&
      std::all_of(data[0].cells.begin(), data[0].cells.end(), is_numeric)) {
    return std::nullopt;
  }
  find_rules(layout, input);
  choose_values(layout, data, input);
  std::erase_if(layout.rule_columns, [&](const auto& rule) {
    return !input.value_column.empty() &&
           std::binary_search(layout.value_columns.begin(), layout.value_columns.end(), rule.first);
  });
  RuleColumns order = find_order_rules(layout, input);
  prefer_other_values(layout, order, input);
  if (layout.value_columns.empty() && input.quantity == Quantity::speed &&
      layout.rule_columns.size() + order.size() > 0) {
    layout.value_columns = {(layout.rule_columns.empty() ? order : layout.rule_columns)[0].first};
    layout.has_values = false;
  }
  if (layout.value_columns.empty()) return std::nullopt;
  // Lines of numbers under a title are another format.
  const bool only_numbers = (layout.header.empty() && layout.value_columns.size() == layout.width) ||
                            sample.delimiter == kOneColumn;
  const bool asked = input.format_given || !input.value_column.empty();
  if (only_numbers && !by_header && !asked && !is_column_of_durations(input)) return std::nullopt;
  layout.name_column = choose_names(layout, order, data, input);
  std::erase(layout.other_numeric_columns, layout.name_column);
  layout.detail_columns = unused_columns(layout, data);
  layout.rule_columns.insert(layout.rule_columns.end(), order.begin(), order.end());
  layout.unused_columns = unused_columns(layout, data);
  return layout;
}

}  // namespace

std::string Layout::column_name(std::size_t column) const {
  return header_of(column).empty() ? std::to_string(column + 1) : shown(header[column]);
}

std::string Layout::column_names(const std::vector<std::size_t>& columns) const {
  constexpr std::size_t kMostNamed = 1000;
  std::string names;
  for (std::size_t index = 0; index < std::min(columns.size(), kMostNamed); ++index) {
    names += (index == 0 ? "" : ", ") + column_name(columns[index]);
  }
  return columns.size() > kMostNamed ? names + ", ..." : names;
}

bool corner_names_machines(std::string_view corner) {
  const std::vector<std::string> words = words_of(corner);
  return !words.empty() && name_score(words[0], Quantity::speed) > 0 &&
         name_score(words[0], Quantity::time) == 0;
}

std::optional<Layout> find_layout(const Input& input) {
  const std::vector<Sample> samples = samples_of(input);
  for (const Sign sign : {Sign::header_of_values, Sign::numbers, Sign::header_of_rules}) {
    for (const Sample& sample : samples) {
      // The words of a title are no header of a delimited table.
      if (sign != Sign::numbers && is_aligned(sample.delimiter) && samples[0].delimiter != kOneColumn &&
          input.delimiter == 0)
        continue;
      if (auto layout = layout_of(sample, input, sign)) return layout;
    }
  }
  return std::nullopt;
}

}  // namespace uniga::reading
