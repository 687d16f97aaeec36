// From a sheet's XML to the text of a table.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "read/tables/headers.hpp"
#include "read/text/number.hpp"
#include "read/workbook/escapes.hpp"
#include "read/workbook/workbook.hpp"
#include "uniga/error.hpp"

namespace uniga::reading {

/// Both count from 1.
struct CellPlace {
  std::size_t row = 0;
  std::size_t column = 0;

  auto operator<=>(const CellPlace&) const = default;
};

namespace {

constexpr std::size_t kMostSheetRows = 1 << 20;
constexpr std::size_t kMostSheetColumns = 1 << 14;
constexpr std::size_t kCellBytes = 16;  ///< What a cell counts for, beside its text.
constexpr std::size_t kDayLength = 10;  ///< Of 2027-01-11.

/// From "B12". A row of 0 if it is no such name.
CellPlace place_named(std::string_view name) {
  CellPlace place;
  for (; !name.empty() && is_letter(name[0]) && place.column <= kMostSheetColumns; name.remove_prefix(1))
    place.column = 26 * place.column + (name[0] | 0x20) - 'a' + 1;
  place.row = whole_number(name).value_or(0);
  return place;
}

/// On one line, so that lines count rows; and quoted as in RFC 4180.
std::string as_field(std::string_view text) {
  const bool quoted = text.find('"') != kNowhere;
  std::string field = quoted ? "\"" : "";
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at).starts_with("\r\n")) continue;
    field.append(text[at] == '"' ? 2 : 1,
                 text[at] == '\t' || text[at] == '\n' || text[at] == '\r' ? ' ' : text[at]);
  }
  return quoted ? field + '"' : field;
}

}  // namespace

class Workbook::Cells {
 public:
  Cells(Workbook& book, std::string source) : book_(book), source_(std::move(source)) {}

  void start(const XmlTag& tag) {
    if (tag.name == "row") {
      place_ = {whole_number(tag["r"]).value_or(place_.row + 1), 0};
      row_is_hidden_ = is_among(tag["hidden"], "1 true");
    } else if (tag.name == "c") {
      place_ = tag["r"].empty() ? CellPlace{place_.row, place_.column + 1} : place_named(tag["r"]);
      type_ = tag["t"];
      style_ = whole_number(tag["s"]).value_or(0);
      value_.clear();
      has_formula_ = false;
    } else if (tag.name == "mergeCell") {
      const std::string_view range = tag["ref"];
      fill_down(place_named(range.substr(0, range.find(':'))),
                place_named(range.substr(range.find(':') + 1)).row);
    }
    has_formula_ = has_formula_ || tag.name == "f";
    in_phonetics_ = in_phonetics_ || tag.name == "rPh";
  }

  void end(std::string_view name, const std::string& text) {
    if (name == "v" || (name == "t" && !in_phonetics_)) value_ += unescaped_cell_text(text);
    in_phonetics_ = in_phonetics_ && name != "rPh";
    if (name != "c") return;
    const std::string content = cell_content();
    if (trim(content).empty()) return;
    if (row_is_hidden_ && (hidden_rows_.empty() || hidden_rows_.back() != place_.row))
      hidden_rows_.push_back(place_.row);
    put(place_, as_field(content));
  }

  std::unique_ptr<Document> document() {
    spell_out_mixed_units();
    spell_out_midnights();
    auto document = std::make_unique<Document>(table_text(), source_);
    document->make_sheet();
    add_remarks(*document);
    return document;
  }

 private:
  struct FormulaColumn {
    std::size_t first_row;
    bool has_only_zeros = true;
  };

  /// The cells of a column that show a date with a time of day.
  struct ClockColumn {
    std::vector<std::size_t> midnight_rows;
    bool has_other_times = false;
  };

