// From flags and bytes to an instance: finds the format, runs its reader and adds the machines.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <memory>

#include "problem/rules.hpp"
#include "read/load.hpp"
#include "read/order/order_files.hpp"
#include "read/reports/input_files.hpp"
#include "read/text/foreign.hpp"
#include "read/text/gzip.hpp"
#include "read/text/words.hpp"
#include "read/workbook/sheet_choice.hpp"
#include "read/workbook/workbook.hpp"
#include "support/files.hpp"

namespace uniga {
namespace {

using namespace reading;

struct Format {
  std::string_view name;
  Content (*read)(const Input&);
};

constexpr auto kFormats = std::to_array<Format>({
    {"native", read_native},
    {"p-cmax", read_p_cmax},
    {"table", read_table},
    {"matrix", read_matrix},
    {"list", read_list},
    {"counted-list", read_counted_list},
    {"machines-jobs", read_machines_jobs},
    {"jobs-machines", read_jobs_machines},
    {"fanjul-peyro", read_fanjul_peyro},
    {"vallada-ruiz", read_vallada_ruiz},
    {"json", read_json},
    {"runtime-log", read_runtime_log},
    {"ctest-costs", read_ctest_costs},
    {"swf", read_swf},
    {"junit", read_junit},
});

std::string_view detect_format(const Input& input) {
  if (Words({input.document.text()}, true).next().empty()) input.document.fail(0, "the file holds no data");
  if (input.quantity == Quantity::time && is_junit(input)) return "junit";
  if (input.value_column.empty()) refuse_foreign_report(input.document);
  if (is_json(input)) return "json";
  if (input.quantity == Quantity::time && is_vallada_ruiz(input)) return "vallada-ruiz";
  if (is_p_cmax(input)) return "p-cmax";
  refuse_foreign(input);
  if (is_native(input)) return "native";
  if (input.quantity == Quantity::time && input.value_column.empty()) {
    if (is_swf(input)) return "swf";
    if (is_ctest_costs(input)) return "ctest-costs";
    if (is_runtime_log(input)) return "runtime-log";
  }
  if (is_column_of_durations(input)) return "table";
  if (input.value_column.empty() && starts_with_numbers(input, false)) return format_of_numbers(input);
  if (const std::string_view format = format_of_table(input); !format.empty()) return format;
  if (starts_with_numbers(input, true)) return format_of_numbers(input);
  input.document.fail(0,
                      input.quantity == Quantity::speed
                          ? "found no speeds; a machine table has the columns 'machine' and 'speed'"
                          : "found no times; expected lines such as 'speeds 1 2' and 'jobs 5 8 3', a table "
                            "with a column of times, a list of numbers or JSON");
}

const Format& choose_format(const Input& input, const std::string& flag) {
  const std::string name = flag.empty() ? std::string(detect_format(input)) : lower(flag);
  std::string names;
  for (const Format& format : kFormats) {
    if (format.name == name) return format;
    names.append(names.empty() ? "" : ", ").append(format.name);
  }
  throw InputError(fmt::format("--format {} is none of {}", shown(flag), names));
}

/// Enumerator 1 or 2 for the first or second word, and 0 for none.
template <class Enum>
Enum choice(std::string_view flag, const std::string& value, std::string_view first,
            std::string_view second) {
  const std::string word = lower(value);
  if (word.empty() || word == first || word == second)
    return static_cast<Enum>(word.empty() ? 0 : word == first ? 1 : 2);
  throw InputError(fmt::format("{} {} is neither {} nor {}", flag, shown(value), first, second));
}

char delimiter_of(const std::string& value) {
  const std::string word = lower(value);
  if (word == "tab" || word == "\\t") return '\t';
  if (word == "space") return ' ';
  if (value.size() <= 1 && is_ascii(value[0]) && value != "\"") return value[0];
  throw InputError(fmt::format("--delimiter {} is not one character, tab or space", shown(value)));
}

/// Commas separate the speeds, unless semicolons do.
Listing speeds_of_flag(Document& flag) {
  const std::string_view text = trim(flag.text());
  const bool semicolons = text.find(';') != std::string_view::npos;
  NumberList speeds(flag, Quantity::speed, {}, LonePoint::decimal);
  const char delimiter = semicolons ? ';' : text.find(',') != std::string_view::npos ? ',' : ' ';
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t end = std::min(rest.find(delimiter), rest.size());
    speeds.add(trim(rest.substr(0, end)), 0);
    rest = trim(rest.substr(std::min(end + 1, rest.size())));
  }
  return make_listing(std::move(speeds));
}

Sheets open_machine_file(const ReadOptions& options) {
  const std::string source = source_name(options.machines);
  std::string bytes = unpacked(read_file(options.machines), source);
  if (Workbook::is_one(bytes)) return choose_sheets(std::move(bytes), source, options, Wanted::machines);
  return {nullptr, std::make_unique<Document>(std::move(bytes), source, options.encoding)};
}

/// `sheet` is that of the jobs' workbook, or null.
GivenMachines machines_of_flags(const ReadOptions& options, std::unique_ptr<Document> sheet) {
  const bool is_count = is_numeric(options.machines);
  const bool is_file = sheet || (!options.machines.empty() && !is_count);
  if (is_file && !options.speeds.empty()) throw InputError("give --speeds or a machine table, not both");
  const std::size_t count =
      is_count ? parse_count(Document("", "--machines"), options.machines, 0, "machines", kMaxMachines) : 0;
  Sheets file = is_file && !sheet ? open_machine_file(options) : Sheets{nullptr, std::move(sheet)};
  auto text = is_file ? std::move(file.machines) : std::make_unique<Document>(options.speeds, "--speeds");
  Document& document = *text;
  if (!is_file && options.speeds.empty()) return {identical_machines(count), std::move(text)};

  Input input = input_of(document, options);
  input.quantity = Quantity::speed;
  input.value_column = options.speed_column;
  Listing machines = is_file ? choose_format(input, "").read(input).machines : speeds_of_flag(document);
  if (machines.size() == 0) document.fail(0, "found no machines");
  if (is_count && count != machines.size()) {
    document.fail(0, fmt::format("{} for --machines {}", counted(machines.size(), "speed"), count));
  }
  return {std::move(machines), std::move(text), std::move(file.order)};
}

Sheets open_documents(std::string bytes, const std::string& source, const ReadOptions& options) {
  bytes = unpacked(std::move(bytes), source);
  if (!Workbook::is_one(bytes))
    return {std::make_unique<Document>(std::move(bytes), source, options.encoding), nullptr};
  const bool has_machines = !options.machines.empty() || !options.speeds.empty();
  return choose_sheets(std::move(bytes), source, options, has_machines ? Wanted::jobs : Wanted::both);
}

/// An idle flag often means that the file was not read as its user expects.
void note_idle_flags(Document& jobs, const Document& machines, const ReadOptions& options,
                     std::string_view format) {
  const auto check = [&](ReadFlag flag, std::string_view name, const std::string& value,
                         std::string_view why) {
    if (value.empty() || jobs.consulted(flag) || machines.consulted(flag)) return;
    warn_if(flag == ReadFlag::time_column || flag == ReadFlag::speed_column, jobs, 0,
            fmt::format("--{} {} has no effect: {}", name, shown(value), why));
  };
  const std::string no_column = fmt::format("read as {}, the file has no such column or key", format);
  check(ReadFlag::time_column, "time-column", options.time_column, no_column);
  check(ReadFlag::name_column, "name-column", options.name_column, no_column);
  check(ReadFlag::speed_column, "speed-column", options.speed_column,
        "it is for a table given to --machines");
  check(ReadFlag::encoding, "encoding", options.encoding, "the text is ASCII, or has a byte-order mark");
  check(ReadFlag::delimiter, "delimiter", options.delimiter, fmt::format("the file was read as {}", format));
  check(ReadFlag::decimal_mark, "decimal-mark", options.decimal_mark, "no number depends on it");
  check(ReadFlag::clock, "clock", options.clock, "no time has the form 12:30");
  if (!options.sheet.empty() && !jobs.is_sheet()) jobs.note(0, "--sheet has no effect: this is no workbook");
  if (!options.machine_sheet.empty() && !machines.is_sheet())
    jobs.note(0, "--machine-sheet has no effect: the machines come from no workbook");
  if (!options.date_order.empty() && options.start.empty())
    jobs.note(0, "--date-order has no effect without --start");
  check(ReadFlag::totals, "totals", options.totals, "no row looks like a total");
}

}  // namespace

