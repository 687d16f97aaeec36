// Times that are missing, observed several times, or given with a spread.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include "read/tables/column_times.hpp"

namespace uniga::reading {
namespace {

void fill_missing(Listing& jobs, Document& document, const std::string& flag) {
  const std::string way = lower(flag);
  if (!way.empty() && !is_among(way, "median longest"))
    throw InputError("--missing " + shown(flag) + " is neither median nor longest");
  if (jobs.missing.empty()) return;
  std::vector<Load>& times = jobs.numbers.values;
  std::vector<Load> known;
  for (Job job = 0; job < times.size(); ++job) {
    if (!std::binary_search(jobs.missing.begin(), jobs.missing.end(), job)) known.push_back(times[job]);
  }
  if (known.empty()) document.fail(0, "no job has a time");
  std::sort(known.begin(), known.end());
  const Load time = way == "median" ? known[known.size() / 2] : known.back();
  NumberList filled(document, Quantity::time, {}, LonePoint::decimal);
  for (const Job job : jobs.missing) times[job] = time;
  for (const Load own : times) filled.add(as_number(own, jobs.numbers.unit), "", 0);
  document.note(0, fmt::format("gave {} without a time the {}, {:.10g}", counted(jobs.missing.size(), "job"),
                               way, static_cast<double>(as_number(time, jobs.numbers.unit).value())));
  jobs.numbers = std::move(filled).scale(jobs.numbers.error);
}

void note_unused_uncertainty(const Listing& jobs, Document& document, const ReadOptions& options) {
  std::string found;
  for (const RuleColumn& column : jobs.rules) {
    if (is_uncertainty(column.name->rule))
      found.append(found.empty() ? "did not use " : " and ").append(shown(column.header));
  }
  if (!options.cv.empty()) found.append(found.empty() ? "did not use " : " and ").append("--cv");
  const char* offer = "--objective mean or --objective p95 would";
  if (!found.empty())
    document.note(0,
                  fmt::format("{}: {} find the schedule that holds best when jobs run late", found, offer));
  if (!jobs.names_are_keys && repeats_a_name(jobs.names))
    document.note(
        0,
        fmt::format("rows of the same name are separate jobs; {} take them as observations of one", offer));
}

/// By job: the column's value, or nothing.
std::vector<std::optional<Number>> values_of(Listing& jobs, Rule rule) {
  std::vector<std::optional<Number>> values(jobs.size());
  for (RuleColumn& column : jobs.rules) {
    if (column.name->rule != rule || column.cells.empty()) continue;
    for (const RuleColumn::Cell& cell : column.cells) {
      if (cell.text.ends_with('%') || column.header.find('%') != kNowhere)
        column.document->fail(cell.line,
                              shown(column.header) + " holds a percentage; give it as a time, or use --cv");
    }
    const std::vector<Number> numbers = in_jobs_unit(column, jobs);
    for (std::size_t place = 0; place < numbers.size(); ++place)
      values[column.cells[place].owner] = numbers[place];
    column.document->note(0, fmt::format("read the uncertainty from {}", shown(column.header)));
  }
  return values;
}

/// To twelve digits: a mean seldom has an exact decimal.
Number rounded_number(long double value) {
  if (value == 0) return {};
  const int exponent = static_cast<int>(std::floor(std::log10(value))) - 11;
  return {.digits = std::llround(value / std::pow(10.0L, exponent)), .exponent = exponent};
}

class UncertainJobs {
 public:
  UncertainJobs(Listing& jobs, Document& document)
      : jobs_(jobs),
        document_(document),
        sds_(values_of(jobs, Rule::sd)),
        lows_(values_of(jobs, Rule::low)),
        highs_(values_of(jobs, Rule::high)) {
    std::unordered_map<std::string_view, Job> by_name;
    for (Job row = 0; row < jobs.size(); ++row) {
      const auto next = static_cast<Job>(rows_.size());
      const Job job = jobs.names.empty() || jobs.names[row].empty()
                          ? next
                          : by_name.try_emplace(jobs.names[row], next).first->second;
      if (job == next) rows_.emplace_back();
      rows_[job].push_back(row);
      job_of_row_.push_back(job);
    }
    for (const RuleColumn& column : jobs.rules) {
      if (column.name->rule == Rule::only_on && rows_.size() < jobs.size()) check_agreement(column);
    }
    if (jobs.own_times && rows_.size() < jobs.size())
      document.fail(0, "rows of the same name cannot be observations of times by machine");
  }