  /// A line for each row. Rows are filled up with empty cells to one width, unless a stray cell far to the
  /// right makes that cost many times what the cells do. The first rows always are, since a table's header
  /// says how many columns it has.
  std::string table_text() {
    constexpr std::size_t kPaddedRows = 256;
    std::size_t spare_tabs = kPaddedRows * kMostSheetColumns + kCellBytes * cells_.size();
    std::string text;
    std::size_t row = 1;
    for (auto cell = cells_.begin(); cell != cells_.end();) {
      place_ = {cell->first.row, 1};
      text.append(place_.row - row, '\n');
      row = place_.row;
      const auto advance_to = [&](std::size_t column) {
        count_bytes(column - place_.column);
        text.append(column - place_.column, '\t');
        place_.column = column;
      };
      for (; cell != cells_.end() && cell->first.row == row; ++cell) {
        advance_to(cell->first.column);
        text += cell->second;
      }
      if (const std::size_t missing = width_ - place_.column; missing <= spare_tabs) {
        spare_tabs -= missing;
        advance_to(width_);
      }
    }
    if (!text.empty()) text += '\n';
    return text;
  }

  void add_remarks(Document& document) const {
    if (!hidden_rows_.empty())
      document.warn(hidden_rows_[0], fmt::format("read {} like any other; this is the first",
                                                 counted(hidden_rows_.size(), "hidden row")));
    if (first_merged_ > 0) document.note(first_merged_, "read the text of a merged cell in each of its rows");
    if (first_uncalculated_ > 0)
      document.warn(first_uncalculated_,
                    "a formula has no stored value; recalculate the workbook and save it");
    // A script may have stored results for some of its formulas only. And LibreOffice saves a script's zeros
    // without the request for a calculation, so under a header for times they are always in doubt.
    for (const auto& [column, formulas] : formula_columns_) {
      if (formulas.has_only_zeros &&
          (book_.calculates_on_load_ || has_time_header({formulas.first_row, column})))
        document.warn(formulas.first_row,
                      "all formulas of a column have the stored value 0; if they were never calculated, "
                      "recalculate the workbook and save it");
    }
  }

