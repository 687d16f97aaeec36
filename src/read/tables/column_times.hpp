#pragma once

#include "read/reader.hpp"

namespace uniga::reading {

/// The numbers in the unit of the jobs' times. `unit` is theirs, and `what` names them in a refusal.
std::vector<Number> in_jobs_unit(NumberList& numbers, std::string_view unit, const Listing& jobs,
                                 const Document& document, std::size_t line, const std::string& what);
/// The same for a column that has some cells. It warns of a header that may mean another unit.
std::vector<Number> in_jobs_unit(RuleColumn& column, const Listing& jobs);

/// Whether the text has a word for a unit of time that is not the jobs'.
bool names_other_unit(std::string_view text, const Listing& jobs);
/// Whether a header that gives no unit of time may still mean another than the jobs', as "Setup (min/order)",
/// "Due (weeks)" and "Setup (EUR)" do.
bool may_mean_other_unit(std::string_view header, const Listing& jobs);
/// Warns that the numbers under the header or title were taken to be in the jobs' unit.
void doubt_unit(std::string_view text, const Listing& jobs, Document& document, std::size_t line);

inline Number as_number(Load steps, Unit unit) {
  return {.digits = steps, .denominator = unit.denominator, .exponent = unit.exponent};
}

}  // namespace uniga::reading
