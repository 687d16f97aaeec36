// The paper's table: each job's time on each machine. The machines are uniform only if the columns are
// proportional, to the digits given. The slowest machine gets speed 1, and its column gives the jobs' times.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "read/headers.hpp"
#include "read/rows.hpp"

namespace uniga::reading {
namespace {

constexpr long double kInfinity = std::numeric_limits<long double>::infinity();

struct Matrix {
  NumberList cells;
  Names jobs = {};
  Names machines = {};
  std::vector<std::size_t> lines = {};  ///< Of each row.
  bool machines_are_rows = false;
  int finest_exponent = 0;
  int most_digits = 0;

  Number at(std::size_t job, std::size_t machine) const {
    return cells[machines_are_rows ? machine * jobs.size() + job : job * machines.size() + machine];
  }

  /// Half the last digit. Beside 3.33, a 4 is 4.00 without its zeros, but 123 may be rounded.
  long double error(const Number& cell) const {
    if (cell.denominator != 1) return 0;
    const int padded = std::max(finest_exponent, cell.exponent + digit_count(cell.digits) - most_digits);
    return Number{.digits = 5, .exponent = std::min(cell.exponent, padded) - 1}.value();
  }
};

Matrix read_cells(const Input& input, const Layout& layout) {
  if (!layout.unused_columns.empty()) {
    input.document.note(layout.header_line,
                        "not read as machines: " + layout.column_names(layout.unused_columns));
  }
  DataRows rows(input, layout);
  Matrix matrix{rows.list()};
  while (rows.next()) {
    for (const std::size_t column : layout.value_columns)
      matrix.cells.add(rows.number(column), rows.cell(column), rows.line());
    matrix.jobs.push_back(rows.name());
    matrix.lines.push_back(rows.line());
  }
  const bool drop_last = rows.finish();
  if (drop_last) matrix.jobs.pop_back();
  for (const std::size_t column : layout.value_columns) {
    matrix.machines.push_back(layout.header.empty() ? "" : layout.header[column]);
    if (drop_last) matrix.cells.pop_back();
  }
  if (matrix.jobs.empty()) input.document.fail(0, "the table has no rows");
  const std::vector<std::string> corner = words_of(layout.header.empty() ? "" : layout.header[0]);
  matrix.machines_are_rows =
      (!corner.empty() && name_score(corner[0], Quantity::speed) > 0 &&
       name_score(corner[0], Quantity::time) == 0 && header_key(matrix.machines[0]) != "m1") ||
      header_key(matrix.jobs[0]) + header_key(matrix.machines[0]) == "m1j1";
  if (matrix.machines_are_rows) std::swap(matrix.jobs, matrix.machines);
  matrix.cells.settle_marks();
  for (std::size_t index = 0; index < matrix.cells.size(); ++index) {
    matrix.finest_exponent = std::min(matrix.finest_exponent, matrix.cells[index].exponent);
    matrix.most_digits = std::max(matrix.most_digits, digit_count(matrix.cells[index].digits));
  }
  return matrix;
}

std::size_t slowest_machine(const Matrix& matrix) {
  std::vector<long double> sums(matrix.machines.size());
  for (std::size_t job = 0; job < matrix.jobs.size(); ++job) {
    for (std::size_t machine = 0; machine < sums.size(); ++machine)
      sums[machine] += matrix.at(job, machine).value();
  }
  return std::max_element(sums.begin(), sums.end()) - sums.begin();
}

/// The speeds that fit the jobs up to `job`; none if that job is the first to contradict `other_job`.
struct Fit {
  long double low = 0;
  long double high = kInfinity;
  std::size_t job = 0;
  std::size_t other_job = 0;

