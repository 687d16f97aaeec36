// From a program's rows to an instance, and back from its jobs and machines to the rows.

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "read/data/row_scan.hpp"
#include "read/load.hpp"
#include "read/tables/totals.hpp"

namespace uniga::reading {
namespace {

/// Checks that the columns are equally long, and has the document's messages name the rows.
void adopt_rows(const data::Rows& rows, Document& document) {
  const std::size_t count = rows.columns.empty() ? 0 : rows.columns.front().size();
  for (const data::Column& column : rows.columns) {
    if (column.size() != count)
      document.fail(0, fmt::format("{} has {} for {}", shown(column.header), counted(column.size(), "cell"),
                                   counted(count, "row")));
  }
  if (!rows.names.empty() && rows.names.size() != count)
    document.fail(0, counted(rows.names.size(), "name") + " for " + counted(count, "row"));
  document.name_lines([&rows](std::size_t line) {
    return rows.place ? rows.place(line - 1) : fmt::format("{}[{}]", rows.source, line - 1);
  });
}

Grid grid_in_own_document(const data::Rows& rows, OrderTables& tables, const ReadOptions& options) {
  Document& document = *tables.documents.emplace_back(std::make_unique<Document>("", rows.source));
  adopt_rows(rows, document);
  return grid_of_rows(rows, input_of(document, options));
}

/// Reads the rows of the jobs or of the machines, and remembers which of them it kept.
class RowReader {
 public:
  RowReader(const data::Rows& rows, Quantity quantity, Document& document, const ReadOptions& options)
      : rows_(rows), input_(input_of(document, options)) {
    if (rows.columns.empty() || rows.columns.front().size() == 0)
      document.fail(0, quantity == Quantity::time ? "found no jobs" : "found no machines");
    adopt_rows(rows, document);
    input_.quantity = quantity;
    input_.guesses_names = rows.is_table && quantity == Quantity::time;
    input_.records_are_table = rows.is_table;
    if (rows.is_table) {
      input_.value_column = quantity == Quantity::time ? options.time_column : options.speed_column;
      input_.name_column = quantity == Quantity::time ? options.name_column : "";
    } else {
      input_.totals = Totals::keep;
    }
  }

  Content read(std::size_t machines_given) {
    input_.machines_given = machines_given;
    input_.trace = &trace_;
    Content content = read_content();
    Listing& listing = content.of(input_.quantity);
    // A record's name has lost the blanks around it, and a job's must stay apart from the others.
    const bool keeps_blanks = !rows_.is_table && input_.quantity == Quantity::time;
    if (!rows_.names.empty() && (keeps_blanks || listing.names.empty())) {
      listing.names = {};
      for (std::size_t index = 0; index < listing.size(); ++index)
        listing.names.push_back(rows_.names[row_of(index)]);
    }
    if (rows_.counts_from_zero && listing.names.empty()) {
      for (std::size_t index = 0; index < listing.size(); ++index)
        listing.names.push_back(std::to_string(row_of(index)));
    }
    warn_of_unchecked_totals(listing.names);
    kept_ = listing.size();
    names_ = listing.names;
    return content;
  }

  /// `names` and `count` are the instance's.
  data::Origin origin(const Names& names, std::size_t count) const {
    data::Origin origin;
    const bool is_offered = trace_.name_key == kNameKey && offers_names(rows_, input_);
    for (std::size_t column = 0; column < rows_.columns.size() && rows_.is_table && !is_offered; ++column) {
      if (trace_.name_score > 0 && rows_.columns[column].header == trace_.name_key)
        origin.name_column = column;
    }
    if (count == kept_ && input_.options.tests.empty()) {
      for (std::size_t index = 0; index < count && count < rows_.columns.front().size(); ++index)
        origin.rows.push_back(row_of(index));
      return origin;
    }
    // Rows were merged or selected by their names. Those without one stay in their order.
    std::unordered_map<std::string_view, std::vector<std::size_t>> by_name;
    for (std::size_t index = kept_; index-- > 0;)
      by_name[names_.empty() ? "" : names_[index]].push_back(row_of(index));
    for (std::size_t index = 0; index < count; ++index) {
      std::vector<std::size_t>& rows = by_name[names.empty() ? "" : names[index]];
      origin.rows.push_back(rows.empty() ? data::Origin::kNoRow : rows.back());
      if (!rows.empty()) rows.pop_back();
    }
    return origin;
  }

