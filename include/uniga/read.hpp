#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "uniga/risk.hpp"

namespace uniga {

/// The names of jobs or machines in input order, as UTF-8, in one buffer.
class Names {
 public:
  bool empty() const { return ends_.empty(); }
  std::size_t size() const { return ends_.size(); }

  std::string_view operator[](std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
    return std::string_view(text_).substr(begin, ends_[index] - begin);
  }

  /// The name, or the number from 1 where there is none.
  std::string label(std::size_t index) const {
    return index < size() && !(*this)[index].empty() ? std::string((*this)[index])
                                                     : std::to_string(index + 1);
  }

  void push_back(std::string_view name) { ends_.push_back(text_.append(name).size()); }

  void pop_back() {
    ends_.pop_back();
    text_.resize(ends_.empty() ? 0 : ends_.back());
  }

 private:
  std::string text_;
  std::vector<std::size_t> ends_;
};

/// The instance that an earlier version made of a file: one that is now rounded more finely, or whose rules
/// of order that version left out. Its results and checkpoints carry the fingerprint of this instance.
struct EarlierRounding {
  Instance instance;
  double most_move = 0;  ///< The most by which it moves any schedule's makespan, as a share of that.
  /// Who made it and how, for messages.
  std::string maker = "an earlier version, which read the file in another way";
};

/// A column of the job table as the user wrote it, for outputs that repeat it.
struct InputColumn {
  enum class Cell : std::uint8_t {
    text,
    number,  ///< In the form of JSON.
    date,    ///< As 2027-01-11, or as 2027-01-11 06:00:00.
  };
  std::string header;
  Names cells = {};              ///< By job.
  std::vector<Cell> kinds = {};  ///< By job.
};

/// Where the jobs were in an earlier plan. replan() finds it.
struct PlanOrigins {
  /// By job: its machine then, or kNewJob. Machines that are gone are numbered after the instance's.
  std::vector<Machine> home;
  Names machine_names = {};         ///< Of the homes.
  std::vector<Job> were_late = {};  ///< Those that ended after the due date that they have now. They ascend.
  std::uint64_t cancelled = 0;      ///< How many of its jobs are gone.

  std::size_t moved_jobs(std::span<const Machine> assignment) const {
    std::size_t moved = 0;
    for (Job job = 0; job < home.size(); ++job) moved += is_moved(home[job], assignment[job]) ? 1 : 0;
    return moved;
  }
};

/// An instance with what its file said besides the numbers.
struct LoadedInstance {
  Instance instance;
  Names job_names = {};                 ///< Empty when the file has none.
  Names machine_names = {};             ///< Empty when the file has none.
  std::string source = {};              ///< The path, or "standard input".
  std::string format = {};              ///< As ReadOptions::format names it.
  std::string time_unit = {};           ///< "seconds" for clock durations; empty when the file does not say.
  std::vector<std::string> notes = {};  ///< Choices that the user should see: rounding, skipped rows.
  bool machines_invented = false;       ///< By ReadOptions::machines_optional.
  Uncertainty uncertainty = {};         ///< Only with ReadOptions::uncertain.
  std::vector<Job> listed_order = {};   ///< With ReadOptions::tests: the jobs as that file has them.
  /// The notes that are about a guess that could change the answer, or about a rule that may be left out.
  std::vector<std::string> warnings = {};
  std::optional<EarlierRounding> earlier =
      {};                   ///< Only where an earlier version read the file in another way.
  Names family_names = {};  ///< By Family. Empty when the file has none.
  /// By job, where the file gives families. Instance::family() has them only if there are set-ups.
  std::vector<Family> families = {};
  /// From ReadOptions::start: the moment of time 0, in seconds since 1970 began on the plant's wall clock.
  /// `time_unit` is then never empty.
  std::optional<std::int64_t> start = {};
  std::vector<InputColumn> job_columns = {};  ///< With ReadOptions::keep_columns: all but that of the names.
  std::optional<PlanOrigins> origins = {};
  /// Shifts go on for ever, but become a list of breaks. It is long enough for a plan in which every job
  /// waits until this moment, in `time_unit`. Nothing if no machine has shifts.
  std::optional<double> shifts_reach = {};
};

/// The input flags, each as the user types it. Empty means: find it from the content.
struct ReadOptions {
  std::string speeds = {};        ///< "1,2,3.5" or "1/3,1", when the file holds only jobs.
  std::string machines = {};      ///< A count of identical machines, or the path of a machine table.
  std::string format = {};        ///< One of the names in docs/input.md, such as native, table or list.
  std::string time_column = {};   ///< A header, or a column's number from 1.
  std::string name_column = {};   ///< The same, for the jobs' names.
  std::string speed_column = {};  ///< The same, in the machine table.
  std::string encoding = {};      ///< Any name that iconv knows.
  std::string delimiter = {};     ///< One character, or "tab" or "space".
  std::string decimal_mark = {};  ///< point, comma
  std::string clock = {};         ///< What 12:30 means: mm:ss, hh:mm
  std::string totals = {};        ///< A last row that equals the sum of the others: skip, keep
  // The column or key that holds a rule, where it has another name than the rule's; "none" for no such rule.
  std::string ready_column = {};
  std::string max_jobs_column = {};
  std::string only_on_column = {};
  std::string together_column = {};
  std::string apart_column = {};
  /// Where neither the file nor a flag gives machines, give each job one of speed 1. For Options::deadline.
  bool machines_optional = false;
  std::string missing = {};  ///< What a job without a time takes: median, longest