  bool exists() const { return low <= high; }
};

enum class Rounding : std::uint8_t { none, faster_machine, both };

Fit fit_speed(const Matrix& matrix, std::size_t slowest, std::size_t machine, Rounding rounding) {
  constexpr long double kSlack = 1e-15L;  // Tables are computed in doubles.
  Fit fit;
  std::array<std::size_t, 2> set_by{};
  for (; fit.job < matrix.jobs.size(); ++fit.job) {
    const Number slow = matrix.at(fit.job, slowest);
    const Number fast = matrix.at(fit.job, machine);
    const long double slow_error = rounding == Rounding::both ? matrix.error(slow) : 0;
    const long double fast_error = rounding == Rounding::none ? 0 : matrix.error(fast);
    if (slow.digits == 0 && fast.digits == 0) continue;
    const long double low = fast.value() + fast_error > 0
                                ? (slow.value() - slow_error) / (fast.value() + fast_error) * (1 - kSlack)
                                : std::numeric_limits<long double>::max();
    const long double high = fast.digits > 0
                                 ? (slow.value() + slow_error) / (fast.value() - fast_error) * (1 + kSlack)
                                 : kInfinity;
    if (low > fit.high || high < fit.low) return {1, 0, fit.job, set_by[low > fit.high ? 1 : 0]};
    if (low > fit.low) set_by[0] = fit.job;
    if (high < fit.high) set_by[1] = fit.job;
    fit.low = std::max(fit.low, low);
    fit.high = std::min(fit.high, high);
  }
  return fit;
}

/// The fraction with the smallest terms in the range, by continued fractions; 0 if they pass 10^15.
Number simplest_fraction(long double low, long double high) {
  std::array<long double, 2> numerators{0, 1};
  std::array<long double, 2> denominators{1, 0};
  while (true) {
    const bool last = std::ceil(low) <= high;
    const long double term = last ? std::ceil(low) : std::floor(low);
    numerators = {numerators[1], term * numerators[1] + numerators[0]};
    denominators = {denominators[1], term * denominators[1] + denominators[0]};
    const bool exact = numerators[1] < 1e15L && denominators[1] < 1e15L;
    if (!exact) return {};
    if (last) return {.digits = std::llround(numerators[1]), .denominator = std::llround(denominators[1])};
    low = 1 / (std::exchange(high, 1 / (low - term)) - term);
  }
}

[[noreturn]] void refuse(const Input& input, const Matrix& matrix, std::size_t slowest, std::size_t machine,
                         const Fit& fit) {
  const auto times = [&](std::size_t job) {
    return fmt::format("{:g} against {:g}", static_cast<double>(matrix.at(job, machine).value()),
                       static_cast<double>(matrix.at(job, slowest).value()));
  };
  input.document.fail(
      matrix.lines[matrix.machines_are_rows ? machine : fit.job],
      fmt::format(
          "job {} on machine {} is not proportional: it takes {} on {}, but job {} takes {}. These are not "
          "uniform machines. If one column holds the times, give --time-column, and --machines or --speeds",
          shown(matrix.jobs.label(fit.job)), shown(matrix.machines.label(machine)), times(fit.job),
          shown(matrix.machines.label(slowest)), shown(matrix.jobs.label(fit.other_job)),
          times(fit.other_job)));
}

/// The most by which a time in the table differs from the one that the speed gives, relatively.
long double largest_deviation(const Matrix& matrix, std::size_t slowest, std::size_t machine,
                              long double speed) {
  long double largest = 0;
  for (std::size_t job = 0; job < matrix.jobs.size(); ++job) {
    const long double given = matrix.at(job, machine).value();
    const long double fitted = matrix.at(job, slowest).value() / speed;
    if (given != fitted) largest = std::max(largest, std::abs(given - fitted) / std::max(given, fitted));
  }
  return largest;
}

NumberList fit_speeds(const Input& input, const Matrix& matrix, std::size_t slowest) {
  constexpr std::size_t kMostListed = 12;
  NumberList speeds = input.list(Quantity::speed);
  std::string listed;
  long double deviation = 0;
  for (std::size_t machine = 0; machine < matrix.machines.size(); ++machine) {
    Fit fit;
    Number speed;
    for (const Rounding rounding : {Rounding::none, Rounding::faster_machine, Rounding::both}) {
      fit = fit_speed(matrix, slowest, machine, rounding);
      if (fit.exists()) speed = simplest_fraction(std::max(fit.low, std::min(1.0L, fit.high)), fit.high);
      if (speed.digits != 0) break;
    }
    if (!fit.exists()) refuse(input, matrix, slowest, machine, fit);
    if (speed.digits == 0)
      input.document.fail(
          0, "the times of machine " + shown(matrix.machines.label(machine)) + " give it no finite speed");
    speeds.add(speed, "", 0);
    deviation = std::max(deviation, largest_deviation(matrix, slowest, machine, speed.value()));
    if (machine > kMostListed) continue;
    listed += machine == 0 ? "" : ", ";
    listed += machine == kMostListed
                  ? "..."
                  : std::to_string(speed.digits) +
                        (speed.denominator == 1 ? "" : "/" + std::to_string(speed.denominator));
  }
  input.document.note(
      0, fmt::format(
             "read each {} as a machine; the times on {} and the speeds {} fit the table {}",
             matrix.machines_are_rows ? "row" : "column", shown(matrix.machines.label(slowest)), listed,
             deviation < 1e-14L
                 ? "exactly"
                 : fmt::format("to the digits given, within {:.2g}%", static_cast<double>(100 * deviation))));
  return speeds;
}

}  // namespace

Content read_matrix(const Input& input) {
  const Layout layout = require_layout(input);
  Matrix matrix = read_cells(input, layout);
  const std::size_t slowest = slowest_machine(matrix);
  NumberList speeds = fit_speeds(input, matrix, slowest);
  NumberList times = input.list(Quantity::time);
  for (std::size_t job = 0; job < matrix.jobs.size(); ++job) times.add(matrix.at(job, slowest), "", 0);
  if (!layout.name_column) (matrix.machines_are_rows ? matrix.machines : matrix.jobs) = {};
  if (layout.header.empty()) matrix.machines = {};
  return {
      make_listing(std::move(times), std::move(matrix.jobs), matrix.cells.holds_durations() ? "seconds" : ""),
      make_listing(std::move(speeds), std::move(matrix.machines))};
}

}  // namespace uniga::reading
