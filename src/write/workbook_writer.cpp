#include "write/workbook_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>

#include "read/workbook/escapes.hpp"
#include "support/calendar.hpp"
#include "support/text.hpp"

namespace uniga {
namespace {

constexpr std::string_view kSchemas = "http://schemas.openxmlformats.org/";

/// Each RowLook has a style for each of these, in this order. The styles of headers and titles follow.
enum class CellFormat : std::uint8_t { general, text, two_decimals, moment, day };
constexpr int kTextFormat = 49;
/// The number of each CellFormat, of which those below 164 are built in, and its alignment.
constexpr auto kFormats = std::to_array<std::pair<int, std::string_view>>(
    {{0, ""},
     {kTextFormat, R"(horizontal="left" indent="1" wrapText="1")"},
     {2, ""},
     {164, R"(horizontal="center")"},
     {165, R"(horizontal="center")"}});
constexpr std::size_t kLooks = 3;
constexpr std::size_t kHeaderStyle = 1 + kLooks * kFormats.size();
constexpr std::size_t kTitleStyle = kHeaderStyle + 1;

std::size_t style_of(CellFormat format, RowLook look) {
  return 1 + static_cast<std::size_t>(look) * kFormats.size() + static_cast<std::size_t>(format);
}

std::string styles_part() {
  const auto font = [](std::string_view shape, int size, std::string_view colour) {
    return fmt::format(R"(<font>{}<sz val="{}"/><color rgb="FF{}"/><name val="Arial"/></font>)", shape, size,
                       colour);
  };
  const auto style = [](int format, std::size_t font_id, int fill, std::string_view alignment) {
    return fmt::format(
        R"(<xf numFmtId="{}" fontId="{}" fillId="{}" borderId="1" xfId="0" applyNumberFormat="1" )"
        R"(applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment vertical="top" {}/></xf>)",
        format, font_id, fill, alignment);
  };
  std::string styles = R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)";
  for (std::size_t look = 0; look < kLooks; ++look) {
    for (const auto& [id, alignment] : kFormats) styles += style(id, look, 0, alignment);
  }
  styles += style(kTextFormat, kLooks, 2, R"(horizontal="center" wrapText="1")");
  styles += fmt::format(R"(<xf numFmtId="0" fontId="{}" fillId="0" borderId="0" xfId="0" applyFont="1"/>)",
                        kLooks + 1);
  return fmt::format(
      R"(<styleSheet xmlns="{0}spreadsheetml/2006/main"><numFmts count="2">)"
      R"(<numFmt numFmtId="164" formatCode="ddd\ yyyy\-mm\-dd\ hh:mm"/><numFmt numFmtId="165" formatCode="ddd\ yyyy\-mm\-dd"/>)"
      R"(</numFmts><fonts count="5">{1}{2}{3}{4}{5}</fonts><fills count="3"><fill><patternFill patternType="none"/></fill>)"
      R"(<fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFE4E7EB"/>)"
      R"(</patternFill></fill></fills><borders count="2"><border/><border><left style="thin">{6}</left>)"
      R"(<right style="thin">{6}</right><top style="thin">{6}</top><bottom style="thin">{6}</bottom></border></borders>)"
      R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
      R"(<cellXfs count="{7}">{8}</cellXfs>)"
      R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)",
      kSchemas, font("", 10, "000000"), font("<i/>", 10, "525A64"), font("<b/>", 10, "B3001B"),
      font("<b/>", 10, "000000"), font("<b/>", 16, "000000"), R"(<color rgb="FFC9CED4"/>)", kTitleStyle + 1,
      styles);
}

/// An inline string is never taken for a formula or a number.
void append_text(std::string& xml, std::string_view text, std::size_t style) {
  constexpr std::size_t kLongestCell = 32'767;
  fmt::format_to(std::back_inserter(xml),
                 R"(<c s="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)", style,
                 reading::cell_text_as_xml(first_characters(text, kLongestCell)));
}

/// A spreadsheet keeps 15 digits, so it would change a longer code such as a serial number.
bool fits_spreadsheet(std::string_view numeral) {
  double value = 0;
  const bool is_whole = numeral.find_first_of(".eE") == kNowhere;
  return std::from_chars(numeral.data(), numeral.data() + numeral.size(), value).ec == std::errc{} &&
         (!is_whole || std::count_if(numeral.begin(), numeral.end(), is_digit) <= 15);
}