NumberStyle reading::number_style(const ReadOptions& options) {
  return {choice<Mark>("--decimal-mark", options.decimal_mark, "point", "comma"),
          choice<Clock>("--clock", options.clock, "mm:ss", "hh:mm")};
}

Input reading::input_of(Document& document, const ReadOptions& options) {
  return {.document = document,
          .options = options,
          .style = number_style(options),
          .delimiter = document.is_sheet() && document.text().find('\t') != kNowhere ? '\t' : '\0',
          .totals = choice<Totals>("--totals", options.totals, "skip", "keep")};
}

GivenMachines reading::flagged_machines(const ReadOptions& options) {
  return machines_of_flags(options, nullptr);
}

LoadedInstance reading::load_content(Content content, std::string_view format, Document& document,
                                     GivenMachines given, const ReadOptions& options) {
  OrderTables& tables = content.order;
  std::vector<SetupGrid> of_keys = std::move(content.jobs.setups);
  content.jobs.names_are_keys =
      content.jobs.names_are_keys || (options.merge_names && !content.jobs.names.empty());
  TestList tests = options.tests.empty() ? TestList() : read_test_list(options.tests, options.sort_tests);
  if (!options.tests.empty()) select_tests(content.jobs, document, tests);
  if (!options.together_by.empty()) keep_tests_together(content.jobs, document, options.together_by);

  if (content.jobs.size() == 0) document.fail(0, "found no jobs");
  if (given.machines.size() > 0 && content.machines.size() > 0) {
    document.fail(0, "the file gives its own machines, so --machines and --speeds do not apply");
  }
  if (given.machines.size() > 0) content.machines = std::move(given.machines);
  add_keys(tables, std::move(of_keys));
  add_keys(tables, std::move(content.machines.setups));
  add_sheets(tables, std::move(given.order), options);
  apply_table_flags(tables, document, options);
  check_rule_columns(content.jobs, content.machines, document, options);
  Uncertainty uncertainty = settle_uncertainty(content.jobs, document, options);
  const bool invented = content.machines.size() == 0 && options.machines_optional;
  if (invented) content.machines = identical_machines(std::min(content.jobs.size(), kMaxMachines));
  if (content.machines.size() == 0) {
    document.fail(
        0, fmt::format("found {} but no machines; give --machines N, --machines FILE or --speeds 1,2,3",
                       counted(content.jobs.size(), "job")));
  }
  settle_time_unit(content.jobs, content.machines, document);
  LoadedInstance loaded = assemble(content, document, options);
  if (invented && !loaded.instance.rules().only_on.empty())
    document.fail(0, "only_on names machines, so give them with --machines or --speeds");

  note_idle_flags(document, *given.document, options, format);
  const auto add_remarks = [&](const Document& from) {
    loaded.notes.insert(loaded.notes.end(), from.notes().begin(), from.notes().end());
    loaded.warnings.insert(loaded.warnings.end(), from.warnings().begin(), from.warnings().end());
  };
  add_remarks(document);
  add_remarks(*given.document);
  for (const std::unique_ptr<Document>& table : tables.documents) add_remarks(*table);
  loaded.job_names = std::move(content.jobs.names);
  loaded.machine_names = std::move(content.machines.names);
  loaded.source = document.source();
  loaded.format = format;
  loaded.time_unit = std::move(content.jobs.unit);
  loaded.machines_invented = invented;
  loaded.uncertainty = std::move(uncertainty);
  loaded.listed_order = std::move(tests.listed_order);
  loaded.job_columns = std::move(content.jobs.columns);
  return loaded;
}

