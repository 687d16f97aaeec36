#pragma once

// A table of changeovers: a matrix, or rows of from, to, time and perhaps machine.

#include "read/machine_finder.hpp"
#include "read/order/families.hpp"

namespace uniga::reading {

bool is_changeover_table(const Grid& grid);

/// What the tables say, with each time as its place in `times`.
struct Changeovers {
  SetupTable shared = {};
  std::vector<std::optional<SetupTable>> by_machine = {};  ///< Empty if none has its own.
  std::vector<Number> times = {};                          ///< In the unit of the jobs' times.
};

class ChangeoverReader {
 public:
  /// `families` has those of the jobs, which are the first `of_jobs`, and those of the machines. It gets
  /// those that the tables add.
  ChangeoverReader(Families& families, std::size_t of_jobs, const Listing& jobs, const Listing& machines)
      : families_(families), of_jobs_(of_jobs), in_use_(families.size()), jobs_(jobs), machines_(machines) {}

  /// Whether the table has a time, and names the family of some job.
  bool is_about_the_jobs(const SetupGrid& table);
  /// Throws InputError for the first cell that cannot be read.
  void read(const SetupGrid& table);

  /// Where the tables that were read name a family.
  struct Sides {
    bool is_from = false;
    bool is_to = false;
  };
  Sides sides(Family family) const { return family < sides_.size() ? sides_[family] : Sides{}; }
  bool names(Family family) const { return sides(family).is_from || sides(family).is_to; }
  /// Of those that the tables name, or nothing.
  std::string nearest_name(std::string_view name) const;
  /// Whether a table that was read is a matrix, which has a place for every family.
  bool has_matrix() const { return has_matrix_; }

  Changeovers finish() && { return std::move(result_); }

 private:
  Family named(std::string_view name, bool in_matrix);
  void drop_repeats(SetupTable& entries, const Document& document) const;

  Families& families_;
  std::size_t of_jobs_;
  std::size_t in_use_;
  const Listing& jobs_;
  const Listing& machines_;
  std::vector<Sides> sides_;
  std::vector<std::size_t> lines_;  ///< Of each of Changeovers::times.
  bool has_matrix_ = false;
  Changeovers result_;
};

}  // namespace uniga::reading
