#pragma once

#include <unordered_map>

#include "read/reader.hpp"

namespace uniga::reading {

/// Finds the machines that rules name. Machines without names go by their numbers from 1.
class MachineFinder {
 public:
  /// `machines` must outlive it.
  explicit MachineFinder(const Listing& machines);

  bool knows(std::string_view name) const { return look_up(name).has_value(); }
  /// Throws InputError, which gives the nearest name.
  Machine find(std::string_view name, const Document& document, std::size_t line) const;

 private:
  std::optional<Machine> look_up(std::string_view name) const;

  const Listing& machines_;
  std::unordered_map<std::string_view, Machine> by_name_;
};

}  // namespace uniga::reading
