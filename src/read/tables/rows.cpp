#include "read/tables/rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/tables/headers.hpp"

namespace uniga::reading {

namespace {

std::string_view without_final_slash(std::string_view path) {
  return path.ends_with('/') ? path.substr(0, path.size() - 1) : path;
}

/// du writes a size and a path, and lists a folder as well as what is in it.
std::set<std::string, std::less<>> enclosing_folders(const Input& input, const Layout& layout) {
  std::set<std::string, std::less<>> folders;
  if (layout.width != 2 || layout.value_columns[0] != 0 || !layout.header.empty()) return folders;
  for (Records records({input.document.text()}, layout.delimiter); records.next();) {
    std::string_view path = without_final_slash(records.cell(1));
    while (path.find('/') != kNowhere) {
      path = path.substr(0, path.rfind('/'));
      if (!folders.emplace(path).second) break;
    }
  }
  return folders;
}

}  // namespace

DataRows::DataRows(const Input& input, const Layout& layout, bool blanks_allowed)
    : input_(&input),
      layout_(&layout),
      records_({input.document.text()}, layout.delimiter),
      totals_(input),
      slurm_id_(column_headed("jobid jobidraw")),
      slurm_name_(column_headed("elapsed elapsedraw") ? column_headed("jobname") : std::nullopt),
      parser_(list()),
      blanks_allowed_(blanks_allowed),
      folders_(enclosing_folders(input, layout)),
      empty_columns_(layout.unused_columns),
      skipped_data_(input.document, "skipped lines may hold data"),
      value_header_{std::string(layout.header_of(layout.value_columns[0])), layout.header_line,
                    layout.choice} {
  for (const auto& [column, name] : layout.rule_columns) {
    const std::string header =
        layout.header.empty() ? "column " + std::to_string(column + 1) : layout.header[column];
    NumberStyle style = input.style;
    if (style.clock == Clock::unknown) style.clock = header_clock(header);
    rules_.push_back({name,
                      header,
                      &input.document,
                      {input.document, Quantity::time, style, lone_point_under(layout.delimiter)},
                      {}});
  }
  for (std::size_t column = 0; column < layout.width; ++column) {
    if (!input.options.keep_columns || input.quantity != Quantity::time || column == layout.name_column)
      continue;
    columns_to_keep_.push_back(column);
    kept_.add_column(std::string(layout.header_of(column)));
  }
}

std::vector<RuleColumn> DataRows::take_rules(Quantity owner, std::size_t rows) {
  std::erase_if(rules_, [&](RuleColumn& column) {
    std::erase_if(column.cells, [&](const RuleColumn::Cell& own) { return own.owner >= rows; });
    if (column.name->owner == owner) return false;
    warn_if(!column.cells.empty(), input_->document, layout_->header_line,
            fmt::format("not used: {}, since only {} have the rule {}", shown(column.header),
                        owner == Quantity::time ? "machines" : "jobs", column.name->key));
    return true;
  });
  warn_of_unused_rules(*input_, owner, unused_, layout_->header_line);
  return std::move(rules_);
}

std::vector<InputColumn> DataRows::take_columns(std::size_t rows) {
  const bool has_decimal_comma =
      input_->style.mark == Mark::unknown ? layout_->delimiter == ';' : input_->style.mark == Mark::comma;
  return std::move(kept_).finish(rows, has_decimal_comma ? Mark::comma : Mark::point);
}

std::optional<std::size_t> DataRows::column_headed(std::string_view keys) const {
  for (std::size_t column = 0; column < layout_->header.size(); ++column) {
    if (is_among(header_key(layout_->header[column]), keys)) return column;
  }
  return std::nullopt;
}

NumberList DataRows::list() const {
  NumberStyle style = input_->style;
  if (style.clock == Clock::unknown && !layout_->header.empty()) {
    const std::string& header = layout_->header[layout_->value_columns[0]];
    const bool from_sacct =
        slurm_id_ && is_among(lower(header), "elapsed totalcpu usercpu systemcpu cputime");
    style.clock = from_sacct ? Clock::minutes_seconds : header_clock(header);
  }
  return {input_->document, input_->quantity, style, lone_point_under(layout_->delimiter)};
}

bool DataRows::next() {
  while (records_.next()) {
    if (!is_data()) continue;
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      const std::string_view text = cell(layout_->rule_columns[rule].first);
      if (!is_blank_mark(text)) rules_[rule].cells.push_back({rows_, line(), std::string(text)});
    }
    std::erase_if(empty_columns_, [&](std::size_t column) {
      if (is_blank_mark(cell(column))) return false;
      unused_.push_back({std::string(layout_->header_of(column)), is_numeric(cell(column))});
      return true;
    });
    has_details_ = has_details_ || std::ranges::any_of(layout_->detail_columns, [&](std::size_t column) {
                     return !is_blank_mark(cell(column));
                   });
    for (std::size_t kept = 0; kept < columns_to_keep_.size(); ++kept)
      kept_.put(kept, rows_, cell(columns_to_keep_[kept]));
    ++rows_;
    return true;
  }
  return false;
}

