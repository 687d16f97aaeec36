#pragma once

// An instance from a program's own values and columns. They are scaled, rounded and checked as those of a
// file are, and their rules and uncertainty have the same names.

#include <chrono>
#include <functional>
#include <variant>

#include "uniga/read.hpp"

namespace uniga::data {

struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;
};

/// Its least value stands for a missing one.
using Duration = std::chrono::nanoseconds;

/// std::monostate and NaN are missing. A double stands for its shortest decimal, so 0.1 is a tenth. Text is
/// read as in a file: "1h 30m" is a time, and with ReadOptions::start "2027-01-11 06:00" is a moment and
/// "2027-01-11" a day.
using Value = std::variant<std::monostate, bool, std::int64_t, double, Fraction, Duration, std::string>;

/// Several values in one cell: machines, labels or times by machine. The keys name the machines of such
/// times, or are all empty.
using Items = std::vector<std::pair<std::string, Value>>;
using Cell = std::variant<Value, Items>;

struct Column {
  std::string header;  ///< Such as "times", "speed", "Duration (min)" or "only_on".
  std::variant<std::vector<std::int64_t>, std::vector<double>, std::vector<float>, std::vector<Duration>,
               std::vector<Cell>>
      cells;

  std::size_t size() const {
    return std::visit([](const auto& all) { return all.size(); }, cells);
  }
};

/// The jobs or the machines, one in each row.
struct Rows {
  std::string source;  ///< What messages call them.
  std::vector<Column> columns;
  std::vector<std::string> names = {};  ///< Empty, or one for each row.
  /// A table, as a person made it: its names may be in a column, the flags for columns apply, and a row of
  /// totals is skipped with a warning. Otherwise every row counts, whatever its name.
  bool is_table = false;
  /// What messages call a row. By default source[row], counted from 0.
  std::function<std::string(std::size_t row)> place = {};
  /// Without names the rows go by their numbers from 0, and not from 1.
  bool counts_from_zero = false;
};

/// Where the instance's jobs, or its machines, came from.
struct Origin {
  static constexpr std::size_t kNoRow = SIZE_MAX;  ///< For a test that only ReadOptions::tests lists.

  /// The first row of each. Empty where the rows and they are the same.
  std::vector<std::size_t> rows = {};
  std::optional<std::size_t> name_column = {};  ///< Of a table that has its names in a column.
};

struct Loaded {
  LoadedInstance loaded;
  Origin jobs;
  Origin machines;
};

/// `machines` may be null where the options or the jobs' times by machine give them. Throws InputError, which
/// names the place and the cause, and NoSchedule for a job that no machine may run.
Loaded load(const Rows& jobs, const Rows* machines, const ReadOptions& options = {});

/// The tables that the rules of order need beside the columns. Either may be null. A machine is given by its
/// name or, where the machines have none, by its number from 1.
struct OrderRows {
  /// The columns "from", "to", "time" and perhaps "machine". A row with nothing but a machine gives it an
  /// empty table of its own. Or a matrix: Rows::names are the families before, and the headers those after.
  const Rows* setups = nullptr;
  /// The columns "from", "to" and perhaps "machine". A row without a machine holds for all.
  const Rows* breaks = nullptr;
};

/// The same with changeovers and breaks.
Loaded load_with_order(const Rows& jobs, const Rows* machines, const OrderRows& order,
                       const ReadOptions& options);

}  // namespace uniga::data
