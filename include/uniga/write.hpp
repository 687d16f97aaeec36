#pragma once

// The outputs of a run, as docs/output.md describes them. Each is a function of the instance and the result
// alone. For an Instance that came from no file, pass LoadedInstance{instance}. Of machines that the reader
// invented for a deadline, the outputs show only those in use. A schedule that does not fit the instance is
// an InputError.

#include <functional>

#include "uniga/read.hpp"
#include "uniga/result.hpp"

namespace uniga {

/// What a run was given besides its Options. The outputs only record it, so any of it may be empty.
struct RunInputs {
  ReadOptions read = {};
  std::string start_from = {};  ///< The path behind Options::start_from.
  std::string deadline = {};    ///< As it was typed.
  std::string shard = {};       ///< K/N
  std::string command = {};     ///< The command or call that repeats the run, for the report.
  std::string now = {};         ///< As it was typed.
  std::optional<std::uint32_t> max_moves = {};
};

/// The warnings that stand beside a result: the reader's and then the run's, each of them once.
std::vector<std::string> all_warnings(const LoadedInstance& loaded, const Result& result);

/// The result for a terminal, on a screen or two at any size. If that leaves out the jobs and the schedule is
/// not `saved`, the text names the flags that save it.
std::string summary_text(const LoadedInstance& loaded, const Result& result, bool saved = true);

std::string result_json(const LoadedInstance& loaded, const Result& result, const RunInputs& inputs = {});

/// A row for each job and each set-up, with its machine, start and finish. It repeats any
/// LoadedInstance::job_columns.
std::string schedule_csv(const LoadedInstance& loaded, const Result& result);

/// The bytes of a workbook with the same rows, a sheet for each machine and one of late jobs. Throws
/// InputError as check_fits_workbook() does.
std::string schedule_xlsx(const LoadedInstance& loaded, const Result& result);

/// Throws InputError if a sheet cannot hold so many jobs, or this build cannot write workbooks.
void check_fits_workbook(const Instance& instance);

/// One HTML page that opens offline and stays small at any size of instance.
std::string report_html(const LoadedInstance& loaded, const Result& result, const RunInputs& inputs = {});

/// The file that certifies a bound by exhaustive search; such a run needs Options::keep_proof. For any other
/// bound the file has only its heading.
std::string proof_text(const LoadedInstance& loaded, const Result& result);

/// A warning if proof_text() would lack the search that the bound rests on.
std::optional<std::string> proof_warning(const Result& result);

/// In the order of their worth, should there be no time to write them all.
enum class OutputKind : std::uint8_t { json, csv, xlsx, html };

/// The kind that the path's extension names. A stream without one, such as "-" for standard output, gets
/// JSON. Throws InputError for any other path.
OutputKind output_kind(const std::string& path);

/// Writes the output of that kind. The file appears whole or not at all; a failure to write it is a
/// std::system_error that names the path and the cause.
void save_result(const std::string& path, const LoadedInstance& loaded, const Result& result,
                 const RunInputs& inputs = {});

/// Writes proof_text() in the same way, whatever the extension.
void save_proof(const std::string& path, const LoadedInstance& loaded, const Result& result);

/// A job of the CSV file and of the workbook: a Slot of the timetable(), rounded to the user's units.
struct ScheduleRow {
  Job job = 0;
  Machine machine = 0;
  double start = 0;
  double finish = 0;
  double setup = 0;  ///< Of the set-up before it, without any break. The next two are 0 if this is.
  double setup_start = 0;
  double setup_finish = 0;
  double lateness = 0;  ///< 0 if it is on time.
};

/// Visits the rows machine by machine, and on each machine in the order in which its jobs run.
void for_each_row(const LoadedInstance& loaded, const Schedule& schedule,
                  const std::function<void(const ScheduleRow&)>& visit);

}  // namespace uniga
