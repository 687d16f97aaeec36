#include "support/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace uniga {

std::string table_text(const Table& table) {
  std::vector<std::size_t> widths;
  for (const auto& row : table) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const auto& row : table) {
    std::string line = fmt::format("{:<{}}", row[0], widths[0]);
    for (std::size_t column = 1; column < row.size(); ++column) {
      line += fmt::format("  {:>{}}", row[column], widths[column]);
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string paragraph_text(const std::string& text) {
  constexpr std::size_t kLineWidth = 100;
  std::string lines = text;
  for (std::size_t start = 0; lines.size() - start > kLineWidth;) {
    const std::size_t space = lines.rfind(' ', start + kLineWidth);
    if (space == std::string::npos || space < start) break;
    lines[space] = '\n';
    start = space + 1;
  }
  return lines + '\n';
}

std::string prose_list(const std::vector<std::string>& items, const std::string& conjunction) {
  std::string text;
  for (std::size_t item = 0; item < items.size(); ++item) {
    if (item > 0) text += item + 1 < items.size() ? ", " : " " + conjunction + " ";
    text += items[item];
  }
  return text;
}

std::string count_text(std::uint64_t count) {
  if (count < 10'000) return std::to_string(count);
  double value = static_cast<double>(count) / 1000;
  const char* prefix = "kMGTPE";
  while (value >= 999.5) {
    value /= 1000;
    ++prefix;
  }
  return fmt::format("{:.3g}{}", value, *prefix);
}

}  // namespace uniga
