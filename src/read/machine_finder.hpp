#pragma once

#include <unordered_map>

#include "read/reader.hpp"

namespace uniga::reading {

/// Finds the name that a misspelt one is nearest to.
class NearestName {
 public:
  explicit NearestName(std::string_view wanted) : wanted_(comparable(wanted)) {}

  void consider(std::string_view name);
  /// The first of the nearest; empty if none was considered.
  const std::string& name() const { return name_; }

 private:
  static std::string comparable(std::string_view name);

  std::string wanted_;
  std::string name_;
  std::size_t distance_ = SIZE_MAX;
};

/// Finds the machines that rules name. Machines without names go by their numbers from 1.
class MachineFinder {
 public:
  /// `machines` must outlive it.
  explicit MachineFinder(const Listing& machines);

  bool knows(std::string_view name) const { return look_up(name).has_value(); }
  /// Whether it is a word such as "all", and no machine's name.
  bool means_all(std::string_view text) const { return !knows(text) && is_among(lower(text), "any all *"); }
  /// Whether the text may stand for a machine, as "l 1" or "Oven 7" do for the names "L1" and "7".
  bool resembles(std::string_view text) const;
  /// Throws InputError, which gives the nearest name.
  Machine find(std::string_view name, const Document& document, std::size_t line) const;

 private:
  std::optional<Machine> look_up(std::string_view name) const;

  const Listing& machines_;
  std::unordered_map<std::string_view, Machine> by_name_;
};

}  // namespace uniga::reading
