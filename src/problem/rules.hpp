#pragma once

#include "problem/instance_record.hpp"

namespace uniga {

/// Checks the rules as a user gave them, and brings them and the times into the form of Instance::rules().
/// Throws InputError.
void normalise_rules(InstanceRecord& record);

/// The keys of the rules that it has.
std::vector<std::string> rule_names(const Rules& rules);

/// How many times as large the loads of these machines get with rules that hold times.
Wide load_growth(std::span<const Speed> speeds, Unit speed_unit);

}  // namespace uniga
