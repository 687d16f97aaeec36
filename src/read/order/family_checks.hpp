#pragma once

// A changeover that no table has takes no time. So a misspelt family would silently make a plan too short,
// and the names of the tables are checked against those of the jobs and the machines.

#include "read/order/changeovers.hpp"

namespace uniga::reading {

struct FamiliesInUse {
  const Families& families;
  std::size_t job_families;                ///< The first so many.
  std::size_t used_families;               ///< Those and the machines'.
  const Rules& rules;                      ///< With the family of each job and machine.
  const RuleColumn* of_jobs;               ///< The column that gave them, or null.
  const RuleColumn* of_machines;           ///< Likewise.
  const std::vector<bool>& has_own_setup;  ///< By job, or empty.
};

/// Throws InputError for a family that is clearly missing from the tables, and warns of any other. `table` is
/// the first that was read, and `document` is the jobs'.
void check_families(const FamiliesInUse& in_use, const ChangeoverReader& reader, const Grid& table,
                    const Names& job_names, Document& document);

/// For tables that have no time for any job's family. Throws InputError if a flag gave them.
void doubt_unrelated_table(const FamiliesInUse& in_use, const ChangeoverReader& reader, const Grid& table);

/// Rows have no empty cell to show that a changeover is forgotten, so this warns of one.
void doubt_missing_rows(const FamiliesInUse& in_use, const Changeovers& changeovers, const Grid& table,
                        const Names& machine_names);

/// Warns of families whose names differ only in letter case.
void doubt_letter_case(const RuleColumn& families);

}  // namespace uniga::reading
