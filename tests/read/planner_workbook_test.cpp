// A planner's workbook: its sheets are found by their names and headers, and its cells hold dates.

#include "read/order_text.hpp"
#include "read/rule_columns.hpp"
#include "support/zip.hpp"

namespace uniga::testing {
namespace {

/// Each sheet's name, and its rows with bars between the cells. "day:46400" shows that count of days as a
/// date, "clock:" as a date with a time of day, and "iso:" starts a cell of that type.
using SheetTexts = std::vector<std::pair<std::string, std::string>>;

std::string cell_xml(std::string_view text) {
  if (text == "_") return "<c/>";
  const std::string_view value = text.substr(text.find(':') + 1);
  if (text.starts_with("day:")) return fmt::format(R"(<c s="1"><v>{}</v></c>)", value);
  if (text.starts_with("clock:")) return fmt::format(R"(<c s="2"><v>{}</v></c>)", value);
  if (text.starts_with("iso:")) return fmt::format(R"(<c s="1" t="d"><v>{}</v></c>)", value);
  return fmt::format(R"(<c t="str"><v>{}</v></c>)", text);
}

std::string workbook(const SheetTexts& sheets, bool counts_from_1904 = false) {
  std::vector<ZipEntry> entries{{"_rels/.rels", R"(<Relationship Type="officeDocument" Target="b.xml"/>)"},
                                {"f", R"(<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="22"/></cellXfs>)"}};
  std::string book = fmt::format(R"(<b><workbookPr date1904="{}"/>)", counts_from_1904);
  std::string links = R"(<r><Relationship Type="styles" Target="f"/>)";
  for (const auto& [name, rows] : sheets) {
    book += fmt::format(R"(<sheet name="{0}" id="{0}"/>)", name);
    links += fmt::format(R"(<Relationship Id="{0}" Type="worksheet" Target="{0}"/>)", name);
    std::string xml = "<s>";
    for (const std::string_view row : reading::split_at(rows, "\n")) {
      xml += "<row>";
      for (const std::string_view cell : reading::split_at(row, "|")) xml += cell_xml(cell);
      xml += "</row>";
    }
    entries.push_back({name, xml + "</s>"});
  }
  entries.push_back({"b.xml", book + "</b>"});
  entries.push_back({"_rels/b.xml.rels", links + "</r>"});
  return zip_entries(entries);
}

const ReadOptions kStart{.start = "2027-01-11 06:00"};
const SheetTexts kWeek{
    {"Breaks", "Line|From|To|Reason\nLine 1|clock:46400.25|clock:46400.583333333336|Service"},
    {"Lines",
     "Line|Rate (bottles/h)|Family|Ready|Shifts\nLine 1|12000|Water\nLine "
     "2|9000|Cola|clock:46398.416666666664|Mon-Fri 06:00-22:00"},
    {"Plan",
     "Week 2\nOrder No|Customer|Family|Qty "
     "(bottles)|Release|Due|Weight\n4500100|B|Cola|18000|day:46400|day:46401|2\n4500101|E|Water|9000|_|day:"
     "46398|1"},
    {"Changeovers", "From/To (min)|Water|Cola\nWater|0|15\nCola|45|0"}};

}  // namespace

TEST_CASE("a planner's workbook needs nothing but the start") {
  const LoadedInstance loaded = parsed(workbook(kWeek), kStart);
  CHECK(read(workbook(kWeek), kStart) == "4500100=18000 4500101=9000 on Line 1=12000 Line 2=9000");
  CHECK(loaded.time_unit == "hours");
  CHECK_THAT(describe(loaded), says("total work 27000;"));
  CHECK_THAT(describe(parsed("Job,Hours\na,6\n", {.speeds = "2,1"})), says("total work 6 hours"));
  CHECK(dates_of(loaded) == "r42 d90 w2, d18");
  CHECK(setups_of(loaded, 0) == "1/4 0 | 0 3/4 | 1/4 0");
  CHECK(breaks_of(loaded, 0) == "48-56");
  CHECK(breaks_of(loaded, 1, 5) == "16-24 40-48 64-72 88-96 112-168");
  CHECK(loaded.instance.exact(loaded.instance.ready(1)) == "4");
  CHECK(loaded.warnings.empty());
  CHECK_THAT(warnings(workbook(kWeek), {}),
             says("sheet 'Breaks': did not use the sheet") && says("give --start"));
  const Rules rules =
      parsed(workbook(kWeek), {.setups = "none", .breaks = "none", .start = kStart.start}).instance.rules();
  CHECK((!rules.has_setups() && rules.breaks.empty()));
}

TEST_CASE("a flag may name the workbook that has the table") {
  const TableFile file;
  const std::string path = file(workbook(kWeek));
  const std::string jobs = "Job,Qty,Family\na,900,Cola\nb,600,Water\n";
  const LoadedInstance loaded = parsed(jobs, {.machines = path, .start = kStart.start});
  CHECK(setups_of(loaded, 0) == "1/4 0 | 0 3/4 | 1/4 0");
  CHECK(breaks_of(loaded, 0) == "48-56");
  const std::string other = file(workbook({{"Notes", "x"}, {"Sheet2", "from|to|time\nCola|Water|2"}}));
  CHECK(setups_of(parsed(jobs, {.machines = "1", .setups = other})) == "0 0 | 0 2 | 0 0");
}

TEST_CASE("a sheet with such a name and other content stays what it was") {
  const std::string book =
      workbook({{"Jobs", "Job|Time\na|5"}, {"Setups", "Tool|Shelf\nT1|4"}, {"Breaks", "Who|When\nAnn|noon"}});
  CHECK(jobs(book) == "a=5");
  CHECK_THAT(warnings(book),
             says("did not use the sheet 'Setups'") && says("did not use the sheet 'Breaks'"));
  CHECK(jobs(workbook({{"Breaks", "Name|Start|End|Duration\na|1|6|5"}})) == "a=5");
}

TEST_CASE(
    "cells hold dates in both of a workbook's systems, and midnight is a day unless others have a time") {
  const auto dues = [](const std::string& first, const std::string& second, bool counts_from_1904 = false) {
    const std::string book =
        workbook({{"Jobs", "Job|Time (h)|Due\na|1|" + first + "\nb|1|" + second}}, counts_from_1904);
    return dates_of(parsed(book, {.machines = "1", .start = kStart.start}));
  };
  CHECK(dues("day:44938", "clock:44938.5", true) == "d66, d54");
  CHECK(dues("clock:46400", "clock:46401") == "d66, d90");
  CHECK(dues("clock:46400", "clock:46400.333333") == "d42, d50");
  CHECK(dues("iso:2027-01-13T00:00:00Z", "iso:2027-01-13T12:00:00") == "d66, d54");
}

}  // namespace uniga::testing