  bool has_time_header(CellPlace place) const {
    constexpr std::size_t kLastHeaderRow = 20;
    for (std::size_t row = 1; row < place.row && row <= kLastHeaderRow; ++row) {
      const auto cell = cells_.find({row, place.column});
      if (cell != cells_.end() && value_score(cell->second, Quantity::time) > 0) return true;
    }
    return false;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}, row {}: {}", source_, place_.row, cause));
  }

  // Shared strings and empty cells take more room here than in the file.
  void count_bytes(std::size_t bytes) {
    bytes_ += bytes;
    if (bytes_ > kMaxWorkbookBytes)
      fail(fmt::format("the sheet's cells, with the empty ones before them, take more than {} MiB",
                       kMaxWorkbookBytes >> 20));
  }

  void put(CellPlace place, std::string field) {
    if (place.row - 1 >= kMostSheetRows || place.column - 1 >= kMostSheetColumns)
      fail("a cell lies outside the sheet");
    count_bytes(kCellBytes + field.size());
    width_ = std::max(width_, place.column);
    cells_.insert_or_assign(cells_.end(), place, std::move(field));
  }

  /// For a cell with a formula.
  bool lacks_result() {
    if (value_.empty()) return type_ != "str";
    if (value_ == "0" && book_.zeros_are_placeholders()) return true;
    FormulaColumn& column =
        formula_columns_.try_emplace(place_.column, FormulaColumn{place_.row}).first->second;
    column.has_only_zeros = column.has_only_zeros && value_ == "0";
    return false;
  }

  std::string cell_content() {
    if (has_formula_ && lacks_result()) {
      if (first_uncalculated_ == 0) first_uncalculated_ = place_.row;
      return "=formula with no stored value";
    }
    if (value_.empty() || is_among(type_, "str inlineStr e")) return value_;
    if (type_ == "d") return iso_date_content();
    if (type_ == "b") return value_ == "0" ? "FALSE" : "TRUE";
    if (type_ != "s") return number_content();
    const std::size_t index = whole_number(value_).value_or(SIZE_MAX);
    if (index >= book_.strings_.size()) fail("a cell's text is missing from the workbook");
    return book_.strings_[index];
  }

  std::string number_content() {
    if (style_ >= book_.styles_.size()) return cell_text(trim(value_), CellFormat::number, false);
    const Style& style = book_.styles_[style_];
    if (style.format == CellFormat::number && !style.unit.empty())
      rows_by_unit_[place_.column][style.unit].push_back(place_.row);
    return watched_for_midnight(cell_text(trim(value_), style.format, book_.counts_from_1904_));
  }

  /// Such a cell has a time of day even where it shows none. It has no time zone either, whatever it ends in.
  std::string iso_date_content() {
    if (value_.ends_with('Z')) value_.pop_back();
    const bool is_midnight =
        value_.size() > kDayLength && value_.find_first_not_of("T0:.", kDayLength) == kNowhere;
    return watched_for_midnight(is_midnight ? value_.substr(0, kDayLength) : value_);
  }

  std::string watched_for_midnight(std::string text) {
    if (style_ >= book_.styles_.size() || book_.styles_[style_].format != CellFormat::date_and_time)
      return text;
    ClockColumn& column = clock_columns_[place_.column];
    if (text.size() == kDayLength) column.midnight_rows.push_back(place_.row);
    column.has_other_times = column.has_other_times || text.size() > kDayLength;
    return text;
  }

  /// Scripts write plain days with a format that shows the hours too. So midnight is a time of day only in a
  /// column that has others.
  void spell_out_midnights() {
    for (const auto& [column, clock] : clock_columns_) {
      for (const std::size_t row : clock.midnight_rows) {
        const auto cell = cells_.find({row, column});
        if (clock.has_other_times && cell != cells_.end()) cell->second += " at 0:00:00";
      }
    }
  }

  /// Cells that show "2 h" and "45 min" hold just 2 and 45.
  void spell_out_mixed_units() {
    for (const auto& [column, units] : rows_by_unit_) {
      if (units.size() == 1) continue;
      for (const auto& [unit, rows] : units) {
        for (const std::size_t row : rows) {
          const auto cell = cells_.find({row, column});
          if (cell != cells_.end()) cell->second.append(" ").append(unit);
        }
      }
    }
  }

  /// A label that spans rows holds for each. A number may be their sum, and stays in the first.
  void fill_down(CellPlace top, std::size_t last_row) {
    const auto label = cells_.find(top);
    if (label == cells_.end() || is_numeric(label->second)) return;
    for (std::size_t row = top.row + 1; row <= last_row; ++row) {
      const auto other = cells_.lower_bound({row, 0});
      if (other == cells_.end() || other->first.row != row) return;
      put({row, top.column}, label->second);
      if (first_merged_ == 0) first_merged_ = top.row;
    }
  }

  Workbook& book_;
  std::string source_;
  std::map<CellPlace, std::string> cells_;
  std::map<std::size_t, std::map<std::string_view, std::vector<std::size_t>>> rows_by_unit_;  ///< By column.
  std::map<std::size_t, ClockColumn> clock_columns_;
  std::size_t width_ = 0;
  std::size_t bytes_ = 0;
  // For the notes.
  std::map<std::size_t, FormulaColumn> formula_columns_;
  std::vector<std::size_t> hidden_rows_;
  std::size_t first_merged_ = 0;
  std::size_t first_uncalculated_ = 0;
  // The cell at hand.
  CellPlace place_;
  std::string type_;
  std::size_t style_ = 0;
  std::string value_;
  bool has_formula_ = false;
  bool in_phonetics_ = false;
  bool row_is_hidden_ = false;
};

std::unique_ptr<Document> Workbook::open(const Sheet& sheet) {
  Cells cells(*this, source_ + ", sheet " + shown(sheet.name));
  const XmlHandlers handlers{[&](const XmlTag& tag) { cells.start(tag); },
                             [&](std::string_view name, const std::string& text) { cells.end(name, text); }};
  if (!scan(sheet.part, handlers))
    throw InputError(source_ + ": its sheet " + shown(sheet.name) + " is missing");
  return cells.document();
}

}  // namespace uniga::reading