  /// A program sees no log, so the notes on rows that were skipped unasked are warnings here.
  std::vector<std::string> skipped_rows() const {
    std::vector<std::string> found;
    if (input_.totals != Totals::ask || kept_ == rows_.columns.front().size()) return found;
    for (std::size_t line = 1; line <= rows_.columns.front().size(); ++line) {
      if (std::binary_search(trace_.lines.begin(), trace_.lines.end(), line)) continue;
      const std::string place = input_.document.place(line);
      std::copy_if(input_.document.notes().begin(), input_.document.notes().end(), std::back_inserter(found),
                   [&](const std::string& note) { return note.starts_with(place); });
    }
    return found;
  }

 private:
  Content read_content() const {
    if (!rows_.is_table && rows_.columns.size() == 1 && rows_.columns[0].header == "times" &&
        input_.quantity == Quantity::time) {
      if (std::optional<NumberList> numbers = plain_numbers(rows_.columns[0], input_))
        return {make_listing(std::move(*numbers))};
    }
    Input input = input_;
    // A flag that matches no column leaves the names to Rows::names, and gets a note later.
    if (offers_names(rows_, input_)) input.name_column = {};
    return read_records(input, scan_rows(rows_, input), false);
  }

  /// Only plain times are summed to find a row of totals, so one with times by machine is still a job.
  void warn_of_unchecked_totals(const Names& names) const {
    const auto* cells = std::get_if<std::vector<data::Cell>>(&rows_.columns.front().cells);
    if (input_.totals != Totals::ask || rows_.columns.size() > 1 || cells == nullptr) return;
    for (std::size_t index = 0; index < names.size(); ++index) {
      if (std::holds_alternative<data::Items>((*cells)[row_of(index)]) && is_total_label(names[index])) {
        input_.document.warn(row_of(index) + 1, shown(names[index]) +
                                                    " reads like a summary, but counts as a job; drop the "
                                                    "row, or give --totals keep");
      }
    }
  }

  std::size_t row_of(std::size_t kept) const { return trace_.lines.empty() ? kept : trace_.lines[kept] - 1; }

  const data::Rows& rows_;
  Input input_;
  RecordTrace trace_;
  std::size_t kept_ = 0;
  Names names_;  ///< Of the kept rows.
};

}  // namespace
}  // namespace uniga::reading

namespace uniga::data {

Loaded load(const Rows& jobs, const Rows* machines, const ReadOptions& options) {
  return load_with_order(jobs, machines, {}, options);
}

Loaded load_with_order(const Rows& jobs, const Rows* machines, const OrderRows& order,
                       const ReadOptions& options) {
  using namespace reading;
  Document document("", jobs.source);
  RowReader job_reader(jobs, Quantity::time, document, options);
  GivenMachines given = flagged_machines(options);
  std::optional<RowReader> machine_reader;
  std::vector<std::string> skipped;
  if (machines != nullptr) {
    if (given.machines.size() > 0)
      throw InputError(machines->source + ": these are the machines, so no flag can give others");
    given.document = std::make_unique<Document>("", machines->source);
    given.machines =
        machine_reader.emplace(*machines, Quantity::speed, *given.document, options).read(0).machines;
    skipped = machine_reader->skipped_rows();
  }
  Content content = job_reader.read(given.machines.size());
  for (std::string& note : job_reader.skipped_rows()) skipped.push_back(std::move(note));
  OrderTables& tables = content.order;
  if (order.setups != nullptr)
    tables.setups.push_back({grid_in_own_document(*order.setups, tables, options)});
  if (order.breaks != nullptr) tables.breaks.push_back(grid_in_own_document(*order.breaks, tables, options));

  LoadedInstance loaded = load_content(std::move(content), "data", document, std::move(given), options);
  for (std::string& note : skipped) {
    if (std::find(loaded.warnings.begin(), loaded.warnings.end(), note) == loaded.warnings.end())
      loaded.warnings.push_back(std::move(note));
  }
  Origin job_origin = job_reader.origin(loaded.job_names, loaded.instance.job_count());
  Origin machine_origin = machine_reader
                              ? machine_reader->origin(loaded.machine_names, loaded.instance.machine_count())
                              : Origin{};
  return {std::move(loaded), std::move(job_origin), std::move(machine_origin)};
}

}  // namespace uniga::data