  /// Leaves a row for each job, with its mean time. A cv is negative where the file gives none.
  Uncertainty merge() {
    Uncertainty uncertainty;
    NumberList means(document_, Quantity::time, {}, LonePoint::decimal);
    Names names;
    std::vector<Job> missing;
    for (Job job = 0; job < rows_.size(); ++job) {
      std::vector<Job> rows = rows_[job];
      if (!jobs_.names.empty()) names.push_back(jobs_.names[rows[0]]);
      std::erase_if(
          rows, [&](Job row) { return std::binary_search(jobs_.missing.begin(), jobs_.missing.end(), row); });
      if (rows.empty()) missing.push_back(job);
      const Estimate estimate = rows.empty()       ? Estimate{}
                                : rows.size() == 1 ? of_row(rows[0])
                                                   : of_history(rows);
      means.add(estimate.mean, "", 0);
      uncertainty.cv.push_back(estimate.cv);
      uncertainty.observed.push_back(estimate.observed);
    }
    if (rows_.size() < jobs_.size()) {
      document_.note(
          0, fmt::format("read {} as observations of {}, each with their mean time{}",
                         counted(jobs_.size(), "row"), counted(rows_.size(), "job"),
                         missing.size() < jobs_.missing.size()
                             ? ", and left out " + counted(jobs_.missing.size() - missing.size(), "row") +
                                   " without a time"
                             : ""));
    } else {
      uncertainty.observed = {};
    }
    for (RuleColumn& column : jobs_.rules) {
      for (RuleColumn::Cell& cell : column.cells) cell.owner = job_of_row_[cell.owner];
    }
    if (rows_.size() < jobs_.size()) jobs_.columns = {};  // A job of several rows has no one cell.
    jobs_.numbers = std::move(means).scale(jobs_.numbers.error);
    jobs_.names = std::move(names);
    jobs_.missing = std::move(missing);
    return uncertainty;
  }

 private:
  struct Estimate {
    Number mean = {};
    double cv = -1;
    std::vector<double> observed = {};
  };

  Number time(Job row) const { return as_number(jobs_.numbers.values[row], jobs_.numbers.unit); }

  [[noreturn]] void refuse(Job row, const std::string& why) const {
    std::size_t line = 0;
    for (const RuleColumn& column : jobs_.rules) {
      for (const RuleColumn::Cell& cell : column.cells) line = cell.owner == row ? cell.line : line;
    }
    document_.fail(line, "job " + shown(jobs_.names.label(row)) + " " + why);
  }

  /// Labels add up over a job's rows, but more machines would loosen the rule.
  void check_agreement(const RuleColumn& only_on) const {
    std::map<Job, std::set<std::string_view>> by_row;
    for (const RuleColumn::Cell& cell : only_on.cells) by_row[cell.owner].insert(cell.text);
    std::unordered_map<Job, Job> first_rows;
    for (const auto& [row, machines] : by_row) {
      if (machines != by_row.at(first_rows.try_emplace(job_of_row_[row], row).first->second))
        refuse(row, "has other machines under " + shown(only_on.header) + " in an earlier row");
    }
  }

