#pragma once

#include "uniga/read.hpp"

namespace uniga {

/// Both count from 1.
struct Shard {
  std::uint32_t number;
  std::uint32_t count;

  /// Reads K/N. Throws InputError.
  static Shard parse(const std::string& text);
  std::string text() const { return std::to_string(number) + "/" + std::to_string(count); }

  /// Sets how the input is read, for the solver and for the check of its result. Throws InputError.
  void settle(ReadOptions& read) const;
};

}  // namespace uniga
