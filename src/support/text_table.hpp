#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace uniga {

/// Cells that the terminal and the HTML reports both show. The first row is the header; the first column
/// holds names and the others numbers.
using Table = std::vector<std::vector<std::string>>;

/// Aligned columns, each row ending in a newline.
std::string table_text(const Table& table);

/// Lines of at most 100 characters, each ending in a newline.
std::string paragraph_text(const std::string& text);

std::string prose_list(const std::vector<std::string>& items,
                       const std::string& conjunction);  ///< "a, b or c"
std::string count_text(std::uint64_t count);             ///< "9999", "12.3k", "4.5M"

}  // namespace uniga
