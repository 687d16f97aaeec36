#pragma once

// What every format's reader takes and gives. A new format is one function here and one line in the table
// in read.cpp.

#include <memory>

#include "read/order/grid.hpp"
#include "read/reports/test_list.hpp"
#include "read/rule_columns.hpp"
#include "uniga/read.hpp"

namespace uniga::reading {

enum class Totals : std::uint8_t { ask, skip, keep };

struct RecordTrace;

/// A document, and the checked flags that apply to it.
struct Input {
  Document& document;
  const ReadOptions& options;
  Quantity quantity = Quantity::time;    ///< Of a plain list or table: speeds in the file of --machines.
  std::size_t machines_given = 0;        ///< By a flag. With any, the file should hold only jobs.
  const Names* machine_names = nullptr;  ///< Of those.
  bool format_given = false;
  NumberStyle style = {};
  char delimiter = 0;  ///< 0: detect it.
  Totals totals = Totals::ask;
  std::string value_column = {};
  std::string name_column = {};
  bool guesses_names = true;  ///< Records without a known key for names take them from any key with text.
  bool records_are_table = false;  ///< Their keys are then headers, as a person writes them.
  RecordTrace* trace = nullptr;    ///< If set, read_records() fills it.

  bool needs_machines() const { return machines_given == 0 && !options.machines_optional; }
  ReadFlag value_flag() const {
    return quantity == Quantity::time ? ReadFlag::time_column : ReadFlag::speed_column;
  }

  NumberList list(Quantity of, LonePoint lone_point = LonePoint::decimal) const {
    return {document, of, style, lone_point};
  }
};

/// Where a test is. A row has several places if several cases of one run have its name.
struct TestPlace {
  Job row;
  std::string group;  ///< Its class.
  std::string file;   ///< Empty if it is unknown.
  Load time = 0;      ///< What it adds to the time of its class or file, in the unit of the rows.
};

/// How the column or key of the times or speeds was found: by a flag, by a known name, or as the only one
/// with numbers.
enum class Choice : std::uint8_t { flag, name, guess };

struct ValueHeader {
  std::string text = {};  ///< Empty if the numbers have none.
  std::size_t line = 0;
  Choice choice = Choice::name;
};

/// The jobs or the machines of a file.
struct Listing {
  Scaled numbers = {};
  Names names = {};
  std::string unit = {};
  bool of_durations = false;  ///< Each number had a unit of its own.
  std::vector<RuleColumn> rules = {};
  std::optional<OwnTimes> own_times = {};
  std::vector<Job> missing = {};       ///< The jobs without a time, which have 0 so far. They ascend.
  std::vector<TestPlace> places = {};  ///< Only where a report gives them.
  bool names_are_keys = false;         ///< Rows of one name are runs of one job, whatever the objective.
  ValueHeader header = {};
  std::vector<InputColumn> columns = {};  ///< With ReadOptions::keep_columns.
  std::vector<SetupGrid> setups = {};  ///< The tables of changeovers that JSON holds in or beside the list.

  std::size_t size() const { return numbers.values.size(); }
};

/// The rules of order that are no column of the jobs or of the machines.
struct OrderTables {
  std::vector<SetupGrid> setups = {};
  std::vector<Grid> breaks = {};
  /// By machine, with a family for each job, and one after those for the machine's start.
  std::vector<std::optional<SetupTable>> whole_setups = {};
  Load longest_whole_setup = 0;
  std::vector<std::unique_ptr<Document>> documents = {};  ///< Those of the grids that have their own.
};

struct Content {
  Listing jobs = {};
  Listing machines = {};
  OrderTables order = {};

  Listing& of(Quantity quantity) { return quantity == Quantity::time ? jobs : machines; }
};

/// What --decimal-mark and --clock say. Throws InputError for a value that they do not take.
NumberStyle number_style(const ReadOptions& options);

/// Scales the numbers. Durations are in seconds, whatever `unit` says.
Listing make_listing(NumberList numbers, Names names = {}, std::string_view unit = {});
/// A count from 1 to `limit`; anything else is refused before memory is spent on it.
std::size_t parse_count(const Document& document, std::string_view text, std::size_t line,
                        std::string_view noun, std::size_t limit);
void check_announced(const Document& document, std::size_t line, std::size_t jobs, std::size_t found);
Listing identical_machines(std::size_t count);
/// Whether two of the first few thousand names are the same.
bool repeats_a_name(const Names& names);

/// A warning if `in_doubt`, and otherwise a note.
void warn_if(bool in_doubt, Document& document, std::size_t line, std::string_view remark);

/// For a job that no machine may run. Throws NoSchedule.
[[noreturn]] void refuse_homeless(const Document& document, std::size_t line, std::string_view job,
                                  std::string_view why);

/// Leaves a job for each test, class or file that the list names. Those that are new have no time.
void select_tests(Listing& jobs, Document& document, const TestList& list);
/// Adds the rule `together` for the tests of each file or class.
void keep_tests_together(Listing& jobs, Document& document, const std::string& flag);

/// Refuses two columns for one rule, and a flag that names none.
void check_rule_columns(const Listing& jobs, const Listing& machines, const Document& document,
                        const ReadOptions& options);
/// Before assemble(): fills in missing times and, for a sampled objective, merges the rows of one name and
/// takes out the columns of the uncertainty. Without one, it only notes that there is some.
Uncertainty settle_uncertainty(Listing& jobs, Document& document, const ReadOptions& options);

/// Before assemble(): gives the jobs the unit of the result, which is hours for metres over metres an hour.
/// Warns if the units do not fit, or if nothing confirms a guess at the column of the times.
void settle_time_unit(Listing& jobs, const Listing& machines, Document& document);

/// The instance of these jobs and machines, with their rules. `document` is the jobs'. Of the result, only
/// `instance`, `earlier`, the families and `start` are set.
LoadedInstance assemble(Content& content, Document& document, const ReadOptions& options);

/// Throws InputError for a kind of file that is well known and has no reader. It says what would work.
void refuse_foreign(const Input& input);

bool is_native(const Input& input);
Content read_native(const Input& input);

bool is_p_cmax(const Input& input);
Content read_p_cmax(const Input& input);

bool is_json(const Input& input);
Content read_json(const Input& input);

/// Whether the file is numbers from its first line, or from after a title.
bool starts_with_numbers(const Input& input, bool allow_title);
/// "list", "machines-jobs", "jobs-machines" or "fanjul-peyro".
std::string_view format_of_numbers(const Input& input);
Content read_list(const Input& input);
Content read_counted_list(const Input& input);
Content read_machines_jobs(const Input& input);
Content read_jobs_machines(const Input& input);
Content read_fanjul_peyro(const Input& input);

bool is_vallada_ruiz(const Input& input);
Content read_vallada_ruiz(const Input& input);

bool is_runtime_log(const Input& input);
Content read_runtime_log(const Input& input);
bool is_ctest_costs(const Input& input);
Content read_ctest_costs(const Input& input);
bool is_junit(const Input& input);
Content read_junit(const Input& input);
Content read_junit_files(const Input& input, std::span<const std::string> others);
bool is_swf(const Input& input);
Content read_swf(const Input& input);

/// Whether each line is one duration with blanks in it, such as "5 min" or "1h 30m".
bool is_column_of_durations(const Input& input);
/// "table", "matrix", or nothing.
std::string_view format_of_table(const Input& input);
Content read_table(const Input& input);
Content read_matrix(const Input& input);

}  // namespace uniga::reading
