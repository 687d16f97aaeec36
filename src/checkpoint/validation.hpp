#pragma once

// A checksum shows that a file is as it was written, and not that it makes sense. These throw InputError for
// loaded state that the search could trip over.

#include "checkpoint/folder.hpp"

namespace uniga {

void validate(const Manifest& manifest, const Instance& instance);
/// Gives the makespan of an assignment. Throws InputError for one that is not valid.
using Evaluation = std::function<Time(const Assignment&)>;
void validate(const Schedule& schedule, const Evaluation& evaluation);
void validate(const IslandReport& report);

/// `what` goes on from "an impossible".
void expect_saved(bool holds, const char* what);

}  // namespace uniga