/// It errs on the high side, as a line breaks at a blank and so is seldom full.
std::size_t wrapped_lines(std::string_view text, const TableColumn& column) {
  const std::size_t room = std::max<std::size_t>(printed_width(column) - kCellPadding, 1);
  const std::size_t breaks = std::count(text.begin(), text.end(), '\n');
  return 1 + breaks + (text.size() <= room ? 0 : (text.size() * 9 / 8 - 1) / room);
}

/// A, B, ... Z, AA, from 1.
std::string column_letters(std::size_t column) {
  std::string letters;
  for (; column > 0; column = (column - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
  return letters;
}

std::string replaced(std::string_view text, char old_letter, std::string_view new_text) {
  std::string changed;
  for (const char letter : text) changed += letter == old_letter ? new_text : std::string_view(&letter, 1);
  return changed;
}

std::string relationship(std::size_t id, std::string_view type, std::string_view target) {
  return fmt::format(
      R"(<Relationship Id="rId{}" Type="{}officeDocument/2006/relationships/{}" Target="{}"/>)", id, kSchemas,
      type, target);
}

std::string relationships_part(std::string_view links) {
  return fmt::format(R"(<Relationships xmlns="{}package/2006/relationships">{}</Relationships>)", kSchemas,
                     links);
}

std::string content_type(std::string_view part, std::string_view type) {
  return fmt::format(
      R"(<Override PartName="/{}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
      part, type);
}

}  // namespace

SheetWriter::SheetWriter(SheetLayout layout, const TableColumns& columns)
    : layout_(std::move(layout)), columns_(&columns) {
  if (!layout_.title.empty()) {
    append_text(cells_, layout_.title, kTitleStyle);
    end_row(2);
  }
  std::size_t lines = 1;
  for (const TableColumn& column : columns) {
    const bool names_unit = column.has_unit && !layout_.unit.empty();
    const std::string header = column.header + (names_unit ? " (" + layout_.unit + ")" : "");
    append_text(cells_, header, kHeaderStyle);
    lines = std::max(lines, wrapped_lines(header, column));
  }
  end_row(lines);
}

void SheetWriter::add(const TableRow& row, RowLook look) {
  std::size_t lines = 1;
  for (const TableColumn& column : *columns_) {
    const TableCell cell = column.cell(row);
    add_cell(cell, look);
    lines = std::max(lines, wrapped_lines(cell.text, column));
  }
  end_row(lines);
}

// LibreOffice does not fit a row to its wrapped text when it loads a file, and would print only the first
// line.
void SheetWriter::end_row(std::size_t lines) {
  constexpr std::size_t kLineHeight = 14;
  constexpr std::size_t kMostLines = 20;
  rows_ += lines == 1
               ? "<row>"
               : fmt::format(R"(<row ht="{}" customHeight="1">)", kLineHeight * std::min(lines, kMostLines));
  rows_.append(cells_).append("</row>");
  cells_.clear();
  ++row_count_;
}

void SheetWriter::add_cell(const TableCell& cell, RowLook look) {
  using Type = TableCell::Type;
  const auto append_value = [&](CellFormat format, const auto& value) {
    fmt::format_to(std::back_inserter(cells_), R"(<c s="{}"><v>{}</v></c>)", style_of(format, look), value);
  };
  const std::size_t text_style = style_of(CellFormat::text, look);
  if (cell.type == Type::empty) {
    fmt::format_to(std::back_inserter(cells_), R"(<c s="{}"/>)", style_of(CellFormat::general, look));
  } else if (cell.type == Type::number) {
    append_value(layout_.rounds_numbers ? CellFormat::two_decimals : CellFormat::general, cell.number);
  } else if (cell.type == Type::numeral && fits_spreadsheet(cell.text)) {
    append_value(CellFormat::general, cell.text);
  } else if (cell.type == Type::numeral || cell.type == Type::text) {
    append_text(cells_, cell.text, text_style);
  } else if (cell.number < static_cast<double>(*moment_of({1900, 3, 1}))) {
    // Excel has no dates before 1900, and a 29 February in that year.
    append_text(cells_, iso_text(cell), text_style);
  } else {
    constexpr auto kDayZero = static_cast<double>(*moment_of({1899, 12, 30}));
    append_value(cell.type == Type::day ? CellFormat::day : CellFormat::moment,
                 (cell.number - kDayZero) / kSecondsPerDay);
  }
}

std::string SheetWriter::finish() && {
  constexpr std::size_t kPortraitWidth = 100;
  std::string widths;
  std::size_t total_width = 0;
  for (std::size_t column = 0; column < columns_->size(); ++column) {
    const std::size_t width = printed_width((*columns_)[column]);
    widths += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", column + 1, width);
    total_width += width;
  }
  const std::string range = fmt::format("A1:{}{}", column_letters(columns_->size()), row_count_);
  rows_.insert(
      0,
      fmt::format(
          R"(<worksheet xmlns="{}spreadsheetml/2006/main"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="{}"/>)"
          R"(<sheetViews><sheetView workbookViewId="0"><pane ySplit="{}" topLeftCell="A{}" activePane="bottomLeft" state="frozen"/>)"
          R"(</sheetView></sheetViews><cols>{}</cols><sheetData>)",
          kSchemas, range, header_row(), header_row() + 1, widths));
  // Paper size 9 is A4. The table is shrunk to the width of a page, and takes as many pages as it needs.
  rows_ += fmt::format(
      R"(</sheetData>{}<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.8" header="0.3" footer="0.4"/>)"
      R"(<pageSetup paperSize="9" fitToHeight="0" firstPageNumber="1" useFirstPageNumber="1" orientation="{}"/>)"
      R"(<headerFooter><oddFooter>&amp;L&amp;A&amp;RPage &amp;P</oddFooter></headerFooter></worksheet>)",
      layout_.title.empty() ? fmt::format(R"(<autoFilter ref="{}"/>)", range) : "",
      total_width > kPortraitWidth ? "landscape" : "portrait");
  return std::move(rows_);
}