/// For a line above the first row of data.
void DataRows::pass_over_preamble() {
  if (line() == layout_->header_line || cell(0).starts_with('#') || cell(0).starts_with("sep=")) return;
  const std::vector<std::string_view>& cells = records_.cells();
  // Without a header, "my job 5" above "other 7" is a job.
  if (layout_->header.empty() && layout_->delimiter == ' ' && is_numeric(cells.back()) &&
      !is_numeric(cells[0]))
    check_width();
  const auto filled =
      std::find_if(cells.begin(), cells.end(), [](std::string_view text) { return !text.empty(); });
  const std::string_view text = filled == cells.end() ? "" : *filled;
  if (!layout_->header.empty() && line() > layout_->header_line) {
    const std::string_view unit = cell(layout_->value_columns[0]);
    if (!is_blank_mark(unit)) value_header_.text.append(" ").append(unit);
    return input_->document.note(line(), "skipped the row of units " + shown(text));
  }
  if (is_numeric(text)) return skipped_data_.add(line(), "skipped the line that starts with " + shown(text));
  // A line with a number where the rows have theirs may be a row, of this table or of one above it.
  const std::string remark = "skipped the title " + shown(text);
  if (!is_aligned(layout_->delimiter) && is_numeric(cell(layout_->value_columns[0])))
    return skipped_data_.add(line(), remark);
  input_->document.note(line(), remark);
}

bool DataRows::is_data() {
  Document& document = input_->document;
  const std::vector<std::string_view>& cells = records_.cells();
  if (line() < layout_->first_line) {
    pass_over_preamble();
    return false;
  }
  if (is_comment() || std::equal(cells.begin(), cells.end(), layout_->header.begin(), layout_->header.end()))
    return false;
  if (records_.problem() != nullptr) document.fail(line(), records_.problem());
  const std::string_view text = cell(layout_->value_columns[0]);
  const std::string_view label = total_label();
  if (!label.empty() && !is_numeric(text) && input_->totals != Totals::keep &&
      (is_total_label(label) || cells.size() == 1 || input_->totals == Totals::skip)) {
    totals_.skip(label, line());
    return false;
  }
  check_width();
  if (is_job_step()) return false;
  if (!layout_->has_values) {
    const bool is_total = !label.empty() && is_total_label(label);
    if (is_total) totals_.skip(label, line());
    return !is_total;
  }
  value_ =
      blanks_allowed_ && is_blank(layout_->value_columns[0]) ? Number{} : number(layout_->value_columns[0]);
  if (!name().empty() && folders_.contains(without_final_slash(name())) &&
      !totals_.admits_folder(name(), line()))
    return false;
  return totals_.admits(value_, label, line(), left_blank());
}

TotalsFilter::Blank DataRows::left_blank() const {
  if (layout_->name_column && name().empty()) return TotalsFilter::Blank::name;
  const auto is_empty = [&](std::size_t column) { return cell(column).empty(); };
  const std::vector<std::size_t>& details = layout_->detail_columns;
  return has_details_ && std::all_of(details.begin(), details.end(), is_empty) ? TotalsFilter::Blank::details
                                                                               : TotalsFilter::Blank::nothing;
}

Number DataRows::number(std::size_t column) const {
  if (cell(column).empty()) {
    input_->document.fail(
        line(), fmt::format("the {} in column {} is missing{}", noun_of(input_->quantity),
                            layout_->column_name(column), name().empty() ? "" : " for " + shown(name())));
  }
  return parser_.parse(cell(column), line());
}