LoadedInstance parse_instance(std::string bytes, const std::string& source, const ReadOptions& options) {
  Sheets documents = open_documents(std::move(bytes), source, options);
  Document& document = *documents.jobs;
  GivenMachines given = machines_of_flags(options, std::move(documents.machines));
  Input input = input_of(document, options);
  input.machines_given = given.machines.size();
  input.machine_names = &given.machines.names;
  input.format_given = !options.format.empty();
  if (!document.is_sheet()) input.delimiter = delimiter_of(options.delimiter);
  input.value_column = options.time_column;
  input.name_column = options.name_column;
  const Format& format = choose_format(input, options.format);
  if (!options.more_files.empty() && format.read != read_junit)
    document.fail(0, "this is not JUnit XML, and only such files can be read together");
  Content content =
      options.more_files.empty() ? format.read(input) : read_junit_files(input, options.more_files);
  add_sheets(content.order, std::move(documents.order), options);
  LoadedInstance loaded = load_content(std::move(content), format.name, document, std::move(given), options);
  loaded.source = source;  // The document's would name a workbook's sheet too.
  return loaded;
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  if (path == "-" && options.machines == "-")
    throw InputError("standard input cannot hold both the jobs and the machines");
  if (std::ranges::count(std::array{path, options.machines, options.setups, options.breaks}, "-") > 1)
    throw InputError("standard input can hold only one of the tables");
  return read_job_files(path, options);
}

std::string describe(const LoadedInstance& loaded) {
  const Instance& instance = loaded.instance;
  // Work is the time that it takes at speed 1. Where no machine has that speed, it may be an amount, such as
  // bottles.
  bool is_time = false;
  for (Machine machine = 0; machine < instance.machine_count() && !is_time; ++machine)
    is_time = instance.speed_value(machine) == 1;
  const std::string unit = is_time && !loaded.time_unit.empty() ? " " + loaded.time_unit : "";
  return fmt::format("{} ({}): {}{}, total work {:.15g}{}{}", loaded.source, loaded.format,
                     counted(instance.job_count(), "job"),
                     loaded.machines_invented ? "" : ", " + counted(instance.machine_count(), "machine"),
                     instance.work_value(instance.total_work()), unit,
                     instance.rules().empty()
                         ? ""
                         : fmt::format("; rules: {}", fmt::join(rule_names(instance.rules()), ", ")));
}

}  // namespace uniga
