// A table of each job's time on each machine, with a row for each job or for each machine.

#include "read/tables/matrix.hpp"

#include <fmt/format.h>

#include <set>

#include "read/tables/headers.hpp"
#include "read/tables/measure.hpp"
#include "read/tables/rows.hpp"

namespace uniga::reading {
namespace {

/// A machine that can run few jobs may have no time in the rows from which the layout was found.
void add_sparse_columns(const Input& input, Layout& layout) {
  if (layout.header.empty()) return;
  std::set<std::size_t> sparse(layout.unused_columns.begin(), layout.unused_columns.end());
  std::erase_if(sparse, [&](std::size_t column) {
    const std::string& header = layout.header[column];
    return header.empty() || name_score(header, Quantity::time) > 0 || is_total_label(header) ||
           std::binary_search(layout.other_numeric_columns.begin(), layout.other_numeric_columns.end(),
                              column);
  });
  std::set<std::size_t> timed;
  for (Records records({input.document.text()}, layout.delimiter); !sparse.empty() && records.next();) {
    if (records.line() < layout.first_line) continue;
    std::erase_if(sparse, [&](std::size_t column) {
      if (is_numeric(records.cell(column))) timed.insert(column);
      return !is_blank_mark(records.cell(column));
    });
  }
  std::erase_if(layout.unused_columns, [&](std::size_t column) { return timed.contains(column); });
  timed.insert(layout.value_columns.begin(), layout.value_columns.end());
  layout.value_columns.assign(timed.begin(), timed.end());
}

Matrix read_cells(const Input& input, const Layout& layout) {
  if (!layout.unused_columns.empty()) {
    input.document.note(layout.header_line,
                        "not read as machines: " + layout.column_names(layout.unused_columns));
  }
  DataRows rows(input, layout, true);
  Matrix matrix{rows.list()};
  while (rows.next()) {
    for (const std::size_t column : layout.value_columns) {
      matrix.blank.push_back(rows.is_blank(column));
      matrix.cells.add(matrix.blank.back() ? Number{} : rows.number(column), rows.cell(column), rows.line());
    }
    matrix.jobs.push_back(rows.name());
    matrix.lines.push_back(rows.line());
  }
  const bool drop_last = rows.finish();
  if (drop_last) matrix.jobs.pop_back();
  for (const std::size_t column : layout.value_columns) {
    matrix.machines.push_back(layout.header_of(column));
    if (drop_last) matrix.cells.pop_back();
  }
  matrix.blank.resize(matrix.cells.size());
  if (matrix.jobs.empty()) input.document.fail(0, "the table has no rows");
  matrix.machines_are_rows =
      (corner_names_machines(layout.header_of(0)) && header_key(matrix.machines[0]) != "m1") ||
      header_key(matrix.jobs[0]) + header_key(matrix.machines[0]) == "m1j1";
  matrix.rules =
      rows.take_rules(matrix.machines_are_rows ? Quantity::speed : Quantity::time, matrix.jobs.size());
  if (!matrix.machines_are_rows) matrix.columns = rows.take_columns(matrix.jobs.size());
  if (matrix.machines_are_rows) std::swap(matrix.jobs, matrix.machines);
  matrix.cells.settle_marks();
  for (std::size_t index = 0; index < matrix.cells.size(); ++index) {
    matrix.finest_exponent = std::min(matrix.finest_exponent, matrix.cells[index].exponent);
    matrix.most_digits = std::max(matrix.most_digits, digit_count(matrix.cells[index].digits));
  }
  return matrix;
}

/// Numbers that are no times must not pass for those of a job or a machine.
void refuse_other_numbers(const Input& input, const Layout& layout, const Matrix& matrix,
                          const std::string& misfit) {
  if (input.format_given) return;
  for (const Names* names : {&matrix.jobs, &matrix.machines}) {
    for (std::size_t index = 0; index < names->size(); ++index) {
      const std::string_view name = (*names)[index];
      const RuleName* rule = rule_of(name, 0, input.options);
      const bool heads_column = (names == &matrix.jobs) == matrix.machines_are_rows;
      const bool shows_other = heads_column && (value_score(name, Quantity::time) > 0 || names_no_time(name));
      if (value_score(name, Quantity::speed) < 2 && (rule == nullptr || rule->owner != Quantity::speed) &&
          !shows_other)
        continue;
      input.document.fail(
          heads_column ? layout.header_line : matrix.lines[index],
          fmt::format(
              "{} does not look like a job or a machine, and no speeds fit the table: {}. If one column "
              "holds the times, "
              "give --time-column, and --machines or --speeds; if all numbers are times, --format matrix",
              shown(name), misfit));
    }
  }
}

/// As in "M1", "Lathe 2", "Mill B" or "Old machine", but not "Week 1".
bool is_machine_name(std::string_view header) {
  const std::vector<std::string> words = header_words(header_stem(header));
  if (words.empty() || has_word(header, "op operation stage step run trial day week column col unnamed"))
    return false;
  return is_digit(words.back()[0]) || words.back().size() == 1 || has_word(header, "machine maschine");
}

/// Machines are lettered in order, as in "A, B, C" or "Saw A, Mill A". In "t, d, w" and "Length m, Width m"
/// the letters are symbols and units.
bool ends_in_symbols(const Layout& layout) {
  bool is_in_order = true;
  char previous = 0;
  for (const std::size_t column : layout.value_columns) {
    const std::string_view header = layout.header_of(column);
    const std::vector<std::string> words = header_words(header_stem(header));
    if (words.empty() || words.back().size() > 1 || !is_letter(words.back()[0]) ||
        has_word(header, "machine maschine"))
      return false;
    const char letter = words.back()[0];
    is_in_order = is_in_order && (previous == 0 || letter == 'a' || letter == previous + 1);
    previous = letter;
  }
  return !is_in_order;
}

/// The first machine that has a time for each job, where these do not just number the rows.
std::optional<std::size_t> column_of_all_times(const Matrix& matrix) {
  std::optional<std::size_t> numbering;
  for (std::size_t machine = 0; machine < matrix.machines.size(); ++machine) {
    bool is_full = true;
    bool counts_up = true;
    for (std::size_t job = 0; is_full && job < matrix.jobs.size(); ++job) {
      is_full = !matrix.blank[matrix.place(job, machine)];
      counts_up = counts_up &&
                  (job == 0 || matrix.at(job, machine).value() == matrix.at(job - 1, machine).value() + 1);
    }
    if (is_full && !counts_up) return machine;
    if (is_full && !numbering) numbering = machine;
  }
  return numbering;
}

/// A table of jobs with unknown headers has several columns of numbers too. It takes a sign to rule that
/// out: the names of machines, columns that speeds fit, or a gap in every column.
void warn_of_guessed_machines(const Input& input, const Layout& layout, const Matrix& matrix,
                              bool speeds_fit) {
  if (input.format_given || matrix.machines_are_rows) return;
  bool all_named = !ends_in_symbols(layout);
  bool shows_other = false;
  for (const std::size_t column : layout.value_columns) {
    const std::string_view header = layout.header_of(column);
    all_named = all_named && is_machine_name(header);
    shows_other = shows_other || names_other_number(header) || names_amount(header);
  }
  const std::optional<std::size_t> times = column_of_all_times(matrix);
  if (!shows_other && (all_named || !times || (speeds_fit && matrix.jobs.size() > 1))) return;
  input.document.warn(
      layout.header_line,
      fmt::format("guessed that the columns {} are machines. If one of them holds the times, give it as in "
                  "--time-column {}, with --machines or --speeds; if all are machines, give --format matrix",
                  layout.column_names(layout.value_columns),
                  layout.column_name(layout.value_columns[times.value_or(0)])));
}

Content unrelated_machines(const Input& input, const Layout& layout, const Matrix& matrix, bool by_name) {
  Content content{{{std::vector<Load>(matrix.jobs.size()), {}}},
                  by_name ? Listing{} : identical_machines(matrix.machines.size())};
  OwnTimes& own = content.jobs.own_times.emplace(OwnTimes{input.list(Quantity::time)});
  for (std::size_t machine = 0; machine < matrix.machines.size(); ++machine)
    own.columns.push_back(
        {by_name ? std::string(matrix.machines[machine]) : "", machine, layout.header_line});
  for (Job job = 0; job < matrix.jobs.size(); ++job) {
    const std::size_t before = own.entries.size();
    for (Machine machine = 0; machine < matrix.machines.size(); ++machine) {
      if (matrix.blank[matrix.place(job, machine)]) continue;
      Number time = matrix.at(job, machine);
      time.duration = matrix.cells.holds_durations();
      own.numbers.add(time, "", 0);
      own.entries.push_back({job, machine});
    }
    if (own.entries.size() == before)
      refuse_homeless(input.document, matrix.machines_are_rows ? 0 : matrix.lines[job],
                      matrix.jobs.label(job), "it has no time on any");
  }
  return content;
}

}  // namespace

bool heads_given_machines(const Input& input, const Layout& layout) {
  if (input.machine_names == nullptr || input.machine_names->empty() || layout.header.empty()) return false;
  std::set<std::string_view> names;
  for (std::size_t machine = 0; machine < input.machine_names->size(); ++machine)
    names.insert((*input.machine_names)[machine]);
  return std::any_of(layout.value_columns.begin(), layout.value_columns.end(),
                     [&](std::size_t column) { return names.contains(layout.header[column]); });
}

Content read_matrix(const Input& input) {
  Layout layout = require_layout(input);
  add_sparse_columns(input, layout);
  Matrix matrix = read_cells(input, layout);
  const bool given = !matrix.machines_are_rows && heads_given_machines(input, layout);
  const auto blanks = static_cast<std::size_t>(std::count(matrix.blank.begin(), matrix.blank.end(), true));
  std::string misfit = given ? "the table of machines names them" : "some cells have no time";
  std::optional<Content> content =
      given || blanks > 0 ? std::nullopt : fit_uniform_machines(input, matrix, misfit);
  if (!content) {
    refuse_other_numbers(input, layout, matrix, misfit);
    content = unrelated_machines(input, layout, matrix, given);
    input.document.note(
        0, fmt::format("read each {} as a machine with times of its own, to which no speed applies: {}",
                       matrix.machines_are_rows ? "row" : "column", misfit));
  }
  if (!given) warn_of_guessed_machines(input, layout, matrix, !content->jobs.own_times);
  if (blanks > 0)
    input.document.note(0,
                        "read " + counted(blanks, "cell") + " without a time as: the job cannot run there");
  if (!layout.name_column) (matrix.machines_are_rows ? matrix.machines : matrix.jobs) = {};
  if (layout.header.empty()) matrix.machines = {};
  content->jobs.names = std::move(matrix.jobs);
  content->jobs.columns = std::move(matrix.columns);
  if (!given) content->machines.names = std::move(matrix.machines);
  (matrix.machines_are_rows ? content->machines : content->jobs).rules = std::move(matrix.rules);
  return std::move(*content);
}

}  // namespace uniga::reading