  Estimate of_row(Job row) const {
    const long double likely = time(row).value();
    if (lows_[row].has_value() != highs_[row].has_value()) refuse(row, "needs both a low and a high time");
    if (sds_[row] && lows_[row])
      refuse(row, "has both an sd and a low and high time; give --sd-column none to use the latter");
    if (sds_[row] && sds_[row]->digits != 0 && likely == 0)
      refuse(row, "has an sd but no time of its own above 0; with times by machine, give --cv");
    if (sds_[row]) return {time(row), likely == 0 ? 0 : static_cast<double>(sds_[row]->value() / likely)};
    if (!lows_[row]) return {time(row)};
    const long double low = lows_[row]->value();
    const long double high = highs_[row]->value();
    constexpr long double kRoundOff = 1 + 1e-15L;
    if (low > likely * kRoundOff || likely > high * kRoundOff)
      refuse(row, "has a time that is not between its low and its high one");
    // As in PERT.
    const long double mean = (low + 4 * likely + high) / 6;
    return {rounded_number(mean), mean == 0 ? 0 : static_cast<double>(std::max(0.0L, high - low) / 6 / mean)};
  }

  Estimate of_history(const std::vector<Job>& rows) const {
    const auto count = static_cast<long double>(rows.size());
    long double mean = 0;
    for (const Job row : rows) mean += time(row).value() / count;
    Estimate estimate{rounded_number(mean), 0};
    for (const Job row : rows) {
      if (sds_[row] || lows_[row] || highs_[row])
        refuse(
            row,
            "has several rows and a spread of its own; give each job its own name, or leave the spread out");
      const double factor =
          estimate.observed.emplace_back(mean == 0 ? 1 : static_cast<double>(time(row).value() / mean));
      estimate.cv += (factor - 1) * (factor - 1);
    }
    estimate.cv = std::sqrt(estimate.cv / static_cast<double>(count - 1));
    return estimate;
  }

  Listing& jobs_;
  Document& document_;
  std::vector<std::optional<Number>> sds_;
  std::vector<std::optional<Number>> lows_;
  std::vector<std::optional<Number>> highs_;
  std::vector<std::vector<Job>> rows_;  ///< By job.
  std::vector<Job> job_of_row_;
};

void fill_cv(std::vector<double>& cvs, Document& document, const std::string& flag) {
  const Number given = parse_number(flag.empty() ? "0" : flag);
  if (given.problem != nullptr || given.duration)
    throw InputError("--cv " + shown(flag) + " is not a number such as 0.3 or 30%");
  const auto unknown = static_cast<std::size_t>(std::count(cvs.begin(), cvs.end(), -1));
  if (unknown == cvs.size() && flag.empty())
    document.fail(0,
                  "--objective needs uncertain times: a column 'sd', columns 'low' and 'high', several rows "
                  "of one name, or --cv");
  if (unknown == 0 && !flag.empty()) document.note(0, "--cv has no effect: each job has its own uncertainty");
  if (unknown > 0 && unknown < cvs.size()) {
    warn_if(flag.empty(), document, 0,
            fmt::format("took a cv of {:g} for the {} without an uncertainty of their own",
                        static_cast<double>(given.value()), counted(unknown, "job")));
  }
  std::replace(cvs.begin(), cvs.end(), -1.0, static_cast<double>(given.value()));
}

}  // namespace

Uncertainty settle_uncertainty(Listing& jobs, Document& document, const ReadOptions& options) {
  Uncertainty uncertainty;
  if (options.uncertain) {
    uncertainty = UncertainJobs(jobs, document).merge();
    fill_cv(uncertainty.cv, document, options.cv);
  } else {
    note_unused_uncertainty(jobs, document, options);
  }
  std::erase_if(jobs.rules, [](const RuleColumn& column) { return is_uncertainty(column.name->rule); });
  if (jobs.names_are_keys && !options.uncertain) UncertainJobs(jobs, document).merge();
  fill_missing(jobs, document,
               options.missing.empty() && !options.tests.empty() ? "median" : options.missing);
  return uncertainty;
}

}  // namespace uniga::reading
