#pragma once

#include "uniga/result.hpp"
#include "write/json_writer.hpp"

namespace uniga {

/// Writes how the search went: the keys `variants`, `comparison`, `islands` and `history` of a result.
void write_search(JsonWriter& json, const Instance& instance, const Result& result);

}  // namespace uniga
