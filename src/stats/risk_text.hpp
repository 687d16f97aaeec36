#pragma once

#include "stats/text.hpp"
#include "uniga/read.hpp"

namespace uniga {

/// To five digits: the sample gives no more.
std::string sampled_text(double value);

// For a result that has a Risk.

/// The chosen schedule beside the plain one.
Table outlook_table(const Result& result);
/// The jobs that carry the risk, the first `most`.
Table delay_table(const LoadedInstance& loaded, const Result& result, std::size_t most);

}  // namespace uniga
