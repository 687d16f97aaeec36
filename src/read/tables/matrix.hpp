#pragma once

#include "read/tables/layout.hpp"

namespace uniga::reading {

/// A time for each job on each machine.
struct Matrix {
  NumberList cells;
  Names jobs = {};
  Names machines = {};
  std::vector<std::size_t> lines = {};  ///< Of each row.
  std::vector<bool> blank = {};         ///< By cell: the job cannot run there.
  std::vector<RuleColumn> rules = {};   ///< Of the rows.
  std::vector<InputColumn> columns = {};
  bool machines_are_rows = false;
  int finest_exponent = 0;
  int most_digits = 0;

  std::size_t place(std::size_t job, std::size_t machine) const {
    return machines_are_rows ? machine * jobs.size() + job : job * machines.size() + machine;
  }
  Number at(std::size_t job, std::size_t machine) const { return cells[place(job, machine)]; }

  /// Half the last digit. Beside 3.33, a 4 is 4.00 without its zeros, but 123 may be rounded.
  long double error(const Number& cell) const {
    if (cell.denominator != 1) return 0;
    const int padded = std::max(finest_exponent, cell.exponent + digit_count(cell.digits) - most_digits);
    return Number{.digits = 5, .exponent = std::min(cell.exponent, padded) - 1}.value();
  }
};

/// Whether the columns of numbers have the names of the machines that a flag gave.
bool heads_given_machines(const Input& input, const Layout& layout);

/// The paper's table: if the machines' times are proportional, to the digits given, the slowest machine gets
/// speed 1 and gives the jobs' times. Otherwise nothing, and `misfit` says why.
std::optional<Content> fit_uniform_machines(const Input& input, const Matrix& matrix, std::string& misfit);

}  // namespace uniga::reading
