#pragma once

// A checksum shows that a file is as it was written, and not that it makes sense. These throw InputError for
// loaded state that the search could trip over.

#include "checkpoint/folder.hpp"

namespace uniga {

void validate(const Manifest& manifest, const Instance& instance);
void validate(const Schedule& schedule, const Instance& instance);
void validate(const IslandReport& report);

/// `what` goes on from "an impossible".
void expect_saved(bool holds, const char* what);

}  // namespace uniga
