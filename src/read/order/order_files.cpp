#include "read/order/order_files.hpp"

#include <algorithm>

#include "read/load.hpp"
#include "read/order/breaks.hpp"
#include "read/order/changeovers.hpp"
#include "read/tables/layout.hpp"
#include "read/tables/records.hpp"
#include "read/text/gzip.hpp"
#include "read/workbook/workbook.hpp"
#include "support/files.hpp"

namespace uniga::reading {
namespace {

bool names_a_file(const std::string& flag) { return !flag.empty() && flag != "none"; }

std::unique_ptr<Document> open_order_file(const std::string& path, OrderSheet sheet,
                                          const ReadOptions& options) {
  const std::string source = source_name(path);
  std::string bytes = unpacked(read_file(path), source);
  if (Workbook::is_one(bytes)) return choose_order_sheet(std::move(bytes), source, options, sheet);
  return std::make_unique<Document>(std::move(bytes), source, options.encoding);
}

void add_setups(OrderTables& tables, SetupGrid table) {
  const auto is_shared = [](const SetupGrid& other) { return !other.machine; };
  if (is_shared(table) && std::ranges::any_of(tables.setups, is_shared)) {
    Document& document = table.grid.document();
    // One workbook may be given for both the jobs and the machines.
    if (!document.is_sheet() || document.source() != tables.setups[0].grid.document().source())
      document.warn(0, "did not use " + table.grid.title() + ", as other changeovers came with the jobs");
    return;
  }
  tables.setups.push_back(std::move(table));
}

}  // namespace

Grid grid_of(Document& document, Grid::Origin origin, std::string title, TableTest test,
             const ReadOptions& options) {
  const Input input = input_of(document, options);
  std::optional<Grid> likeliest;
  for (const Sample& sample : samples_of(input)) {
    Grid grid(document, origin, title,
              {document, Quantity::time, input.style, lone_point_under(sample.delimiter)});
    for (Records records({document.text()}, sample.delimiter); records.next();) {
      const std::string_view first = records.cell(0);
      if (first.starts_with("sep=") || first == "#" || first.starts_with("# ")) continue;
      grid.add_row(records.cells(), records.line());
    }
    if (test(grid)) return grid;
    if (!likeliest) likeliest = std::move(grid);
  }
  return likeliest ? std::move(*likeliest)
                   : Grid(document, origin, std::move(title), input.list(Quantity::time));
}

void add_keys(OrderTables& tables, std::vector<SetupGrid> of_keys) {
  for (SetupGrid& table : of_keys) add_setups(tables, std::move(table));
}

void add_sheets(OrderTables& tables, OrderSheets sheets, const ReadOptions& options) {
  if (sheets.setups) {
    Document& sheet = *tables.documents.emplace_back(std::move(sheets.setups));
    add_setups(tables, {grid_of(sheet, Grid::Origin::sheet, "the sheet", is_changeover_table, options)});
  }
  if (sheets.breaks) {
    Document& sheet = *tables.documents.emplace_back(std::move(sheets.breaks));
    tables.breaks.push_back(grid_of(sheet, Grid::Origin::sheet, "the sheet", is_break_table, options));
  }
}

void apply_table_flags(OrderTables& tables, Document& document, const ReadOptions& options) {
  if (!options.setups.empty()) {
    if (!tables.setups.empty() || !tables.whole_setups.empty())
      document.note(0, "left out the changeovers that came with the jobs, because of --setups");
    tables.setups.clear();
    tables.whole_setups.clear();
  }
  if (names_a_file(options.setups)) {
    Document& file =
        *tables.documents.emplace_back(open_order_file(options.setups, OrderSheet::setups, options));
    tables.setups.push_back({grid_of(file, Grid::Origin::flag, "the table", is_changeover_table, options)});
  }
  if (options.breaks == "none") tables.breaks.clear();
  if (names_a_file(options.breaks)) {
    Document& file =
        *tables.documents.emplace_back(open_order_file(options.breaks, OrderSheet::breaks, options));
    tables.breaks.push_back(grid_of(file, Grid::Origin::flag, "the table", is_break_table, options));
  }
}

}  // namespace uniga::reading