/// "#12" is a name if a value follows it, and "# 12" is not.
bool DataRows::is_comment() {
  if (!cell(0).starts_with('#')) return false;
  const std::string_view value = cell(layout_->value_columns[0]);
  const bool spaced = cell(0) == "#" || cell(0).starts_with("# ");
  if (spaced && is_numeric(value)) skipped_data_.add(line(), "skipped the comment " + shown(cell(0)));
  // A spreadsheet's #N/A or #DIV/0! is a missing value.
  return spaced || (layout_->value_columns[0] > 0 && records_.cells().size() == 1);
}

/// sacct lists each job and then its steps, whose time the job's already includes.
bool DataRows::is_job_step() {
  const bool bare_sacct =
      layout_->header.empty() && layout_->value_columns[0] > 0 &&
      (layout_->delimiter == '|' || (is_aligned(layout_->delimiter) &&
                                     cell(layout_->value_columns[0]).find(':') != std::string_view::npos));
  if (slurm_id_ || bare_sacct) {
    const std::string_view id = cell(slurm_id_.value_or(0));
    const std::size_t dot = id.find('.');
    if (dot != std::string_view::npos && is_digit(id[0]) &&
        (id.substr(0, dot) == slurm_job_ || is_among(id.substr(dot + 1), "batch extern"))) {
      ++steps_;
      return true;
    }
    if (id.ends_with('+') && (slurm_id_ || is_digit(id[0])) && dot == std::string_view::npos) {
      input_->document.fail(line(), "the job id " + shown(id) + " is cut short; run sacct with --parsable2");
    }
    if (dot == std::string_view::npos) slurm_job_ = id;
    if (bare_sacct && (id == "extern" || (id == "batch" && layout_->delimiter == '|'))) refuse_step(id);
  } else if (slurm_name_ && is_among(cell(*slurm_name_), "batch extern")) {
    refuse_step(cell(*slurm_name_));
  }
  return false;
}

void DataRows::refuse_step(std::string_view step) const {
  input_->document.fail(
      line(), shown(step) + " is a step of a Slurm job; run sacct with --allocations, or list JobID");
}

void DataRows::check_width() const {
  const std::vector<std::string_view>& cells = records_.cells();
  const bool aligned = is_aligned(layout_->delimiter);
  if (cells.size() == layout_->width || (cells.size() < layout_->width && !aligned)) return;
  // Empty cells at the end do no harm, unless a decimal comma has pushed them there.
  const bool pushed = layout_->delimiter == ',' && whole_number(cell(layout_->value_columns[0] + 1)) &&
                      layout_->other_numeric_columns.empty() && layout_->value_columns.size() == 1;
  if (!aligned && !pushed &&
      std::all_of(cells.begin() + static_cast<std::ptrdiff_t>(layout_->width), cells.end(),
                  [](std::string_view text) { return text.empty(); })) {
    return;
  }
  input_->document.fail(line(), fmt::format("{} in a table of {}; put quotes around a cell that holds {}",
                                            counted(cells.size(), "cell"), counted(layout_->width, "column"),
                                            aligned ? "a blank" : "the delimiter, such as \"12,5\""));
}

std::string_view DataRows::total_label() const {
  if (mentions_total(name())) return name();
  // A label may stand in any column, but beside a name it describes a job.
  if (!name().empty()) return {};
  const auto found = std::find_if(records_.cells().begin(), records_.cells().end(), mentions_total);
  return found == records_.cells().end() ? std::string_view{} : *found;
}

bool DataRows::finish() {
  if (steps_ > 0)
    input_->document.note(0,
                          "skipped " + counted(steps_, "Slurm job step") + ", whose time their jobs include");
  skipped_data_.finish();
  return totals_.finish();
}

Layout require_layout(const Input& input) {
  std::optional<Layout> layout = find_layout(input);
  if (!layout)
    input.document.fail(0, "found no table with a column of numbers; --delimiter names its delimiter");
  input.document.consult(ReadFlag::delimiter);
  input.document.consult(input.value_flag());
  if (input.quantity == Quantity::time) input.document.consult(ReadFlag::name_column);
  return std::move(*layout);
}

}  // namespace uniga::reading