  /// For a sampled Options::objective: read the uncertainty, and take rows of one name as observations of one
  /// job.
  bool uncertain = false;
  std::string cv = {};  ///< For the jobs that have no uncertainty of their own: "0.3" or "30%".
  std::string sd_column = {};
  std::string low_column = {};
  std::string high_column = {};

  std::string sheet = {};                    ///< Of a workbook: the jobs', by name or by number from 1.
  std::string machine_sheet = {};            ///< The same for the machines.
  std::string tests = {};                    ///< The path of a list of the jobs that exist today.
  std::string together_by = {};              ///< file, class
  std::vector<std::string> more_files = {};  ///< Of JUnit XML, to be read with the first.
  bool merge_names = false;                  ///< Rows of one name are one job, with their mean time.
  bool sort_tests = false;                   ///< By name, so that the order in the list has no say.

  // For the rules of order, as `ready_column` is for its rule.
  std::string family_column = {};
  std::string setup_column = {};
  std::string release_column = {};
  std::string due_column = {};
  std::string weight_column = {};
  std::string setups = {};  ///< The path of a changeover table; "none" to leave out the file's own.
  std::string breaks = {};  ///< The same for a table of breaks.

  std::string start = {};       ///< The date and time of time 0. Dates may then stand wherever a moment does.
  std::string date_order = {};  ///< What 01/02/2027 means: dmy, mdy
  bool keep_columns = false;    ///< Fill LoadedInstance::job_columns.
};

/// Reads a file in any supported format; "-" is standard input, and a folder stands for its JUnit XML files.
/// Throws InputError, which names the file, the line and the cause; NoSchedule for a job that no machine may
/// run.
LoadedInstance read_instance(const std::string& path, const ReadOptions& options = {});

/// The same for a file's content. `source` stands for the file in messages.
LoadedInstance parse_instance(std::string bytes, const std::string& source, const ReadOptions& options = {});

/// A number in the unit of the instance's times, or a duration such as 8:30:00 or 2h. Where that is too late
/// or too fine for the integers of a Time, it gives the latest one before, so every finish meets both or
/// neither. Throws InputError.
Time parse_time(const LoadedInstance& loaded, const std::string& text, const ReadOptions& options = {});

struct Options;
/// Sets Options::deadline to that time, and has the outputs show the moment that was asked for.
void set_deadline(Options& options, const LoadedInstance& loaded, const std::string& text,
                  const ReadOptions& read = {});

/// One line for a log: the source, the format, the counts of jobs and machines, the total work and any rules.
std::string describe(const LoadedInstance& loaded);

}  // namespace uniga
