#pragma once

#include "uniga/instance.hpp"

namespace uniga {

/// Whole numbers with a decimal point `decimals` digits from the right.
struct Decimals {
  std::vector<std::int64_t> values;
  int decimals = 0;

  std::string text(std::int64_t value) const {
    std::string digits = std::to_string(value);
    const auto count = static_cast<std::size_t>(decimals);
    if (digits.size() <= count) digits.insert(0, count + 1 - digits.size(), '0');
    if (count > 0) digits.insert(digits.size() - count, 1, '.');
    return digits;
  }
};

struct ShopData {
  Decimals speeds;
  Decimals times;
  Rules rules;
  int order_decimals =
      0;  ///< Of the set-ups, releases, due dates and breaks. Other rules have those of `times`.
};

/// Writes an instance as JSON, with a line for each machine and job. `optimum` may be empty.
std::string shop_file(const std::string& command, const std::string& optimum, const ShopData& shop);

}  // namespace uniga
