#pragma once

#include "uniga/timetable.hpp"
#include "uniga/verify.hpp"

namespace uniga {

/// The bound that the result states, with any proof file's tree. Throws InputError if it is malformed, or
/// above what the schedule of `times` reaches.
LowerBound claimed_bound(const Instance& instance, const StoredResult& stored, const Timetable& times);

/// Checks both parts of that bound, and adds them to the report. It returns false if one rests on a search
/// that left no certificate and is not repeated, and throws InputError if one is wrong.
bool check_claimed_bound(const Instance& instance, const StoredResult& stored, const LowerBound& bound,
                         Rigour rigour, std::string& report);

/// The makespan that a short search from the assignment reaches, as it aims below `bound`. The order of the
/// jobs must delay none.
Time try_to_beat(const Instance& instance, const Assignment& assignment, Time bound);

}  // namespace uniga