void WorkbookWriter::add(SheetWriter sheet) {
  const std::size_t index = sheets_.size();
  const std::string name = reading::cell_text_as_xml(names_.take(sheet.layout_.name));
  sheet_list_ += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)",
                             replaced(name, '"', "&quot;"), index + 1);
  const auto define = [&](std::string_view purpose, std::string_view attributes, const std::string& range) {
    defined_names_ += fmt::format(R"(<definedName name="_xlnm.{}" localSheetId="{}"{}>'{}'!{}</definedName>)",
                                  purpose, index, attributes, replaced(name, '\'', "''"), range);
  };
  define("Print_Titles", "", fmt::format("$1:${}", sheet.header_row()));
  if (sheet.layout_.title.empty()) {
    define("_FilterDatabase", R"( hidden="1")",
           fmt::format("$A$1:${}${}", column_letters(sheet.columns_->size()), sheet.row_count_));
  }
  sheets_.push_back({fmt::format("xl/worksheets/sheet{}.xml", index + 1), std::move(sheet).finish()});
}

std::string WorkbookWriter::finish() && {
  std::string types = content_type("xl/workbook.xml", "sheet.main") + content_type("xl/styles.xml", "styles");
  std::string links = relationship(sheets_.size() + 1, "styles", "styles.xml");
  for (std::size_t sheet = 0; sheet < sheets_.size(); ++sheet) {
    types += content_type(sheets_[sheet].name, "worksheet");
    links += relationship(sheet + 1, "worksheet", sheets_[sheet].name.substr(std::string_view("xl/").size()));
  }
  std::vector<ZipEntry> parts = {
      {"[Content_Types].xml",
       fmt::format(R"(<Types xmlns="{}package/2006/content-types"><Default Extension="rels" )"
                   R"(ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{}</Types>)",
                   kSchemas, types)},
      {"_rels/.rels", relationships_part(relationship(1, "officeDocument", "xl/workbook.xml"))},
      {"xl/workbook.xml",
       fmt::format(
           R"(<workbook xmlns="{0}spreadsheetml/2006/main" xmlns:r="{0}officeDocument/2006/relationships">)"
           R"(<bookViews><workbookView/></bookViews><sheets>{1}</sheets><definedNames>{2}</definedNames></workbook>)",
           kSchemas, sheet_list_, defined_names_)},
      {"xl/_rels/workbook.xml.rels", relationships_part(links)},
      {"xl/styles.xml", styles_part()}};
  parts.insert(parts.end(), std::make_move_iterator(sheets_.begin()), std::make_move_iterator(sheets_.end()));
  return zip_entries(parts);
}

}  // namespace uniga
