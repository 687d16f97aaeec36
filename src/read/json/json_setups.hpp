#pragma once

#include "read/json/json_scan.hpp"
#include "read/reader.hpp"

namespace uniga::reading {

/// Whether the member of an object is a table of changeovers.
bool is_setups_key(const JsonEvent& member);

/// Takes {"from": {"to": time}} as rows of from, to and time. `depth` is 0 for the member itself, which
/// starts a new table.
void take_setups(std::vector<SetupGrid>& tables, const JsonEvent& event, std::size_t depth,
                 const Input& input);

}  // namespace uniga::reading
