#pragma once

#include "uniga/write.hpp"

namespace uniga {

/// Hands the text of schedule_csv() to `write` in large pieces, so that a file of any size needs little
/// memory.
void write_schedule_csv(const LoadedInstance& loaded, const Result& result,
                        const std::function<void(std::string_view)>& write);

/// Appends text as one CSV field that a spreadsheet shows and never runs as a formula.
void append_csv_text(std::string& out, std::string_view text);

}  // namespace uniga
