// A table with one row for each job or machine.

#include <fmt/format.h>

#include "read/tables/headers.hpp"
#include "read/tables/matrix.hpp"
#include "read/tables/rows.hpp"

namespace uniga::reading {
namespace {

void note_columns(const Input& input, const Layout& layout, std::string_view noun) {
  std::string text = layout.has_values ? fmt::format("read the {}s from column {}", noun,
                                                     layout.column_name(layout.value_columns[0]))
                                       : "took the speed 1 for every machine";
  if (layout.name_column) text += " and the names from column " + layout.column_name(*layout.name_column);
  if (!layout.unused_columns.empty()) text += "; not used: " + layout.column_names(layout.unused_columns);
  input.document.note(layout.header_line, text);
}

}  // namespace

std::string_view format_of_table(const Input& input) {
  const std::optional<Layout> layout = find_layout(input);
  if (!layout) return {};
  const bool wants_machines =
      input.quantity == Quantity::time && (input.machines_given == 0 || heads_given_machines(input, *layout));
  return wants_machines && layout->value_columns.size() > 1 && input.value_column.empty() ? "matrix"
                                                                                          : "table";
}

Content read_table(const Input& input) {
  const Layout layout = require_layout(input);
  const std::string_view noun = noun_of(input.quantity);
  if (layout.value_columns.size() > 1) {
    input.document.fail(
        layout.header_line,
        fmt::format("any of the columns {0} may hold the {1}s; give --{1}-column with a header or a number",
                    layout.column_names(layout.value_columns), noun));
  }
  const std::size_t column = layout.value_columns[0];
  const std::string_view header = layout.header_of(column);
  if (input.quantity == Quantity::time && input.value_column.empty() &&
      value_score(header, Quantity::speed) == 2) {
    input.document.fail(layout.header_line,
                        "this is a table of machines: give it to --machines, and the jobs as the instance");
  }
  note_columns(input, layout, noun);
  const bool may_lack = input.quantity == Quantity::time && !input.options.missing.empty();
  DataRows rows(input, layout, may_lack);
  std::vector<Job> missing;
  NumberList numbers = rows.list();
  Names names;
  RowWarnings joined(input.document, "names hold what may be rows of their own");
  while (rows.next()) {
    if (may_lack && rows.is_blank(column)) missing.push_back(static_cast<Job>(numbers.size()));
    numbers.add(layout.has_values ? rows.value() : Number{.digits = 1}, rows.cell(column), rows.line());
    if (layout.name_column) names.push_back(rows.name());
    if (rows.name().find('\n') != kNowhere && rows.name().find(layout.delimiter) != kNowhere) {
      joined.add(rows.line(), "read the quoted lines " + shown(rows.name()) + " as one name");
    }
  }
  joined.finish();
  if (rows.finish()) {
    numbers.pop_back();
    if (layout.name_column) names.pop_back();
  }
  Content content;
  Listing& listing = content.of(input.quantity) =
      make_listing(std::move(numbers), std::move(names), header_unit(header));
  listing.missing = std::move(missing);
  listing.rules = rows.take_rules(input.quantity, listing.size());
  listing.columns = rows.take_columns(listing.size());
  if (layout.has_values) listing.header = rows.value_header();
  warn_of_doubtful_values(input, input.quantity, listing,
                          layout.name_column ? layout.header_of(*layout.name_column) : "", rows.unused());
  return content;
}

}  // namespace uniga::reading
