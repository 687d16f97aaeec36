// Every reader must either refuse its bytes with InputError or return something sound. The script `fuzz`
// runs this under libFuzzer, and the unit tests run it on damaged examples.

#include <array>

#include "read/load.hpp"
#include "read/order/breaks.hpp"
#include "read/order/changeovers.hpp"
#include "read/order/order_files.hpp"
#include "read/stored/stored_result.hpp"
#include "read/text/document.hpp"
#include "read/text/ini.hpp"
#include "support/zip.hpp"
#include "uniga/read.hpp"
#include "uniga/timetable.hpp"

namespace uniga {
namespace {

void require(bool condition, const char* what) {
  if (!condition) throw std::logic_error(what);
}

void check_names(const Names& names, std::size_t count) {
  require(names.empty() || names.size() == count, "names and numbers differ in count");
  for (std::size_t index = 0; index < names.size(); ++index) {
    for (std::string_view name = names[index]; !name.empty(); name.remove_prefix(utf8_length(name))) {
      require(utf8_length(name) > 0, "a name is not UTF-8");
    }
  }
}

/// The length picks the flags, so that any example file is a valid seed.
ReadOptions options_for(std::size_t size) {
  constexpr std::array kFormats{"",
                                "",
                                "native",
                                "p-cmax",
                                "table",
                                "matrix",
                                "",
                                "list",
                                "counted-list",
                                "machines-jobs",
                                "json",
                                "runtime-log",
                                "ctest-costs",
                                "swf",
                                "",
                                "",
                                ""};
  return {.machines = size % 2 == 0 ? "2" : "",
          .format = kFormats[size % kFormats.size()],
          .time_column = size % 7 == 0 ? "2" : "",
          .delimiter = size % 13 == 0 ? "space" : "",
          .decimal_mark = size % 5 == 0 ? "comma" : "",
          .clock = size % 3 == 0 ? "hh:mm" : "",
          .totals = size % 4 == 1 ? "skip" : "",
          .missing = size % 11 < 4 ? "median" : "",
          .uncertain = size % 19 < 6,
          .cv = size % 23 < 12 ? "0.2" : "",
          .together_by = size % 29 < 5 ? "class" : "",
          .merge_names = size % 31 < 8,
          .start = size % 37 < 20 ? "2027-01-11 06:00" : "",
          .date_order = size % 41 < 10 ? "mdy" : "",
          .keep_columns = true};
}

/// The reader's limits must keep every clock and every tardiness within the integers.
void time_some_schedule(const Instance& instance) {
  try {
    const Schedule schedule =
        timed(instance, {Assignment(instance.job_count())}, {Objective::Kind::tardiness});
    require(schedule.makespan.load >= 0 && schedule.score().tardiness() >= 0, "a schedule overflows");
  } catch (const InputError&) {
    return;  // The rules keep some job off the first machine.
  }
}

void read_as_instance(const std::string& bytes, const ReadOptions& options) {
  const LoadedInstance loaded = parse_instance(bytes, "in", options);
  check_names(loaded.job_names, loaded.instance.job_count());
  check_names(loaded.machine_names, loaded.instance.machine_count());
  require(loaded.uncertainty.cv.size() == (options.uncertain ? loaded.instance.job_count() : 0),
          "a job has no cv");
  require(loaded.families.empty() || loaded.families.size() == loaded.instance.job_count(),
          "a job has no family");
  for (const Family family : loaded.families)
    require(family < loaded.family_names.size(), "a family has no name");
  for (const InputColumn& column : loaded.job_columns) {
    require(column.kinds.size() == loaded.instance.job_count(), "a kept column lacks a cell");
    check_names(column.cells, column.kinds.size());
  }
  require(!describe(loaded).empty(), "no description");
  if (loaded.instance.rules().has_order()) time_some_schedule(loaded.instance);
}

/// As the table of --setups or of --breaks, which a file cannot hold beside its jobs.
void read_as_order_table(const std::string& bytes, bool of_breaks) {
  using namespace reading;
  const ReadOptions options{.start = "2027-01-11 06:00"};
  Document table(bytes, "in");
  Document document(R"({"jobs": {"a": "1h", "b": "2h"}, "machines": ["L1", "L2"]})", "in");
  Content content = read_json(input_of(document, options));
  Grid grid =
      grid_of(table, Grid::Origin::flag, "it", of_breaks ? is_break_table : is_changeover_table, options);
  if (of_breaks) {
    content.order.breaks.push_back(std::move(grid));
  } else {
    content.order.setups.push_back({std::move(grid)});
  }
  assemble(content, document, options);
}

std::string as_workbook(const std::string& rows) {
  return zip_entries(
      {{"_rels/.rels", R"(<Relationship Type="officeDocument" Target="b.xml"/>)"},
       {"b.xml", R"(<sheet name="Schedule" id="1"/>)"},
       {"_rels/b.xml.rels",
        R"(<r><Relationship Id="1" Type="worksheet" Target="s"/><Relationship Type="styles" Target="f"/></r>)"},
       {"f", R"(<cellXfs><xf numFmtId="9"/><xf numFmtId="46"/><xf numFmtId="22"/></cellXfs>)"},
       {"s", "<s>" + rows + "</s>"}});
}

template <class Reader>
void attempt(Reader reader) {
  try {
    reader();
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with("in"), "a refusal does not name the file");
  } catch (const NoSchedule& error) {
    require(std::string_view(error.what()).starts_with("in"), "a conflict does not name the file");
  }
}

}  // namespace
}  // namespace uniga

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace uniga;
  const std::string bytes(data, data + size);
  attempt([&] { read_as_instance(bytes, {.speeds = size % 2 == 0 ? "" : "1,2.5"}); });
  attempt([&] { read_as_instance(bytes, options_for(size)); });
  attempt([&] { read_as_order_table(bytes, size % 2 == 0); });
  // A checksum would keep every damaged sheet from the reader.
  if (bytes.starts_with("<row")) {
    attempt([&] { read_as_instance(as_workbook(bytes), {.machines = "2"}); });
    attempt([&] { parse_plan(as_workbook(bytes), "in", {}); });
  }
  attempt([&] { parse_ini(bytes, "in"); });
  attempt([&] { parse_result(bytes, "in"); });
  attempt([&] { parse_plan(bytes, "in", {}); });
  attempt([&] { parse_proof(bytes, "in"); });
  return 0;
}
