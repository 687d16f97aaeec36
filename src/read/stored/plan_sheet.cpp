// Reads a plan back from its workbook. A planner may have sorted or filtered the sheet, so the rows' order
// says little: each machine's jobs run in the order of their starts.

#include "read/stored/plan_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_set>

#include "read/order/moments.hpp"
#include "read/tables/headers.hpp"
#include "read/tables/records.hpp"
#include "read/workbook/workbook.hpp"

namespace uniga::reading {
namespace {

constexpr double kNoMoment = std::numeric_limits<double>::infinity();

class PlanSheet {
 public:
  PlanSheet(const Document& sheet, const std::string& source, const ReadOptions& options)
      : sheet_(sheet), rows_({sheet.text()}, '\t'), options_(options) {
    plan_.source = source;
    plan_.numbers_are_names = true;
  }

  EarlierPlan read() && {
    find_header();
    while (rows_.next()) {
      if (rows_.problem() != nullptr) sheet_.fail(rows_.line(), rows_.problem());
      // The row of a set-up has no job.
      if (!rows_.cell(job_).empty()) take_job();
    }
    bool follows_rows = true;
    const auto starts_earlier = [&](Job a, Job b) { return plan_.starts[a] < plan_.starts[b]; };
    for (std::vector<Job>& jobs : plan_.schedule.sequence) {
      follows_rows = follows_rows && std::is_sorted(jobs.begin(), jobs.end(), starts_earlier);
      std::stable_sort(jobs.begin(), jobs.end(), starts_earlier);
    }
    if (!follows_rows)
      plan_.notes.emplace_back("each machine's jobs are in the order of their starts, not of their rows");
    return std::move(plan_);
  }

 private:
  void find_header() {
    const auto column = [&](std::string_view header) {
      const auto& cells = rows_.cells();
      // Where the moments are numbers, their headers end with the unit, as in "start (hours)".
      const auto found = std::ranges::find_if(cells, [&](std::string_view cell) {
        const std::string_view unit = header_unit(cell);
        return lower(cell) == (unit.empty() ? std::string(header) : fmt::format("{} ({})", header, unit));
      });
      return found == cells.end() ? kNowhere : static_cast<std::size_t>(found - cells.begin());
    };
    while (rows_.next()) {
      job_ = column("job");
      machine_ = column("machine");
      start_ = column("start");
      finish_ = column("finish");
      if (job_ == kNowhere || machine_ == kNowhere || start_ == kNowhere) continue;
      plan_.time_unit = header_unit(rows_.cell(start_));
      return;
    }
    sheet_.fail(0, "not a plan: no row has the headers job, machine and start");
  }

  void take_job() {
    const std::string_view name = rows_.cell(machine_);
    if (name.empty()) {
      sheet_.fail(rows_.line(), fmt::format("job {} has no machine; delete its row to have it planned anew",
                                            shown(rows_.cell(job_))));
    }
    // The rows are not in the instance's order, so nothing says which of two such jobs is which.
    if (!jobs_.emplace(rows_.cell(job_)).second) {
      sheet_.fail(rows_.line(), fmt::format("job {} has a second row; delete one, or if several jobs have "
                                            "that name, start from the JSON result",
                                            shown(rows_.cell(job_))));
    }
    const auto [entry, is_new] =
        machines_.try_emplace(std::string(name), static_cast<Machine>(machines_.size()));
    if (is_new) {
      plan_.machine_names.push_back(name);
      plan_.schedule.sequence.emplace_back();
    }
    plan_.schedule.sequence[entry->second].push_back(static_cast<Job>(plan_.job_names.size()));
    plan_.schedule.assignment.push_back(entry->second);
    plan_.job_names.push_back(rows_.cell(job_));
    plan_.starts.push_back(moment(rows_.cell(start_)));
    plan_.finishes.push_back(moment(rows_.cell(finish_)));
  }

  /// Dates count in seconds from the first of them.
  double moment(std::string_view text) {
    if (text.empty()) return kNoMoment;
    const std::optional<WrittenDate> date = parse_date(text, date_order_of(options_));
    const Number number = date ? Number{} : parse_number(text, {.mark = Mark::point});
    const char* problem = date              ? date->problem
                          : number.duration ? "is a time of day without a date"
                                            : number.problem;
    if (problem != nullptr) sheet_.fail(rows_.line(), shown(text) + " " + problem);
    has_numbers_ = has_numbers_ || !date;
    if (date && !plan_.start) {
      plan_.start = date->moment;
      plan_.time_unit = "seconds";
      plan_.precision = 0.5;
    }
    if (has_numbers_ && plan_.start)
      sheet_.fail(rows_.line(), "the starts and finishes mix dates and numbers");
    return date ? static_cast<double>(date->moment - plan_.start.value())
                : static_cast<double>(number.value());
  }

  const Document& sheet_;
  Records rows_;
  const ReadOptions& options_;
  EarlierPlan plan_;
  std::map<std::string, Machine> machines_;
  std::unordered_set<std::string> jobs_;
  std::size_t job_ = kNowhere;
  std::size_t machine_ = kNowhere;
  std::size_t start_ = kNowhere;
  std::size_t finish_ = kNowhere;
  bool has_numbers_ = false;
};

}  // namespace

EarlierPlan read_plan_sheet(std::string bytes, const std::string& source, const ReadOptions& options) {
  Workbook book(std::move(bytes), source);
  const auto& sheets = book.sheets();
  const auto found = std::ranges::find_if(
      sheets, [](const Workbook::Sheet& sheet) { return lower(sheet.name) == "schedule"; });
  if (found == sheets.end()) throw InputError(source + ": not a plan: it has no sheet 'Schedule'");
  return PlanSheet(*book.open(*found), source, options).read();
}

}  // namespace uniga::reading
